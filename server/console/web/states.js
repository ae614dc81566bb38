// What a part of the page shows while it loads, when it is empty, and when it fails.

import {action, refresh} from './address.js';
import {ApiError, setToken, token} from './api.js';
import {button, field, fill, form, h, hint, submitButton, verbatim} from './dom.js';

/** @typedef {import('./dom.js').Child} Child */

const ADVICE = new Map([
  ['UNAVAILABLE', 'See that graphkin-server is running, then try again.'],
  ['NOT_FOUND', 'It may have been removed, or its name mistyped.'],
  ['RESOURCE_EXHAUSTED', 'Ask for less, or try again when the server is less busy.'],
  ['DEADLINE_EXCEEDED', 'Ask for less, or choose the measure Fragments, which is the fastest.'],
  ['PERMISSION_DENIED', 'Ask whoever runs this server for access.'],
  ['INVALID_ARGUMENT', 'Correct the text, choose its format in the menu, or check the address.'],
  ['FAILED_PRECONDITION', 'Choose other settings, then try again.'],
]);

/**
 * @param {string} title
 * @param {...Child} advice
 */
export const empty = (title, ...advice) => h('div', {class: 'empty'}, h('strong', {}, title), h('div', {}, ...advice));

/** @param {string} text */
export const warning = (text) => h('p', {class: 'warning', role: 'note'}, verbatim(text));

function tokenForm() {
  const input = h('input', {
    id: 'token', type: 'password', required: true, autocomplete: 'off', 'data-focus': true,
    pattern: '\\s*[!-~]+\\s*', title: 'Printable ASCII, with no spaces',
  });
  const use = () => {
    setToken(input.value.trim());
    refresh();
  };
  return h('div', {class: 'panel token'},
      h('h2', {}, 'This server needs a token'),
      token() && h('p', {class: 'warning', role: 'alert'}, 'The server does not know that token.'),
      form(use, field('Token', input), submitButton('Use token')),
      hint('Whoever runs the server can give you one. It is kept until you close this tab.'));
}

/** @param {unknown} error */
export function problem(error) {
  const status = error instanceof ApiError ? error.status : '';
  if (status === 'UNAUTHENTICATED') return tokenForm();
  const message = error instanceof Error ? error.message : String(error);
  const hopeless = status === 'NOT_FOUND' || status === 'INVALID_ARGUMENT';
  const way = hopeless ? action({}, 'All datasets') : button('Try again', refresh);
  return h('div', {class: 'problem', role: 'alert'},
      h('strong', {}, verbatim(message)),
      h('p', {}, ADVICE.get(status) ?? "Try again. If it still fails, see the server's log."),
      h('div', {class: 'actions'}, way));
}

/**
 * A region that says what it is waiting for, and then shows it or its failure.
 * @param {string} doing Such as "Searching".
 * @param {() => Promise<Child | Child[]>} load
 * @param {string} slow What to do if it takes long.
 */
export function later(doing, load, slow = '') {
  const region = h('div', {class: 'region', 'aria-busy': 'true'},
      h('p', {class: 'loading', role: 'status'}, `${doing}…`,
          h('span', {class: 'slow'}, `This is taking a while. ${slow} Leaving this view stops the work.`)));
  load().catch(problem).then((content) => {
    fill(region, content);
    region.removeAttribute('aria-busy');
  });
  return region;
}

/** @typedef {{items: HTMLElement[], next: string, notes?: Child[]}} Page */

/**
 * A list that grows a page at a time.
 * @param {{doing: string, kind: string, none: Child, slow?: string}} look `kind` is the list's class.
 * @param {(pageToken: string) => Promise<Page>} load Only the first page's notes are shown.
 */
export function paged({doing, kind, none, slow}, load) {
  const list = h('ul', {class: kind});
  const foot = h('div', {class: 'more'});
  /** @param {Page} page */
  const add = ({items, next}) => {
    list.append(...items);
    fill(foot, next && button('Show more', () => fill(foot, later(doing, async () => {
      const page = await load(next);
      add(page);
      page.items[0]?.querySelector('a')?.focus();
      return [];
    }, slow))));
  };
  return later(doing, async () => {
    const page = await load('');
    add(page);
    return [...page.notes ?? [], ...page.items.length > 0 ? [list, foot] : [none]];
  }, slow);
}
