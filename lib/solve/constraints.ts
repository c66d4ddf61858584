import { RepliqueError } from '../errors.js';
import { clashIn, completed } from '../graph/cliques.js';
import { checkVertices } from '../graph/drafts.js';
import type { Graph } from '../graph/graph.js';
import { flag, numbers, type OptionSchemas } from '../options.js';

export interface ConstraintOptions {
  /** Vertices that must be in the answer. */
  containing?: ArrayLike<number>;
  /** Vertices that must not be. The answer is then maximal in the graph without them. */
  excluding?: ArrayLike<number>;
}

export interface StartOptions extends ConstraintOptions {
  /** An answer to start from. What `containing` and `excluding` rule out of it is dropped. */
  initial?: ArrayLike<number>;
  /** Lets `initial` be an answer to an earlier graph: what conflicts now, or is no vertex, is dropped. */
  repair?: boolean;
}

/** @internal In terms of the clique or the independent set. Each is ascending, without repeats. */
export type NativeConstraints = Record<(typeof CONSTRAINT_NAMES)[number], Uint32Array>;

/** @internal What a solve looks for. A cover is what an independent set leaves. */
export type SetKind = 'clique' | 'independent-set' | 'vertex-cover';

/** @internal */
export const constraintSchemas: OptionSchemas<ConstraintOptions> = {
  containing: numbers,
  excluding: numbers,
};

/** @internal */
export const startSchemas: OptionSchemas<StartOptions> = {
  ...constraintSchemas,
  initial: numbers,
  repair: flag,
};

/** @internal */
export const CONSTRAINT_NAMES = ['containing', 'excluding', 'initial'] as const;

/** @internal The vertices that are not among `vertices`, which are ascending and distinct. */
export function otherVertices(order: number, vertices: ArrayLike<number>): number[] {
  const others = new Array<number>(order - vertices.length);
  for (let vertex = 0, at = 0; vertex < order; vertex++) {
    if (vertices[at] === vertex) at++;
    else others[vertex - at] = vertex;
  }
  return others;
}

/**
 * Ascending, without repeats. The event loop waits for this, and on a long list a flag for each vertex
 * is many times as quick as a sort.
 */
function vertexSet(graph: Graph, name: string, list: ArrayLike<number> = []): Uint32Array {
  const vertices = checkVertices(name, list, graph.order, 'INVALID_OPTION');
  if (vertices.length < 2) return vertices;
  const listed = new Uint8Array(graph.order);
  for (let i = 0; i < vertices.length; i++) listed[vertices[i] as number] = 1;
  let count = 0;
  for (let vertex = 0; vertex < listed.length; vertex++) {
    if (listed[vertex]) vertices[count++] = vertex;
  }
  return vertices.subarray(0, count);
}

/** The lowest vertex that is in both of these ascending lists, if any. */
function firstShared(some: Uint32Array, others: Uint32Array): number | undefined {
  for (let i = 0, j = 0; i < some.length && j < others.length; ) {
    if (some[i] === others[j]) return some[i];
    if ((some[i] as number) < (others[j] as number)) i++;
    else j++;
  }
  return undefined;
}

function named(graph: Graph, vertex: number): string {
  const label = graph.label(vertex);
  return label === vertex ? `${vertex}` : `${vertex} (label ${JSON.stringify(label)})`;
}

const EXPECTED: Record<SetKind, [expected: string, fault: string]> = {
  clique: ['a clique', 'are not adjacent'],
  'independent-set': ['an independent set', 'are adjacent'],
  'vertex-cover': ['an end of each edge to be in the cover', 'are adjacent and both left out'],
};

function refuseClash(graph: Graph, name: string, vertices: Uint32Array, kind: SetKind): void {
  const clash = clashIn(graph, vertices, kind !== 'clique');
  if (!clash) return;
  const [expected, fault] = EXPECTED[kind];
  const pair = clash.map((vertex) => named(graph, vertex)).join(' and ');
  const message = `${name}: expected ${expected}, but vertices ${pair} ${fault}`;
  throw new RepliqueError('INVALID_OPTION', message);
}

/** Drops the integers that are no vertex, such as the -1 of `indexOf`. Other faults are still errors. */
function stillThere(graph: Graph, list: ArrayLike<number>): number[] {
  const kept: number[] = [];
  for (let i = 0; i < list.length; i++) {
    const vertex = list[i] as number;
    const isGone = Number.isInteger(vertex) && (vertex < 0 || vertex >= graph.order);
    if (!isGone) kept.push(vertex);
  }
  return kept;
}

/** The clique or independent set that `initial` stands for. */
function startFrom(graph: Graph, options: StartOptions, kind: SetKind): Uint32Array {
  const { initial, repair } = options;
  if (!initial) return new Uint32Array();
  const listed = vertexSet(graph, 'initial', repair ? stillThere(graph, initial) : initial);
  const set =
    kind === 'vertex-cover' ? new Uint32Array(otherVertices(graph.order, listed)) : listed;
  if (repair) return new Uint32Array(completed(graph, set, kind !== 'clique'));
  refuseClash(graph, 'initial', set, kind);
  return set;
}

/** @internal Checks the options against the graph. Undefined if there are none. */
export function constraintsOn(
  graph: Graph,
  options: StartOptions,
  kind: SetKind,
): NativeConstraints | undefined {
  if (!options.containing && !options.excluding && !options.initial) return undefined;
  const containing = vertexSet(graph, 'containing', options.containing);
  const excluding = vertexSet(graph, 'excluding', options.excluding);
  const both = firstShared(containing, excluding);
  if (both !== undefined) {
    const message = `containing: vertex ${named(graph, both)} is in excluding too`;
    throw new RepliqueError('INVALID_OPTION', message);
  }
  if (kind !== 'vertex-cover') {
    refuseClash(graph, 'containing', containing, kind);
    return { containing, excluding, initial: startFrom(graph, options, kind) };
  }
  refuseClash(graph, 'excluding', excluding, kind);
  return { containing: excluding, excluding: containing, initial: startFrom(graph, options, kind) };
}
