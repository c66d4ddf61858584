import { isAnyArrayBuffer } from 'node:util/types';
import { invalid, isDetached } from '../options.js';
import { breathe, inSlices, SLICE } from '../runtime/slices.js';
import { dropStaged, fillStaged, type Staged } from '../runtime/staging.js';

/** A string cannot change, so a long one is encoded between turns of the event loop. */
async function stageText(text: string, signal: AbortSignal | undefined): Promise<Staged> {
  // A pair of surrogates stays together.
  const startOf = (index: number): number =>
    (text.codePointAt(index - 1) ?? 0) > 0xffff ? index - 1 : index;
  const slice = (begin: number, end: number): string => text.slice(startOf(begin), startOf(end));
  let length = 0;
  await inSlices(text.length, signal, (begin, end) => {
    length += Buffer.byteLength(slice(begin, end));
  });
  await breathe(signal);

  // A unit of UTF-16 takes at most three bytes, and a slice may have one more unit than its share.
  const scratch = Buffer.allocUnsafe(3 * (SLICE + 1));
  return fillStaged(length, (append) =>
    inSlices(text.length, signal, (begin, end) => {
      append(scratch.subarray(0, scratch.write(slice(begin, end))));
    }),
  );
}

/** The bytes of a buffer or a view, in place. */
export function bytesOf(name: string, expected: string, content: unknown): Uint8Array {
  if (isDetached(content)) throw invalid(name, expected, content);
  if (isAnyArrayBuffer(content)) return new Uint8Array(content);
  if (!ArrayBuffer.isView(content)) throw invalid(name, expected, content);
  return new Uint8Array(content.buffer, content.byteOffset, content.byteLength);
}

/** Passes a file's content to `use`, which must start its job at once. */
export async function withContent<T>(
  content: unknown,
  signal: AbortSignal | undefined,
  use: (bytes: Uint8Array | Staged) => Promise<T>,
): Promise<T> {
  if (typeof content !== 'string') return use(bytesOf('content', 'a string or bytes', content));
  if (content.length <= SLICE) return use(Buffer.from(content));
  const staged = await stageText(content, signal);
  return use(staged).finally(() => dropStaged(staged));
}
