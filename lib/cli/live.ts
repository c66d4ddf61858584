import { clearLine, cursorTo } from 'node:readline';
import { printable } from '../io/inert.js';
import type { Progress } from '../solve/progress.js';
import { amount } from './output.js';

const REFRESH_MS = 100;
// A line that wrapped could not be erased as one, so the terminal is told to cut it short.
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

function eraseLine(): void {
  clearLine(process.stderr, 0);
  cursorTo(process.stderr, 0);
}

/** One line on a terminal's standard error: the best clique, the bound and the time. */
export class LiveLine {
  readonly #timer: NodeJS.Timeout;
  #status: string;
  readonly #since = performance.now();
  #drawn = false;

  static wanted(quiet: boolean | undefined): boolean {
    return !quiet && process.stderr.isTTY === true && process.env.TERM !== 'dumb';
  }

  constructor(activity: string) {
    this.#status = printable(activity);
    this.#timer = setInterval(() => this.#draw(), REFRESH_MS).unref();
  }

  update({ size, weight }: Pick<Progress, 'size' | 'weight'>, bound: number): void {
    const best = weight === size ? amount(size) : `${amount(size)}, weight ${amount(weight)}`;
    this.#status = `best ${best}  bound ${amount(bound)}`;
  }

  /** Leaves no trace. */
  stop(): void {
    clearInterval(this.#timer);
    if (this.#drawn) eraseLine();
  }

  #draw(): void {
    this.#drawn = true;
    const seconds = ((performance.now() - this.#since) / 1000).toFixed(1);
    eraseLine();
    process.stderr.write(`${WRAP_OFF}${this.#status}  ${seconds} s  (Ctrl-C to stop)${WRAP_ON}`);
  }
}
