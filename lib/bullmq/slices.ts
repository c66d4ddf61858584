// How a worker runs one share of a proof, apart from Redis.
import { randomUUID } from 'node:crypto';
import { type Graph, partsOf } from '../graph/graph.js';
import {
  type CheckedSolve,
  divideCheckpoint,
  type NativeCheckpoint,
  startWithCheckpoints,
} from '../solve/checkpoints.js';
import type { AnyConfig } from '../solve/config.js';
import type { CliqueResult } from '../solve/result.js';
import { solveArguments } from '../solve/solve.js';
import type { Problem } from './job-data.js';
import type { Share } from './shares.js';

// A slice is what a worker's death loses, how long a better clique may take to reach it, and how
// long an idle worker may wait for a part of its share. So slices are short beside the proof's time
// so far, and also near the share's end, where the estimate may be wrong.
const LONGEST_SLICE_MS = 1000;
const SHORTEST_SLICE_MS = 100;
const SLICES_SO_FAR = 20;
const SLICES_TO_THE_END = 2;

// A share is divided into this many, as long as each is worth the few milliseconds that a job costs.
const MOST_PARTS = 4;
const LEAST_SHARE_MS = 100;
// Each doubling of a share's length lets it be divided with one more job waiting, up to this many.
const MOST_WAITING = 5;

/** `elapsedMs` is of the whole proof. */
export function sliceMsFor({ bytes, remainingMs }: Share, elapsedMs: number): number {
  // The other workers are waiting for the first one.
  if (!bytes) return SHORTEST_SLICE_MS;
  const wanted = Math.min(elapsedMs / SLICES_SO_FAR, remainingMs / SLICES_TO_THE_END);
  return Math.min(LONGEST_SLICE_MS, Math.max(SHORTEST_SLICE_MS, wanted));
}

/**
 * An empty queue means that some worker is idle, or that the next to finish or to join will be. A
 * long share does not wait for that: the short ones would keep filling the queue, and it would still
 * be whole when they had all ended.
 */
export function partsFor({ bytes, remainingMs }: Share, waitingJobs: number): number {
  const worthwhile = Math.floor(remainingMs / LEAST_SHARE_MS);
  if (!bytes || worthwhile < 2) return 1;
  const doublings = Math.log2(worthwhile / 2);
  if (waitingJobs > Math.min(MOST_WAITING, doublings)) return 1;
  return Math.min(MOST_PARTS, worthwhile);
}

export interface Assignment {
  graph: Graph;
  problem: Problem;
  config: AnyConfig;
}

function solveOf({ graph, problem, config }: Assignment, { bytes }: Share): CheckedSolve {
  const full: AnyConfig = { ...config, method: 'exact', resume: bytes };
  const solve = solveArguments(graph, full, undefined, problem);
  return { solve, config: full, kind: problem, labelOf: partsOf(graph).labelOf };
}

/** The first of the parts keeps the share's id. */
export async function divideShare(
  assignment: Assignment,
  share: Share,
  count: number,
): Promise<Share[]> {
  const parts = await divideCheckpoint(solveOf(assignment, share), count);
  const total = parts.reduce((sum, { work }) => sum + work, 0);
  const isKnown = total > 0 && Number.isFinite(total);
  return parts.map(({ bytes, work }, i) => ({
    id: i === 0 ? share.id : randomUUID(),
    bytes,
    remainingMs:
      isKnown && work > 0 ? share.remainingMs * (work / total) : share.remainingMs / parts.length,
  }));
}

export interface SliceOutcome {
  /** It is `optimal` if the share is closed, and its bound is then of the share alone. */
  result: CliqueResult;
  /** What is left of the share, if anything. */
  rest: Share | undefined;
}

export async function runSlice(
  assignment: Assignment,
  share: Share,
  sliceMs: number,
): Promise<SliceOutcome> {
  let saved: NativeCheckpoint | undefined;
  const onSaved = (checkpoint: NativeCheckpoint): void => {
    saved = checkpoint;
  };
  const result = await new Promise<CliqueResult>((resolve, reject) => {
    const slice = { ms: sliceMs, onSaved };
    startWithCheckpoints(solveOf(assignment, share), { resolve, reject }, slice);
  });
  if (result.optimal) return { result, rest: undefined };
  const { bytes = share.bytes, remainingMs = Number.POSITIVE_INFINITY } = saved ?? {};
  return { result, rest: { id: share.id, bytes, remainingMs } };
}
