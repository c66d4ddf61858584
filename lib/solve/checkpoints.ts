import { AsyncResource } from 'node:async_hooks';
import { isUint8Array } from 'node:util/types';
import type { LabelOf } from '../graph/attributes.js';
import {
  callback,
  flag,
  invalid,
  isDetached,
  type OptionSchemas,
  rule,
  timeLimitMs,
} from '../options.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob, type Settlers, startJob } from '../runtime/jobs.js';
import type { Packed } from '../runtime/packed.js';
import type { AnyConfig } from './config.js';
import type { SetKind } from './constraints.js';
import { type NativeProgress, progressRelay } from './progress.js';
import { type CliqueResult, unpackResult } from './result.js';
import type { SolveArguments } from './solve.js';

/** What 'auto' and 'exact' take, to stop a proof and go on with it later. */
export interface CheckpointOptions {
  /** Whether a result that is not proved gets a `checkpoint`. */
  checkpoint?: boolean;
  /** Gets a checkpoint at intervals, and when the solve ends or is aborted. */
  onCheckpoint?: (checkpoint: Uint8Array) => void;
  /** The interval of `onCheckpoint`. Default 10,000. */
  checkpointEveryMs?: number;
  /** A checkpoint of the same graph and problem. Undefined starts afresh. */
  resume?: Uint8Array | undefined;
}

const DEFAULT_EVERY_MS = 10_000;

/** @internal */
export const checkpointSchemas: OptionSchemas<CheckpointOptions> = {
  checkpoint: flag,
  onCheckpoint: callback(),
  checkpointEveryMs: timeLimitMs,
  resume: rule('a Uint8Array', (value) => isUint8Array(value) && !isDetached(value)),
};

/** @internal For a caller whose config is not that of a single solve here and now. */
export function refuseCheckpoints(config: AnyConfig, where: string): void {
  for (const name of Object.keys(checkpointSchemas) as (keyof CheckpointOptions)[]) {
    if (config[name]) throw invalid(name, `none ${where}`, config[name], 'INVALID_OPTION');
  }
}

/** @internal */
export interface NativeCheckpoint {
  bytes: Uint8Array;
  /** An estimate of what its pieces need, in counted work. It may be infinite. */
  work: number;
  remainingMs?: number;
}

/** What native/binding/calls/checkpoints.cpp reads after a solve's arguments. */
interface CheckpointRequest {
  question: number;
  resume: Uint8Array | undefined;
  everyMs?: number | undefined;
  sliceMs?: number | undefined;
  observed?: boolean;
}

interface News {
  events?: NativeProgress[];
  checkpoint?: NativeCheckpoint;
}

interface CheckpointAddon {
  solveWithCheckpoints(ticket: JobTicket, ...solve: [...SolveArguments, CheckpointRequest]): JobId;
  divideCheckpoint(
    ticket: JobTicket,
    ...solve: [...SolveArguments, CheckpointRequest, count: number]
  ): JobId;
}

const core: () => CheckpointAddon = addon;

// In the order of the core's enum.
const QUESTIONS: SetKind[] = ['clique', 'independent-set', 'vertex-cover'];

/** @internal A solve whose config has been checked. */
export interface CheckedSolve {
  solve: SolveArguments;
  config: AnyConfig;
  kind: SetKind;
  labelOf: LabelOf | undefined;
}

/** @internal For a solve of one share of a proof. */
export interface Slice {
  /** It ends soon after this long, at a moment at which its checkpoint loses little. */
  ms: number;
  onSaved(checkpoint: NativeCheckpoint): void;
}

/** @internal */
export function usesCheckpoints({ checkpoint, onCheckpoint, resume }: AnyConfig): boolean {
  return checkpoint === true || onCheckpoint !== undefined || resume !== undefined;
}

/** @internal As `startSolve`. */
export function startWithCheckpoints(
  { solve, config, kind, labelOf }: CheckedSolve,
  settlers: Settlers<CliqueResult>,
  slice?: Slice,
): void {
  const { signal, threads, timeLimitMs, deadline, onProgress, onCheckpoint, resume } = config;
  const request = {
    question: QUESTIONS.indexOf(kind),
    resume,
    everyMs: onCheckpoint && (config.checkpointEveryMs ?? DEFAULT_EVERY_MS),
    sliceMs: slice?.ms,
    observed: onProgress !== undefined,
  };
  const relay = onProgress && progressRelay(onProgress, labelOf);
  const context = new AsyncResource('replique');
  let latest: Uint8Array | undefined;
  const onNews = ({ events, checkpoint }: News): void => {
    if (events) relay?.(events);
    if (!checkpoint) return;
    // The listener may transfer or change the bytes that it is given.
    if (config.checkpoint) latest = checkpoint.bytes.slice();
    slice?.onSaved(checkpoint);
    if (onCheckpoint) context.runInAsyncScope(onCheckpoint, undefined, checkpoint.bytes);
  };
  const decode = (packed: Packed): CliqueResult => {
    const result = unpackResult(packed, labelOf);
    if (latest && !result.optimal) result.checkpoint = latest;
    return result;
  };
  startJob<CliqueResult, News, Packed>(
    (ticket) => core().solveWithCheckpoints(ticket, ...solve, request),
    { signal, threads, timeLimitMs, deadline, onNews },
    decode,
    {
      resolve: (result) => settlers.resolve(result),
      reject: (reason) => settlers.reject(reason),
      awaitsLastNews: true,
    },
  );
}

/** @internal Divides `config.resume` into at most `count` shares of about equal work. */
export function divideCheckpoint(
  { solve, config: { resume, signal }, kind }: CheckedSolve,
  count: number,
): Promise<NativeCheckpoint[]> {
  const request = { question: QUESTIONS.indexOf(kind), resume };
  return runJob((ticket) => core().divideCheckpoint(ticket, ...solve, request, count), {
    signal,
    threads: 1,
  });
}
