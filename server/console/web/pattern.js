// Explores a pattern: what it matches, and the patterns one step away.

import {action} from './address.js';
import {changeOf} from './classes.js';
import {graphFacts, patternAddress, withGiven} from './dataset.js';
import {counted, h, hint, number, section, verbatim} from './dom.js';
import {openPanel} from './explanation.js';
import {graphForm} from './graph_form.js';
import {card, figure, pairFigure, thumbnails} from './pictures.js';
import {RELATIONS, chosen, menu} from './settings.js';
import {empty, later, paged, warning} from './states.js';
import {describeStep} from './steps.js';

/** @typedef {import('./dataset.js').View} View */

const STEPS_TO_A_PAGE = 8;
const MATCHES_TO_A_PAGE = 12;
const LISTED_MATCHES = 240;

/**
 * The counts last shown, to tell what a step changed.
 * @type {{dataset: string, support: Api.Support} | undefined}
 */
let lastShown;

class Explorer {
  /**
   * @param {View} view
   * @param {import('./dataset.js').Given} pattern
   * @param {Api.Relation} relation
   */
  constructor(view, pattern, relation) {
    this.view = view;
    this.pattern = pattern;
    this.request = {dataset: view.dataset.name, relation};
    this.pair = {first: [pattern.input], relation};
    this.matches = this.match([pattern.input], {maxIds: LISTED_MATCHES});
  }

  /**
   * @param {Api.GraphInput[]} patterns
   * @param {object} options
   */
  match(patterns, options) {
    return this.view.call('QueryService/Match', {...this.request, patterns, countByClass: true, ...options});
  }

  async counts() {
    const {results: [support], warnings} = await this.matches;
    const {classes, dataset} = this.view;
    const before = lastShown?.dataset === dataset.name ? lastShown.support : support;
    lastShown = {dataset: dataset.name, support};
    return [
      h('p', {class: 'verdict', role: 'status'}, h('strong', {}, number(support.count)),
          ` of ${counted(classes.graphCount, 'graph')} match `, changeOf(Number(support.count) - Number(before.count))),
      ...classes.table(support, before),
      Number(support.undecidedCount) > 0 &&
          warning(`The budget ran out on ${counted(support.undecidedCount, 'graph')}, which may match too.`),
      ...warnings.map(warning),
    ];
  }

  panel() {
    const {view, pattern: {graph, input, warnings}} = this;
    const {dataset, query, text, format} = view.address;
    const content = graph.nodes.length === 0 ?
      [hint('It is empty, so it matches every graph. Choose a first vertex, or start from a graph above.')] :
      [...graphFacts(view, graph), figure(view.call, {dataset, graphs: {graphs: [input]}, compact: true})];
    return h('aside', {class: 'panel', 'aria-label': 'Pattern'},
        h('h2', {}, 'Pattern'), warnings.map(warning), content, later('Counting', () => this.counts()),
        graph.nodes.length > 0 && h('div', {class: 'actions'},
            action({dataset, view: 'search', query, text, format}, 'Find similar graphs'),
            action({dataset, view: 'pattern'}, 'Start over')));
  }

  /**
   * @param {Api.RefineResult} result
   * @param {Api.Support[]} supports One for each refinement.
   */
  stepCards({refinements, labelNames}, supports) {
    const {view, pattern} = this;
    const names = new Map(Object.entries(labelNames));
    const pictures = thumbnails(view, refinements.map(({graph}) => ({graph})));
    return refinements.map(({graph, rule}, i) => {
      const words = describeStep(pattern.graph, graph, view.dataset.directed ?? true, names);
      return card(patternAddress(view, graph), pictures[i], h('span', {title: `Rule ${rule}`}, words),
          h('span', {class: 'score'}, number(supports[i].count)), view.classes.summary(supports[i]));
    });
  }

  /**
   * Downward steps come from the data, with their counts; upward ones are counted here.
   * @param {boolean} down
   */
  steps(down) {
    const {view: {call}, request, pattern} = this;
    const none = hint(down ? 'No more specific pattern matches a graph.' : 'No rule makes it more general.');
    return paged({doing: 'Finding steps', kind: 'cards small', none}, async (pageToken) => {
      const {results: [result], warnings} = await call('CalculusService/Refine', {
        ...request, graphs: [pattern.input], heading: down ? 'HEADING_DOWN' : 'HEADING_UP', within: down,
        pageSize: STEPS_TO_A_PAGE, pageToken,
      });
      const patterns = result.refinements.map(({graph}) => ({graph}));
      const supports = down || patterns.length === 0 ?
        result.refinements.flatMap(({support}) => support ?? []) :
        (await this.match(patterns, {countOnly: true})).results;
      const told = (await this.matches).warnings;
      const notes = warnings.filter((text) => !told.includes(text)).map(warning);
      if (!result.exact) notes.push(warning('The budget ran out: steps may be missing, and counts too low.'));
      return {items: this.stepCards(result, supports), next: result.nextPageToken, notes};
    });
  }

  matchList() {
    const {view} = this;
    const none = empty('It matches no graph', 'Take a step up to a more general pattern.');
    return paged({doing: 'Matching', kind: 'cards', none}, async (pageToken) => {
      const [{matches, count}] = (await this.matches).results;
      const end = Number(pageToken) + MATCHES_TO_A_PAGE;
      const ids = matches.slice(Number(pageToken), end);
      if (ids.length === 0) return {items: [], next: ''};
      const {graphs} = await view.call('DatasetService/ListGraphs', {dataset: view.dataset.name, ids});
      const pictures = thumbnails(view, graphs.map(({graph}) => ({id: graph.id})),
          (second) => ({matches: {...this.pair, second, sides: 'PICTURE_SIDES_SECOND'}}));
      return {
        items: graphs.map(({graph}, i) => card({...view.address, hit: graph.id}, pictures[i], verbatim(graph.id),
            h('div', {class: 'facts'}, view.classes.chip(graph.class)))),
        next: end < matches.length ? String(end) : '',
        notes: [Number(count) > matches.length && hint(`Only the first ${matches.length} by id are listed.`)],
      };
    });
  }

  /** @param {string} id */
  openMatch(id) {
    const {view} = this;
    return openPanel(view, ['The pattern in ', verbatim(id)],
        action({dataset: view.dataset.name, query: id}, 'Find similar graphs'),
        pairFigure(view, 'matches', {...this.pair, second: [{id}]}));
  }

  show() {
    const {hit} = this.view.address;
    const started = this.pattern.graph.nodes.length > 0;
    return [
      ...hit ? [this.openMatch(hit)] : [],
      h('div', {class: 'split'}, this.panel(), h('div', {},
          section('More specific', this.steps(true)),
          started && section('More general', this.steps(false)),
          started && section('Matches', this.matchList()))),
    ];
  }
}

/** @param {View} view */
export async function patternView(view) {
  const relation = chosen('relation', RELATIONS, view.address.relation);
  return [
    graphForm(view, 'Match', (apply) => [menu('Relation', 'relation', RELATIONS, relation, apply)]),
    ...await withGiven(view, (pattern) => new Explorer(view, pattern, relation.flags).show()),
  ];
}
