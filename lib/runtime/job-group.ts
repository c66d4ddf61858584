export interface Stoppable {
  stop(reason: unknown): void;
}

/**
 * Jobs that are stopped together. A batch has one of its own in place of an AbortSignal: on Node 20
 * each signal has a shape of its own, which throws away the optimised code that reads it.
 */
export class JobGroup {
  protected readonly jobs = new Set<Stoppable>();

  add(job: Stoppable): void {
    this.jobs.add(job);
  }

  remove(job: Stoppable): void {
    this.jobs.delete(job);
  }

  stop(reason: unknown): void {
    // Last to first, so that no queued job starts in the place of one that has just stopped.
    for (const job of [...this.jobs].reverse()) job.stop(reason);
  }
}

/** One listener serves all of a signal's jobs: Node warns past ten, and is slow to add each. */
class SignalGroup extends JobGroup {
  constructor(private readonly signal: AbortSignal) {
    super();
  }

  override add(job: Stoppable): void {
    if (this.jobs.size === 0) this.signal.addEventListener('abort', this.onAbort);
    super.add(job);
  }

  override remove(job: Stoppable): void {
    super.remove(job);
    if (this.jobs.size === 0) this.signal.removeEventListener('abort', this.onAbort);
  }

  private readonly onAbort = (): void => this.stop(this.signal.reason);
}

const groups = new WeakMap<AbortSignal, JobGroup>();

/** The jobs that the signal stops. Throws its reason if it has been aborted already. */
export function groupOf(signal: AbortSignal): JobGroup {
  if (signal.aborted) throw signal.reason;
  const group = groups.get(signal) ?? new SignalGroup(signal);
  groups.set(signal, group);
  return group;
}
