import { RepliqueError } from '../../errors.js';
import { MAX_UINT32 } from '../../options.js';
import { capabilities } from '../../runtime/settings.js';
import { SliceClock } from '../../runtime/slices.js';
import { dropStaged, fillStaged, type Staged } from '../../runtime/staging.js';

const FIRST_CHUNK = 1 << 8;
const LARGEST_CHUNK = 1 << 18;
const WORD_BYTES = Uint32Array.BYTES_PER_ELEMENT;

/** 32-bit numbers for a job, whose count is not known beforehand. Growing copies none of them. */
export class WordList {
  readonly #full: Uint32Array[] = [];
  #inFull = 0;
  #chunk = new Uint32Array(FIRST_CHUNK);
  #filled = 0;

  /** `source` names what they are from, in an error. */
  constructor(private readonly source: string) {}

  get length(): number {
    return this.#inFull + this.#filled;
  }

  push(word: number): void {
    if (this.#filled === this.#chunk.length) this.#grow();
    this.#chunk[this.#filled++] = word;
  }

  append(words: Uint32Array, count: number): void {
    for (let i = 0; i < count; i++) this.push(words[i] as number);
  }

  /** Moves them to native memory, for a job that `use` starts. */
  async withStaged<T>(
    signal: AbortSignal | undefined,
    use: (staged: Staged) => Promise<T>,
  ): Promise<T> {
    const fill = async (append: (slice: Uint32Array) => void): Promise<void> => {
      const clock = new SliceClock();
      for (const chunk of this.#full.splice(0)) {
        append(chunk);
        if (clock.isUp) await clock.breathe(signal);
      }
      append(this.#chunk.subarray(0, this.#filled));
    };
    const staged = await fillStaged(this.length * WORD_BYTES, fill);
    try {
      return await use(staged);
    } finally {
      dropStaged(staged);
    }
  }

  #grow(): void {
    if (this.length + LARGEST_CHUNK >= MAX_UINT32) {
      throw new RepliqueError('LIMIT_EXCEEDED', `${this.source} have 2^32 entries or more in all`);
    }
    const { maxMemoryBytes } = capabilities();
    if (this.length * WORD_BYTES > maxMemoryBytes) {
      const message = `${this.source} need more than the memory budget of ${maxMemoryBytes} bytes`;
      throw new RepliqueError('OUT_OF_MEMORY', message);
    }
    this.#full.push(this.#chunk);
    this.#inFull += this.#filled;
    this.#chunk = new Uint32Array(Math.min(LARGEST_CHUNK, 2 * this.#filled));
    this.#filled = 0;
  }
}
