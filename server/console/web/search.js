// Finds the graphs most like one.

import {action, link} from './address.js';
import {graphFacts, withGiven} from './dataset.js';
import {bar, h, hint, section, verbatim} from './dom.js';
import {explanationPanel, scoreText} from './explanation.js';
import {graphForm} from './graph_form.js';
import {card, figure, thumbnails} from './pictures.js';
import {MEASURES, chosen, menu, settingsMenus, settingsOf} from './settings.js';
import {empty, later, warning} from './states.js';

/** @typedef {import('./dataset.js').View} View */
/** @typedef {import('./dataset.js').Given} Given */

const HIT_COUNTS = ['12', '24', '48', '96'].map((value) => ({value, label: value}));

/**
 * @param {View} view
 * @param {Given} query
 */
function queryPanel(view, {graph, input, warnings}) {
  const {dataset, query, text, format} = view.address;
  return h('aside', {class: 'panel', 'aria-label': 'Query'},
      h('h2', {}, 'id' in input ? verbatim(input.id) : 'Your graph'),
      graphFacts(view, graph),
      warnings.map(warning),
      figure(view.call, {dataset, graphs: {graphs: [input]}, compact: true}),
      h('div', {class: 'actions'}, action({dataset, view: 'pattern', query, text, format}, 'Explore as a pattern')));
}

/**
 * @param {View} view
 * @param {Api.GraphInput} query
 * @param {Api.Similarity} similarity
 * @param {Api.Hit[]} hits
 */
function hitCards(view, query, similarity, hits) {
  const pictures = thumbnails(view, hits.map(({id}) => ({id})),
      (second) => ({comparisons: {first: [query], second, similarity, sides: 'PICTURE_SIDES_SECOND'}}));
  return h('ol', {class: 'cards hits'}, hits.map((hit, i) => {
    const item = card({...view.address, hit: hit.id}, pictures[i], verbatim(hit.id),
        h('span', {class: 'score'}, scoreText(hit)),
        bar([[hit.score, 'tone-shared'], [hit.upperBound - hit.score, 'tone-rest']]),
        h('div', {class: 'facts'}, view.classes.chip(hit.class),
            !hit.exact && h('span', {class: 'badge'}, 'not exact')));
    if (hit.id === view.address.hit) item.setAttribute('aria-current', 'true');
    return item;
  }));
}

/**
 * Links to the hits before and after the open one.
 * @param {View} view
 * @param {Api.Hit[]} hits
 */
function neighbors({address}, hits) {
  const rank = hits.findIndex(({id}) => id === address.hit);
  if (rank < 0) return [];
  return [
    rank > 0 ? [action({...address, hit: hits[rank - 1].id}, 'Previous')] : [],
    rank + 1 < hits.length ? [action({...address, hit: hits[rank + 1].id}, 'Next')] : [],
  ].flat();
}

/**
 * @param {View} view
 * @param {Given} query
 * @param {import('./settings.js').Settings} settings
 * @param {number} k
 */
function results(view, query, settings, k) {
  const {address, call, dataset} = view;
  const {similarity} = settings;
  const steps = h('span', {class: 'actions'});
  const list = later('Searching', async () => {
    const request = {dataset: dataset.name, queries: [query.input], similarity, k};
    const {results: [{hits, exact}], warnings} = await call('QueryService/Search', request);
    if (hits.length === 0) return empty('There is no other graph', 'Add more to the dataset, or paste one.');
    steps.append(...neighbors(view, hits));
    return [
      ...warnings.map(warning),
      !exact && warning('This list is not exact: the budget ran out on some graphs, which might rank higher.'),
      hint('What each shares with the query is in color. Choose one to see why it scores as it does.'),
      hitCards(view, query.input, similarity, hits),
    ];
  }, 'The measure Fragments is the fastest by far.');
  const hits = section('Most alike', list);
  return address.hit ?
    [explanationPanel(view, query.input, address.hit, settings, steps), hits] :
    [h('div', {class: 'split'}, queryPanel(view, query), hits)];
}

/** @param {View} view */
export async function searchView(view) {
  const {address, dataset} = view;
  const settings = settingsOf(view);
  const k = chosen('k', HIT_COUNTS, address.k);
  const controls = graphForm(view, 'Search',
      (apply) => [...settingsMenus(settings, MEASURES, apply), menu('Hits', 'k', HIT_COUNTS, k, apply)]);
  if (!address.query && !address.text) {
    return [controls, empty('What should the hits be like?', 'Type the id of a graph, ',
        link({dataset: dataset.name}, 'choose one by its picture'), ', or paste SMILES, PENMAN, DOT or JSON.')];
  }
  return [controls, ...await withGiven(view, (query) => results(view, query, settings, Number(k.value)))];
}
