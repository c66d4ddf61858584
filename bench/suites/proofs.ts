import { Option } from 'commander';
import { maxClique } from '../../lib/index.js';
import { type Attempt, runClisat } from '../support/exact-peers.js';
import type { Report, Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import {
  chosenGraphs,
  cliqueGraph,
  mean,
  positive,
  trialOptions,
  trials,
} from '../support/trials.js';

type Solver = 'replique' | 'CliSAT';

/** Each solver has an attempt for each seed. */
interface Entry {
  name: string;
  value: number;
  bounds: number[];
  attempts: Record<Solver, Attempt[]>;
}

/** Runs the tasks in order, `jobs` at a time. */
async function inTurn<T>(tasks: (() => Promise<T>)[], jobs: number): Promise<T[]> {
  const results: T[] = [];
  const queue = tasks.entries();
  const work = async (): Promise<void> => {
    for (const [index, task] of queue) results[index] = await task();
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return results;
}

function attemptAll(group: string, options: SuiteOptions): Promise<Entry[]> {
  const seconds = positive(options, 'seconds');
  const tasks = chosenGraphs(group, options).map((file) => async (): Promise<Entry> => {
    const { name, value } = file;
    const attempts: Entry['attempts'] = { replique: [], CliSAT: [] };
    const bounds: number[] = [];
    for (const [graph, seed] of trials(await cliqueGraph(file), options)) {
      const config = { method: 'exact', threads: 1, timeLimitMs: seconds * 1000, seed } as const;
      const { weight, upperBound, optimal, stats } = await maxClique(graph, config);
      if (upperBound < value) throw new Error(`${name}: the bound ${upperBound} is below ${value}`);
      bounds.push(upperBound);
      attempts.replique.push({ size: weight, ms: optimal ? stats.elapsedMs : null });
      // It takes most of the time, so it runs on the first shuffle only.
      if (options.clisat && seed === 1 && !graph.weighted) {
        attempts.CliSAT.push(await runClisat(options.clisat, graph, seconds));
      }
    }
    return { name, value, bounds, attempts };
  });
  return inTurn(tasks, positive(options, 'jobs'));
}

function rowOf({ name, value, bounds, attempts }: Entry): Row {
  const sizes = attempts.replique.map(({ size }) => size ?? 0);
  const row: Row = { graph: name, best: value, found: mean(sizes), bound: mean(bounds) };
  for (const [solver, runs] of Object.entries(attempts)) {
    if (runs.length === 0) continue;
    const times = runs.flatMap(({ ms }) => ms ?? []);
    row[`${solver} proofs`] = `${times.length}/${runs.length}`;
    row[`${solver} ms`] = times.length > 0 ? mean(times) : null;
  }
  return row;
}

function provedBySeed(entries: Entry[], solver: Solver): number[] {
  return (entries[0]?.attempts[solver] ?? []).map(
    (_, seed) => entries.filter(({ attempts }) => attempts[solver][seed]?.ms !== null).length,
  );
}

async function run(report: Report, options: SuiteOptions): Promise<void> {
  const budget = `${options.seconds} s on one thread`;
  const dimacs = await attemptAll('dimacs', options);
  if (dimacs.length > 0) {
    report.table(`DIMACS: proofs in ${budget}, and their mean time`, dimacs.map(rowOf));
    const ours = provedBySeed(dimacs, 'replique');
    report.table(
      `DIMACS: graphs proved, of ${dimacs.length}`,
      ours.map((count, index) => ({
        seed: index + 1,
        replique: count,
        CliSAT: provedBySeed(dimacs, 'CliSAT')[index] ?? null,
      })),
    );
    if (!options.graphs) {
      report.target(`DIMACS proofs in ${budget}, worst seed`, Math.min(...ours), '>=', 61);
    }
  }
  const weighted = await attemptAll('weighted', options);
  if (weighted.length > 0) report.table(`Weighted: proofs in ${budget}`, weighted.map(rowOf));
}

export const suite: Suite = {
  description: "proofs by 'exact', beside CliSAT",
  options: [
    new Option('--clisat <path>', 'CliSAT.exe'),
    ...trialOptions(4),
    new Option('--seconds <s>', 'for each run').default('5'),
    new Option('--jobs <count>', 'graphs at a time, each on one thread').default('1'),
  ],
  run,
};
