import { RepliqueError } from '../errors.js';
import { checkArgument, integer, invalid, optionsChecker, signal } from '../options.js';
import {
  attributeSchemas,
  attributesOf,
  checkLabels,
  checkWeights,
  type Given,
  type GraphOptions,
  type Label,
  type LabelOf,
  labelList,
  vertexLabelled,
} from './attributes.js';
import type { EdgePredicate } from './builders/ask-run.js';
import { groupsPlan } from './builders/groups.js';
import type { BuilderOptions } from './builders/options.js';
import { carryOut } from './builders/plan.js';
import { predicatePlan } from './builders/predicate.js';
import { type NeighborsOf, rowsPlan } from './builders/rows.js';
import { type StringOptions, stringsPlan } from './builders/strings.js';
import { type VectorOptions, type Vectors, vectorsPlan } from './builders/vectors.js';
import type { VertexList } from './builders/vertex-lists.js';
import {
  type AdjacencyMatrix,
  buildLater,
  buildNow,
  checkVertices,
  type Edges,
  edgeSource,
  isVertex,
  matrixSource,
  notAVertex,
  type Source,
} from './drafts.js';
import { type GraphologyGraph, type GraphologyOptions, readGraphology } from './graphology.js';
import { type GraphHandle, type Layout, native } from './native.js';

export interface AsyncGraphOptions<L extends Label = Label> extends GraphOptions<L> {
  signal?: AbortSignal;
}

/** @internal */
export interface GraphParts {
  handle: GraphHandle;
  /** Called only for the vertices asked for, maybe after dispose(). Undefined for the indices. */
  labelOf?: LabelOf | undefined;
  warnings?: readonly string[] | undefined;
}

const checkOptions = optionsChecker<GraphOptions>('a graph', attributeSchemas);
const checkAsyncOptions = optionsChecker<AsyncGraphOptions>('a graph', {
  ...attributeSchemas,
  signal,
});
const anyOrder = integer(0);

function fromSource<L extends Label>(source: Source, options: unknown): Graph<L> {
  const { labelOf, weights } = attributesOf(source.order, checkOptions(options));
  return adoptGraph({ handle: buildNow(source, weights), labelOf });
}

async function fromSourceAsync<L extends Label>(
  source: Source,
  options: unknown,
): Promise<Graph<L>> {
  const checked = checkAsyncOptions(options);
  const { labelOf, weights } = attributesOf(source.order, checked);
  return adoptGraph({ handle: await buildLater(source, weights, checked), labelOf });
}

const NO_WARNINGS: readonly string[] = Object.freeze([]);
const INTERNAL = Symbol('internal');
let construct: <L extends Label>(parts: GraphParts) => Graph<L>;
let open: (value: object) => GraphParts | undefined;

/**
 * An immutable, simple, undirected graph in native memory, on the vertices 0 … order - 1. L is the type
 * of its labels, and so of those in its results.
 */
export class Graph<L extends Label = Label> {
  readonly order: number;
  readonly edgeCount: number;
  /** The share of pairs that are edges. */
  readonly density: number;
  readonly weighted: boolean;
  readonly layout: Layout;
  /** Its native memory, which it shares with its complement and reweightings. */
  readonly bytes: number;
  /** What was odd about the file that it was read from. */
  readonly warnings: readonly string[];
  #parts: GraphParts | undefined;

  private constructor(key: symbol, parts: GraphParts) {
    if (key !== INTERNAL) {
      const message = 'make a Graph with Graph.fromEdges, readGraph or generate, not with new';
      throw new RepliqueError('INVALID_ARGUMENT', message);
    }
    const { handle } = parts;
    this.order = handle.order;
    this.edgeCount = handle.edgeCount;
    this.density = handle.density;
    this.weighted = handle.weighted;
    this.layout = handle.layout;
    this.bytes = handle.bytes;
    this.warnings = parts.warnings?.length ? Object.freeze([...parts.warnings]) : NO_WARNINGS;
    this.#parts = parts;
    Object.freeze(this);
  }

  static {
    construct = (parts) => new Graph(INTERNAL, parts);
    open = (value) => (#parts in value ? value.#live() : undefined);
  }

  // These five give a plain Graph, or programs that mix their results would no longer compile.

  /** Loops and repeated edges are dropped. */
  static fromEdges(order: number, edges: Edges, options?: GraphOptions): Graph {
    return fromSource(edgeSource(checkArgument('order', anyOrder, order), edges), options);
  }

  /** Keeps the event loop turning. Leave `edges` unchanged until the promise settles. */
  static async fromEdgesAsync(
    order: number,
    edges: Edges,
    options?: AsyncGraphOptions,
  ): Promise<Graph> {
    return fromSourceAsync(edgeSource(checkArgument('order', anyOrder, order), edges), options);
  }

  /** The diagonal is ignored. A matrix that is not symmetric is an error. */
  static fromAdjacency(matrix: AdjacencyMatrix, options?: GraphOptions): Graph {
    return fromSource(matrixSource(matrix), options);
  }

  /** Keeps the event loop turning. Leave `matrix` unchanged until the promise settles. */
  static async fromAdjacencyAsync(
    matrix: AdjacencyMatrix,
    options?: AsyncGraphOptions,
  ): Promise<Graph> {
    return fromSourceAsync(matrixSource(matrix), options);
  }

  /** The node keys become the labels. An edge in either direction joins its ends. */
  static fromGraphology<Attributes>(
    graph: GraphologyGraph<Attributes>,
    options?: GraphologyOptions<Attributes>,
  ): Graph {
    const { labels, edges, weights } = readGraphology(graph, options);
    return Graph.fromEdges(labels.length, edges, { labels, weights });
  }

  /** Joins each pair for which the predicate is true. It is asked once a pair, in no fixed order. */
  static async fromPredicate<M extends Label = number>(
    order: number,
    predicate: EdgePredicate,
    options?: BuilderOptions<M>,
  ): Promise<Graph<M>> {
    return adoptGraph(await carryOut(predicatePlan(order, predicate, options)));
  }

  /** Joins each vertex, from 0 up, to those that the function lists. Either end may list an edge. */
  static async fromRows<M extends Label = number>(
    order: number,
    neighborsOf: NeighborsOf,
    options?: BuilderOptions<M>,
  ): Promise<Graph<M>> {
    return adoptGraph(await carryOut(rowsPlan(order, neighborsOf, options)));
  }

  /** Joins any two vertices that share a group. Leave the groups unchanged until the promise settles. */
  static async fromGroups<M extends Label = number>(
    order: number,
    groups: Iterable<VertexList>,
    options?: BuilderOptions<M>,
  ): Promise<Graph<M>> {
    return adoptGraph(await carryOut(groupsPlan(order, groups, options)));
  }

  /** Joins the rows whose similarity or distance is in range. Leave them unchanged until the promise settles. */
  static async fromVectors<M extends Label = number>(
    values: Vectors,
    options: VectorOptions<M>,
  ): Promise<Graph<M>> {
    return adoptGraph(await carryOut(vectorsPlan(values, options)));
  }

  /** Joins the strings whose distance, in code points, is in range. They are the default labels. */
  static async fromStrings<M extends Label = string>(
    strings: Iterable<string>,
    options: StringOptions<M>,
  ): Promise<Graph<M>> {
    return adoptGraph(await carryOut(stringsPlan(strings, options)));
  }

  hasEdge(u: number, v: number): boolean {
    return native().hasEdge(this.#live().handle, this.#vertex('u', u), this.#vertex('v', v));
  }

  degree(vertex: number): number {
    return native().degree(this.#live().handle, this.#vertex('vertex', vertex));
  }

  /** Ascending. */
  neighbors(vertex: number): Uint32Array {
    const neighbors = new Uint32Array(this.degree(vertex));
    native().copyNeighbors(this.#live().handle, vertex, neighbors);
    return neighbors;
  }

  /** Whether the vertices are distinct and each two are adjacent. */
  isClique(vertices: ArrayLike<number>): boolean {
    const checked = checkVertices('vertices', vertices, this.order);
    return native().isClique(this.#live().handle, checked.sort());
  }

  /** Each edge once, as u0, v0, u1, v1, … with u < v, in ascending order. */
  edges(): Uint32Array {
    const { handle } = this.#live();
    let ends: Uint32Array;
    try {
      ends = new Uint32Array(2 * this.edgeCount);
    } catch (cause) {
      const message = `${this.edgeCount} edges do not fit in an array; use neighbors()`;
      throw new RepliqueError('LIMIT_EXCEEDED', message, { cause });
    }
    native().copyEdges(handle, ends);
    return ends;
  }

  label(vertex: number): Given<L> {
    const { labelOf } = this.#live();
    this.#vertex('vertex', vertex);
    return (labelOf ? labelOf(vertex) : vertex) as Given<L>;
  }

  labels(): Given<L>[] {
    const { labelOf } = this.#live();
    const labels = Array.from({ length: this.order }, (_, v) => (labelOf ? labelOf(v) : v));
    return labels as Given<L>[];
  }

  /** The first vertex with this label, or -1. The label 7 is not '7'. */
  indexOf(label: Label): number {
    const { labelOf } = this.#live();
    if (labelOf) return vertexLabelled(label, labelOf, this.order);
    return isVertex(label, this.order) ? label : -1;
  }

  /** The same edges and weights with these labels. The edges are shared, not copied. */
  withLabels<M extends Label>(labels: ArrayLike<M>): Graph<M> {
    const parts = this.#live();
    const labelOf = checkLabels(checkArgument('labels', labelList, labels), this.order);
    return construct({ ...parts, handle: native().share(parts.handle), labelOf });
  }

  /** A copy, or undefined if the graph has no weights. */
  weights(): Float64Array | undefined {
    const { handle } = this.#live();
    if (!this.weighted) return undefined;
    const weights = new Float64Array(this.order);
    native().copyWeights(handle, weights);
    return weights;
  }

  /** The same edges and labels with these weights. The edges are shared, not copied. */
  withWeights(weights: ArrayLike<number>): Graph<L> {
    const parts = this.#live();
    const checked = checkWeights(weights, this.order, parts.labelOf);
    return construct({ ...parts, handle: native().withWeights(parts.handle, checked) });
  }

  /** With the same labels and weights. It shares this graph's storage, so it costs nothing. */
  complement(): Graph<L> {
    const parts = this.#live();
    return construct({ ...parts, handle: native().complement(parts.handle) });
  }

  /** The graph among these distinct vertices, with their labels and weights. Vertex i is `vertices[i]`. */
  subgraph(vertices: ArrayLike<number>): Graph<L> {
    const { handle, labelOf } = this.#live();
    const kept = checkVertices('vertices', vertices, this.order);
    const repeated = kept
      .slice()
      .sort()
      .find((vertex, i, sorted) => vertex === sorted[i + 1]);
    if (repeated !== undefined) {
      throw new RepliqueError('INVALID_ARGUMENT', `vertices: vertex ${repeated} is listed twice`);
    }
    const original = (vertex: number): number => kept[vertex] as number;
    return construct({
      handle: native().subgraph(handle, kept),
      labelOf: labelOf ? (vertex) => labelOf(original(vertex)) : original,
    });
  }

  /** Frees the memory as soon as no solve or complement needs it, without waiting for the GC. */
  dispose(): void {
    if (this.#parts) native().dispose(this.#parts.handle);
    this.#parts = undefined;
  }

  #live(): GraphParts {
    if (!this.#parts) throw new RepliqueError('GRAPH_DISPOSED', 'the graph has been disposed of');
    return this.#parts;
  }

  #vertex(name: string, value: unknown): number {
    if (!isVertex(value, this.order)) throw notAVertex(name, value, this.order);
    return value;
  }
}

/** @internal Makes the Graph of a native handle. */
export function adoptGraph<L extends Label = Label>(parts: GraphParts): Graph<L> {
  return construct(parts);
}

/** @internal Checks a user's argument: it must be a Graph that has not been disposed of. */
export function partsOf(graph: unknown): GraphParts {
  const parts = typeof graph === 'object' && graph !== null ? open(graph) : undefined;
  if (parts) return parts;
  throw invalid('graph', graph instanceof Promise ? 'a Graph (await it first)' : 'a Graph', graph);
}
