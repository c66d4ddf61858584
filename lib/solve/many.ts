import { isPromise, isSet } from 'node:util/types';
import type { Given, Label } from '../graph/attributes.js';
import type { Graph } from '../graph/graph.js';
import { invalid } from '../options.js';
import { JobGroup } from '../runtime/job-group.js';
import type { Settlers } from '../runtime/jobs.js';
import { inLoop, type Loop } from '../runtime/loop.js';
import { refuseCheckpoints } from './checkpoints.js';
import { type AnyConfig, checkConfig, type SolveConfig } from './config.js';
import { ReadAhead } from './read-ahead.js';
import { type PaperRequest, paperRequest } from './request.js';
import type { CliqueResult } from './result.js';
import { startSolve } from './solve.js';

/** `index` is the graph's place in the input. */
export type SolveOutcome<L extends Label = Label> =
  | { index: number; result: CliqueResult<L>; error?: undefined }
  | { index: number; error: Error; result?: undefined };

/** A function is called when its turn comes, and what it throws fails that graph alone. */
export type GraphInput<L extends Label = Label> =
  Graph<L> | PromiseLike<Graph<L>> | (() => Graph<L> | PromiseLike<Graph<L>>);

type Inputs = Iterator<GraphInput> | AsyncIterator<GraphInput>;

const ignore = (): void => {};

function isPromiseLike<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function';
}

/** One graph's place in a batch. It costs less than a promise, which shows beside a small solve. */
class Entry implements Settlers<CliqueResult> {
  /** Of its graph, as counted in the read-ahead. */
  bytes = 0;
  outcome: SolveOutcome | undefined;

  constructor(
    private readonly index: number,
    readonly group: JobGroup,
    private readonly onFinished: (entry: Entry) => void,
  ) {}

  resolve(result: CliqueResult): void {
    this.#finish({ index: this.index, result });
  }

  reject(error: unknown): void {
    this.#finish({ index: this.index, error: error as Error });
  }

  #finish(outcome: SolveOutcome): void {
    this.outcome = outcome;
    this.onFinished(this);
  }
}

/** Takes graphs from the input while there is room, solves them, and holds the outcomes. */
class Batch {
  /** How the input ended, once it has. */
  end: { failed: boolean; error?: unknown } | undefined;
  /** Set once it is stopped from outside. */
  stopped: { reason: unknown } | undefined;
  readonly #inputs: Inputs;
  readonly #config: AnyConfig;
  readonly #request: PaperRequest | undefined;
  readonly #ahead = new ReadAhead();
  readonly #jobs = new JobGroup();
  readonly #finished: Entry[] = [];
  #taken = 0;
  #awaitingInput = false;
  #wake = ignore;

  constructor(inputs: Inputs, config: AnyConfig, request: PaperRequest | undefined) {
    this.#inputs = inputs;
    this.#config = { ...config, signal: undefined };
    this.#request = request;
  }

  get done(): boolean {
    return this.end !== undefined && this.#ahead.graphs === 0;
  }

  /** A slow input is awaited on the side, so that it holds back no finished result. */
  fill(): void {
    try {
      while (!this.end && !this.#awaitingInput && this.#ahead.hasRoom && !this.stopped) {
        const next = this.#inputs.next();
        if (isPromiseLike(next)) void this.#awaitInput(next);
        else this.#accept(next);
      }
    } catch (error) {
      this.end = { failed: true, error };
    }
  }

  take(): SolveOutcome | undefined {
    const finished = this.#finished.shift();
    if (finished) this.#ahead.consume(finished.bytes, finished.outcome?.result?.stats.elapsedMs);
    return finished?.outcome;
  }

  /** Until a solve ends, the input ends, or it is stopped. */
  news(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = () => {
        this.#wake = ignore;
        resolve();
      };
    });
  }

  stop(reason?: unknown): void {
    this.stopped ??= { reason };
    this.#jobs.stop(reason);
    this.#wake();
  }

  async close(): Promise<void> {
    this.stop();
    if (this.end) return;
    const closing = Promise.resolve(this.#inputs.return?.());
    // An input that is busy closes only after its next value, which may never come.
    if (this.#awaitingInput) closing.catch(ignore);
    else await closing;
  }

  async #awaitInput(next: PromiseLike<IteratorResult<GraphInput>>): Promise<void> {
    this.#awaitingInput = true;
    try {
      this.#accept(await next);
    } catch (error) {
      this.end = { failed: true, error };
    }
    this.#awaitingInput = false;
    this.fill();
    if (this.end) this.#wake();
  }

  #accept(next: IteratorResult<GraphInput>): void {
    if (next.done) {
      this.end = { failed: false };
      return;
    }
    this.#ahead.graphs++;
    const entry = new Entry(this.#taken++, this.#jobs, this.#onFinished);
    try {
      const input = typeof next.value === 'function' ? next.value() : next.value;
      if (isPromiseLike(input)) void this.#loadAndSolve(input, entry);
      else this.#solve(input, entry);
    } catch (error) {
      entry.reject(error);
    }
  }

  #solve(graph: Graph, entry: Entry): void {
    if (this.stopped) throw this.stopped.reason;
    startSolve(graph, this.#config, this.#request, 'clique', entry);
    entry.bytes = graph.bytes;
    this.#ahead.bytes += graph.bytes;
  }

  async #loadAndSolve(loading: PromiseLike<Graph>, entry: Entry): Promise<void> {
    this.#ahead.loading++;
    try {
      this.#solve(await loading, entry);
    } catch (error) {
      entry.reject(error);
    }
    this.#ahead.loading--;
  }

  readonly #onFinished = (entry: Entry): void => {
    this.#finished.push(entry);
    this.#wake();
  };
}

function iteratorOf(graphs: unknown): Inputs {
  if (typeof graphs === 'object' && graphs !== null) {
    if (Symbol.asyncIterator in graphs)
      return (graphs as AsyncIterable<GraphInput>)[Symbol.asyncIterator]();
    if (Symbol.iterator in graphs) return (graphs as Iterable<GraphInput>)[Symbol.iterator]();
  }
  throw invalid('graphs', 'an iterable or async iterable of graphs', graphs);
}

async function* outcomes(
  graphs: unknown,
  config: unknown,
  loop: Loop,
): AsyncGenerator<SolveOutcome, void> {
  const checked = checkConfig(config);
  refuseCheckpoints(checked, 'in solveMany');
  const request = paperRequest(checked);
  const { signal } = checked;
  if (signal?.aborted) throw signal.reason;
  const batch = new Batch(iteratorOf(graphs), checked, request);
  loop.dependsOn(batch);
  const onAbort = (): void => batch.stop(signal?.reason);
  signal?.addEventListener('abort', onAbort);
  // Asking for the iterator ran the user's code.
  if (signal?.aborted) onAbort();
  try {
    for (;;) {
      batch.fill();
      if (batch.stopped) throw batch.stopped.reason;
      if (batch.done) break;
      const outcome = batch.take();
      if (outcome) yield outcome;
      else await batch.news();
    }
    if (batch.end?.failed) throw batch.end.error;
  } catch (error) {
    if (!loop.left) throw error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    await batch.close();
  }
}

/**
 * Solves each graph, and yields the outcomes as they finish. It reads only a little ahead of
 * the consumer. One bad graph fails alone; an abort, or leaving the loop, stops them all.
 */
export function solveMany<L extends Label = Label>(
  graphs: Iterable<GraphInput<L>> | AsyncIterable<GraphInput<L>>,
  config?: SolveConfig<Given<L>>,
): AsyncIterableIterator<SolveOutcome<L>>;
// For graphs whose labels are of different types.
export function solveMany(
  graphs: Iterable<GraphInput> | AsyncIterable<GraphInput>,
  config?: SolveConfig,
): AsyncIterableIterator<SolveOutcome>;
export function solveMany(
  graphs: Iterable<GraphInput> | AsyncIterable<GraphInput>,
  config?: SolveConfig,
): AsyncIterableIterator<SolveOutcome> {
  // A load in an array may fail long before its turn, which must not end the process as an
  // unhandled rejection.
  if (Array.isArray(graphs) || isSet(graphs)) {
    for (const input of graphs) if (isPromise(input)) input.catch(ignore);
  }
  return inLoop((loop) => outcomes(graphs, config, loop));
}
