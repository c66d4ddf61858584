// A family is the first n vertices of one graph, for growing n. An answer at one size is then an
// answer at every larger size, so any drop is the solver's fault.
import { type Graph, generate } from '../../lib/index.js';
import { percentBelow, solveChecked } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { isChosen, positive } from '../support/trials.js';
import { conflictGraph, loadGenerators } from './generators.js';

const SECONDS = 2;
// Ascending, with a pair around each order at which the solver might change its ways.
const ORDERS = [
  500, 1000, 2000, 4096, 4097, 8192, 8193, 16_384, 16_385, 32_768, 32_769, 50_000, 100_000,
];
// A vertex has one conflict on average among 500, and 200 among 100,000.
const RANDOM_DENSITY = 0.002;

/** The graph of conflicts. Each vertex is drawn like every other, so they need no shuffle. */
type Family = (order: number, seed: number) => Promise<Graph>;

const FAMILIES: Record<string, Family> = {
  auction: async (bids, seed) => conflictGraph((await loadGenerators()).auction(seed, { bids })),
  map: async (labels, seed) => conflictGraph((await loadGenerators()).mapLabels(seed, { labels })),
  random: (order, seed) => generate.random(order, RANDOM_DENSITY, { seed }),
};

async function grow(report: Report, name: string, largest: Graph, seed: number): Promise<void> {
  const rows: Row[] = [];
  let best = 0;
  let worstDrop = 0;
  for (const order of ORDERS) {
    const conflicts = largest.subgraph(Uint32Array.from({ length: order }, (_, vertex) => vertex));
    const graph = conflicts.complement();
    const problem = { name: `${name} of ${order}`, graph, value: best };
    const { weight, upperBound, stats } = await solveChecked(problem, SECONDS, { seed });
    best = Math.max(best, weight);
    const drop = percentBelow(weight, best);
    worstDrop = Math.max(worstDrop, drop);
    rows.push({ vertices: order, weight, upperBound, 'took ms': stats.elapsedMs, 'drop, %': drop });
    graph.dispose();
    conflicts.dispose();
  }
  report.table(`Growing the ${name} problem, ${SECONDS} s at each size`, rows);
  report.target(`${name}: worst drop below a smaller size, %`, worstDrop, '<=', 0.5);
}

export async function cliffs(report: Report, options: SuiteOptions): Promise<void> {
  const seed = positive(options, 'seed');
  for (const [name, family] of Object.entries(FAMILIES)) {
    if (!isChosen(name, options)) continue;
    const largest = await family(Math.max(...ORDERS), seed);
    await grow(report, name, largest, seed);
    largest.dispose();
  }
}
