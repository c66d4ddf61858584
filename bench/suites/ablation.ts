import { Option } from 'commander';
import { type Graph, generate } from '../../lib/index.js';
import type { Report, Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import {
  chosenGraphs,
  cliqueGraph,
  geometricMean,
  isChosen,
  mean,
  positive,
  type Run,
  rate,
  timeToValue,
  trialOptions,
  trials,
} from '../support/trials.js';

interface Trial {
  family: string;
  graph: Graph;
  seed: number;
  target: number;
  timeLimitMs: number;
}

// From cliques whose degrees give them away to ones that are at the edge of detection.
const PLANTED: [order: number, size: number][] = [
  [2048, 28],
  [4096, 44],
  [8192, 64],
  [16384, 100],
  [32768, 150],
];

// One trajectory on the largest of them takes seconds.
const PLANTED_TIME = 4;

async function* allTrials(options: SuiteOptions): AsyncGenerator<Trial> {
  const timeLimitMs = 1000 * positive(options, 'seconds');
  for (const group of ['dimacs', 'bhoslib', 'weighted']) {
    for (const file of chosenGraphs(group, options)) {
      const family = group === 'dimacs' ? file.name.replace(/_?a?\d.*/, '') : group;
      for (const [graph, seed] of trials(await cliqueGraph(file), options)) {
        yield { family, graph, seed, target: file.value, timeLimitMs };
      }
    }
  }
  for (const [order, target] of PLANTED) {
    const family = `planted ${target} in G(${order}, 1/2)`;
    for (let seed = 1; isChosen(family, options) && seed <= positive(options, 'seeds'); seed++) {
      const graph = await generate.random(order, 0.5, { seed, plantedClique: target });
      yield { family, graph, seed, target, timeLimitMs: PLANTED_TIME * timeLimitMs };
      graph.dispose();
    }
  }
}

type ScoredRun = Run & { share: number; timeLimitMs: number };

function cells(label: string, runs: ScoredRun[]): Row {
  return {
    [`hits ${label}`]: rate(runs),
    [`% of best ${label}`]: 100 * mean(runs.map(({ share }) => share)),
    [`ms ${label}`]: geometricMean(runs.map(({ ms, timeLimitMs }) => Math.min(ms, timeLimitMs))),
  };
}

export const suite: Suite = {
  description: "'auto' with and without the dynamics, by graph family",
  options: [
    ...trialOptions(4),
    new Option('--seconds <s>', 'for each run on a public graph').default('1'),
  ],
  async run(report: Report, options: SuiteOptions): Promise<void> {
    const families = new Map<string, { with: ScoredRun[]; without: ScoredRun[] }>();
    for await (const { family, graph, seed, target, timeLimitMs } of allTrials(options)) {
      const runs = families.get(family) ?? { with: [], without: [] };
      families.set(family, runs);
      // The second run finds the graph in the cache, so the two take turns at going first.
      for (const useDynamics of seed % 4 < 2 ? [true, false] : [false, true]) {
        const run = await timeToValue(graph, {
          seed,
          target,
          threads: 1,
          timeLimitMs,
          useDynamics,
        });
        runs[useDynamics ? 'with' : 'without'].push({
          ...run,
          share: run.weight / target,
          timeLimitMs,
        });
      }
    }
    report.table(
      `With and without the dynamics: ${options.seconds} s on one thread, ${PLANTED_TIME} times that for planted cliques; geometric mean times, a miss counting as the limit`,
      [...families].map(([family, runs]) => ({
        family,
        ...cells('with', runs.with),
        ...cells('without', runs.without),
      })),
    );
  },
};
