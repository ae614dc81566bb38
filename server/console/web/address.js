// The address holds the whole view; docs/console.md lists its keys.

import {h} from './dom.js';

/**
 * @typedef {Partial<Record<'dataset' | 'ontology' | 'view' | 'query' | 'text' | 'format' | 'hit' |
 *     'measure' | 'weights' | 'relation' | 'k' | 'class' | 'contains' | 'term', string>>} Address
 */

/** @returns {Address} */
export function currentAddress() {
  const parts = [location.search, location.hash].flatMap((part) => [...new URLSearchParams(part.slice(1))]);
  return Object.fromEntries(parts.filter(([, value]) => value));
}

/** @param {Address} keys */
function encode(keys) {
  return new URLSearchParams(Object.entries(keys).filter(([, value]) => value)).toString();
}

/**
 * Pasted text goes after the "#". That part is not sent with the request for
 * the page, so it may be longer than a server lets an address be.
 * @param {Address} address
 */
function urlOf({text, ...rest}) {
  const query = encode(rest);
  return `/${query && '?'}${query}${text ? `#${encode({text})}` : ''}`;
}

/**
 * @param {Address} address
 * @param {...import('./dom.js').Child} children
 */
export const link = (address, ...children) => h('a', {href: urlOf(address)}, ...children);

/**
 * @param {Address} address
 * @param {string} label
 */
export const action = (address, label) => h('a', {href: urlOf(address), class: 'button'}, label);

/** Shows the current address anew. */
export function refresh() {
  dispatchEvent(new Event('addresschange'));
}

/** @param {Address | URL} place */
export function go(place) {
  const url = place instanceof URL ? place : new URL(urlOf(place), location.href);
  if (url.href !== location.href) history.pushState(null, '', url);
  refresh();
}

/**
 * Makes a plain click on a link change the view without loading the page.
 * @param {MouseEvent} event
 */
export function followLink(event) {
  const anchor = event.target instanceof Element && event.target.closest('a');
  if (!anchor || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  go(new URL(anchor.href));
}
