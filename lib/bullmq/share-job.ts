// A child of a proof's job. It runs its share a slice at a time, and stores it after each. When the
// queue runs low it first gives most of the share away, as more children of the proof.
import { Job } from 'bullmq';
import { RepliqueError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { type Attempt, loadGraph } from './attempt.js';
import { WorkerStopping } from './faults.js';
import {
  type CliqueJob,
  type CliqueJobData,
  type CliqueJobResult,
  checkJobData,
} from './job-data.js';
import { readFields } from './marks.js';
import { addShareJobs, progressOf, reasonToStop } from './proof.js';
import { settleShare, type Taken, takeShare } from './shares.js';
import { type Assignment, divideShare, partsFor, runSlice, sliceMsFor } from './slices.js';
import { Watch } from './watch.js';

// A worker that is stopping finishes its slice first, unless that is one of the few long ones.
const GRACE_MS = 2000;

type OpenShare = Taken & { share: NonNullable<Taken['share']> };

function gone(): RepliqueError {
  return new RepliqueError('INVALID_ARGUMENT', "the job with this share's proof is gone");
}

/** Job.fromId would read all the proof's shares too. */
async function proofOf({ queue, job }: Attempt): Promise<CliqueJob> {
  const id = job.parent?.id;
  const [data, timestamp] = id ? await readFields(queue, id, ['data', 'timestamp']) : [];
  if (!data) throw gone();
  return new Job(queue, 'proof', JSON.parse(data), { timestamp: Number(timestamp) }, id);
}

/** Anyone who listens to the worker sees this, and must not take it for the proof's result. */
function valueFor({ best }: Taken): CliqueJobResult {
  if (!best) throw gone();
  return { ...best, stats: { ...best.stats, strategies: [] } };
}

class ShareRun {
  readonly #data: CliqueJobData;
  #graph: Graph | undefined;

  constructor(
    private readonly attempt: Attempt,
    private readonly proof: CliqueJob,
    private readonly signal: AbortSignal,
  ) {
    this.#data = checkJobData(proof.data);
  }

  async run(id: string): Promise<CliqueJobResult> {
    const { queue, stopping } = this.attempt;
    try {
      for (let mayDivide = true; ; ) {
        this.signal.throwIfAborted();
        const taken = await takeShare(queue, this.proof, id);
        const { share } = taken;
        if (!share || reasonToStop(this.#data, taken)) return valueFor(taken);
        if (queue.closing || stopping?.aborted) throw new WorkerStopping();
        const parts: number = mayDivide ? partsFor(share, taken.waiting) : 1;
        await (parts > 1
          ? this.#divide({ ...taken, share }, parts)
          : this.#work({ ...taken, share }));
        mayDivide = parts === 1;
      }
    } finally {
      this.#graph?.dispose();
    }
  }

  async #assignment({ best, elapsedMs }: Taken): Promise<Assignment> {
    const { signal } = this;
    const { problem = 'clique', config } = this.#data;
    this.#graph ??= await loadGraph(this.#data, this.attempt, signal);
    const timeLimitMs = Math.max(0, (config?.timeLimitMs ?? Number.POSITIVE_INFINITY) - elapsedMs);
    const initial = best?.vertices ?? config?.initial;
    return { graph: this.#graph, problem, config: { ...config, signal, timeLimitMs, initial } };
  }

  async #divide(taken: OpenShare, count: number): Promise<void> {
    const parts = await divideShare(await this.#assignment(taken), taken.share, count);
    if (parts.length < 2) return;
    const { isSettled } = await settleShare(this.attempt.queue, this.proof, taken.share, parts);
    // If this worker dies just here, the proof's job adds them when its other children have ended.
    const others = parts.slice(1).map(({ id }) => id);
    if (isSettled) await addShareJobs(this.attempt, this.proof, others);
  }

  async #work(taken: OpenShare): Promise<void> {
    const sliceMs = sliceMsFor(taken.share, taken.elapsedMs);
    const { result, rest } = await runSlice(await this.#assignment(taken), taken.share, sliceMs);
    const { elapsedMs, foundAtMs, iterations } = result.stats;
    // Only the proof's job can say what is proved.
    const best: CliqueJobResult = {
      ...result,
      upperBound: Number.MAX_VALUE,
      optimal: false,
      stopReason: 'work-limit',
      stats: { ...result.stats, foundAtMs: taken.elapsedMs + foundAtMs },
    };
    const { queue } = this.attempt;
    const { summary } = await settleShare(queue, this.proof, taken.share, rest ? [rest] : [], {
      spentMs: elapsedMs,
      iterations,
      best,
      upperBound: rest && result.upperBound,
    });
    if (summary?.best) await this.proof.updateProgress(progressOf(summary, summary.best));
  }
}

export async function runShare(id: string, attempt: Attempt): Promise<CliqueJobResult> {
  const proof = await proofOf(attempt);
  const watch = new Watch(attempt, proof, GRACE_MS);
  try {
    await watch.poll();
    return await new ShareRun(attempt, proof, watch.signal).run(id);
  } finally {
    await watch.close();
  }
}
