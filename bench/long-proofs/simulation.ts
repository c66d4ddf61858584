// A simulation of many workers. Each slice and each division is really run, one at a time, by the
// workers' own code, and its time is then replayed on the clock of the worker that would have had it.
// Redis is one server that takes the requests in turn, each for as long as it was measured to.
import { Queue, Worker } from 'bullmq';
import { decodeGraph, encodeGraph } from '../../lib/bullmq/index.js';
import { openProof, type Share, settleShare, takeShare } from '../../lib/bullmq/shares.js';
import { divideShare, partsFor, runSlice, sliceMsFor } from '../../lib/bullmq/slices.js';
import { type CliqueResult, maxClique } from '../../lib/index.js';
import { startRedis, stop } from '../../test/queue/support.js';
import type { Instance } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { cpuMs } from './cpu.js';
import { checked, EXACT, named } from './proofs.js';

// Counting a whole round trip as Redis's time errs against us. So much so with 1,024 workers that
// their polls alone fill it; they are therefore also run with only the time that Redis was busy.
const FLEETS = [
  { workers: 64, counted: 'round trips' },
  { workers: 1024, counted: 'round trips' },
  { workers: 1024, counted: "Redis's CPU" },
] as const;
// Enough that Redis is busy for many of the 10 ms ticks in which its CPU is counted.
const SAMPLES = 2000;
// Each worker asks four times a second whether its job is cancelled. That is taken to cost as much as
// taking a share, and Redis has that much less time for all else.
const POLLS_PER_MS = 4 / 1000;

/** In milliseconds. */
interface Delays {
  /** Adding a job, and a worker's taking and finishing it. */
  job: number;
  /** Taking a share, or storing one. */
  request: number;
  poll: number;
  /** Reading the graph, which needs no Redis. */
  load: number;
  /** The part of those round trips in which Redis itself is busy. */
  busyPart: number;
}

async function timed<T>(run: () => Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  return [await run(), performance.now() - start];
}

async function meanMs(run: () => Promise<unknown>): Promise<number> {
  let total = 0;
  for (let i = 0; i < SAMPLES; i++) total += (await timed(run))[1];
  return total / SAMPLES;
}

/** Whole round trips on this machine. */
async function measureDelays({ graph }: Instance): Promise<Delays> {
  const { child, connection } = await startRedis();
  const queue = new Queue('delays', { connection });
  const worker = new Worker('delays', async () => {}, { connection });
  try {
    const cpuMsBefore = cpuMs([child.pid]);
    const job = await meanMs(async () => {
      const done = new Promise((resolve) => worker.once('completed', resolve));
      await Promise.all([queue.add('empty', {}, { removeOnComplete: true }), done]);
    });
    const proof = await queue.add('proof', {}, { delay: 1e9 });
    const id = (await openProof(queue, proof))?.shares[0]?.id as string;
    const assignment = { graph, problem: 'clique', config: EXACT } as const;
    const whole = { id, bytes: undefined, remainingMs: 0 };
    const { rest } = await runSlice(assignment, whole, sliceMsFor(whole, 0));
    const both = await meanMs(async () => {
      const { share } = await takeShare(queue, proof, id);
      if (share && rest) await settleShare(queue, proof, share, [rest]);
    });
    const poll = await meanMs(() => takeShare(queue, proof, 'none'));
    const busyPart = (cpuMs([child.pid]) - cpuMsBefore) / SAMPLES / (job + both + poll);
    const encoded = await encodeGraph(graph);
    const load = await meanMs(async () => (await decodeGraph(encoded)).dispose());
    return { job, request: both / 2, poll, load, busyPart };
  } finally {
    await Promise.all([worker.close(), queue.close()]);
    await stop(child);
  }
}

class Fleet {
  now = 0;
  busyMs = 0;
  jobs = 0;
  best: CliqueResult | undefined;
  #idle: number;
  #redisFreeAt = 0;
  readonly #waiting: Share[] = [];
  readonly #events: { at: number; run: () => Promise<void> | void }[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly size: number,
    private readonly delays: Delays,
  ) {
    this.#idle = size;
  }

  async run(): Promise<void> {
    this.#add([{ id: 'first', bytes: undefined, remainingMs: Infinity }]);
    for (let next = this.#events.pop(); next; next = this.#events.pop()) {
      this.now = next.at;
      await next.run();
    }
  }

  #after(ms: number, run: () => Promise<void> | void): void {
    this.#events.push({ at: this.now + ms, run });
    this.#events.sort((a, b) => b.at - a.at);
  }

  #afterRedis(ms: number, run: () => Promise<void> | void): void {
    const { poll, busyPart } = this.delays;
    const polling = (this.size - this.#idle) * POLLS_PER_MS * poll * busyPart;
    const servingMs = (ms * busyPart) / Math.max(0.05, 1 - polling);
    this.#redisFreeAt = Math.max(this.#redisFreeAt, this.now) + servingMs;
    this.#after(this.#redisFreeAt - this.now + ms * (1 - busyPart), run);
  }

  #add(shares: Share[]): void {
    this.jobs += shares.length;
    this.#waiting.push(...shares);
    while (this.#idle > 0 && this.#waiting.length > 0) {
      const share = this.#waiting.shift() as Share;
      this.#idle--;
      this.#afterRedis(this.delays.job, () =>
        this.#after(this.delays.load, () => this.#take(share, true)),
      );
    }
  }

  /** As a share's job does. */
  #take(share: Share, mayDivide: boolean): void {
    const { request } = this.delays;
    this.#afterRedis(request, async () => {
      const config = { ...EXACT, initial: this.best?.vertices };
      const assignment = { graph: this.instance.graph, problem: 'clique', config } as const;
      const count = mayDivide ? partsFor(share, this.#waiting.length) : 1;
      if (count > 1) {
        const [[own = share, ...others], ms] = await timed(() =>
          divideShare(assignment, share, count),
        );
        return this.#store(ms, () => {
          this.#add(others);
          this.#take(own, false);
        });
      }
      const sliceMs = sliceMsFor(share, this.now);
      const [{ result, rest }, ms] = await timed(() => runSlice(assignment, share, sliceMs));
      this.#store(ms, () => {
        if (result.weight > (this.best?.weight ?? -1)) this.best = result;
        if (rest) return this.#take(rest, true);
        this.#idle++;
        this.#add([]);
      });
    });
  }

  #store(workedMs: number, then: () => void): void {
    this.busyMs += workedMs;
    this.#after(workedMs, () => this.#afterRedis(this.delays.request, then));
  }
}

export async function simulation(report: Report, options: SuiteOptions): Promise<void> {
  for await (const instance of named([options.simulate as string], options)) {
    const delays = await measureDelays(instance);
    report.table("Redis's delays, in ms", [{ ...delays }]);
    const oneMs = checked(instance, await maxClique(instance.graph, EXACT)).stats.elapsedMs;
    const rows: Row[] = [];
    for (const { workers, counted } of FLEETS) {
      const busyPart = counted === 'round trips' ? 1 : delays.busyPart;
      const fleet = new Fleet(instance, workers, { ...delays, busyPart });
      await fleet.run();
      checked(instance, { ...(fleet.best as CliqueResult), optimal: true });
      const speed = oneMs / fleet.now;
      rows.push({
        workers,
        counted,
        s: fleet.now / 1000,
        speed,
        'CPU / one process': fleet.busyMs / oneMs,
        jobs: fleet.jobs,
      });
      if (workers === 64) report.target('simulated speed of 64 workers', speed, '>=', 45);
    }
    report.table(
      `A simulation of ${instance.name}, which one process proves in ${(oneMs / 1000).toFixed(1)} s`,
      rows,
    );
  }
}
