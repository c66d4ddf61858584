import { invalid, isList, numbers, type OptionSchemas, rule } from '../options.js';

/** What the user's file or object calls a vertex. */
export type Label = number | string;
export type LabelOf = (vertex: number) => Label;

/**
 * Just L. Written so, L is inferred from the graph alone, and a listener or a variable that is typed
 * for any labels suits a `Graph<string>` too.
 */
export type Given<L extends Label> = L extends infer Same extends Label ? Same : never;

export interface GraphOptions<L extends Label = Label> {
  /** One for each vertex: finite and not negative. */
  weights?: ArrayLike<number>;
  /** One for each vertex. Default: the indices. */
  labels?: ArrayLike<L>;
}

/** @internal */
export const labelList = rule<ArrayLike<Label>>('an array of strings or numbers', isList);

/** @internal */
export const attributeSchemas: OptionSchemas<GraphOptions> = {
  weights: numbers,
  labels: labelList,
};

/** Copies the labels, so that the user may change the array. */
export function checkLabels(labels: ArrayLike<unknown>, order: number): LabelOf {
  if (labels.length !== order) throw invalid('labels', `${order} labels`, labels.length);
  const copy = Array.from(labels);
  const bad = copy.findIndex((label) => typeof label !== 'string' && !Number.isFinite(label));
  if (bad >= 0) throw invalid(`label of vertex ${bad}`, 'a string or a finite number', copy[bad]);
  return (vertex) => copy[vertex] as Label;
}

export function checkWeights(weights: unknown, order: number, labelOf?: LabelOf): Float64Array {
  if (!isList(weights)) throw invalid('weights', 'an array of numbers', weights);
  if (weights.length !== order) throw invalid('weights', `${order} numbers`, weights.length);
  const copy = new Float64Array(order);
  for (let vertex = 0; vertex < order; vertex++) {
    const weight = weights[vertex];
    if (typeof weight !== 'number' || !Number.isFinite(weight) || weight < 0) {
      const label = labelOf ? ` (${JSON.stringify(labelOf(vertex))})` : '';
      const expected = 'a finite number that is not negative';
      throw invalid(`weight of vertex ${vertex}${label}`, expected, weight);
    }
    copy[vertex] = weight;
  }
  return copy;
}

/** @internal Checks and copies the labels and weights in the options. */
export function attributesOf(
  order: number,
  options: GraphOptions,
): { labelOf: LabelOf | undefined; weights: Float64Array | undefined } {
  const labelOf = options.labels && checkLabels(options.labels, order);
  return { labelOf, weights: options.weights && checkWeights(options.weights, order, labelOf) };
}

// A Map holds no more than 2^24 keys.
const MOST_KEYS = 2 ** 23;
const lookups = new WeakMap<LabelOf, Map<unknown, number>[]>();

function lookupFor(labelOf: LabelOf, order: number): Map<unknown, number>[] {
  const maps: Map<unknown, number>[] = [];
  for (let first = 0; first < order; first += MOST_KEYS) {
    const map = new Map<unknown, number>();
    // Backwards, so that a repeated label ends with its first vertex.
    for (let v = Math.min(order, first + MOST_KEYS) - 1; v >= first; v--) map.set(labelOf(v), v);
    maps.push(map);
  }
  lookups.set(labelOf, maps);
  return maps;
}

/** @internal The first vertex with this label, or -1. Graphs that share labels share their lookup. */
export function vertexLabelled(label: unknown, labelOf: LabelOf, order: number): number {
  for (const map of lookups.get(labelOf) ?? lookupFor(labelOf, order)) {
    const vertex = map.get(label);
    if (vertex !== undefined) return vertex;
  }
  return -1;
}
