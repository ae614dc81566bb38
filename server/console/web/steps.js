// Says in words how a refinement differs from the graph it came from. Vertices
// keep their ids in a step, so the two can be compared part by part.

import {h, verbatim} from './dom.js';

/**
 * @param {Api.Edge[]} edges
 * @param {Api.Edge[]} others
 * @param {boolean} directed
 */
function edgesNotIn(edges, others, directed) {
  /** @param {Api.Edge} edge */
  const keyOf = ({source, target, label}) =>
    JSON.stringify([label, directed ? [source, target] : [source, target].sort()]);
  const unpaired = others.map(keyOf);
  return edges.filter((edge) => {
    const twin = unpaired.indexOf(keyOf(edge));
    if (twin >= 0) unpaired.splice(twin, 1);
    return twin < 0;
  });
}

/** @param {Api.Graph} graph */
const labelsOf = ({nodes}) => new Map(nodes.map(({id, label}) => [id, label]));

/**
 * @param {Api.Graph} before
 * @param {Api.Graph} after
 * @param {boolean} directed
 * @param {Map<string, string>} names Of the labels that have one.
 */
export function describeStep(before, after, directed, names) {
  const [old, now] = [labelsOf(before), labelsOf(after)];
  const gained = edgesNotIn(after.edges, before.edges, directed);
  const lost = edgesNotIn(before.edges, after.edges, directed);
  /** @param {string | undefined} label */
  const name = (label = '') => verbatim(label === '*' ? 'anything' : names.get(label) ?? (label || '""'));
  /**
   * @param {Api.Edge} edge
   * @param {Map<string, string>} labels
   */
  const edgeText = ({source, target, label}, labels) => [
    name(labels.get(source)), ...label && label !== '*' ? [' –', h('em', {}, name(label))] : [' '],
    directed ? '→ ' : '– ', name(labels.get(target)),
  ];
  const added = after.nodes.find(({id}) => !old.has(id));
  const removed = before.nodes.find(({id}) => !now.has(id));
  const relabeled = after.nodes.find(({id, label}) => old.has(id) && old.get(id) !== label);

  if (relabeled) return ['Change ', name(old.get(relabeled.id)), ' to ', name(relabeled.label)];
  if (gained.length > 0 && lost.length > 0) {
    if (added) return ['Put ', name(added.label), ' within ', ...edgeText(lost[0], old)];
    if (removed) return ['Shorten to ', ...edgeText(gained[0], now)];
    return ['Change ', name(lost[0].label), ' to ', name(gained[0].label), ' in ', ...edgeText(lost[0], old)];
  }
  if (gained.length > 0) return [added ? 'Add ' : 'Join ', ...edgeText(gained[0], now)];
  if (removed) return ['Remove ', name(removed.label), ...lost.length > 0 ? [' from ', ...edgeText(lost[0], old)] : []];
  return lost.length > 0 ? ['Cut ', ...edgeText(lost[0], old)] : ['Start with ', name(added?.label)];
}
