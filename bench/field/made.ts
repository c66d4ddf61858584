import type { Graph } from '../../lib/index.js';
import { percentBelow, solveChecked } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import { runChils } from '../support/search-peers.js';
import type { SuiteOptions } from '../support/suite.js';
import { isChosen, positive, shuffled } from '../support/trials.js';
import { type Conflicts, conflictGraph, type Generators, loadGenerators } from './generators.js';

const SECONDS = 2;
// CHILS takes whole weights, and bids are in hundredths.
const CENTS = 100;

interface MadeProblem {
  name: string;
  make(generators: Generators): Conflicts;
  goals: { weight?: number; upperBound?: number; gapPercent?: number };
}

const PROBLEMS: MadeProblem[] = [
  {
    name: 'auction',
    make: ({ auction }) => auction(1),
    goals: { weight: 3750, upperBound: 4200 },
  },
  {
    name: 'auction-reach-20',
    make: ({ auction }) => auction(2, { reach: 20 }),
    goals: { weight: 3720, upperBound: 4010 },
  },
  {
    name: 'map-200000',
    make: ({ mapLabels }) => mapLabels(1, { labels: 200_000 }),
    goals: { gapPercent: 0.2 },
  },
];

async function runChilsOnCents(executable: string, conflicts: Graph): Promise<number> {
  const cents = conflicts.weights()?.map((weight) => Math.round(CENTS * weight)) ?? [];
  return (await runChils(executable, conflicts.withWeights(cents), SECONDS)) / CENTS;
}

/** Two auctions and a map, for the answer and its bound together. */
export async function made(report: Report, options: SuiteOptions): Promise<void> {
  const generators = await loadGenerators();
  const seed = positive(options, 'seed');
  const rows: Row[] = [];
  for (const { name, make, goals } of PROBLEMS) {
    if (!isChosen(name, options)) continue;
    const conflicts = shuffled(conflictGraph(make(generators)), seed);
    const CHILS = options.chils ? await runChilsOnCents(options.chils, conflicts) : null;
    // Each goal for the weight has been reached, so no true bound is below it.
    const value = Math.max(goals.weight ?? 0, CHILS ?? 0);
    const problem = { name, graph: conflicts.complement(), value };
    const { weight, upperBound } = await solveChecked(problem, SECONDS, { seed });
    const gap = percentBelow(weight, upperBound);
    rows.push({ problem: name, replique: weight, CHILS, upperBound, 'gap, %': gap });
    if (goals.weight) report.target(`${name}: weight`, weight, '>=', goals.weight);
    if (goals.upperBound) report.target(`${name}: bound`, upperBound, '<=', goals.upperBound);
    if (goals.gapPercent) report.target(`${name}: gap, %`, gap, '<=', goals.gapPercent);
  }
  if (rows.length > 0) report.table(`Auctions and a map in ${SECONDS} s`, rows);
}
