import { isPromise } from 'node:util/types';
import { callback, checkArgument, integer, invalid, optionsChecker } from '../../options.js';
import { runJob } from '../../runtime/jobs.js';
import { SliceClock } from '../../runtime/slices.js';
import type { GraphHandle } from '../native.js';
import { type AskRun, askRunFor, type EdgePredicate } from './ask-run.js';
import { BLOCK_ROWS, builders, type Pairs } from './native.js';
import { type BuilderOptions, builderSchemas } from './options.js';
import type { Plan } from './plan.js';

const BLOCK_COLUMNS = 4096;
// The clock is read between runs of calls, which are sized to take about this long.
const RUN_MS = 0.2;
// In case the calls suddenly become slow.
const LONGEST_RUN = 8192;

const checkOptions = optionsChecker<BuilderOptions>('fromPredicate', builderSchemas);

/** Puts each pair to the predicate just once, in slices of time. */
class Asker {
  readonly #clock = new SliceClock();
  /** What was asked ahead of its turn: at most one u for each v. */
  readonly #known = new Map<number, { u: number; joined: boolean }>();
  readonly #askRun: AskRun;
  #runLength = 1;
  #leftInRun = 1;
  #runStart = performance.now();

  constructor(
    private readonly order: number,
    private readonly predicate: EdgePredicate,
    private readonly options: BuilderOptions,
  ) {
    this.#askRun = askRunFor(order);
  }

  async densityAmong(sample: Uint32Array): Promise<number> {
    let edges = 0;
    for (let i = 0; i < sample.length; i += 2) {
      const [u = 0, v = 0] = sample.slice(i, i + 2).sort();
      if (this.#askAhead(u, v)) edges++;
      if (this.#clock.isUp) await this.#breathe();
    }
    return edges / (sample.length / 2);
  }

  async build(): Promise<GraphHandle> {
    const { order } = this;
    const pairs = builders().newPairs(order);
    try {
      // Only a pair that is asked ahead is checked for a promise, which would pass for a yes.
      if (order > 1 && this.#known.size === 0) this.#askAhead(0, 1);
      const bits = new Int32Array(Math.ceil(Math.min(order, BLOCK_COLUMNS) / 32) * BLOCK_ROWS);
      for (let row = 0; row < order; row += BLOCK_ROWS) {
        for (let column = 0; column <= row; column += BLOCK_COLUMNS) {
          await this.#addBlock(pairs, row, column, bits.fill(0));
        }
      }
      return await runJob((ticket) => builders().finishPairs(ticket, pairs), this.options);
    } finally {
      builders().dropPairs(pairs);
    }
  }

  #askAhead(u: number, v: number): boolean {
    const { predicate } = this;
    const answer = predicate(u, v);
    if (isPromise(answer)) throw invalid('predicate', 'true or false at once', answer);
    this.#known.set(v, { u, joined: Boolean(answer) });
    return Boolean(answer);
  }

  async #addBlock(pairs: Pairs, row: number, column: number, bits: Int32Array): Promise<void> {
    const endRow = Math.min(this.order, row + BLOCK_ROWS);
    const endColumn = Math.min(endRow, column + BLOCK_COLUMNS);
    for (let v = row; v < endRow; v++) {
      const origin = v - row - (column / 32) * BLOCK_ROWS;
      const end = Math.min(v, endColumn);
      for (let u = column; u < end; ) {
        const next = this.#askSome(v, u, Math.min(end, u + this.#leftInRun), bits, origin);
        this.#leftInRun -= next - u;
        u = next;
        if (this.#leftInRun === 0 && this.#endRun()) await this.#breathe();
      }
    }
    builders().addPairs(pairs, row, endRow, column, endColumn, bits);
  }

  /** Returns how far it got. */
  #askSome(v: number, from: number, end: number, bits: Int32Array, origin: number): number {
    const known = this.#known.get(v);
    if (known?.u === from) {
      const index = origin + (from >> 5) * BLOCK_ROWS;
      if (known.joined) bits[index] = (bits[index] as number) | (1 << from);
      return from + 1;
    }
    const to = known && known.u > from ? Math.min(known.u, end) : end;
    this.#askRun(this.predicate, v, from, to, bits, origin, BLOCK_ROWS);
    return to;
  }

  /** Sizes the next run, and returns whether the slice is over. */
  #endRun(): boolean {
    const now = performance.now();
    const callsInTime = (this.#runLength * RUN_MS) / (now - this.#runStart);
    this.#runLength = Math.ceil(Math.min(callsInTime, 2 * this.#runLength, LONGEST_RUN));
    this.#leftInRun = this.#runLength;
    this.#runStart = now;
    return this.#clock.isUpAt(now);
  }

  async #breathe(): Promise<void> {
    await this.#clock.breathe(this.options.signal);
    this.#runStart = performance.now();
  }
}

/** @internal */
export function predicatePlan(order: number, predicate: EdgePredicate, given: unknown): Plan {
  checkArgument('order', integer(0), order);
  checkArgument('predicate', callback(), predicate);
  const options = checkOptions(given);
  const asker = new Asker(order, predicate, options);
  return {
    order,
    options,
    densityAmong: (sample) => asker.densityAmong(sample),
    build: () => asker.build(),
  };
}
