import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { replique } from '../support/package.js';
import type { Report, Row } from '../support/report.js';
import { DELAY, quantile, runClients, smallGraphs, solveSmall, watched } from './load.js';

const { generate, maxClique } = replique;

const READ = 'readFile p99 ms';

export async function latency(report: Report, seconds: number): Promise<void> {
  const graphs = await smallGraphs();
  const hard = await generate.random(2000, 0.9);

  async function measure(load: string, clients: number, longSolves: number): Promise<Row> {
    const end = performance.now() + 1000 * seconds;
    const long = Array.from({ length: longSolves }, () =>
      maxClique(hard, { method: 'exact', timeLimitMs: 1000 * seconds }),
    );
    let solves = 0;
    const small = runClients(
      (i) => solveSmall(graphs, i),
      clients,
      (started) => {
        solves = started;
        return performance.now() < end;
      },
    );
    const reads: number[] = [];
    const { delayMs } = await watched(async () => {
      while (performance.now() < end) {
        const start = performance.now();
        await readFile(__filename);
        reads.push(performance.now() - start);
        await sleep(2);
      }
    });
    await Promise.all([small, ...long]);
    return {
      load,
      [DELAY]: delayMs,
      [READ]: quantile(reads, 0.99),
      'small solves/s': solves / seconds,
    };
  }

  const idle = await measure('idle', 0, 0);
  const loaded = [
    await measure('256 clients', 256, 0),
    await measure('256 clients, 1 long solve', 256, 1),
    await measure('256 clients, 2 long solves', 256, 2),
  ];
  report.table(`Latency over ${seconds} s`, [idle, ...loaded]);
  for (const figure of [DELAY, READ]) {
    report.target(figure, Math.max(...loaded.map((row) => Number(row[figure]))), '<=', 10);
  }
}
