// The form that takes a graph: the id of a stored one, or pasted text.

import {go} from './address.js';
import {field, fill, form, h, select, submitButton} from './dom.js';

/** @typedef {import('./dataset.js').View} View */
/** @typedef {import('./address.js').Address} Address */

const SUGGESTIONS = 20;
const MAX_TEXT_ROWS = 8;

/** @type {[string, string][]} */
const FORMATS = [['', 'Detect'], ['smiles', 'SMILES'], ['penman', 'PENMAN'], ['dot', 'DOT'], ['json', 'JSON']];

/**
 * Offers the ids that contain what has been typed.
 * @param {View} view
 */
function idInput({address, call, dataset}) {
  const suggestions = h('datalist', {id: 'ids'});
  const suggest = async () => {
    const idContains = input.value;
    const request = {dataset: dataset.name, idContains, pageSize: SUGGESTIONS};
    // Without suggestions the form still works, and tells of any failure.
    const answer = await call('DatasetService/ListGraphs', request).catch(() => undefined);
    if (answer && idContains === input.value) {
      fill(suggestions, answer.graphs.map(({graph}) => h('option', {value: graph.id})));
    }
  };
  const input = h('input', {
    id: 'query', list: 'ids', value: address.query, dir: 'auto', autocomplete: 'off', spellcheck: 'false',
    placeholder: 'Type part of an id', input: suggest, focus: suggest,
  });
  return {input, row: h('div', {class: 'row'}, field('Id', input), suggestions)};
}

/** @param {View} view */
function textInput({address, dataset}) {
  const lines = address.text?.split('\n').length ?? 0;
  const input = h('textarea', {
    id: 'text', rows: String(Math.min(Math.max(lines, 2), MAX_TEXT_ROWS)), spellcheck: 'false',
    placeholder: dataset.directed === false ?
      'CC(=O)Oc1ccccc1C(=O)O\ngraph { a -- b }' : '(c / chase-01 :ARG0 (d / dog))\ndigraph { a -> b }',
  }, address.text);
  input.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) input.form?.requestSubmit();
  });
  const format = select('format', FORMATS, address.format ?? '');
  const label = `Text${dataset.directed === false ? ', read as undirected' : ''} (Ctrl+Enter sends it)`;
  const row = h('div', {class: 'row wide'}, field(label, input), field('Format', format));
  return {input, format, row};
}

/**
 * @param {View} view
 * @param {string} verb Names the button.
 * @param {(apply: (change: Address) => void) => HTMLElement[]} menus Each takes effect when it changes.
 */
export function graphForm(view, verb, menus) {
  const {address} = view;
  const [stored, pasted] = [idInput(view), textInput(view)];
  /** @param {boolean} paste */
  const show = (paste) => {
    stored.row.hidden = paste;
    pasted.row.hidden = !paste;
  };
  const source = select('source', [['stored', 'A stored graph'], ['pasted', 'Pasted text']],
      address.text ? 'pasted' : 'stored', (value) => show(value === 'pasted'));
  show(Boolean(address.text));

  /** @param {Address} change */
  const apply = (change) => {
    const paste = source.value === 'pasted';
    const query = (!paste && stored.input.value) || undefined;
    const text = (paste && pasted.input.value) || undefined;
    // An open hit stays open, to be seen under the new settings.
    const hit = query === address.query && text === address.text ? address.hit : undefined;
    go({...address, query, text, format: text && pasted.format.value, hit, ...change});
  };
  return form(() => apply({}), field('Start from', source), stored.row, pasted.row,
      h('div', {class: 'menus'}, menus(apply), submitButton(verb)));
}
