import { resolve } from 'node:path';
import { Job, RateLimitError } from 'bullmq';
import { RepliqueError } from '../errors.js';
import { optionsChecker, rule, signal as signalSchema } from '../options.js';
import { type Attempt, type JobWorker, loadGraph } from './attempt.js';
import { JobRefused, jobFailure, WorkerStopping } from './faults.js';
import { type CliqueJob, type CliqueJobResult, checkJobData } from './job-data.js';
import { clearCancelled, markAnswer, readMarks } from './marks.js';
import { runProof } from './proof.js';
import { bestOfSeeds, isFinal } from './seeds.js';
import { runShare } from './share-job.js';
import { solveJob } from './solving.js';
import { cancellation } from './watch.js';

export interface ProcessorOptions {
  /** The folder whose files jobs may name. Without it, a job that names a file fails. */
  root?: string;
  /**
   * For a deploy. On this signal running jobs go back to the queue with their progress, and use no
   * attempt, and the worker takes no more.
   */
  signal?: AbortSignal;
}

export type CliqueProcessor = (
  job: CliqueJob,
  token?: string,
  signal?: AbortSignal,
) => Promise<CliqueJobResult>;

const checkOptions = optionsChecker<ProcessorOptions>('createProcessor', {
  root: rule('the path of a folder', (value) => typeof value === 'string' && value !== ''),
  signal: signalSchema,
});

async function solveSeed(seed: number | undefined, attempt: Attempt): Promise<CliqueJobResult> {
  const { queue, job } = attempt;
  const parentId = job.parent?.id;
  const parent: CliqueJob | undefined = parentId ? await Job.fromId(queue, parentId) : undefined;
  if (!parent)
    throw new RepliqueError('INVALID_ARGUMENT', "the job with this seed's graph is gone");
  const data = checkJobData(parent.data);
  // Another seed's answer names its own seed.
  const result = {
    seed,
    ...(await solveJob({ ...data, config: { ...data.config, seed } }, attempt, parent)),
  };
  // The whole result is stored: were this worker to die now, the others would still have it.
  if (isFinal(result)) await markAnswer(queue, parent, result);
  return result;
}

async function run(attempt: Attempt): Promise<CliqueJobResult> {
  const { queue, job } = attempt;
  if (attempt.stopping?.aborted) throw new WorkerStopping();
  const data = checkJobData(job.data);
  if (data.task === 'solve') return solveJob(data, attempt);
  if (data.task === 'seed') return solveSeed(data.seed, attempt);
  if (data.task === 'proof') return runProof(data, attempt);
  if (data.task === 'share') return runShare(data.share as string, attempt);
  if ((await readMarks(queue, job)).cancelled) throw cancellation();
  return bestOfSeeds(job, data, () => loadGraph(data, attempt, attempt.signal));
}

/**
 * On the error that this returns, BullMQ puts the job back at the front and uses no attempt. After
 * `job.moveToWait()`, 5.70 would take the same job again, even while it is closing.
 */
async function handingBack({ queue }: Attempt): Promise<Error> {
  if (!queue.closing) await queue.pause?.(true);
  return new RateLimitError();
}

/** Makes the function to give to BullMQ's `Worker`. */
export function createProcessor(options?: ProcessorOptions): CliqueProcessor {
  const checked = checkOptions(options);
  const root = checked.root && resolve(checked.root);
  // BullMQ passes a signal only to a function that declares three parameters.
  return async (job, token, signal) => {
    // BullMQ gives a processor no other way to its worker's connection.
    const { queue } = job as unknown as { queue?: JobWorker };
    if (!queue?.toKey) {
      throw new Error("replique's processor cannot be sandboxed: pass it to Worker as a function");
    }
    const attempt = { queue, job, token, signal, stopping: checked.signal, root };
    try {
      return await run(attempt);
    } catch (error) {
      const failure = jobFailure(error);
      if (failure instanceof JobRefused) await clearCancelled(queue, job, token);
      if (failure instanceof WorkerStopping) throw await handingBack(attempt);
      throw failure;
    }
  };
}
