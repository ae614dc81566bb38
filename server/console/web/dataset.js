// What the views of a dataset share.

import {link} from './address.js';
import {ApiError, connect, connectTo} from './api.js';
import {Classes} from './classes.js';
import {counted, h, verbatim} from './dom.js';
import {problem} from './states.js';

/**
 * @typedef {object} View
 * @property {import('./address.js').Address} address
 * @property {Api.Dataset} dataset
 * @property {Classes} classes
 * @property {Api.Call} call
 */

/** @type {Api.Graph} */
const EMPTY_GRAPH = {nodes: [], edges: []};

/**
 * @param {string} name
 * @param {import('./address.js').Address} address
 * @param {AbortSignal} signal
 * @returns {Promise<View>}
 */
export async function openDataset(name, address, signal) {
  const {dataset} = await connect(signal)('DatasetService/GetDataset', {name});
  const call = connectTo(dataset, signal);
  // The empty graph subsumes every graph.
  const request = {dataset: name, patterns: [{graph: EMPTY_GRAPH}], countOnly: true, countByClass: true};
  const [all] = (await call('QueryService/Match', request)).results;
  return {address, dataset, classes: new Classes(all), call};
}

/** @param {Api.Dataset} dataset */
export function datasetFacts({graphCount, directed, ontology}) {
  return h('div', {class: 'facts'},
      h('span', {}, counted(graphCount, 'graph')),
      directed !== undefined && h('span', {}, directed ? 'directed' : 'undirected'),
      h('span', {}, ontology ? ['ontology ', link({ontology}, ontology)] : 'flat labels'));
}

/**
 * @param {number | Api.Count} vertices
 * @param {number | Api.Count} edges
 */
export const sizeOf = (vertices, edges) => `${counted(vertices, 'vertex', 'vertices')}, ${counted(edges, 'edge')}`;

/**
 * @param {View} view
 * @param {Api.Graph} graph
 */
export function graphFacts({classes}, graph) {
  const metadata = Object.entries(graph.metadata ?? {}).sort();
  return [
    h('div', {class: 'facts'}, classes.chip(graph.class), sizeOf(graph.nodes.length, graph.edges.length)),
    metadata.length > 0 &&
        h('dl', {}, metadata.flatMap(([key, value]) => [h('dt', {}, verbatim(key)), h('dd', {}, verbatim(value))])),
  ];
}

/**
 * The graph that the address gives, as a stored one's id or as text.
 * @typedef {object} Given
 * @property {Api.Graph} graph
 * @property {Api.GraphInput} input
 * @property {string[]} warnings
 */

/**
 * @param {View} view
 * @param {string} id
 * @returns {Promise<Given>}
 */
async function storedGraph({call, dataset}, id) {
  const [found] = (await call('DatasetService/ListGraphs', {dataset: dataset.name, ids: [id], whole: true})).graphs;
  if (!found) throw new ApiError('NOT_FOUND', `dataset "${dataset.name}" has no graph "${id}"`);
  return {graph: found.graph, input: {id}, warnings: []};
}

/**
 * @param {View} view
 * @param {string} text
 * @returns {Promise<Given>}
 */
async function pastedGraph({address, call, dataset}, text) {
  const request = {text, format: address.format, undirected: dataset.directed === false, fileName: 'pasted'};
  const {graphs, warnings} = await call('FormatService/ParseGraphs', request);
  if (graphs.length === 0) throw new ApiError('INVALID_ARGUMENT', 'the text holds no graph');
  if (graphs.length > 1) warnings.push(`The text holds ${counted(graphs.length, 'graph')}; this is the first.`);
  return {graph: graphs[0], input: {graph: graphs[0]}, warnings};
}

/**
 * Shows the graph that the address gives, or why it cannot be had.
 * @param {View} view
 * @param {(given: Given) => HTMLElement[]} show Gets the empty graph if there is none.
 */
export async function withGiven(view, show) {
  const {query, text} = view.address;
  try {
    if (text) return show(await pastedGraph(view, text));
    if (query) return show(await storedGraph(view, query));
    return show({graph: EMPTY_GRAPH, input: {graph: EMPTY_GRAPH}, warnings: []});
  } catch (error) {
    return [problem(error)];
  }
}

/**
 * The address that explores a graph as a pattern.
 * @param {View} view
 * @param {Api.Graph} graph
 * @returns {import('./address.js').Address}
 */
export function patternAddress({address, dataset}, {nodes, edges}) {
  const text = nodes.length > 0 ? JSON.stringify({directed: dataset.directed, nodes, edges}) : '';
  return {dataset: dataset.name, view: 'pattern', relation: address.relation, text};
}
