import { RepliqueError } from '../errors.js';
import { runJob } from '../runtime/jobs.js';
import { capabilities, usage } from '../runtime/settings.js';
import { breathe } from '../runtime/slices.js';
import { dropStaged, fillStaged, type Staged } from '../runtime/staging.js';
import { type InputHandle, native, type Opened, type Origin, PURPOSES } from './native.js';
import type { ReadOptions } from './options.js';

/** The rest of an input, unpacked, in chunks that seldom end within a character. */
export async function* chunksOf(input: InputHandle, job: ReadOptions): AsyncGenerator<Buffer> {
  for (;;) {
    const chunk = await runJob<Buffer>((ticket) => native().someBytes(ticket, input), job);
    if (chunk.length === 0) return;
    yield chunk;
  }
}

/** With no chunk, it checks that the text has ended on a whole character. */
export function decodeChunk(decoder: InstanceType<typeof TextDecoder>, chunk?: Buffer): string {
  try {
    return decoder.decode(chunk, { stream: chunk !== undefined });
  } catch (cause) {
    const message = `the text is not ${decoder.encoding}; set encoding (--encoding) to what it is`;
    throw new RepliqueError('PARSE_ERROR', message, { cause });
  }
}

async function decodeAll(input: InputHandle, options: ReadOptions): Promise<Staged> {
  const decoder = new TextDecoder(options.encoding, { fatal: true });
  // The text is held here, and then once more by the core.
  const room = (capabilities().maxMemoryBytes - usage().memoryBytes) / 2;
  const pieces: Buffer[] = [];
  let length = 0;
  for await (const chunk of chunksOf(input, options)) {
    const piece = Buffer.from(decodeChunk(decoder, chunk));
    pieces.push(piece);
    length += piece.length;
    if (length > room) {
      throw new RepliqueError('OUT_OF_MEMORY', 'the decoded text is too long for maxMemoryBytes');
    }
  }
  const last = Buffer.from(decodeChunk(decoder));
  return fillStaged(length + last.length, async (append) => {
    for (const piece of [...pieces, last]) {
      append(piece);
      await breathe(options.signal);
    }
  });
}

/**
 * Takes the origin before it returns. The core knows only Unicode and Windows-1252, so text in a
 * named encoding is turned into UTF-8 here first.
 */
export async function open(origin: Origin, options: ReadOptions, purpose: number): Promise<Opened> {
  // The file's name is evidence of its format, also once its text has been decoded.
  const named = { ...options, path: typeof origin === 'string' ? origin : undefined };
  const openAs = (from: Origin, why: number): Promise<Opened> =>
    runJob<Opened>((ticket) => native().openInput(ticket, from, named, why), options);
  if (options.encoding === undefined) return openAs(origin, purpose);
  const input = (await openAs(origin, PURPOSES.bytes)).input as InputHandle;
  const staged = await decodeAll(input, options).finally(() => native().closeInput(input));
  return openAs(staged, purpose).finally(() => dropStaged(staged));
}
