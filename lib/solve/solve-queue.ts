import type { LabelOf } from '../graph/attributes.js';
import { type Graph, partsOf } from '../graph/graph.js';
import type { GraphHandle } from '../graph/native.js';
import { addon } from '../runtime/addon.js';
import type { JobGroup } from '../runtime/job-group.js';
import { type JobId, type JobTicket, type Settlers, startJob } from '../runtime/jobs.js';
import { Packed } from '../runtime/packed.js';
import type { AnyConfig } from './config.js';
import type { PaperRequest } from './request.js';
import { type CliqueResult, unpackResult } from './result.js';
import { type SolveOptions, solveOptions } from './solve.js';

type QueueHandle = object;

interface Outcomes {
  /** Each a key, and then a packed result. */
  results: Float64Array;
  failures: { key: number; error: unknown }[];
}

/** native/binding/calls/solve_queue.cpp */
interface QueueAddon {
  newSolveQueue(): QueueHandle;
  addToSolveQueue(queue: QueueHandle, key: number, graph: GraphHandle): void;
  clearSolveQueue(queue: QueueHandle): void;
  solveFromQueue(
    ticket: JobTicket,
    queue: QueueHandle,
    timeLimitMs: number | undefined,
    ...options: SolveOptions
  ): JobId;
}

const core: () => QueueAddon = addon;

interface Unsolved {
  settlers: Settlers<CliqueResult>;
  labelOf: LabelOf | undefined;
}

/** Whether the solves can share jobs: none is watched, or has options about its own vertices. */
export function canShareJobs(config: AnyConfig, paper: PaperRequest | undefined): boolean {
  const { onProgress, containing, excluding, initial } = config;
  return !(onProgress || containing || excluding || initial || paper?.start);
}

/**
 * Solves graphs under one config with a few jobs, each of which takes graphs from a native queue
 * for a short turn. A job to each graph would add a fifth to the time of a small solve.
 */
export class SolveQueue {
  readonly #handle = core().newSolveQueue();
  readonly #unsolved = new Map<number, Unsolved>();
  readonly #config: AnyConfig;
  readonly #options: SolveOptions;
  readonly #mostJobs: number;
  readonly #jobSettlers: Settlers<void>;
  #jobs = 0;
  #nextKey = 0;

  constructor(
    config: AnyConfig,
    paper: PaperRequest | undefined,
    group: JobGroup,
    mostJobs: number,
  ) {
    this.#config = config;
    this.#options = solveOptions(config, paper);
    this.#mostJobs = mostJobs;
    this.#jobSettlers = {
      group,
      resolve: () => {
        this.#jobs--;
        this.#startJobs();
      },
      reject: (reason) => {
        this.#jobs--;
        this.#giveUp(reason);
      },
    };
  }

  /** Takes the graph before it returns, or throws. */
  add(graph: Graph, settlers: Settlers<CliqueResult>): void {
    const { handle, labelOf } = partsOf(graph);
    const key = this.#nextKey++;
    core().addToSolveQueue(this.#handle, key, handle);
    this.#unsolved.set(key, { settlers, labelOf });
    this.#startJobs();
  }

  #startJobs(): void {
    const { threads, timeLimitMs } = this.#config;
    try {
      for (; this.#jobs < Math.min(this.#unsolved.size, this.#mostJobs); this.#jobs++) {
        startJob<void, Outcomes>(
          (ticket) => core().solveFromQueue(ticket, this.#handle, timeLimitMs, ...this.#options),
          { threads, onNews: (outcomes) => this.#settle(outcomes) },
          undefined,
          this.#jobSettlers,
        );
      }
    } catch (error) {
      // While there is a job, its end brings another try.
      if (this.#jobs === 0) this.#giveUp(error);
    }
  }

  #settle({ results, failures }: Outcomes): void {
    const packed = new Packed(results);
    while (packed.position < results.length) {
      const unsolved = this.#take(packed.next());
      const result = unpackResult(packed, unsolved?.labelOf);
      unsolved?.settlers.resolve(result);
    }
    for (const { key, error } of failures) this.#take(key)?.settlers.reject(error);
  }

  /** Undefined if it was given up. */
  #take(key: number): Unsolved | undefined {
    const unsolved = this.#unsolved.get(key);
    this.#unsolved.delete(key);
    return unsolved;
  }

  #giveUp(reason: unknown): void {
    core().clearSolveQueue(this.#handle);
    for (const { settlers } of this.#unsolved.values()) settlers.reject(reason);
    this.#unsolved.clear();
  }
}
