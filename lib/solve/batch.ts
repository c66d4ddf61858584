import { checkArgument, invalid, isRecord, oneOf } from '../options.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import { dropStaged, type Staged, unstage } from '../runtime/staging.js';
import { faultIn, type GraphBatch, type NativeBatch, nativeBatch } from './batch-input.js';
import { type CheckpointOptions, refuseCheckpoints } from './checkpoints.js';
import { type AnyConfig, checkConfig, type SolveConfig } from './config.js';
import { paperRequest } from './request.js';
import { type SolveOptions, solveOptions } from './solve.js';

/** In the order of the input. */
export interface BatchResult {
  /** Graph i's answer is `vertices.subarray(offsets[i], offsets[i + 1])`: ascending and maximal. */
  vertices: Uint32Array;
  offsets: Uint32Array;
  /** Each answer's weight, which without weights is its size. */
  weights: Float64Array;
  upperBounds: Float64Array;
  /** 1 where the answer is proved, and else 0. */
  optimal: Uint8Array;
}

// These would have to speak of one graph.
const SINGLE_OPTIONS = [
  'containing',
  'excluding',
  'initial',
  'repair',
  'start',
  'onProgress',
] as const;
type ForBatch<Config> = Config extends unknown
  ? Omit<Config, (typeof SINGLE_OPTIONS)[number] | keyof CheckpointOptions>
  : never;

/** A solve's config. `timeLimitMs` and `target` are each graph's own, and `threads` and `deadline` are for all. */
export type BatchConfig = ForBatch<SolveConfig> & {
  /** Default 'clique'. */
  problem?: 'clique' | 'independent-set';
};

type StagedResult = Record<keyof BatchResult, Staged>;

/** native/binding/calls/batch.cpp */
interface BatchAddon {
  solveBatch(
    ticket: JobTicket,
    batch: NativeBatch,
    complement: boolean,
    ...options: [...SolveOptions, timeLimitMs: number | undefined]
  ): JobId;
}

const anyProblem = oneOf('clique', 'independent-set');

function checkBatchConfig(config: unknown = {}): { checked: AnyConfig; complement: boolean } {
  if (!isRecord(config)) throw invalid('options', 'an object', config, 'INVALID_OPTION');
  const { problem = 'clique', ...rest } = config;
  checkArgument('problem', anyProblem, problem, 'INVALID_OPTION');
  const single = SINGLE_OPTIONS.find((name) => rest[name] !== undefined);
  if (single) {
    throw invalid(single, 'none in a batch (solveMany takes it)', rest[single], 'INVALID_OPTION');
  }
  const checked = checkConfig(rest);
  refuseCheckpoints(checked, 'in a batch');
  return { checked, complement: problem === 'independent-set' };
}

async function collect(staged: StagedResult, signal?: AbortSignal): Promise<BatchResult> {
  try {
    return {
      vertices: await unstage(staged.vertices, Uint32Array, signal),
      offsets: await unstage(staged.offsets, Uint32Array, signal),
      weights: await unstage(staged.weights, Float64Array, signal),
      upperBounds: await unstage(staged.upperBounds, Float64Array, signal),
      optimal: await unstage(staged.optimal, Uint8Array, signal),
    };
  } finally {
    for (const bytes of Object.values(staged)) dropStaged(bytes);
  }
}

/** Solves many small graphs in one job, with no object for a graph. The input is copied at once. */
export async function solveBatch(graphs: GraphBatch, config?: BatchConfig): Promise<BatchResult> {
  const { checked, complement } = checkBatchConfig(config);
  const { signal, threads, timeLimitMs, deadline } = checked;
  const options = solveOptions(checked, paperRequest(checked));
  const batch = nativeBatch(graphs);
  const start = (ticket: JobTicket): JobId => {
    try {
      return addon<BatchAddon>().solveBatch(ticket, batch, complement, ...options, timeLimitMs);
    } catch (error) {
      // The core checks the arrays as it copies them, but says only that something is wrong.
      const isRefusal = isRecord(error) && error.code === 'INVALID_ARGUMENT';
      throw (isRefusal && faultIn(graphs)) || error;
    }
  };
  return collect(await runJob<StagedResult>(start, { signal, threads, deadline }), signal);
}
