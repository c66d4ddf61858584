// Compiled by types.test.ts, never run. An expected error that does not come fails the compilation.
import Graphology from 'graphology';
import {
  allCliques,
  type Clique,
  type CliqueResult,
  Graph,
  type GraphOptions,
  type Label,
  maxClique,
  maxIndependentSet,
  minVertexCover,
  type Progress,
  readGraph,
  type SolveConfig,
  solveMany,
  topCliques,
} from 'replique';

export const accepted: SolveConfig[] = [
  {},
  { useDynamics: false, timeLimitMs: 5, onProgress: ({ size, alpha }) => size + (alpha ?? 0) },
  { method: 'exact', target: 3, signal: AbortSignal.timeout(5) },
  { method: 'replicator', dynamics: 'linear', start: new Float32Array(3), restarts: 2 },
  { method: 'annealed', dynamics: { phi: (p) => p, domain: [0, 1] }, schedule: 'literal' },
];

const notALiteral = { method: 'exact', kappa: 1 } as const;

export const refused: SolveConfig[] = [
  // @ts-expect-error
  { method: 'greedy' },
  // @ts-expect-error
  { kappa: 1 },
  // @ts-expect-error
  { method: 'auto', dynamics: 'linear' },
  // @ts-expect-error
  { method: 'exact', useDynamics: true },
  // @ts-expect-error
  { method: 'replicator', levels: 3 },
  // @ts-expect-error
  { method: 'annealed', schedule: 'fast' },
  // @ts-expect-error
  { method: 'annealed', dynamics: { domain: [0, 1] } },
  // @ts-expect-error
  { timeLimit: 5 },
  // @ts-expect-error
  notALiteral,
];

export async function narrows(graph: Graph): Promise<CliqueResult> {
  for await (const outcome of solveMany([graph])) {
    // @ts-expect-error
    outcome.result.size;
    if (!outcome.error) return outcome.result;
  }
  // @ts-expect-error
  graph.order = 1;
  const input = new Graphology<{ mass: number }>();
  return maxClique(Graph.fromGraphology(input, { weight: (_, { mass }) => mass }));
}

type Same<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const labelsOf =
  <Expected>() =>
  <Actual>(_: readonly Actual[], _same: Same<Actual, Expected>) => {};

export async function graphsKeepTheirLabelType(names: string[], ids: Uint32Array) {
  const named = Graph.fromEdges(2, []).withLabels(names);
  labelsOf<string>()(named.complement().subgraph([0]).withWeights([1]).labels(), true);
  labelsOf<number>()(named.withLabels(ids).labels(), true);
  labelsOf<'on' | 'off'>()(named.withLabels<'on' | 'off'>(['on', 'off']).labels(), true);
  labelsOf<Label>()(Graph.fromEdges(2, []).labels(), true);
  labelsOf<number>()((await Graph.fromPredicate(2, (u, v) => u & v)).labels(), true);
  labelsOf<string>()((await Graph.fromGroups(2, [ids], { labels: names })).labels(), true);
  const words = await Graph.fromStrings(names, { metric: 'edit', atMost: 1 });
  labelsOf<string>()(words.labels(), true);
  for await (const { labels } of allCliques(words)) labelsOf<string>()(labels, true);
  for (const { labels } of (await topCliques(words, 1)).cliques) labelsOf<string>()(labels, true);
  // @ts-expect-error
  labelsOf<number>()(words.labels(), true);
  // @ts-expect-error
  await Graph.fromVectors([[1]], { atMost: 1 });
  // @ts-expect-error
  await Graph.fromStrings(names, { metric: 'cosine', atMost: 1 });
}

export async function writtenBeforeLabelsHadTypes(name: string, options: GraphOptions) {
  let graph = Graph.fromEdges(2, [], { labels: ['Ada', 'Ben'] as const });
  graph.labels().includes(name);
  graph = await readGraph(name);
  const graphs = [graph, Graph.fromAdjacency([[0]], options)];
  graphs.push(Graph.fromEdges(1, [], { labels: [7] }));
  graph = Graph.fromEdges(1, [], { labels: [7] });
  (Graph.fromGraphology(new Graphology()).label(0) as number).toFixed();
  let best = await maxClique(Graph.fromEdges(1, [], { labels: [name] }));
  best = await maxClique(await readGraph(name));
  const all: [Graph, CliqueResult, Clique[]] = [graph, best, (await topCliques(graph, 1)).cliques];
  return all;
}

export async function resultsKeepTheLabelType(
  named: Graph<string>,
  ids: Graph<number>,
  config: SolveConfig,
) {
  const onProgress = ({ labels }: Progress) => labels.includes(7);
  labelsOf<string>()((await maxClique(named, config)).labels, true);
  labelsOf<string>()((await maxClique(named, { onProgress })).labels, true);
  labelsOf<number>()((await maxIndependentSet(ids)).labels, true);
  labelsOf<number>()((await minVertexCover(ids)).labels, true);
  await maxClique(named, { onProgress: ({ labels }) => labelsOf<string>()(labels, true) });
  await minVertexCover(ids, { onProgress: ({ labels }) => labelsOf<number>()(labels, true) });
  for await (const { result } of solveMany([named, async () => named])) {
    if (result) labelsOf<string>()(result.labels, true);
  }
  for await (const { result } of solveMany([named, ids])) {
    if (result) labelsOf<Label>()(result.labels, true);
  }
}
