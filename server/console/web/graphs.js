// Browses the graphs of a dataset.

import {go, link} from './address.js';
import {sizeOf} from './dataset.js';
import {counted, field, form, h, hint, select, submitButton, verbatim} from './dom.js';
import {card, thumbnails} from './pictures.js';
import {empty, paged} from './states.js';

/** @typedef {import('./dataset.js').View} View */

const PAGE_SIZE = 24;
const MAX_CLASS_CHOICES = 1000;

/** @param {View} view */
function filterForm({address, classes, dataset}) {
  const contains = h('input', {id: 'contains', type: 'search', dir: 'auto', value: address.contains});
  const apply = () => go({dataset: dataset.name, contains: contains.value, class: choice.value});
  const names = new Set([address.class ?? [], classes.names.slice(0, MAX_CLASS_CHOICES)].flat().sort());
  /** @type {[string, string][]} */
  const choices = [...names].map((name) => [name, name]);
  const choice = select('class', [['', 'All'], ...choices], address.class ?? '', apply);
  return form(apply, h('div', {class: 'row'}, field('Id contains', contains)),
      names.size > 0 && field('Class', choice), submitButton('Filter'));
}

/**
 * @param {View} view
 * @param {string} pageToken
 */
async function loadGraphs(view, pageToken) {
  const {address, call, classes, dataset} = view;
  const {graphs, nextPageToken, totalSize} = await call('DatasetService/ListGraphs', {
    dataset: dataset.name,
    idContains: address.contains,
    filter: {classes: address.class ? [address.class] : []},
    pageSize: PAGE_SIZE,
    pageToken,
  });
  const pictures = thumbnails(view, graphs.map(({graph}) => ({id: graph.id})));
  const items = graphs.map(({graph, nodeCount, edgeCount}, i) =>
    card({dataset: dataset.name, query: graph.id}, pictures[i], verbatim(graph.id),
        h('div', {class: 'facts'}, classes.chip(graph.class), sizeOf(nodeCount, edgeCount))));
  const note = items.length > 0 && hint(`${counted(totalSize, 'graph')}. Choose one to find those most like it.`);
  return {items, next: nextPageToken, notes: [note]};
}

/** @param {View} view */
export function graphsView(view) {
  const none = empty('No graph passes this filter', link({dataset: view.dataset.name}, 'Show all graphs'));
  return [
    filterForm(view),
    paged({doing: 'Listing graphs', kind: 'cards', none}, (pageToken) => loadGraphs(view, pageToken)),
  ];
}
