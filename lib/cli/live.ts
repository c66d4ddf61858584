import { clearLine, cursorTo } from 'node:readline';
import { printable } from '../io/inert.js';
import type { Progress, ProofProgress } from '../solve/progress.js';
import { amount } from './output.js';

const REFRESH_MS = 100;
// A line that wrapped could not be erased as one, so the terminal is told to cut it short.
const WRAP_OFF = '\x1b[?7l';
const WRAP_ON = '\x1b[?7h';

const BAR_CELLS = 16;
const UNITS: [name: string, ms: number][] = [
  ['days', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
];
const YEAR_MS = 365 * 86_400_000;

/** An estimate deserves no more than two figures. */
function roughly(ms: number): string {
  const [name, unit] = UNITS.find(([, length]) => ms >= 2 * length) ?? ['s', 1000];
  return `${Number(Math.ceil(ms / unit).toPrecision(2))} ${name}`;
}

export function proofStatus({ fraction, remainingMs }: ProofProgress): string {
  if (remainingMs > YEAR_MS) return 'proof out of reach';
  const bar = '#'.repeat(Math.floor(fraction * BAR_CELLS)).padEnd(BAR_CELLS, '-');
  return `[${bar}] ${Math.floor(100 * fraction)}%, ${roughly(remainingMs)} left`;
}

function eraseLine(): void {
  clearLine(process.stderr, 0);
  cursorTo(process.stderr, 0);
}

/** One line on a terminal's standard error: the best clique, the bound, the proof and the time. */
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

  update(
    { size, weight, proof }: Pick<Progress, 'size' | 'weight' | 'proof'>,
    bound: number,
  ): void {
    const best = weight === size ? amount(size) : `${amount(size)}, weight ${amount(weight)}`;
    this.#status = `best ${best}  bound ${amount(bound)}`;
    if (proof) this.#status += `  ${proofStatus(proof)}`;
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
