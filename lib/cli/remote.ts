// `replique solve --redis`. It is imported only once BullMQ is known to be there.
import { setTimeout } from 'node:timers/promises';
import { type ConnectionOptions, Queue } from 'bullmq';
import { parseFailure } from '../bullmq/faults.js';
import type { CliqueJob, CliqueJobProgress, CliqueQueue, JobConfig } from '../bullmq/job-data.js';
import { readMarks } from '../bullmq/marks.js';
import { openProof } from '../bullmq/shares.js';
import { cancel, type SubmitProofOptions, submit, submitProof } from '../bullmq/submit.js';
import { type ErrorCode, RepliqueError } from '../errors.js';
import type { SolveConfig } from '../solve/config.js';
import type { CliqueResult } from '../solve/result.js';
import type { Outcome, Problem } from './answer.js';
import { warn } from './output.js';
import { connect } from './redis.js';

const POLL_MS = 100;
// How long a job that was cancelled is waited for, to remove it.
const CANCEL_MS = 2000;

export interface RemoteSolve {
  redis: ConnectionOptions;
  queue: string;
  problem: Problem;
  config: SolveConfig & { signal: AbortSignal };
  onProgress(progress: CliqueJobProgress): void;
}

function add(queue: CliqueQueue, { problem, config }: RemoteSolve): Promise<CliqueJob> {
  const { signal, ...settings } = config;
  const options = {
    problem: problem.kind === 'clique' ? 'clique' : 'independent-set',
    config: { ...settings, ...problem.constraints } as JobConfig,
    job: { attempts: 3 },
    signal,
  } as const;
  return config.method === 'exact'
    ? submitProof(queue, problem.graph, options as SubmitProofOptions)
    : submit(queue, problem.graph, options);
}

/** It polls, since an event that was missed would leave it waiting for ever. */
async function outcomeOf(
  queue: CliqueQueue,
  job: CliqueJob,
  { config: { signal }, onProgress }: RemoteSolve,
): Promise<CliqueResult> {
  for (;;) {
    signal.throwIfAborted();
    const { cancelled: hasEnded, progress } = await readMarks(queue, job);
    if (progress) onProgress(progress);
    if (hasEnded) break;
    await setTimeout(POLL_MS);
  }
  const ended = await queue.getJob(job.id as string);
  if (ended?.returnvalue) return ended.returnvalue;
  const reason = ended?.failedReason ?? 'CANCELLED: the job was cancelled or removed';
  const { code, message } = parseFailure(reason);
  throw new RepliqueError(code as ErrorCode, message);
}

/** Only a shared proof keeps its best clique where it can be read. */
async function bestSoFar(queue: CliqueQueue, job: CliqueJob): Promise<Outcome | undefined> {
  const summary = job.data.task === 'proof' ? await openProof(queue, job) : undefined;
  if (!summary?.best) return undefined;
  const { best, elapsedMs } = summary;
  const upperBound = summary.shares.length > 0 ? summary.upperBound : best.weight;
  return { ...best, upperBound, stopReason: 'interrupted', stats: { ...best.stats, elapsedMs } };
}

/** A job cannot be removed while a worker has it. */
async function remove(queue: CliqueQueue, job: CliqueJob): Promise<void> {
  await cancel(queue, job);
  const deadline = performance.now() + CANCEL_MS;
  while ((await queue.remove(job.id as string)) !== 1) {
    if (performance.now() > deadline) return warn(`job ${job.id} is cancelled, but still in Redis`);
    await setTimeout(POLL_MS);
  }
}

/** Leaves nothing in the queue. When interrupted it gives the best so far, or else rejects. */
export async function solveRemotely(solve: RemoteSolve): Promise<Outcome> {
  const queue: CliqueQueue = await connect(
    solve.redis,
    (connection) => new Queue(solve.queue, { connection }),
  );
  let job: CliqueJob | undefined;
  try {
    job = await add(queue, solve);
    return await outcomeOf(queue, job, solve);
  } catch (error) {
    const best = job && error === solve.config.signal.reason && (await bestSoFar(queue, job));
    if (!best) throw error;
    return best;
  } finally {
    if (job) await remove(queue, job);
    await queue.close();
  }
}
