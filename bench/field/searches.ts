import { requireFieldGraphs } from '../support/graphs.js';
import { type Instance, instancesOf, percentBelow } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import { runChils } from '../support/search-peers.js';
import type { SuiteOptions } from '../support/suite.js';
import { searchByLearnAndReduce } from './learn-and-reduce.js';

const SECONDS = 3;
const SHORT_LIMITS_MS = [50, 200];
// How expected.csv records the annealer's weight and time.
const ANNEALER = /^plain annealing: (\d+) in ([\d.]+) s$/;
const BELOW = 'below, %';

/** We and the peers at one limit, on each problem. */
interface Contest {
  title: string;
  /** How far we may be below the peer on any one problem, in percent. */
  allowed: number;
  /** Undefined for a problem that has no part in it. */
  run(instance: Instance, options: SuiteOptions): Promise<Row | undefined>;
}

const againstBoth: Contest = {
  title: `In ${SECONDS} s, beside the better of CHILS and LearnAndReduce`,
  allowed: 0.1,
  async run({ graph, value, solve }, { chils, learnAndReduce }) {
    const { weight, upperBound } = await solve(SECONDS);
    const conflicts = graph.complement();
    const CHILS = chils ? await runChils(chils, conflicts, SECONDS) : null;
    const LearnAndReduce = learnAndReduce
      ? await searchByLearnAndReduce(learnAndReduce, conflicts, SECONDS)
      : null;
    const better = Math.max(CHILS ?? 0, LearnAndReduce ?? 0);
    const below = better > 0 ? percentBelow(weight, better) : null;
    return { known: value, replique: weight, upperBound, CHILS, LearnAndReduce, [BELOW]: below };
  },
};

const againstAnnealer: Contest = {
  title: 'Beside the recorded figure of a plain annealer, in its time',
  allowed: 0,
  async run({ peer, solve }) {
    const recorded = ANNEALER.exec(peer);
    if (!recorded) return undefined;
    const annealer = Number(recorded[1]);
    const seconds = Number(recorded[2]);
    const { weight } = await solve(seconds);
    return { seconds, replique: weight, annealer, [BELOW]: percentBelow(weight, annealer) };
  },
};

function againstChils(ms: number): Contest {
  return {
    title: `In ${ms} ms, beside CHILS`,
    allowed: 1,
    async run({ graph, solve }, { chils }) {
      const { weight, stats } = await solve(ms / 1000);
      const CHILS = chils ? await runChils(chils, graph.complement(), ms / 1000) : null;
      const below = CHILS === null ? null : percentBelow(weight, CHILS);
      return { replique: weight, 'took ms': stats.elapsedMs, CHILS, [BELOW]: below };
    },
  };
}

/** The problems whose optimum is not known. */
export async function searches(report: Report, options: SuiteOptions): Promise<void> {
  const files = requireFieldGraphs().filter(({ status }) => status !== 'optimal');
  for (const contest of [againstBoth, againstAnnealer, ...SHORT_LIMITS_MS.map(againstChils)]) {
    const rows: Row[] = [];
    for await (const instance of instancesOf(files, options)) {
      const row = await contest.run(instance, options);
      if (row) rows.push({ graph: instance.name, ...row });
    }
    if (rows.length > 0) report.table(contest.title, rows);
    const shortfalls = rows.map((row) => row[BELOW]).filter((cell) => typeof cell === 'number');
    if (shortfalls.length === 0) continue;
    const figure = `${contest.title}: most below, %`;
    report.target(figure, Math.max(...shortfalls), '<=', contest.allowed);
  }
}
