import { setImmediate } from 'node:timers/promises';

// About a millisecond of copying or hashing. A multiple of 12, so that a slice of bytes and a slice
// of base64 both end on a whole group.
export const SLICE = 3 << 18;

/** Lets the event loop turn. Rejects with `signal.reason`, which setImmediate would wrap. */
export async function breathe(signal: AbortSignal | undefined): Promise<void> {
  await setImmediate();
  signal?.throwIfAborted();
}

// A slice of work whose cost is not known beforehand, such as calls of the user's function.
const SLICE_MS = 2;

/** Says when such a slice is over. */
export class SliceClock {
  #endsAt = performance.now() + SLICE_MS;

  get isUp(): boolean {
    return this.isUpAt(performance.now());
  }

  isUpAt(now: number): boolean {
    return now >= this.#endsAt;
  }

  restart(): void {
    this.#endsAt = performance.now() + SLICE_MS;
  }

  async breathe(signal: AbortSignal | undefined): Promise<void> {
    await breathe(signal);
    this.restart();
  }
}

/** Visits [0, length) in short ranges, and lets the event loop turn between them. */
export async function inSlices(
  length: number,
  signal: AbortSignal | undefined,
  visit: (begin: number, end: number) => void,
): Promise<void> {
  for (let begin = 0; begin < length; begin += SLICE) {
    if (begin > 0) await breathe(signal);
    visit(begin, Math.min(length, begin + SLICE));
  }
}

export async function toBase64(bytes: Buffer, signal: AbortSignal | undefined): Promise<string> {
  let text = '';
  await inSlices(bytes.length, signal, (begin, end) => {
    text += bytes.toString('base64', begin, end);
  });
  return text;
}

/** Skips what is not base64: the checksum of the content finds any damage. */
export async function fromBase64(text: string, signal: AbortSignal | undefined): Promise<Buffer> {
  const bytes = Buffer.allocUnsafe(Math.ceil((text.length * 3) / 4));
  let filled = 0;
  await inSlices(text.length, signal, (begin, end) => {
    filled += bytes.write(text.slice(begin, end), filled, 'base64');
  });
  return bytes.subarray(0, filled);
}
