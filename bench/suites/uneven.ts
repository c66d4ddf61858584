import { Graph } from '../../lib/index.js';
import { loadGenerators, type UnevenOptions } from '../field/generators.js';
import { timeProduct } from '../support/product.js';
import type { Report, Row } from '../support/report.js';
import { listTimes, threeOfFour } from '../support/seed-times.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import { isChosen, positive, timeToValue, trialOptions } from '../support/trials.js';

const ORDER = 16384;
const GOAL_IN_PRODUCTS = 100;
const LIMIT_IN_PRODUCTS = 300;

interface Background extends Omit<UnevenOptions, 'order'> {
  name: string;
  hasGoal?: boolean;
}

const BACKGROUNDS: Background[] = [
  { name: 'spread-0.05', clique: 160, spread: 0.05, hasGoal: true },
  { name: 'spread-0.15', clique: 160, spread: 0.15, hasGoal: true },
  { name: 'communities-2', clique: 104, communities: 2, bond: 0.2, hasGoal: true },
  { name: 'communities-8', clique: 104, communities: 8, bond: 0.2 },
  { name: 'both-0.05', clique: 160, spread: 0.05, communities: 2, bond: 0.2 },
  { name: 'both-0.15', clique: 160, spread: 0.15, communities: 2, bond: 0.2 },
];

async function run(report: Report, options: SuiteOptions): Promise<void> {
  const { uneven } = await loadGenerators();
  const productMs = timeProduct(ORDER, 0.5, 1).productUs / 1000;
  const timeLimitMs = LIMIT_IN_PRODUCTS * productMs;
  const rows: Row[] = [];
  for (const { name, hasGoal, ...shape } of BACKGROUNDS) {
    if (!isChosen(name, options)) continue;
    const times: number[] = [];
    for (let seed = 1; seed <= positive(options, 'seeds'); seed++) {
      // The generator scatters the clique and the communities, so the graph needs no shuffle.
      const graph = Graph.fromEdges(ORDER, uneven(seed, { order: ORDER, ...shape }).edges);
      const target = shape.clique;
      const { ms } = await timeToValue(graph, { seed, threads: 1, timeLimitMs, target });
      times.push(ms / productMs);
      graph.dispose();
    }
    rows.push({ background: name, planted: shape.clique, products: listTimes(times) });
    if (!hasGoal) continue;
    const measure = `${name}: products, three seeds of four`;
    report.target(measure, threeOfFour(times), '<=', GOAL_IN_PRODUCTS);
  }
  const unit = `exact full products of ${productMs.toFixed(2)} ms`;
  report.table(`One thread; time in ${unit}, up to ${LIMIT_IN_PRODUCTS}`, rows);
}

export const suite: Suite = {
  description: "the time that 'auto' takes to find a clique among uneven degrees and communities",
  options: trialOptions(4),
  run,
};
