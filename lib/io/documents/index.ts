// The XML formats, which a JavaScript library parses. The core detects them and builds the graph.
import type { Format } from '../formats.js';
import { chunksOf } from '../input.js';
import type { InputHandle, NativeFile } from '../native.js';
import type { ReadOptions } from '../options.js';
import { Builder } from './builder.js';
import { Gexf } from './gexf.js';
import { Graphml } from './graphml.js';
import { textOf } from './text.js';
import { parseXml } from './xml.js';

const VOCABULARIES = { graphml: Graphml, gexf: Gexf };

export function isDocument(format: Format): boolean {
  return format in VOCABULARIES;
}

export async function readDocument(
  input: InputHandle,
  format: Format,
  options: ReadOptions,
  isDecoded: boolean,
): Promise<NativeFile> {
  const builder = new Builder(options);
  try {
    const vocabulary = new VOCABULARIES[format as keyof typeof VOCABULARIES](builder);
    const warnings: string[] = [];
    const isUtf8 = isDecoded || options.encoding !== undefined;
    await parseXml(textOf(chunksOf(input, options), isUtf8, warnings), builder, format, vocabulary);
    const file = await builder.finish();
    file.warnings = [...warnings, ...(file.warnings ?? [])];
    return file;
  } finally {
    builder.drop();
  }
}
