import type { Graph } from '../graph/graph.js';
import { invalid } from '../options.js';
import { capabilities } from '../runtime/settings.js';
import { type AnyConfig, checkConfig, type SolveConfig } from './config.js';
import { type PaperRequest, paperRequest } from './request.js';
import type { CliqueResult } from './result.js';
import { startSolve } from './solve.js';

/** `index` is the graph's place in the input. */
export type SolveOutcome =
  | { index: number; result: CliqueResult; error?: undefined }
  | { index: number; error: Error; result?: undefined };

/** A function is called when its turn comes, and what it throws fails that graph alone. */
export type GraphInput = Graph | PromiseLike<Graph> | (() => Graph | PromiseLike<Graph>);

type Inputs = Iterator<GraphInput> | AsyncIterator<GraphInput>;

const ignore = (): void => {};

/** Graphs taken from the input but not yet by the consumer: enough to keep every runner busy. */
function windowSize(): number {
  const { concurrency, maxQueued } = capabilities();
  return concurrency + Math.min(concurrency, maxQueued);
}

async function solveOne(
  input: GraphInput,
  index: number,
  config: AnyConfig,
  request: PaperRequest | undefined,
): Promise<SolveOutcome> {
  try {
    const graph = await (typeof input === 'function' ? input() : input);
    return { index, result: await startSolve(graph, config, request) };
  } catch (error) {
    return { index, error: error as Error };
  }
}

async function* outcomes(
  open: () => Inputs,
  config: AnyConfig,
  request: PaperRequest | undefined,
): AsyncGenerator<SolveOutcome, void> {
  const { signal } = config;
  if (signal?.aborted) throw signal.reason;
  const window = windowSize();
  const inputs = open();
  const stopper = new AbortController();
  const each = { ...config, signal: stopper.signal };
  const ready: SolveOutcome[] = [];
  let taken = 0;
  let yielded = 0;
  let pulling = false;
  let end: { failed: boolean; error?: unknown } | undefined;
  let wake = ignore;

  // Runs beside the loop below, so that a slow input holds back no finished result.
  async function pull(): Promise<void> {
    pulling = true;
    try {
      while (!end && !stopper.signal.aborted && taken - yielded < window) {
        const next = await inputs.next();
        if (next.done) end = { failed: false };
        else {
          void solveOne(next.value, taken++, each, request).then((outcome) => {
            ready.push(outcome);
            wake();
          });
        }
      }
    } catch (error) {
      end = { failed: true, error };
    }
    pulling = false;
    wake();
  }

  const onAbort = (): void => {
    stopper.abort(signal?.reason);
    wake();
  };
  signal?.addEventListener('abort', onAbort);
  try {
    while (!end || yielded < taken) {
      if (!pulling && !end && taken - yielded < window) void pull();
      if (ready.length === 0 && !signal?.aborted) {
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      }
      if (signal?.aborted) throw signal.reason;
      const outcome = ready.shift();
      if (!outcome) continue;
      yielded++;
      yield outcome;
    }
    if (end.failed) throw end.error;
  } finally {
    signal?.removeEventListener('abort', onAbort);
    stopper.abort();
    if (!end) {
      const closing = Promise.resolve(inputs.return?.());
      // An input that is busy closes only after its next value, which may never come.
      if (pulling) closing.catch(ignore);
      else await closing;
    }
  }
}

function opener(graphs: unknown): () => Inputs {
  if (typeof graphs === 'object' && graphs !== null) {
    if (Symbol.asyncIterator in graphs) {
      return () => (graphs as AsyncIterable<GraphInput>)[Symbol.asyncIterator]();
    }
    if (Symbol.iterator in graphs) return () => (graphs as Iterable<GraphInput>)[Symbol.iterator]();
  }
  throw invalid('graphs', 'an iterable or async iterable of graphs', graphs);
}

/**
 * Solves each graph, and yields the outcomes as they finish. It reads only a few graphs ahead of
 * the consumer. One bad graph fails alone; an abort, or leaving the loop, stops them all.
 */
export function solveMany(
  graphs: Iterable<GraphInput> | AsyncIterable<GraphInput>,
  config?: SolveConfig,
): AsyncIterableIterator<SolveOutcome> {
  // A load in an array may fail long before its turn, which must not end the process as an
  // unhandled rejection.
  if (Array.isArray(graphs) || graphs instanceof Set) {
    for (const input of graphs) if (input instanceof Promise) input.catch(ignore);
  }
  return (async function* (): AsyncGenerator<SolveOutcome, void> {
    const checked = checkConfig(config);
    yield* outcomes(opener(graphs), checked, paperRequest(checked));
  })();
}
