import { existsSync, readdirSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { replique } from '../support/package.js';
import type { Report } from '../support/report.js';
import { runClients, smallGraphs, solveSmall } from './load.js';

const { usage } = replique;

const STEP = 10_000;
const STEPS = 10;
const TASKS = '/proc/self/task';

export async function soak(report: Report): Promise<void> {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc') as () => void;
  const graphs = await smallGraphs();
  const step = (): Promise<number> =>
    runClients(
      (i) => solveSmall(graphs, i),
      256,
      (started) => started < STEP,
    );
  // V8 first grows its young generation to suit the rate of allocation.
  for (let i = 0; i < 3; i++) await step();

  const rows = [];
  for (let i = 0; i <= STEPS; i++) {
    if (i > 0) await step();
    collect();
    rows.push({
      solves: i * STEP,
      rssMiB: process.memoryUsage.rss() / 2 ** 20,
      heapMiB: process.memoryUsage().heapUsed / 2 ** 20,
      nativeBytes: usage().memoryBytes,
      threads: existsSync(TASKS) ? readdirSync(TASKS).length : null,
    });
  }
  report.table(`Memory and threads after a warm-up of ${3 * STEP} solves`, rows);
  const growth = (values: number[]): number => Math.max(...values) - (values[0] ?? 0);
  report.target('growth of resident memory, MiB', growth(rows.map((row) => row.rssMiB)), '<=', 8);
  if (existsSync(TASKS)) {
    report.target('growth of thread count', growth(rows.map((row) => row.threads ?? 0)), '<=', 0);
  }
}
