// The job of submitProof. It adds a child job for each share that is open, waits for its children
// and for those that they add, and gives the result once no share is left.
import { Job, type JobsOptions, WaitingChildrenError } from 'bullmq';
import { type Attempt, loadGraph } from './attempt.js';
import { JobRefused, refusalFor } from './faults.js';
import {
  type CliqueJob,
  type CliqueJobData,
  type CliqueJobProgress,
  type CliqueJobResult,
  JOB_VERSION,
} from './job-data.js';
import { readMarks } from './marks.js';
import { belongsTo } from './seeds.js';
import { countRound, openProof, type Summary } from './shares.js';
import { cancellation } from './watch.js';

// A share whose job failed gets another. After this many rounds of them in vain, so does the proof.
const MOST_BARREN_ROUNDS = 3;

/** Adds a job for each of these shares. BullMQ passes over one that has a job already. */
export async function addShareJobs(
  { queue, job }: Attempt,
  proof: CliqueJob,
  ids: string[],
): Promise<void> {
  const { attempts, backoff, priority, lifo } = job.opts;
  const inherited = Object.entries({ attempts, backoff, priority, lifo });
  const options: JobsOptions = {
    ...Object.fromEntries(inherited.filter(([, value]) => value !== undefined)),
    parent: { id: proof.id as string, queue: queue.qualifiedName },
    ignoreDependencyOnFailure: true,
    removeOnComplete: true,
    removeOnFail: true,
  };
  await Promise.all(
    ids.map((share) => {
      const data: CliqueJobData = { version: JOB_VERSION, task: 'share', share };
      return Job.create(queue, 'share', data, { ...options, jobId: `share-${share}` });
    }),
  );
}

/** Why the proof is to stop although shares are open, if it is. It must have some result first. */
export function reasonToStop(
  { config }: CliqueJobData,
  { best, elapsedMs }: Pick<Summary, 'best' | 'elapsedMs'>,
): 'target' | 'time-limit' | undefined {
  if (!best) return undefined;
  if (best.weight >= (config?.target ?? Number.POSITIVE_INFINITY)) return 'target';
  if (Date.now() >= (config?.deadline ?? Number.POSITIVE_INFINITY)) return 'time-limit';
  return elapsedMs >= (config?.timeLimitMs ?? Number.POSITIVE_INFINITY) ? 'time-limit' : undefined;
}

export function progressOf(summary: Summary, best: CliqueJobResult): CliqueJobProgress {
  const { shares, spentMs, elapsedMs, waiting } = summary;
  const { size, weight } = best;
  const upperBound = shares.length > 0 ? Math.max(summary.upperBound, weight) : weight;
  const leftMs = shares.reduce((sum, share) => sum + share.remainingMs, 0);
  if (!Number.isFinite(leftMs)) return { elapsedMs, size, weight, upperBound };
  // Other jobs may be among those that wait, so the workers are taken to be no fewer than so far.
  const workers = Math.max(shares.length - waiting, spentMs / (elapsedMs + 1), 1);
  const fraction = leftMs > 0 ? spentMs / (spentMs + leftMs) : 1;
  return {
    elapsedMs,
    size,
    weight,
    upperBound,
    proof: { fraction, remainingMs: leftMs / workers },
  };
}

async function finish(
  data: CliqueJobData,
  attempt: Attempt,
  summary: Summary,
): Promise<CliqueJobResult> {
  const { best, elapsedMs, iterations } = summary;
  const graph = await loadGraph(data, attempt, attempt.signal);
  try {
    if (!best || !belongsTo(graph, data, best)) {
      throw new JobRefused('INTERNAL', "the proof's best clique does not fit this job's graph");
    }
  } finally {
    graph.dispose();
  }
  const progress = progressOf(summary, best);
  await attempt.job.updateProgress(progress);
  const { upperBound } = progress;
  const optimal = upperBound === best.weight;
  const stopReason = optimal ? 'optimal' : (reasonToStop(data, summary) ?? 'time-limit');
  return {
    ...best,
    upperBound,
    optimal,
    stopReason,
    stats: { ...best.stats, elapsedMs, iterations },
  };
}

export async function runProof(data: CliqueJobData, attempt: Attempt): Promise<CliqueJobResult> {
  const { queue, job, token = '' } = attempt;
  for (;;) {
    if (await job.moveToWaitingChildren(token)) throw new WaitingChildrenError();
    const summary = await openProof(queue, job);
    if (!summary || (await readMarks(queue, job)).cancelled) throw cancellation();
    if (summary.shares.length === 0 || reasonToStop(data, summary)) {
      return finish(data, attempt, summary);
    }
    if ((await countRound(queue, job, summary)) >= MOST_BARREN_ROUNDS) {
      const failures = await job.getIgnoredChildrenFailures();
      const reason = Object.entries(failures).find(([key]) =>
        summary.shares.some(({ id }) => key.endsWith(id)),
      );
      // So that job.retry() has as many rounds again.
      await countRound(queue, job, { ...summary, slices: -1 });
      throw refusalFor(
        'no worker could go on with the proof',
        reason?.[1] ?? 'its jobs were removed',
      );
    }
    const ids = summary.shares.map(({ id }) => id);
    await addShareJobs(attempt, job, ids);
  }
}
