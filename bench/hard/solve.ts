import { type CliqueResult, type Graph, maxClique } from '../../lib/index.js';
import type { OutsideGraph } from '../../test/support/outside.js';
import { requireHardGraphs } from '../support/graphs.js';
import type { SuiteOptions } from '../support/suite.js';
import { cliqueGraph, isChosen, positive, shuffled } from '../support/trials.js';

export interface Instance extends OutsideGraph {
  /** Shuffled, and complemented if need be, so that the problem is its heaviest clique. */
  graph: Graph;
  /** The default method, as for every graph. */
  solve(seconds: number, more?: { threads: number; target: number }): Promise<CliqueResult>;
}

export async function* instances(
  options: SuiteOptions,
  ...groups: string[]
): AsyncGenerator<Instance> {
  const seed = positive(options, 'seed');
  for (const file of requireHardGraphs(...groups)) {
    if (!isChosen(file.name, options)) continue;
    const graph = shuffled(await cliqueGraph(file), seed);
    const solve: Instance['solve'] = async (seconds, more) => {
      const config = { threads: 1, seed, timeLimitMs: 1000 * seconds, ...more };
      const result = await maxClique(graph, config);
      if (!graph.isClique(result.vertices) || result.upperBound < file.value) {
        throw new Error(`${file.name}: the clique or its bound of ${result.upperBound} is wrong`);
      }
      return result;
    };
    yield { ...file, graph, solve };
    graph.dispose();
  }
}

export function proofMs({ optimal, stats }: CliqueResult): number | null {
  return optimal ? stats.elapsedMs : null;
}
