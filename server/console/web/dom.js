// Builds elements. Strings only ever become text nodes and attribute values, so
// no label can turn into markup.

/** @typedef {Node | string | false | undefined} Child */
/** @typedef {Record<string, string | boolean | undefined | ((event: Event) => void)>} Attributes */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes A function listens to the event of its name.
 * @param {...(Child | Child[])} children
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (typeof value === 'string') element.setAttribute(name, value);
    else if (value) element.setAttribute(name, '');
  }
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {...(Child | Child[])} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().flatMap((child) => child || []));
}

/**
 * Users' text, which keeps its spaces and its own direction.
 * @param {string} text
 */
export const verbatim = (text) => h('bdi', {}, text);

/**
 * A fragment or a property, which runs left to right whichever way its labels do.
 * @param {string} text
 */
export const formula = (text) =>
  h('code', {}, text.split(/([()[\]{}])/).map((part, i) => i % 2 === 0 && part ? verbatim(part) : part));

/** @param {...(Child | Child[])} children */
export const hint = (...children) => h('p', {class: 'hint'}, ...children);

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export const field = (label, control) => h('label', {class: 'field'}, h('span', {}, label), control);

/**
 * @param {string} label
 * @param {() => void} click
 */
export const button = (label, click) => h('button', {type: 'button', click}, label);

/** @param {string} label */
export const submitButton = (label) => h('button', {id: 'submit', class: 'primary'}, label);

/**
 * @param {() => void} submit
 * @param {...(Child | Child[])} children
 */
export function form(submit, ...children) {
  return h('form', {
    class: 'controls',
    submit: (event) => {
      event.preventDefault();
      submit();
    },
  }, ...children);
}

/**
 * @param {string} id
 * @param {[value: string, label: string][]} choices
 * @param {string} chosen
 * @param {(value: string) => void} [change]
 */
export function select(id, choices, chosen, change) {
  const options = choices.map(([value, label]) => h('option', {value, selected: value === chosen}, label));
  const control = h('select', {id}, options);
  control.addEventListener('change', () => change?.(control.value));
  return control;
}

/**
 * @param {string} heading
 * @param {...(Child | Child[])} children
 */
export const section = (heading, ...children) =>
  h('section', {'aria-label': heading}, h('h2', {}, heading), ...children);

/** @param {number | Api.Count} count */
export const number = (count) => Number(count).toLocaleString('en');

/**
 * @param {number | Api.Count} count
 * @param {string} one
 */
export const counted = (count, one, many = `${one}s`) => `${number(count)} ${Number(count) === 1 ? one : many}`;

/** @param {number} weight */
export const rounded = (weight) =>
  weight.toLocaleString('en', weight < 100 ? {maximumSignificantDigits: 3} : {maximumFractionDigits: 0});

/**
 * A bar of parts, for the eye only: its numbers must also stand as text.
 * @param {[share: number, tone: string][]} parts
 */
export function bar(parts) {
  return h('span', {class: 'bar', 'aria-hidden': 'true'}, parts.map(([share, tone]) => {
    const part = h('span', {class: tone});
    part.style.width = share > 0 ? `max(2px, ${100 * share}%)` : '0';
    return part;
  }));
}
