import { addon } from './addon.js';
import { inSlices } from './slices.js';

/**
 * Bytes in native memory, filled or read a slice at a time. A job takes them as they are, so a large
 * input that needs converting is still copied only once.
 */
export interface Staged {
  readonly length: number;
}

interface StagingAddon {
  newStaged(length: number): Staged;
  copyStaged(staged: Staged, offset: number, slice: NodeJS.TypedArray, inwards: boolean): void;
  dropStaged(staged: Staged): void;
}

const core: () => StagingAddon = addon;

export function newStaged(length: number): Staged {
  return core().newStaged(length);
}

/** Offsets are in bytes. */
export function writeStaged(staged: Staged, offset: number, slice: NodeJS.TypedArray): void {
  core().copyStaged(staged, offset, slice, true);
}

/** Fills `to` from the first byte on. The event loop turns meanwhile. */
export function readStaged(
  staged: Staged,
  to: Uint8Array,
  signal: AbortSignal | undefined,
): Promise<void> {
  return inSlices(to.length, signal, (begin, end) => {
    core().copyStaged(staged, begin, to.subarray(begin, end), false);
  });
}

/** Stages `length` bytes, which `fill` appends in order. If it fails they are freed. */
export async function fillStaged(
  length: number,
  fill: (append: (slice: NodeJS.TypedArray) => void) => Promise<void>,
): Promise<Staged> {
  const staged = newStaged(length);
  let offset = 0;
  try {
    await fill((slice) => {
      writeStaged(staged, offset, slice);
      offset += slice.byteLength;
    });
    return staged;
  } catch (error) {
    dropStaged(staged);
    throw error;
  }
}

/** A copy of all the bytes, as an array of this kind. The event loop turns while it is made. */
export async function unstage<Items extends NodeJS.TypedArray>(
  staged: Staged,
  Kind: new (buffer: ArrayBuffer) => Items,
  signal: AbortSignal | undefined,
): Promise<Items> {
  const bytes = new Uint8Array(staged.length);
  await readStaged(staged, bytes, signal);
  return new Kind(bytes.buffer);
}

/** Frees the bytes, unless a job has taken them. */
export function dropStaged(staged: Staged): void {
  core().dropStaged(staged);
}
