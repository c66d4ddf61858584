import {
  isFloat64Array,
  isInt32Array,
  isUint8Array,
  isUint16Array,
  isUint32Array,
} from 'node:util/types';
import type { RepliqueError } from '../errors.js';
import { isVertex, notAVertex } from '../graph/drafts.js';
import { checkArgument, invalid, isRecord, MAX_UINT32, numbers } from '../options.js';

/** Many graphs in a few flat arrays, which are best typed ones. */
export interface GraphBatch {
  /** Graph i has `orders[i]` vertices, numbered from 0. */
  orders: ArrayLike<number>;
  /** One more than there are graphs: the ends of graph i run from `offsets[i]` to `offsets[i + 1]`. */
  offsets: ArrayLike<number>;
  /** u0, v0, u1, v1, …. Loops and repeats are dropped. */
  edges: ArrayLike<number>;
  /** For the vertices of all the graphs in turn. */
  weights?: ArrayLike<number> | undefined;
}

/** @internal The arrays as the core reads them. A negative Int32 is a huge number there. */
export interface NativeBatch {
  orders: Uint32Array | Int32Array;
  offsets: Uint32Array | Int32Array;
  edges: Uint32Array | Int32Array | Uint16Array | Uint8Array;
  weights: Float64Array | undefined;
}

// kMaxOrder of native/graph/vertex.h.
const MAX_ORDER = 2 ** 31 - 1024;

/** What is no such integer becomes the greatest, which the core refuses wherever it stands. */
function asWords(list: ArrayLike<number>): Uint32Array | Int32Array {
  if (isUint32Array(list) || isInt32Array(list)) return list;
  const words = new Uint32Array(list.length);
  for (let i = 0; i < words.length; i++) {
    const value = list[i];
    words[i] = isVertex(value, MAX_UINT32) ? value : MAX_UINT32;
  }
  return words;
}

function asDoubles(list: ArrayLike<number>): Float64Array {
  if (isFloat64Array(list)) return list;
  const doubles = new Float64Array(list.length);
  for (let i = 0; i < doubles.length; i++) {
    const value = list[i];
    doubles[i] = typeof value === 'number' ? value : Number.NaN;
  }
  return doubles;
}

/** @internal Converts only those arrays that the core cannot read as they are. */
export function nativeBatch(graphs: GraphBatch): NativeBatch {
  if (!isRecord(graphs)) throw invalid('graphs', '{ orders, offsets, edges, weights? }', graphs);
  const { orders, offsets, edges, weights } = graphs;
  checkArgument('edges', numbers, edges);
  return {
    orders: asWords(checkArgument('orders', numbers, orders)),
    offsets: asWords(checkArgument('offsets', numbers, offsets)),
    edges: isUint8Array(edges) || isUint16Array(edges) ? edges : asWords(edges),
    weights:
      weights === undefined ? undefined : asDoubles(checkArgument('weights', numbers, weights)),
  };
}

function faultInEdges(graphs: GraphBatch, index: number): RepliqueError | undefined {
  const { orders, offsets, edges } = graphs;
  const order = orders[index];
  if (!isVertex(order, MAX_ORDER + 1)) {
    return invalid(`graph ${index}: order`, `an integer from 0 to ${MAX_ORDER}`, order);
  }
  const [begin, end] = [offsets[index] as number, offsets[index + 1]];
  if (!isVertex(end, edges.length + 1) || end < begin || (end - begin) % 2) {
    const expected = `${begin} or an even number more, up to the ${edges.length} of edges.length`;
    return invalid(`graph ${index}: offsets[${index + 1}]`, expected, end);
  }
  for (let at = begin; at < end; at++) {
    if (isVertex(edges[at], order)) continue;
    return notAVertex(`graph ${index}: edge ${Math.floor((at - begin) / 2)}`, edges[at], order);
  }
  return undefined;
}

function faultInWeights(
  orders: ArrayLike<number>,
  weights: ArrayLike<number>,
): RepliqueError | undefined {
  let count = 0;
  for (let index = 0; index < orders.length; index++) count += orders[index] as number;
  if (weights.length !== count) {
    return invalid(
      'weights',
      `${count} numbers, one for each vertex of each graph`,
      weights.length,
    );
  }
  for (let index = 0, at = 0; index < orders.length; index++) {
    let sum = 0;
    for (let vertex = 0; vertex < (orders[index] as number); vertex++) {
      const weight = weights[at++] as number;
      if (!Number.isFinite(weight) || weight < 0) {
        const expected = 'a finite number that is not negative';
        return invalid(`graph ${index}: weight of vertex ${vertex}`, expected, weight);
      }
      sum += weight;
    }
    if (!Number.isFinite(sum)) return invalid(`graph ${index}: weights`, 'a finite sum', sum);
  }
  return undefined;
}

/** @internal The first thing that is wrong with arrays that have passed nativeBatch. */
export function faultIn(graphs: GraphBatch): RepliqueError | undefined {
  const { orders, offsets, edges, weights } = graphs;
  if (offsets.length !== orders.length + 1) {
    return invalid('offsets', `${orders.length + 1} numbers, one more than orders`, offsets.length);
  }
  if (!isVertex(offsets[0], edges.length + 1)) {
    return invalid('offsets[0]', `an integer from 0 to ${edges.length}`, offsets[0]);
  }
  for (let index = 0; index < orders.length; index++) {
    const fault = faultInEdges(graphs, index);
    if (fault) return fault;
  }
  return weights && faultInWeights(orders, weights);
}
