import { type AutoConfig, type CliqueResult, type Graph, maxClique } from '../../lib/index.js';
import type { OutsideGraph } from '../../test/support/outside.js';
import type { SuiteOptions } from './suite.js';
import { cliqueGraph, isChosen, positive, shuffled } from './trials.js';

// Two sums of the same fractional weights may differ by this share of themselves.
const ROUNDING = 1e-14;

export interface Problem {
  name: string;
  /** Complemented if need be, so that the problem is its heaviest clique. */
  graph: Graph;
  /** A weight that some clique is known to have. */
  value: number;
}

/** A file's problem, with its vertices shuffled. */
export interface Instance extends OutsideGraph, Problem {
  solve(seconds: number, more?: { threads: number; target: number }): Promise<CliqueResult>;
}

/** The default method, on one thread unless `config` says otherwise. A wrong result is an error. */
export async function solveChecked(
  { name, graph, value }: Problem,
  seconds: number,
  config: AutoConfig,
): Promise<CliqueResult> {
  const result = await maxClique(graph, { threads: 1, timeLimitMs: 1000 * seconds, ...config });
  if (!graph.isClique(result.vertices) || result.upperBound < value * (1 - ROUNDING)) {
    throw new Error(`${name}: the clique or its bound of ${result.upperBound} is wrong`);
  }
  return result;
}

/** Reads, one at a time, those of the files that the options choose. */
export async function* instancesOf(
  files: OutsideGraph[],
  options: SuiteOptions,
): AsyncGenerator<Instance> {
  const seed = positive(options, 'seed');
  for (const file of files) {
    if (!isChosen(file.name, options)) continue;
    const problem = { ...file, graph: shuffled(await cliqueGraph(file), seed) };
    yield {
      ...problem,
      solve: (seconds, more) => solveChecked(problem, seconds, { seed, ...more }),
    };
    problem.graph.dispose();
  }
}

export function proofMs({ optimal, stats }: CliqueResult): number | null {
  return optimal ? stats.elapsedMs : null;
}

/** How far `weight` is below `mark`, in percent of the mark. Negative if it is above. */
export function percentBelow(weight: number, mark: number): number {
  return (100 * (mark - weight)) / mark;
}
