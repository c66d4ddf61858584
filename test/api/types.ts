// Compiled by types.test.ts, never run. An expected error that does not come fails the compilation.
import Graphology from 'graphology';
import { type CliqueResult, Graph, maxClique, type SolveConfig, solveMany } from 'replique';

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
