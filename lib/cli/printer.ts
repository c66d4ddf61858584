import { once } from 'node:events';

const WRITE_LENGTH = 1 << 16;

/** Prints many lines in large pieces, but holds none back while the program waits. */
export class Printer {
  #text = '';

  readonly print = (line: string): void => {
    if (this.#text === '') setImmediate(this.flush);
    this.#text += `${line}\n`;
    if (this.#text.length >= WRITE_LENGTH) this.flush();
  };

  readonly flush = (): void => {
    if (this.#text !== '') process.stdout.write(this.#text);
    this.#text = '';
  };

  get isBehind(): boolean {
    return process.stdout.writableNeedDrain;
  }

  async catchUp(signal: AbortSignal | undefined): Promise<void> {
    // An error of the stream is reported by its own listener.
    await once(process.stdout, 'drain', { signal }).catch(() => signal?.throwIfAborted());
  }
}
