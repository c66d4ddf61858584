import { addon } from '../runtime/addon.js';
import { type Graph, partsOf } from './graph.js';
import { type GraphHandle, native } from './native.js';

interface CliquesAddon {
  greedyClique(graph: GraphHandle, preferred: Uint32Array, barred: Uint32Array): Uint32Array;
}

/** Gives `use` the graph whose cliques are the sets in question. */
function withCliqueGraph<T>(
  graph: Graph,
  independent: boolean | undefined,
  use: (handle: GraphHandle) => T,
): T {
  const complement = independent ? graph.complement() : undefined;
  try {
    return use(partsOf(complement ?? graph).handle);
  } finally {
    complement?.dispose();
  }
}

/**
 * Keeps each of `vertices` that fits with those before it, and then adds others until the clique,
 * or the independent set, is maximal in the graph without `barred`. Ascending.
 */
export function completed(
  graph: Graph,
  vertices: ArrayLike<number>,
  independent: boolean | undefined,
  barred: ArrayLike<number> = [],
): number[] {
  const [preferred, left] = [Uint32Array.from(vertices), Uint32Array.from(barred)];
  return withCliqueGraph(graph, independent, (handle) =>
    Array.from(addon<CliquesAddon>().greedyClique(handle, preferred, left)),
  );
}

/** Two of the ascending `vertices` that cannot be in one clique, or independent set, if any. */
export function clashIn(
  graph: Graph,
  vertices: readonly number[] | Uint32Array,
  independent: boolean,
): [number, number] | undefined {
  if (vertices.length < 2) return undefined;
  const isValid = (handle: GraphHandle): boolean =>
    native().isClique(handle, new Uint32Array(vertices));
  if (withCliqueGraph(graph, independent, isValid)) return undefined;
  const kept = new Set(completed(graph, vertices, independent));
  const dropped = vertices.find((vertex) => !kept.has(vertex));
  if (dropped === undefined) return undefined;
  const earlier = vertices.find((vertex) => graph.hasEdge(vertex, dropped) === independent);
  return [earlier ?? dropped, dropped];
}

/** The sum of the weights, with what each addition rounds off added at the end. */
export function sumOf(weights: Float64Array | undefined, vertices: readonly number[]): number {
  if (!weights) return vertices.length;
  let sum = 0;
  let lost = 0;
  for (const vertex of vertices) {
    const weight = weights[vertex] as number;
    const next = sum + weight;
    lost += sum >= weight ? sum - next + weight : weight - next + sum;
    sum = next;
  }
  return sum + lost;
}

export function weightOf(graph: Graph, vertices: readonly number[]): number {
  return sumOf(graph.weights(), vertices);
}
