import { setImmediate as nextTurn } from 'node:timers/promises';
import { type ErrorCode, RepliqueError } from '../errors.js';
import { checkArgument, invalid, isDetached, isList, numbers } from '../options.js';
import { type JobOptions, runJob } from '../runtime/jobs.js';
import { type Draft, type GraphHandle, native } from './native.js';

/** `[u, v]` pairs, or the flat form u0, v0, u1, v1, … in a typed or plain array. */
export type Edges = ArrayLike<ArrayLike<number>> | ArrayLike<number> | Iterable<ArrayLike<number>>;

/** Rows of a symmetric matrix. Any entry off the diagonal but 0 and false is an edge. */
export type AdjacencyMatrix = ArrayLike<ArrayLike<number | boolean>>;

/** Copies the user's input into a draft, and pauses after each millisecond or so of work. */
type Copier = (draft: Draft) => Generator<void>;

export interface Source {
  order: number;
  asMatrix: boolean;
  copy: Copier;
  /** Present if the edges fit one slice, and so need no draft. */
  ends?: (() => Uint32Array) | undefined;
}

const SLICE = 1 << 17;
const ends = new Uint32Array(SLICE);

export function isVertex(value: unknown, order: number): value is number {
  return typeof value === 'number' && value >>> 0 === value && value < order;
}

export function notAVertex(
  name: string,
  value: unknown,
  order: number,
  code?: ErrorCode,
): RepliqueError {
  return invalid(name, `a vertex, an integer of at least 0 and below ${order}`, value, code);
}

/** Returns a copy. */
export function checkVertices(
  name: string,
  list: ArrayLike<number>,
  order: number,
  code?: ErrorCode,
): Uint32Array {
  checkArgument(name, numbers, list, code);
  // On a long list, a loop is several times as quick as Uint32Array.from.
  const copy = new Uint32Array(list.length);
  for (let i = 0; i < copy.length; i++) {
    const vertex = list[i];
    if (!isVertex(vertex, order)) throw notAVertex(`${name}[${i}]`, vertex, order, code);
    copy[i] = vertex;
  }
  return copy;
}

function copyFlatSlice(edges: ArrayLike<unknown>, from: number, order: number): Uint32Array {
  const count = Math.max(0, Math.min(SLICE, edges.length - from));
  for (let i = 0; i < count; i++) {
    const end = edges[from + i];
    if (!isVertex(end, order)) throw notAVertex(`edge ${Math.floor((from + i) / 2)}`, end, order);
    ends[i] = end;
  }
  return ends.subarray(0, count);
}

function* copyFlat(draft: Draft, edges: ArrayLike<unknown>, order: number): Generator<void> {
  const { length } = edges;
  if (length % 2) throw invalid('edges', 'an even number of vertices', length);
  for (let from = 0; from < length; from += SLICE) {
    if (from > 0) yield;
    if (edges.length !== length) {
      throw new RepliqueError('INVALID_ARGUMENT', 'edges: the array changed while it was read');
    }
    native().draftEdges(draft, copyFlatSlice(edges, from, order));
  }
}

function* copyPairs(draft: Draft, edges: Iterable<unknown>, order: number): Generator<void> {
  // The user's iterator may itself build graphs, so this slice cannot be the shared one.
  let slice = new Uint32Array(256);
  let count = 0;
  let index = 0;
  for (const pair of edges) {
    if (!isList(pair) || pair.length !== 2) throw invalid(`edge ${index}`, 'a pair [u, v]', pair);
    for (let side = 0; side < 2; side++) {
      const end = pair[side];
      if (!isVertex(end, order)) throw notAVertex(`edge ${index}`, end, order);
      slice[count++] = end;
    }
    index++;
    if (count < slice.length) continue;
    native().draftEdges(draft, slice);
    count = 0;
    if (slice.length < SLICE) slice = new Uint32Array(slice.length * 8);
    else yield;
  }
  native().draftEdges(draft, slice.subarray(0, count));
}

export function edgeSource(order: number, edges: unknown): Source {
  if (isList(edges) && typeof edges[0] !== 'object') {
    const isShort = edges.length <= SLICE && edges.length % 2 === 0;
    const ends = isShort ? () => copyFlatSlice(edges, 0, order) : undefined;
    return { order, asMatrix: false, copy: (draft) => copyFlat(draft, edges, order), ends };
  }
  if (
    typeof edges !== 'object' ||
    edges === null ||
    isDetached(edges) ||
    !(Symbol.iterator in edges)
  ) {
    throw invalid('edges', '[u, v] pairs or a flat array of vertices', edges);
  }
  const pairs = edges as Iterable<unknown>;
  return { order, asMatrix: false, copy: (draft) => copyPairs(draft, pairs, order) };
}

function packRow(row: unknown, u: number, order: number, bits: Uint32Array): void {
  if (!isList(row) || row.length !== order) {
    throw invalid(`matrix[${u}]`, `a row of ${order} entries`, row);
  }
  for (let first = 0; first < order; first += 32) {
    let word = 0;
    for (let v = first; v < Math.min(first + 32, order); v++) {
      const entry = row[v];
      if (typeof entry !== 'boolean' && !Number.isFinite(entry)) {
        throw invalid(`matrix[${u}][${v}]`, 'a finite number or a boolean', entry);
      }
      if (entry && v !== u) word |= 1 << v;
    }
    bits[first / 32] = word;
  }
}

export function matrixSource(matrix: unknown): Source {
  if (!Array.isArray(matrix)) throw invalid('matrix', 'an array of rows', matrix);
  const order = matrix.length;
  function* copy(draft: Draft): Generator<void> {
    const bits = new Uint32Array(Math.ceil(order / 32));
    const rowsPerSlice = Math.ceil(SLICE / order);
    for (let u = 0; u < order; u++) {
      if (u > 0 && u % rowsPerSlice === 0) yield;
      packRow((matrix as unknown[])[u], u, order, bits);
      native().draftRow(draft, u, bits);
    }
  }
  return { order, asMatrix: true, copy };
}

export function buildNow(source: Source, weights: Float64Array | undefined): GraphHandle {
  if (source.ends) return native().buildFromEnds(source.order, source.ends(), weights);
  const draft = native().newDraft(source.order, source.asMatrix, weights);
  try {
    for (const _ of source.copy(draft)) if (native().isDraftFull(draft)) native().absorbNow(draft);
    return native().buildNow(draft);
  } finally {
    native().dropDraft(draft);
  }
}

export async function buildLater(
  source: Source,
  weights: Float64Array | undefined,
  options: JobOptions,
): Promise<GraphHandle> {
  const { signal } = options;
  const draft = native().newDraft(source.order, source.asMatrix, weights);
  try {
    for (const _ of source.copy(draft)) {
      await nextTurn();
      if (signal?.aborted) throw signal.reason;
      if (!native().isDraftFull(draft)) continue;
      await runJob((ticket) => native().absorbLater(ticket, draft), options);
    }
    return await runJob((ticket) => native().buildLater(ticket, draft), options);
  } finally {
    native().dropDraft(draft);
  }
}
