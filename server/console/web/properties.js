// The properties, or fragments, that say most about a dataset's classes.

import {go} from './address.js';
import {patternAddress} from './dataset.js';
import {counted, formula, h, hint, rounded} from './dom.js';
import {card, thumbnails} from './pictures.js';
import {MEASURES, chosen, settingsMenus, settingsOf} from './settings.js';
import {empty, paged, warning} from './states.js';

/** @typedef {import('./dataset.js').View} View */

const PAGE_SIZE = 24;
// The work of listing properties grows faster than the dataset. Beyond these
// it is only done when asked for.
const MAX_GRAPHS_UNASKED = 1000;
const MAX_EDGES_UNASKED = 30_000;
const LISTABLE = MEASURES.filter(({weighted}) => weighted);

/**
 * @param {View} view
 * @param {Api.ListedProperty} property
 */
function factsOf({classes}, {weight, support}) {
  return [
    h('div', {class: 'facts'}, `weight ${rounded(weight)}, in ${counted(support.count, 'graph')}`),
    ...classes.summary(support),
  ];
}

/**
 * @param {View} view
 * @param {Api.ListedProperty[]} properties
 */
function cardsOf(view, properties) {
  const pictures = thumbnails(view, properties.flatMap(({graph}) => graph ? {graph} : []));
  return properties.map((property, i) => {
    const text = formula(property.text);
    if (property.graph) return card(patternAddress(view, property.graph), pictures[i], text, factsOf(view, property));
    const copies = Number(property.copies) > 1 && ` at least ${property.copies} times`;
    return h('li', {class: 'card plain'},
        h('div', {class: 'caption'}, h('p', {}, text, copies), factsOf(view, property)));
  });
}

/** @param {View} view */
export function propertiesView(view) {
  const {address, call, classes, dataset} = view;
  const large = classes.graphCount > MAX_GRAPHS_UNASKED || Number(dataset.edgeCount) > MAX_EDGES_UNASKED;
  const measure = chosen('measure', LISTABLE, address.measure ?? (large ? 'fragments' : 'properties')).value;
  const weights = address.weights ?? (classes.names.length > 1 ? 'gain' : 'none');
  const settings = settingsOf({...view, address: {...address, measure, weights}});
  const none = empty('Nothing to list', 'The graphs of this dataset have no vertices.');
  const slow = 'Every graph is being taken apart; Fragments are much faster.';
  return [
    h('div', {class: 'controls'}, settingsMenus(settings, LISTABLE, (change) => go({...address, ...change}))),
    paged({doing: `Weighing ${measure}`, kind: 'cards', none, slow}, async (pageToken) => {
      const request = {dataset: dataset.name, similarity: settings.similarity, pageSize: PAGE_SIZE, pageToken};
      const {properties, nextPageToken, totalSize, exact} = await call('QueryService/ListProperties', request);
      const notes = [
        measure === 'properties' ?
          hint(`${counted(totalSize, 'property', 'properties')}, the weightiest first. Choose one to explore it.`) :
          hint(`${counted(totalSize, 'fragment')}, the weightiest first. For pictures choose the measure Properties`,
              large ? ', which can take long on a dataset of this size.' : '.'),
        !exact && warning('This list is not exact: the budget ran out on some graphs.'),
      ];
      return {items: cardsOf(view, properties), next: nextPageToken, notes};
    }),
  ];
}
