import { access, constants, readFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { RepliqueError } from '../errors.js';
import { anchored, naming, native } from '../io/native.js';
import { runJob } from '../runtime/jobs.js';
import type { CheckpointOptions } from '../solve/checkpoints.js';
import { reportError, warn } from './output.js';

async function readIfThere(path: string): Promise<Uint8Array | undefined> {
  try {
    // Better to learn now than after an hour that nothing can be saved.
    await access(dirname(path), constants.W_OK);
    const bytes = await readFile(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw error;
    });
    // An empty file is what `mktemp` leaves.
    return bytes?.length ? bytes : undefined;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new RepliqueError('IO_ERROR', `${path}: cannot keep a checkpoint there (${code})`, {
      cause,
    });
  }
}

/** The file of `--checkpoint`. Each checkpoint replaces it only once that is whole and on the disk. */
export class CheckpointFile {
  /** For the solve. */
  readonly options: CheckpointOptions;
  readonly #path: string;
  #unwritten: Uint8Array | undefined;
  #writing = Promise.resolve();
  /** Of the last write. */
  #failure: Error | undefined;

  static async open(path: string, everyMs: number | undefined): Promise<CheckpointFile> {
    return new CheckpointFile(path, await readIfThere(path), everyMs);
  }

  private constructor(path: string, resume: Uint8Array | undefined, everyMs: number | undefined) {
    this.#path = path;
    this.options = {
      resume,
      checkpointEveryMs: everyMs,
      onCheckpoint: (bytes) => {
        this.#unwritten = bytes;
        this.#writing = this.#writing.then(() => this.#write());
      },
    };
  }

  /** Names the file in an error that is about its content. */
  explain(error: unknown): unknown {
    if (!(error instanceof RepliqueError) || !error.message.includes('checkpoint')) return error;
    const message = `${this.#path}: ${error.message.replace(/^resume: /, '')}`;
    return new RepliqueError(error.code, `${message}; name another file to start afresh`);
  }

  /** Waits for the last write, and reports it if it failed. */
  async close(): Promise<void> {
    await this.#writing;
    if (this.#failure) reportError(this.#failure);
  }

  /** A disk that is full for a while must not end a long proof. */
  async #write(): Promise<void> {
    const bytes = this.#unwritten;
    if (!bytes) return;
    this.#unwritten = undefined;
    const path = anchored(this.#path);
    try {
      await naming(
        this.#path,
        runJob((ticket) => native().writeBytes(ticket, path, bytes)),
      );
      this.#failure = undefined;
    } catch (error) {
      if (!this.#failure) warn((error as Error).message);
      this.#failure = error as Error;
    }
  }
}
