// The measure, weights and relation: their menus, and what they are in the API.

import {ApiError} from './api.js';
import {field, select} from './dom.js';

/** @typedef {import('./dataset.js').View} View */
/** @typedef {import('./address.js').Address} Address */
/** @typedef {{value: string, label: string}} Choice */

export const MEASURES = [
  {value: 'fragments', label: 'Fragments', weighted: true, related: false,
    about: 'The share of labels, short paths and neighborhoods that both graphs have.'},
  {value: 'properties', label: 'Properties', weighted: true, related: true,
    about: "The share of both graphs' smallest distinguishing patterns that hold in both."},
  {value: 'anti-unification', label: 'Anti-unification', weighted: false, related: true,
    about: 'The size of the largest connected common part, over that of both graphs together.'},
  {value: 'alignment', label: 'Alignment', weighted: false, related: false,
    about: 'How much of both graphs the best one-to-one pairing of vertices and edges covers.'},
];

export const WEIGHTS = [
  {value: 'none', label: 'None'},
  {value: 'rarity', label: 'Rarity'},
  {value: 'gain', label: 'Gain about the class'},
  {value: 'gain-squared', label: 'Gain, squared'},
];

// Under object identity the measures and Refine know only disjoint chains.
export const RELATIONS = [
  {value: 'plain', label: 'Plain', flags: {}},
  {value: 'transitive', label: 'Transitive', flags: {disjointChains: true}},
  {value: 'no-object-identity', label: 'No object identity', flags: {noObjectIdentity: true}},
  {value: 'transitive-no-object-identity', label: 'Transitive, no object identity',
    flags: {transitive: true, noObjectIdentity: true}},
];

/**
 * @template {Choice} T
 * @param {string} key
 * @param {T[]} choices
 * @param {string | undefined} value By default the first.
 */
export function chosen(key, choices, value) {
  const choice = value ? choices.find((one) => one.value === value) : choices[0];
  if (choice) return choice;
  const values = choices.map((one) => one.value).join(', ');
  throw new ApiError('INVALID_ARGUMENT', `the address has ${key}=${value}, which is not one of ${values}`);
}

/**
 * As in "MEASURE_ANTI_UNIFICATION".
 * @param {string} type
 * @param {Choice} choice
 */
const enumOf = (type, {value}) => `${type}_${value.toUpperCase().replaceAll('-', '_')}`;

/**
 * What the address chooses, and for the rest the dataset's defaults.
 * @param {View} view
 */
export function settingsOf({address, dataset: {defaults}}) {
  const usualMeasure = MEASURES.find((one) => enumOf('MEASURE', one) === defaults?.measure) ?? MEASURES[0];
  const measure = chosen('measure', MEASURES, address.measure ?? usualMeasure.value);
  const usualWeights = WEIGHTS.find((one) => measure === usualMeasure && enumOf('WEIGHTS', one) === defaults?.weights);
  const weights = chosen('weights', WEIGHTS, measure.weighted ? address.weights ?? usualWeights?.value : undefined);
  const relation = chosen('relation', RELATIONS, measure.related ? address.relation : undefined);
  /** @type {Api.Similarity} */
  const similarity = {
    measure: enumOf('MEASURE', measure),
    weights: enumOf('WEIGHTS', weights),
    relation: relation.flags,
  };
  return {measure, weights, relation, similarity};
}

/** @typedef {ReturnType<typeof settingsOf>} Settings */

/**
 * @param {string} label
 * @param {keyof Address} key
 * @param {Choice[]} choices
 * @param {Choice} choice
 * @param {(change: Address) => void} apply
 */
export function menu(label, key, choices, choice, apply, enabled = true) {
  const control = select(key, choices.map((one) => [one.value, one.label]), choice.value,
      (value) => apply({[key]: value}));
  control.disabled = !enabled;
  if (!enabled) control.title = 'This measure has none';
  return field(label, control);
}

/**
 * @param {Settings} settings
 * @param {Choice[]} measures
 * @param {(change: Address) => void} apply
 */
export function settingsMenus({measure, weights, relation}, measures, apply) {
  return [
    menu('Measure', 'measure', measures, measure, apply),
    menu('Weights', 'weights', WEIGHTS, weights, apply, measure.weighted),
    menu('Relation', 'relation', RELATIONS, relation, apply, measure.related),
  ];
}
