import { RepliqueError } from '../../errors.js';
import { inertJson } from '../inert.js';
import { decodeChunk } from '../input.js';

const DECLARATION = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']/;
const LONGEST_DECLARATION = 256;

function declaredEncoding(start: Buffer): string {
  const name = DECLARATION.exec(start.toString('latin1', 0, LONGEST_DECLARATION))?.[1] ?? 'utf-8';
  // The core has turned UTF-16 and UTF-32 into UTF-8, of which ASCII is a part.
  if (/^(utf|ucs|(us-)?ascii)/i.test(name)) return 'utf-8';
  try {
    return new TextDecoder(name).encoding;
  } catch (cause) {
    const message = `the encoding ${inertJson(name)} is unknown; set encoding (--encoding)`;
    throw new RepliqueError('PARSE_ERROR', message, { cause });
  }
}

/**
 * A document's text, in the encoding that it declares unless it `isDecoded`. What ought to be
 * UTF-8 and is not is read as Windows-1252 from there on.
 */
export async function* textOf(
  chunks: AsyncIterable<Buffer>,
  isDecoded: boolean,
  warnings: string[],
): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(isDecoded ? 'utf-8' : declaredEncoding(chunk), { fatal: true });
    let text: string;
    try {
      text = decodeChunk(decoder, chunk);
    } catch (error) {
      if (decoder.encoding !== 'utf-8') throw error;
      warnings.push(
        'the text is not UTF-8, so it is read as Windows-1252; ' +
          'set encoding (--encoding) to say what it is',
      );
      decoder = new TextDecoder('windows-1252');
      text = decodeChunk(decoder, chunk);
    }
    yield text;
  }
  if (decoder) yield decodeChunk(decoder);
}
