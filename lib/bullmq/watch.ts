import type { Progress } from '../solve/progress.js';
import type { Attempt } from './attempt.js';
import { JobRefused, RunEnded, WorkerStopping } from './faults.js';
import type { CliqueJob, CliqueJobProgress, CliqueJobResult } from './job-data.js';
import { holdsLock, readMarks } from './marks.js';

const POLL_MS = 250;
// An estimate changes all the time, so by itself it is news only this often.
const ESTIMATE_MS = 1000;

export function cancellation(): JobRefused {
  return new JobRefused('CANCELLED', 'the job was cancelled');
}

/** A running job's link to Redis: it publishes progress, and aborts the solve when told to. */
export class Watch {
  /** Another seed's final result, if that is why the signal was aborted. */
  answer: CliqueJobResult | undefined;
  readonly #stop = new AbortController();
  readonly #attempt: Attempt;
  readonly #parent: CliqueJob | undefined;
  readonly #timer: NodeJS.Timeout;
  #latest: CliqueJobProgress | undefined;
  #published: CliqueJobProgress | undefined;
  #polling: Promise<void> | undefined;
  /** How much longer it lets the run go on once the worker is stopping. */
  #graceMs: number;

  constructor(attempt: Attempt, parent?: CliqueJob, graceMs = 0) {
    this.#graceMs = graceMs;
    this.#attempt = attempt;
    this.#parent = parent;
    if (attempt.signal?.aborted) this.#onOuterAbort();
    attempt.signal?.addEventListener('abort', this.#onOuterAbort);
    this.#timer = setInterval(() => this.poll(), POLL_MS);
  }

  get signal(): AbortSignal {
    return this.#stop.signal;
  }

  /** Each update is an entry in the queue's event stream, so only news is kept. */
  readonly record = (progress: Pick<Progress, keyof CliqueJobProgress>): void => {
    const { elapsedMs, size, weight, upperBound, proof } = progress;
    const last = this.#latest;
    const isSame = weight === last?.weight && upperBound === last.upperBound;
    const hasEstimate = proof && (!last?.proof || elapsedMs >= last.elapsedMs + ESTIMATE_MS);
    if (isSame && !hasEstimate) return;
    this.#latest = { elapsedMs, size, weight, upperBound, ...(proof && { proof }) };
  };

  /** Never rejects: a solve is worth finishing while Redis is away. */
  poll(): Promise<void> {
    // The signal is polled, since many jobs that listened to it would draw a warning from Node.
    if (this.#attempt.stopping?.aborted) {
      if (this.#graceMs <= 0) this.#stop.abort(new WorkerStopping());
      this.#graceMs -= POLL_MS;
    }
    if (this.#attempt.queue.closed) this.#stop.abort(new RunEnded('the worker has closed'));
    this.#polling ??= this.#exchange()
      .catch(() => {})
      .finally(() => {
        this.#polling = undefined;
      });
    return this.#polling;
  }

  /** Publishes the last progress. */
  async close(): Promise<void> {
    clearInterval(this.#timer);
    this.#attempt.signal?.removeEventListener('abort', this.#onOuterAbort);
    await this.#polling;
    await this.poll();
  }

  readonly #onOuterAbort = (): void => {
    const reason: unknown = this.#attempt.signal?.reason;
    const aborted = new Error(`ABORTED: ${reason instanceof Error ? reason.message : reason}`);
    this.#stop.abort(this.#attempt.stopping?.aborted ? new WorkerStopping() : aborted);
  };

  async #isLocked(): Promise<boolean> {
    const { queue, job, token } = this.#attempt;
    if (token === undefined) return true;
    // A worker renews its locks by the job's id. If it takes a stalled job while its own earlier run
    // of that job is still ending, it forgets both. So such a run renews its lock itself.
    const { lockDuration, skipLockRenewal } = queue.opts;
    if (job.stalledCounter > 0 && lockDuration && !skipLockRenewal) {
      await job.extendLock(token, lockDuration);
    }
    return holdsLock(queue, job, token);
  }

  async #exchange(): Promise<void> {
    const { queue, job } = this.#attempt;
    const parent = this.#parent;
    const [isLocked, own, shared] = await Promise.all([
      this.#isLocked(),
      readMarks(queue, job),
      parent && readMarks(queue, parent, job),
    ]);
    if (!isLocked || own.cancelled || shared?.cancelled) {
      // Its progress would go over that of another run, or of whatever job now has the id.
      this.#stop.abort(isLocked ? cancellation() : new RunEnded('the run has lost its lock'));
      return;
    }
    if (shared?.answer) {
      this.answer = shared.answer;
      this.#stop.abort();
    }
    const latest = this.#latest;
    if (!latest) return;
    if (latest !== this.#published) await job.updateProgress(latest);
    this.#published = latest;
    // Two seeds may write at once. If the worse one lands last, the better one's next poll mends it.
    if (latest.weight > (shared?.progress?.weight ?? -1)) await parent?.updateProgress(latest);
  }
}
