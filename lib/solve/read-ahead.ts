import { capabilities } from '../runtime/settings.js';

// Small solves need a long queue: results come back in batches, and the runners must not run dry
// between two turns of the event loop.
const MOST_GRAPHS = 512;
const MOST_BYTES = 16 * 2 ** 20;
const MOST_MS = 40;
// It takes no more than this part of the queue, which others share.
const QUEUE_PART = 1 / 8;
// How much one solve's time counts in the running mean.
const MEAN_WEIGHT = 1 / 16;

/**
 * How far `solveMany` may read ahead of its consumer. It always may by a few graphs. Past that, the
 * window opens by one for each quick solve that is consumed, and only for small graphs.
 */
export class ReadAhead {
  /** Taken from the input, and not yet by the consumer. */
  graphs = 0;
  /** Of those, the ones whose size is not yet known. */
  loading = 0;
  bytes = 0;
  /** It may always hold this many. */
  readonly least: number;
  readonly #most: number;
  #window: number;
  #meanMs = 0;

  constructor() {
    const { concurrency, maxQueued } = capabilities();
    this.least = concurrency + Math.min(concurrency, maxQueued);
    this.#most = Math.min(MOST_GRAPHS, maxQueued * QUEUE_PART);
    this.#window = this.least;
  }

  get hasRoom(): boolean {
    if (this.graphs < this.least) return true;
    return this.graphs < this.#window && this.loading < this.least && this.bytes < MOST_BYTES;
  }

  consume(bytes: number, elapsedMs: number | undefined): void {
    this.graphs--;
    this.bytes -= bytes;
    if (elapsedMs === undefined) return;
    this.#meanMs += MEAN_WEIGHT * (elapsedMs - this.#meanMs);
    this.#window = Math.min(this.#window + 1, this.#most, MOST_MS / this.#meanMs);
  }
}
