// Shows the view that the address names, now and whenever it changes.

import {currentAddress, followLink, link, refresh} from './address.js';
import {connect, setToken, token} from './api.js';
import {datasetFacts, openDataset} from './dataset.js';
import {button, fill, h} from './dom.js';
import {graphsView} from './graphs.js';
import {homePage} from './home.js';
import {ontologyPage} from './ontology.js';
import {patternView} from './pattern.js';
import {propertiesView} from './properties.js';
import {searchView} from './search.js';
import {chosen} from './settings.js';
import {empty, problem} from './states.js';

/** @typedef {import('./address.js').Address} Address */

const TABS = [
  {value: 'graphs', label: 'Graphs', show: graphsView},
  {value: 'search', label: 'Search', show: searchView},
  {value: 'pattern', label: 'Patterns', show: patternView},
  {value: 'properties', label: 'Properties', show: propertiesView},
];

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
const signOut = button('Forget token', () => {
  setToken('');
  refresh();
});
let leaving = new AbortController();

/**
 * @param {string} name
 * @param {Address} address
 * @param {AbortSignal} signal
 */
async function datasetPage(name, address, signal) {
  const tab = chosen('view', TABS, address.view ?? (address.query || address.text ? 'search' : 'graphs'));
  const view = await openDataset(name, address, signal);
  const tabs = TABS.map((one) => {
    const anchor = link({dataset: name, view: one === TABS[0] ? undefined : one.value}, one.label);
    if (one === tab) anchor.setAttribute('aria-current', 'page');
    return anchor;
  });
  const heading = h('div', {class: 'heading'},
      h('h1', {}, name), datasetFacts(view.dataset), h('nav', {'aria-label': 'Views'}, tabs));
  if (view.classes.graphCount > 0) return [heading, ...await tab.show(view)];
  return [heading, empty('This dataset has no graphs', 'Add some from a terminal, then load this page again.',
      h('pre', {}, `graphkin --server HOST:PORT dataset add ${name} FILE`))];
}

/**
 * @param {Address} address
 * @param {AbortSignal} signal
 */
function pageOf(address, signal) {
  if (address.dataset) return datasetPage(address.dataset, address, signal);
  if (address.ontology) return ontologyPage(connect(signal), address.ontology, address);
  return homePage(connect(signal));
}

/**
 * Keeps the keyboard on the control that changed the view, or else takes it to
 * what is new.
 * @param {string} id Of the element that had the focus.
 * @param {boolean} scroll
 */
function placeFocus(id, scroll) {
  const control = document.getElementById(id);
  if (control) return control.focus({preventScroll: true});
  const target = main.querySelector('[data-focus]') ?? main;
  if (target instanceof HTMLElement) target.focus({preventScroll: true});
  if (scroll) scrollTo(0, 0);
}

/**
 * The old view stays until the new one's frame is ready.
 * @param {Event} [event]
 */
async function render(event) {
  leaving.abort();
  const {signal} = leaving = new AbortController();
  const address = currentAddress();
  main.setAttribute('aria-busy', 'true');
  const content = await pageOf(address, signal).catch(problem);
  if (signal.aborted) return;
  const focused = document.activeElement?.id ?? '';
  fill(main, content);
  main.removeAttribute('aria-busy');
  signOut.hidden = !token();
  const {hit, query, term, view, dataset, ontology} = address;
  document.title = [hit, query ?? term ?? view, dataset ?? ontology, 'graphkin'].filter(Boolean).join(' · ');
  placeFocus(focused, event?.type === 'addresschange');
}

main.tabIndex = -1;
signOut.hidden = true;
document.querySelector('.top')?.append(signOut);
addEventListener('click', followLink);
addEventListener('popstate', render);
addEventListener('addresschange', render);
render();
