// The first page: all datasets and ontologies.

import {link} from './address.js';
import {datasetFacts} from './dataset.js';
import {counted, h, section} from './dom.js';
import {card, thumbnails} from './pictures.js';
import {empty, paged} from './states.js';

const PAGE_SIZE = 24;

/** @param {string} command */
const terminal = (command) => h('pre', {}, `graphkin --server HOST:PORT ${command}`);

/**
 * Shows a dataset by its first graph.
 * @param {Api.Call} call
 * @param {Api.Dataset} dataset
 */
async function datasetCard(call, dataset) {
  const {graphs} = await call('DatasetService/ListGraphs', {dataset: dataset.name, pageSize: 1});
  const [picture] = thumbnails({call, dataset}, graphs.map(({graph}) => ({id: graph.id})));
  return card({dataset: dataset.name}, picture ?? h('div', {class: 'thumbnail'}), dataset.name, datasetFacts(dataset));
}

/** @param {Api.Ontology} ontology */
function ontologyRow({name, labelCount, linkCount}) {
  return h('li', {}, link({ontology: name}, name),
      h('span', {class: 'facts'}, `${counted(labelCount, 'label')}, ${counted(linkCount, 'link')}`));
}

/** @param {Api.Call} call */
export async function homePage(call) {
  /** @param {string} pageToken */
  const listDatasets = (pageToken) => call('DatasetService/ListDatasets', {pageSize: PAGE_SIZE, pageToken});
  // Before anything is shown, so that a server that wants a token asks once.
  const first = await listDatasets('');
  const noDatasets = empty('No datasets yet', 'Put one from a terminal, then load this page again.',
      terminal('dataset put NAME FILE'));
  const noOntologies = empty('No ontologies', 'With one, related labels count as alike.',
      terminal('ontology put NAME FILE'));
  return [
    h('h1', {}, 'Find the graphs most like yours, and see why'),
    section('Datasets', paged({doing: 'Listing datasets', kind: 'cards', none: noDatasets}, async (pageToken) => {
      const {datasets, nextPageToken} = pageToken ? await listDatasets(pageToken) : first;
      return {items: await Promise.all(datasets.map((one) => datasetCard(call, one))), next: nextPageToken};
    })),
    section('Ontologies', paged({doing: 'Listing ontologies', kind: 'rows', none: noOntologies}, async (pageToken) => {
      const {ontologies, nextPageToken} = await call('OntologyService/ListOntologies', {pageToken});
      return {items: ontologies.map(ontologyRow), next: nextPageToken};
    })),
  ];
}
