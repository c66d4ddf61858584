import { RepliqueError } from '../errors.js';
import { addon } from './addon.js';
import { capabilities } from './settings.js';

export interface JobOptions<News = never> {
  signal?: AbortSignal | undefined;
  /** Default: the whole budget. */
  threads?: number | undefined;
  /** Counted from when the job leaves the queue. */
  timeLimitMs?: number | undefined;
  /** Gets what the native task's progress() returns. If it throws, the job fails with that. */
  onNews?: ((news: News) => void) | undefined;
}

/** The first argument of a native function that calls startJob. That returns a JobId. */
export type JobTicket = { readonly threads: number | undefined };
export type JobId = number;

// An aborted job normally settles when its thread has stopped and freed its memory. One that is
// stuck in a system call is waited for no longer than this.
const STOP_GRACE_MS = 25;

// One listener to a signal, however many jobs share it: Node warns past ten, and takes linear time
// to add each.
const watchers = new WeakMap<AbortSignal, Set<Stoppable>>();

interface Stoppable {
  stop(reason: unknown): void;
}

function onAbort(this: AbortSignal): void {
  // Last to first, so that no queued job starts in the place of one that has just stopped.
  for (const job of [...(watchers.get(this) ?? [])].reverse()) job.stop(this.reason);
}

function watch(signal: AbortSignal, job: Stoppable): void {
  const jobs = watchers.get(signal) ?? new Set();
  if (jobs.size === 0) {
    watchers.set(signal, jobs);
    signal.addEventListener('abort', onAbort);
  }
  jobs.add(job);
}

function unwatch(signal: AbortSignal, job: Stoppable): void {
  const jobs = watchers.get(signal);
  if (jobs?.delete(job) && jobs.size === 0) signal.removeEventListener('abort', onAbort);
}

/** native/binding/port.cpp reads the fields and calls progress, resolve and reject. None throws. */
class Ticket<Result, News> implements Stoppable {
  readonly threads: number | undefined;
  readonly timeLimitMs: number | undefined;
  id: JobId = 0;
  readonly #signal: AbortSignal | undefined;
  readonly #resolve: (result: Result) => void;
  readonly #reject: (reason: unknown) => void;
  #onNews: ((news: News) => void) | undefined;
  #stopped: { reason: unknown; timer?: NodeJS.Timeout } | undefined;

  constructor(
    options: JobOptions<News>,
    resolve: (result: Result) => void,
    reject: (reason: unknown) => void,
  ) {
    this.threads = options.threads;
    this.timeLimitMs = options.timeLimitMs;
    this.#signal = options.signal;
    this.#onNews = options.onNews;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  progress(news: News): void {
    try {
      this.#onNews?.(news);
    } catch (error) {
      this.#onNews = undefined;
      this.stop(error);
    }
  }

  resolve(result: Result): void {
    this.#close();
    if (this.#stopped) this.#reject(this.#stopped.reason);
    else this.#resolve(result);
  }

  reject(error: unknown): void {
    this.#close();
    this.#reject(this.#stopped ? this.#stopped.reason : error);
  }

  stop(reason: unknown): void {
    if (this.#stopped) return;
    this.#stopped = { reason };
    const gone = addon<{ cancelJob(id: JobId): boolean }>().cancelJob(this.id);
    if (gone) this.reject(reason);
    // The immediate lets the loop poll first, for progress that a blocked loop has yet to deliver.
    else this.#stopped.timer = setTimeout(setImmediate, STOP_GRACE_MS, () => this.reject(reason));
  }

  #close(): void {
    this.#onNews = undefined;
    if (this.#signal) unwatch(this.#signal, this);
    if (this.#stopped) clearTimeout(this.#stopped.timer);
  }
}

function queueFull(): RepliqueError {
  return new RepliqueError(
    'QUEUE_FULL',
    `the queue already holds ${capabilities().maxQueued} jobs; try again later, use solveMany, ` +
      'or raise maxQueued',
  );
}

/** Runs a native job on the libuv pool. `start` passes the ticket to the native function. */
export function runJob<Result, News = never>(
  start: (ticket: JobTicket) => JobId,
  options: JobOptions<News> = {},
): Promise<Result> {
  return new Promise((resolve, reject) => {
    const { signal } = options;
    if (signal?.aborted) throw signal.reason;
    const ticket = new Ticket(options, resolve, reject);
    ticket.id = start(ticket);
    if (ticket.id === 0) throw queueFull();
    if (signal) watch(signal, ticket);
  });
}
