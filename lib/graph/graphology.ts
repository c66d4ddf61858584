import { invalid, isRecord, optionsChecker, rule } from '../options.js';

/** The part of a graphology graph that is read. */
export interface GraphologyGraph<Attributes = Record<string, unknown>> {
  readonly size: number;
  nodes(): string[];
  getNodeAttributes(node: string): Attributes;
  forEachEdge(
    visit: (edge: string, attributes: unknown, source: string, target: string) => void,
  ): void;
}

export interface GraphologyOptions<Attributes = Record<string, unknown>> {
  /** The node attribute that holds each weight, or a function that gives it. */
  weight?: string | ((node: string, attributes: Attributes) => number);
}

const checkOptions = optionsChecker<GraphologyOptions<unknown>>('fromGraphology', {
  weight: rule(
    'the name of a node attribute, or a function',
    (value) => typeof value === 'string' || typeof value === 'function',
  ),
});

export function readGraphology(
  input: unknown,
  options: unknown,
): { labels: string[]; edges: Uint32Array; weights: number[] | undefined } {
  if (!isRecord(input) || !input.nodes || typeof input.forEachEdge !== 'function') {
    throw invalid('graph', 'a graphology graph', input);
  }
  const graph = input as unknown as GraphologyGraph;
  const { weight } = checkOptions(options);
  const labels = graph.nodes();
  const vertexOf = new Map(labels.map((node, vertex) => [node, vertex]));
  const edges = new Uint32Array(2 * graph.size);
  let count = 0;
  graph.forEachEdge((_edge, _attributes, source, target) => {
    edges[count++] = vertexOf.get(source) as number;
    edges[count++] = vertexOf.get(target) as number;
  });
  if (weight === undefined) return { labels, edges, weights: undefined };
  const weights = labels.map((node) => {
    const attributes = graph.getNodeAttributes(node);
    return typeof weight === 'string' ? (attributes[weight] as number) : weight(node, attributes);
  });
  return { labels, edges, weights };
}
