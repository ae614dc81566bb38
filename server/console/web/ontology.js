// Browses an ontology.

import {go, link} from './address.js';
import {counted, field, form, h, hint, section, submitButton, verbatim} from './dom.js';
import {figure} from './pictures.js';
import {empty, later, paged} from './states.js';

const PAGE_SIZE = 50;

/**
 * @param {string} ontology
 * @param {Api.ListedTerm} listed
 */
function termRow(ontology, {term: {label, name}, childCount}) {
  return h('li', {}, link({ontology, term: label}, verbatim(name || label)),
      h('span', {class: 'facts'}, name && verbatim(label),
          Number(childCount) > 0 && h('span', {}, counted(childCount, 'child', 'children'))));
}

/**
 * @param {Api.Call} call
 * @param {string} ontology
 * @param {object} choice Of ListTerms.
 * @param {HTMLElement} none
 */
function termList(call, ontology, choice, none) {
  return paged({doing: 'Listing terms', kind: 'rows', none}, async (pageToken) => {
    const request = {ontology, ...choice, pageSize: PAGE_SIZE, pageToken};
    const {terms, nextPageToken} = await call('OntologyService/ListTerms', request);
    return {items: terms.map((term) => termRow(ontology, term)), next: nextPageToken};
  });
}

/**
 * @param {Api.Call} call
 * @param {string} ontology
 * @param {string} wanted A label or a synonym.
 */
async function termDetails(call, ontology, wanted) {
  /** @param {string} label */
  const find = async (label) => (await call('OntologyService/ListTerms', {ontology, label})).terms[0];
  const {term: {label, name, parents, synonyms}} = await find(wanted);
  const parentRows = (await Promise.all(parents.map(find))).map((parent) => termRow(ontology, parent));
  return h('div', {class: 'split'},
      h('div', {},
          section('Parents', h('ul', {class: 'rows'},
              parentRows.length > 0 ? parentRows : h('li', {}, link({ontology}, 'Top')))),
          section('Children', termList(call, ontology, {parent: label}, hint('None: it is a leaf.')))),
      h('div', {class: 'panel'},
          h('h2', {}, verbatim(name || label)),
          name && h('div', {class: 'facts'}, verbatim(label)),
          synonyms.length > 0 && h('div', {class: 'facts'}, 'Synonyms:', synonyms.map(verbatim)),
          figure(call, {ontology, ontologyParts: {parts: [{terms: [label], depth: 0}]}, compact: true})));
}

/**
 * @param {Api.Call} call
 * @param {string} ontology
 * @param {import('./address.js').Address} address
 */
function termsOf(call, ontology, {contains, term}) {
  if (contains) {
    const none = empty('No term contains this', 'Try less of it, or ', link({ontology}, 'start from the top'), '.');
    return section('Terms', termList(call, ontology, {contains}, none));
  }
  if (term) return later('Looking it up', () => termDetails(call, ontology, term));
  return h('div', {class: 'split'},
      section('Roots', termList(call, ontology, {parent: '*'}, hint('This ontology has no terms.'))),
      h('div', {class: 'panel'}, figure(call, {ontology, ontologyParts: {parts: [{}]}, compact: true})));
}

/**
 * @param {Api.Call} call
 * @param {string} name
 * @param {import('./address.js').Address} address
 */
export async function ontologyPage(call, name, address) {
  const {labelCount, linkCount} = (await call('OntologyService/GetOntology', {name})).ontology;
  const contains = h('input', {id: 'contains', type: 'search', dir: 'auto', value: address.contains});
  return [
    h('div', {class: 'heading'}, h('h1', {}, link({ontology: name}, name)),
        h('div', {class: 'facts'}, `an ontology of ${counted(labelCount, 'label')} and ${counted(linkCount, 'link')}`)),
    form(() => go({ontology: name, contains: contains.value}),
        h('div', {class: 'row'}, field('Label, name or synonym contains', contains)), submitButton('Find')),
    termsOf(call, name, address),
  ];
}
