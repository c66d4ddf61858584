import type { MinimalQueue, Worker } from 'bullmq';
import type { Graph } from '../graph/graph.js';
import { fromBase64 } from '../runtime/slices.js';
import { decodeGraph } from './encoding.js';
import { readJobFile } from './files.js';
import type { CliqueJob, CliqueJobData } from './job-data.js';

/** The Worker that runs a job, which is also the job's way to Redis. */
export type JobWorker = MinimalQueue &
  Partial<Pick<Worker, 'pause'>> & {
    opts: Pick<Worker['opts'], 'lockDuration' | 'skipLockRenewal'>;
    closed?: boolean;
  };

/** One run of a job. */
export interface Attempt {
  queue: JobWorker;
  job: CliqueJob;
  /** Of its lock. */
  token: string | undefined;
  /** Of `worker.cancelJob`. */
  signal: AbortSignal | undefined;
  /** These two are the processor's options. */
  stopping: AbortSignal | undefined;
  root: string | undefined;
}

export async function loadGraph(
  data: CliqueJobData,
  { root }: Attempt,
  signal: AbortSignal | undefined,
): Promise<Graph> {
  const { path } = data;
  if (path !== undefined) return readJobFile(root, { ...data, path }, signal);
  return decodeGraph(await fromBase64(data.graph ?? '', signal), { signal });
}
