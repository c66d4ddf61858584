// A map is solved, and then 1% of its labels change: each gets a new weight, and takes the place of
// another that changes. The new map is solved afresh to a proof, and then from the old answer in a
// fifth of that time. Both times are of the whole call.
import { maxIndependentSet } from '../../lib/index.js';
import { percentBelow } from '../support/instances.js';
import type { Report } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { positive } from '../support/trials.js';
import { type Conflicts, conflictGraph, loadGenerators } from './generators.js';

const LABELS = 200_000;
const ONE_IN = 100;
const PART_OF_TIME = 1 / 5;
// The call's own work before and after the solve must fit its time too.
const MARGIN_MS = 20;

/** The labels are in no order, so every hundredth is a random choice. */
function changed({ order, edges, weights }: Conflicts): Conflicts {
  const moved = (label: number): number => (label % ONE_IN ? label : (label + ONE_IN) % order);
  const weightOf = (weight: number, label: number): number =>
    label % ONE_IN ? weight : (weights[label + 1] as number);
  return { order, edges: edges.map(moved), weights: weights.map(weightOf) };
}

async function timed<T>(solve: () => Promise<T>): Promise<T & { ms: number }> {
  const start = performance.now();
  return { ...(await solve()), ms: performance.now() - start };
}

export async function repair(report: Report, options: SuiteOptions): Promise<void> {
  const seed = positive(options, 'seed');
  const map = (await loadGenerators()).mapLabels(seed, { labels: LABELS });
  const config = { seed, threads: 1 };
  const { vertices: initial } = await maxIndependentSet(conflictGraph(map), config);
  const graph = conflictGraph(changed(map));
  const fresh = await timed(() => maxIndependentSet(graph, config));
  const within = (ms: number, start: object) =>
    timed(() => maxIndependentSet(graph, { ...config, ...start, deadline: Date.now() + ms }));
  const ms = PART_OF_TIME * fresh.ms - MARGIN_MS;
  const solves = {
    afresh: fresh,
    'afresh, in a fifth of that': await within(ms, {}),
    'repaired, with no time': await within(0, { initial, repair: true }),
    'repaired, in a fifth': await within(ms, { initial, repair: true }),
  };
  const rows = Object.entries(solves).map(([solve, { weight, optimal, ms }]) => {
    return { solve, weight, optimal, ms, 'below, %': percentBelow(weight, fresh.weight) };
  });
  report.table(`After 1% of ${LABELS} labels change`, rows);
  const repaired = solves['repaired, in a fifth'];
  report.target(
    'repaired: below afresh, %',
    percentBelow(repaired.weight, fresh.weight),
    '<=',
    0.1,
  );
  report.target('repaired: time / afresh', repaired.ms / fresh.ms, '<=', PART_OF_TIME);
}
