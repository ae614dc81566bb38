// Counts by class, and the color of each class.

import {bar, h, hint, number, verbatim} from './dom.js';

// parts.css has a tone for each.
const COLORS = 8;
const TABLE_ROWS = 10;
const SUMMARY_LINES = 3;

/**
 * @param {Api.Support} support
 * @returns {Map<string, number>} The commonest first.
 */
function countsOf({byClass}) {
  /** @type {[string, number][]} */
  const counts = Object.entries(byClass).map(([name, count]) => [name, Number(count)]);
  return new Map(counts.sort((a, b) => b[1] - a[1] || (a[0] < b[0] ? -1 : 1)));
}

/** @param {number} change */
export function changeOf(change) {
  return change !== 0 && h('span', {class: 'change'}, `${change > 0 ? '+' : '−'}${number(Math.abs(change))}`);
}

/** The classes of one dataset. */
export class Classes {
  /** @param {Api.Support} all Of all its graphs. */
  constructor(all) {
    this.sizes = countsOf(all);
    this.names = [...this.sizes.keys()];
    this.graphCount = Number(all.count);
  }

  /** @param {string} name */
  tone(name) {
    const rank = this.names.indexOf(name);
    return rank >= 0 && rank < COLORS ? `tone-${rank}` : 'tone-rest';
  }

  /** @param {string | undefined} name */
  chip(name) {
    return name && h('span', {class: 'chip', title: 'Class'}, h('i', {class: this.tone(name)}), verbatim(name));
  }

  /**
   * A bar of the classes among some graphs, and the commonest by name.
   * @param {Api.Support} support
   */
  summary(support) {
    const counts = countsOf(support);
    if (counts.size === 0) return [];
    const total = Number(support.count);
    const named = [...counts].slice(0, counts.size > SUMMARY_LINES ? SUMMARY_LINES - 1 : SUMMARY_LINES);
    return [
      bar(this.names.slice(0, COLORS).map((name) => [(counts.get(name) ?? 0) / total, this.tone(name)])),
      h('div', {class: 'facts'},
          named.map(([name, count]) => h('span', {}, this.chip(name), ': ', h('b', {}, number(count)))),
          counts.size > named.length && `and ${number(counts.size - named.length)} more`),
    ];
  }

  /**
   * How much of each class is among some graphs.
   * @param {Api.Support} support
   * @param {Api.Support} before What to show the change from.
   */
  table(support, before) {
    if (this.names.length === 0) return [];
    const [now, then] = [countsOf(support), countsOf(before)];
    // A few classes keep their rows from step to step.
    const names = this.names.length <= TABLE_ROWS ? this.names : [...now.keys()];
    const rows = names.slice(0, TABLE_ROWS).map((name) => {
      const [count, size] = [now.get(name) ?? 0, this.sizes.get(name) ?? 0];
      return h('tr', {},
          h('th', {scope: 'row'}, verbatim(name)),
          h('td', {}, bar([[count / size, this.tone(name)]])),
          h('td', {}, `${number(count)} of ${number(size)}`),
          h('td', {}, changeOf(count - (then.get(name) ?? 0))));
    });
    return [
      h('table', {class: 'classes', 'aria-label': 'Matches by class'}, h('tbody', {}, rows)),
      names.length > TABLE_ROWS && hint(`And ${number(names.length - TABLE_ROWS)} more.`),
    ];
  }
}
