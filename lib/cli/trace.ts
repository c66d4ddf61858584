import type { Progress } from '../solve/progress.js';

export type Point = readonly [ms: number, value: number];

const MOST_POINTS = 2000;

/** A curve of bounded size, however long the run: it keeps every second point when it is full. */
class Series {
  #kept: Point[] = [];
  #last: Point | undefined;
  #stride = 1;
  #seen = 0;

  add(ms: number, value: number | undefined): void {
    if (value === undefined || !Number.isFinite(value)) return;
    this.#last = [ms, value];
    if (this.#seen++ % this.#stride !== 0) return;
    this.#kept.push(this.#last);
    if (this.#kept.length < MOST_POINTS) return;
    this.#kept = this.#kept.filter((_, i) => i % 2 === 0);
    this.#stride *= 2;
  }

  /** In order of time: threads report a little out of turn. */
  points(): Point[] {
    return this.#last ? [...this.#kept, this.#last].sort((a, b) => a[0] - b[0]) : [];
  }
}

/** What `--plot` draws. */
export class Trace {
  readonly objective = new Series();
  readonly alpha = new Series();
  readonly support = new Series();
  readonly best = new Series();

  add({ elapsedMs, objective, alpha, supportSize, improved, weight }: Progress): void {
    this.objective.add(elapsedMs, objective);
    this.alpha.add(elapsedMs, alpha);
    this.support.add(elapsedMs, supportSize);
    if (improved) this.best.add(elapsedMs, weight);
  }
}
