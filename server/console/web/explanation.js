// Why one hit scores as it does.

import {action} from './address.js';
import {patternAddress, sizeOf} from './dataset.js';
import {bar, formula, h, hint, rounded, verbatim} from './dom.js';
import {pairFigure} from './pictures.js';
import {later, warning} from './states.js';

/** @typedef {import('./dataset.js').View} View */
/** @typedef {{weight: number, top: Api.Feature[]}} Features */

const LISTED_FEATURES = 4;

/** @param {Api.Score} score */
export const scoreText = ({score, exact}) => `${exact ? '' : '≥ '}${score.toFixed(4)}`;

/**
 * @param {string} title
 * @param {string} tone
 * @param {string} amount
 * @param {import('./dom.js').Child} [content]
 */
function group(title, tone, amount, content) {
  const chip = h('span', {class: 'chip'}, h('i', {class: tone}), title);
  return h('div', {class: 'part'}, h('h3', {}, chip, h('span', {}, amount)), content);
}

/**
 * @param {string} title
 * @param {string} tone
 * @param {Features} features
 */
function featureGroup(title, tone, {weight, top}) {
  const rows = top.map((one) => h('li', {}, formula(one.text), h('span', {}, rounded(one.weight))));
  return group(title, tone, rounded(weight), rows.length > 0 ? h('ul', {class: 'features'}, rows) : hint('Nothing.'));
}

/** @param {(Features | undefined)[]} lists What is shared, the query's own, the hit's own, and what is undecided. */
function featureReasons(lists) {
  const [shared, first, second, undecided] = [0, 1, 2, 3].map((i) => lists[i] ?? {weight: 0, top: []});
  const total = shared.weight + first.weight + second.weight + undecided.weight;
  return [
    bar([
      [shared.weight / total, 'tone-shared'],
      [first.weight / total, 'tone-first'],
      [second.weight / total, 'tone-second'],
    ]),
    featureGroup('Shared', 'tone-shared', shared),
    featureGroup('Only in the query', 'tone-first', first),
    featureGroup('Only in the hit', 'tone-second', second),
    undecided.top.length > 0 && featureGroup('Undecided', 'tone-rest', undecided),
  ];
}

/**
 * @param {View} view
 * @param {Api.Correspondence} parts
 */
function correspondenceReasons(view, {common, firstOnly, secondOnly}) {
  /** @param {Api.Graph | undefined} part */
  const size = (part) => sizeOf(part?.nodes.length ?? 0, part?.edges.length ?? 0);
  return [
    group('Paired', 'tone-shared', size(common)),
    group('Only in the query', 'tone-first', size(firstOnly)),
    group('Only in the hit', 'tone-second', size(secondOnly)),
    common?.nodes[0] &&
        h('div', {class: 'actions'}, action(patternAddress(view, common), 'Explore the shared part as a pattern')),
  ];
}

/**
 * @param {View} view
 * @param {Api.Explanation} explanation
 */
function reasons(view, {fragments, properties, antiUnification, alignment}) {
  if (properties) {
    return featureReasons([properties.shared, properties.firstOnly, properties.secondOnly, properties.undecided]);
  }
  if (!fragments) return correspondenceReasons(view, antiUnification ?? alignment ?? {});
  return featureReasons([
    {weight: fragments.sharedWeight, top: fragments.shared},
    {weight: fragments.firstOnlyWeight, top: fragments.firstOnly},
    {weight: fragments.secondOnlyWeight, top: fragments.secondOnly},
  ]);
}

/**
 * The frame around an open hit.
 * @param {View} view
 * @param {import('./dom.js').Child[]} heading
 * @param {import('./dom.js').Child} steps Ways on to other hits.
 * @param {...import('./dom.js').Child} content
 */
export function openPanel({address}, heading, steps, ...content) {
  return h('section', {class: 'panel open', 'aria-label': 'Explanation'},
      h('header', {},
          h('h2', {tabindex: '-1', 'data-focus': true}, heading),
          h('div', {class: 'actions'}, steps, action({...address, hit: undefined}, 'Close'))),
      ...content);
}

/**
 * @param {View} view
 * @param {Api.GraphInput} query
 * @param {string} id The hit's.
 * @param {import('./settings.js').Settings} settings
 * @param {HTMLElement} steps
 */
export function explanationPanel(view, query, id, {measure, similarity}, steps) {
  const pair = {first: [query], second: [{id}], similarity};
  const heading = ['Why ', verbatim(id), ' is like ', 'id' in query ? verbatim(query.id) : 'your graph'];
  const account = later('Comparing', async () => {
    const request = {dataset: view.dataset.name, ...pair, explain: true, explainLimit: LISTED_FEATURES};
    const [result] = (await view.call('QueryService/Compare', request)).results;
    return [
      h('p', {class: 'verdict'}, h('strong', {}, scoreText(result)), ' ', measure.about),
      !result.exact && warning('This score is not exact: the budget ran out. ' +
          `The true score is between ${result.score.toFixed(4)} and ${result.upperBound.toFixed(4)}.`),
      ...reasons(view, result.explanation),
    ];
  });
  return openPanel(view, heading, steps, h('div', {class: 'why'}, pairFigure(view, 'comparisons', pair), account));
}
