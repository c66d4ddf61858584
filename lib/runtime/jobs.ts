import { RepliqueError } from '../errors.js';
import { addon } from './addon.js';
import { groupOf, type JobGroup } from './job-group.js';
import type { Loop } from './loop.js';
import { Packed } from './packed.js';
import { capabilities } from './settings.js';

export interface JobOptions<News = never> {
  signal?: AbortSignal | undefined;
  /** Leaving this loop stops the job, until the loop has a later one. */
  loop?: Loop | undefined;
  /** Default: the whole budget. */
  threads?: number | undefined;
  /** Counted from when the job leaves the queue. */
  timeLimitMs?: number | undefined;
  /** A `Date.now()` that limits it too. If it is still queued then, it runs at once with no time. */
  deadline?: number | undefined;
  /** Gets what the native task's progress() returns. If it throws, the job fails with that. */
  onNews?: ((news: News) => void) | undefined;
}

/** The first argument of a native function that calls startJob. That returns a JobId. */
export type JobTicket = Float64Array;
export type JobId = number;

// An aborted job normally settles when its thread has stopped and freed its memory. One that is
// stuck in a system call is waited for no longer than this.
const STOP_GRACE_MS = 25;

interface JobsAddon {
  setListener(listener: typeof deliver): void;
  cancelJob(id: JobId): boolean;
  table?: Table;
}

/** The jobs that the addon has yet to finish with, by slot. */
interface Table {
  jobs: (Job | undefined)[];
  freeSlots: number[];
}

// Node's addon cache may outlive this module, as under a test runner, so the addon keeps the table.
let table: Table;

function openTable(): Table {
  const core = addon<JobsAddon>();
  core.setListener(deliver);
  core.table ??= { jobs: [], freeSlots: [] };
  return core.table;
}

/** Frees a slot, and returns the job that had it. */
function release(slot: number): Job {
  const job = table.jobs[slot] as Job;
  table.jobs[slot] = undefined;
  table.freeSlots.push(slot);
  return job;
}

// In the order of Port::Event.
const RESOLVE = 0;
const REJECT = 1;
const PROGRESS = 2;

/** Called by native/binding/jobs/port.cpp. It must not throw. */
function deliver(event: number, value: unknown, slot: number): void {
  if (event === PROGRESS) table.jobs[slot]?.progress(value);
  else if (event === RESOLVE) release(slot).resolve(value);
  else if (event === REJECT) release(slot).reject(value);
  else resolvePacked(value as Float64Array);
}

/** Each result comes after its job's slot and the position at which it ends. */
function resolvePacked(numbers: Float64Array): void {
  const packed = new Packed(numbers);
  while (packed.position < numbers.length) {
    const slot = packed.next();
    const end = packed.next();
    release(slot).resolve(packed);
    packed.position = end;
  }
}

/** Thousands may wait at once, and the GC copies each, so it holds as little as it can. */
class Job {
  id: JobId = 0;
  slot = 0;
  private settled = false;
  private stopped: { reason: unknown; timer?: NodeJS.Timeout } | undefined;

  constructor(
    private readonly settlers: Settlers<unknown>,
    private readonly group: JobGroup | undefined,
    private onNews: ((news: unknown) => void) | undefined,
    private readonly decode: ((value: unknown) => unknown) | undefined,
  ) {}

  progress(news: unknown): void {
    try {
      this.onNews?.(news);
    } catch (error) {
      this.onNews = undefined;
      this.stop(error);
    }
  }

  resolve(value: unknown): void {
    try {
      if (this.stopped) throw this.stopped.reason;
      this.settlers.resolve(this.decode ? this.decode(value) : value);
      this.close();
    } catch (error) {
      this.reject(error);
    }
  }

  reject(error: unknown): void {
    // A job that is slow to stop has been rejected by the time that it ends.
    if (this.settled) return;
    this.close();
    this.settlers.reject(this.stopped ? this.stopped.reason : error);
  }

  stop(reason: unknown): void {
    if (this.stopped || this.settled) return;
    this.stopped = { reason };
    if (addon<JobsAddon>().cancelJob(this.id)) {
      release(this.slot);
      this.reject(reason);
    } else if (!this.settlers.awaitsLastNews) {
      // The immediate lets the loop poll first, for progress that a blocked loop has yet to deliver.
      this.stopped.timer = setTimeout(setImmediate, STOP_GRACE_MS, () => this.reject(reason));
    }
  }

  private close(): void {
    this.settled = true;
    this.onNews = undefined;
    this.group?.remove(this);
    if (this.stopped) clearTimeout(this.stopped.timer);
  }
}

function queueFull(): RepliqueError {
  return new RepliqueError(
    'QUEUE_FULL',
    `the queue already holds ${capabilities().maxQueued} jobs; try again later, use solveMany, ` +
      'or raise maxQueued',
  );
}

// The slot, the most threads, the time limit and the time to the deadline, which startJob reads at once.
const ticket: JobTicket = new Float64Array(4);

/** In milliseconds; infinite if there is no deadline. */
export function timeUntil(deadline: number | undefined): number {
  return deadline === undefined ? Number.POSITIVE_INFINITY : Math.max(0, deadline - Date.now());
}

function submit(job: Job, start: (ticket: JobTicket) => JobId, options: JobOptions): void {
  table ??= openTable();
  job.slot = table.freeSlots.pop() ?? table.jobs.length;
  table.jobs[job.slot] = job;
  ticket[0] = job.slot;
  ticket[1] = options.threads ?? Number.POSITIVE_INFINITY;
  ticket[2] = options.timeLimitMs ?? Number.POSITIVE_INFINITY;
  ticket[3] = timeUntil(options.deadline);
  try {
    job.id = start(ticket);
    if (job.id === 0) throw queueFull();
  } catch (error) {
    release(job.slot);
    throw error;
  }
}

/** Where a job's outcome goes. One function is called, once, and it may not throw. */
export interface Settlers<Result> {
  resolve(result: Result): void;
  reject(reason: unknown): void;
  /** What stops the job, if not a signal. */
  readonly group?: JobGroup;
  /** Whether a job that is stopped rejects only once its thread has, however long that takes. */
  readonly awaitsLastNews?: boolean;
}

/**
 * Starts a native job on the libuv pool, or throws. `start` passes the ticket to the native function,
 * and must run no code of the user's first. `decode` gets the task's result(), or a `Packed` if it packs.
 */
export function startJob<Result, News = never, Value = Result>(
  start: (ticket: JobTicket) => JobId,
  options: JobOptions<News>,
  decode: ((value: Value) => Result) | undefined,
  settlers: Settlers<Result>,
): void {
  type Untyped = (value: unknown) => unknown;
  const { signal, onNews } = options;
  const group = signal ? groupOf(signal) : settlers.group;
  const job = new Job(settlers, group, onNews as Untyped, decode as Untyped);
  submit(job, start, options);
  group?.add(job);
  options.loop?.dependsOn(job);
}

/** As `startJob`, with a promise. */
export function runJob<Result, News = never, Value = Result>(
  start: (ticket: JobTicket) => JobId,
  options: JobOptions<News> = {},
  decode?: (value: Value) => Result,
): Promise<Result> {
  return new Promise((resolve, reject) => startJob(start, options, decode, { resolve, reject }));
}
