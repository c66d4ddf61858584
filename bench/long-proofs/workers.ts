import { join } from 'node:path';
import { Queue, QueueEvents } from 'bullmq';
import { submitProof } from '../../lib/bullmq/index.js';
import { maxClique } from '../../lib/index.js';
import { start, startRedis, stop } from '../../test/queue/support.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { cpuMs } from './cpu.js';
import { checked, EXACT, named } from './proofs.js';

const GRAPHS = ['brock400_1', 'p_hat700-3', 'DSJC1000.5'];
const WORKERS = 2;
// The two ways take turns, since a virtual machine's speed may drift by a third within seconds.
const ROUNDS = 4;
const COMMAND = join(__dirname, '..', '..', 'dist', 'cli', 'main.js');

/** The time and the CPU of some processes, added up over several runs. */
class Meter {
  ms = 0;
  cpuMs = 0;

  constructor(private readonly pids: (number | undefined)[]) {}

  async add(run: () => Promise<unknown>): Promise<void> {
    const [startMs, startCpu] = [performance.now(), cpuMs(this.pids)];
    await run();
    this.ms += performance.now() - startMs;
    this.cpuMs += cpuMs(this.pids) - startCpu;
  }
}

/** Worker processes of one thread, beside a solve here. Their CPU includes Redis's and ours. */
export async function workers(report: Report, options: SuiteOptions): Promise<void> {
  const { child: redis, connection } = await startRedis();
  const children = [redis];
  const queue = new Queue('cliques', { connection });
  const events = new QueueEvents('cliques', { connection });
  const rows: Row[] = [];
  try {
    const url = `redis://${connection.host}:${connection.port}`;
    const args = [COMMAND, 'worker', '--redis', url, '--threads', '1'];
    for (let i = 0; i < WORKERS; i++) {
      children.push((await start(process.execPath, args, /working on/, {}, 'stderr')).child);
    }
    const pids = [process.pid, ...children.map(({ pid }) => pid)];
    for await (const instance of named(GRAPHS, options)) {
      const { graph, name } = instance;
      const [one, two] = [new Meter([process.pid]), new Meter(pids)];
      for (let round = 0; round < ROUNDS; round++) {
        await one.add(async () => checked(instance, await maxClique(graph, EXACT)));
        await two.add(async () => {
          checked(instance, await (await submitProof(queue, graph)).waitUntilFinished(events));
        });
      }
      const [speed, cpu] = [one.ms / two.ms, two.cpuMs / one.cpuMs];
      rows.push({
        graph: name,
        'one process, s': one.ms / ROUNDS / 1000,
        'workers, s': two.ms / ROUNDS / 1000,
        speed,
        cpu,
      });
      report.target(`${name}: speed of ${WORKERS} workers / one process`, speed, '>=', 1.7);
      report.target(`${name}: their CPU / its`, cpu, '<=', 1.15);
    }
  } finally {
    await Promise.all([queue.close(), events.close()]);
    for (const child of children.reverse()) await stop(child);
  }
  if (rows.length > 0) report.table(`${WORKERS} worker processes on one Redis`, rows);
}
