// The XML formats, which a JavaScript library parses. The core detects them and builds the graph.
import { breathe } from '../../runtime/slices.js';
import type { Format } from '../formats.js';
import { chunksOf } from '../input.js';
import type { InputHandle, NativeFile } from '../native.js';
import type { ReadOptions } from '../options.js';
import { Builder } from './builder.js';
import { gexfParser } from './gexf.js';
import { graphmlParser } from './graphml.js';
import { textOf } from './text.js';
import type { DocumentParser } from './xml.js';

const PARSERS = { graphml: graphmlParser, gexf: gexfParser };

// A millisecond or two of parsing, and some ten before the parser has been compiled.
const CHARACTERS_PER_TURN = 8192;

export function isDocument(format: Format): boolean {
  return format in PARSERS;
}

async function feed(parser: DocumentParser, text: string, signal?: AbortSignal): Promise<void> {
  for (let begin = 0; begin < text.length; ) {
    let end = begin + CHARACTERS_PER_TURN;
    // A pair of surrogates stays together.
    if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
    await breathe(signal);
    parser.write(text.slice(begin, end));
    begin = end;
  }
}

export async function readDocument(
  input: InputHandle,
  format: Format,
  options: ReadOptions,
  isDecoded: boolean,
): Promise<NativeFile> {
  const builder = new Builder(options);
  try {
    const parser = PARSERS[format as keyof typeof PARSERS](builder);
    const warnings: string[] = [];
    const isUtf8 = isDecoded || options.encoding !== undefined;
    for await (const text of textOf(chunksOf(input, options), isUtf8, warnings)) {
      await feed(parser, text, options.signal);
      await builder.flush();
    }
    parser.end();
    const file = await builder.finish();
    file.warnings = [...warnings, ...(file.warnings ?? [])];
    return file;
  } finally {
    builder.drop();
  }
}
