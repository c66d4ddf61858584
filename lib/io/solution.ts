import { createReadStream } from 'node:fs';
import { RepliqueError } from '../errors.js';
import type { Label } from '../graph/attributes.js';
import { checkArgument, integer, invalid, isList, isRecord, numbers } from '../options.js';
import { inertJson } from './inert.js';
import { checkPath, naming, writeText } from './native.js';

/** A CliqueResult is one. */
export interface Solution {
  vertices: ArrayLike<number>;
  labels?: ArrayLike<Label>;
  weight?: number;
}

const MAX_BYTES = 64 * 2 ** 20;
const vertexIndex = integer(0);

function formatSolution(solution: Solution): string {
  if (!isRecord(solution)) throw invalid('solution', 'an object with vertices', solution);
  const { labels, weight } = solution;
  const vertices = Array.from(checkArgument('vertices', numbers, solution.vertices), (vertex, i) =>
    checkArgument(`vertices[${i}]`, vertexIndex, vertex),
  );
  if (labels !== undefined && (!isList(labels) || labels.length !== vertices.length)) {
    throw invalid('labels', `${vertices.length} labels`, labels);
  }
  const lines = [`s cqu ${vertices.length}`];
  if (typeof weight === 'number' && weight !== vertices.length) lines.unshift(`c weight ${weight}`);
  const labelled = labels && vertices.some((vertex, i) => labels[i] !== vertex + 1);
  for (const [i, vertex] of vertices.entries()) {
    if (labelled) lines.push(`c label ${inertJson(labels[i] ?? null)}`);
    lines.push(`v ${vertex + 1}`);
  }
  return `${lines.join('\n')}\n`;
}

/** @internal */
export function parseSolution(text: string): number[] {
  const vertices = new Set<number>();
  let declared: number | undefined;
  let line = 0;
  const fail = (message: string): never => {
    throw new RepliqueError('PARSE_ERROR', `line ${line}: ${message}`, { line });
  };
  for (const [, content = ''] of text.matchAll(/([^\r\n]*)(?:\r?\n|\r|$)/g)) {
    line++;
    const [kind = '', ...words] = content.trim().toLowerCase().split(/\s+/);
    if (kind === 'v') {
      for (const word of words.length > 0 ? words : ['']) {
        const vertex = /^\d{1,15}$/.test(word) ? Number(word) - 1 : -1;
        if (vertex < 0) fail(`expected a vertex from 1 up, got ${inertJson(word.slice(0, 40))}`);
        if (vertices.has(vertex)) fail(`vertex ${word} is listed twice`);
        vertices.add(vertex);
      }
    } else if (kind === 's' && declared === undefined && /^\d+$/.test(words[1] ?? '')) {
      declared = Number(words[1]);
    } else if (!/^(c|[#%]|b$|$)/.test(kind)) {
      fail(`expected "v VERTEX" or one "s cqu SIZE", got ${inertJson(content.slice(0, 40))}`);
    }
  }
  if (declared === undefined && vertices.size === 0) {
    throw new RepliqueError('PARSE_ERROR', 'there is no solution here');
  }
  if (declared !== undefined && declared !== vertices.size) {
    const message = `the s line declares ${declared} vertices, but ${vertices.size} are listed`;
    throw new RepliqueError('PARSE_ERROR', message);
  }
  return [...vertices].sort((a, b) => a - b);
}

/** @internal All of a stream of UTF-8, or of UTF-16 with a byte-order mark. */
export async function readText(stream: AsyncIterable<Buffer>): Promise<string> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    for await (const chunk of stream) {
      length += chunk.length;
      if (length > MAX_BYTES) break;
      chunks.push(chunk);
    }
  } catch (cause) {
    throw new RepliqueError('IO_ERROR', `cannot read: ${(cause as Error).message}`, { cause });
  }
  if (length > MAX_BYTES) {
    throw new RepliqueError('LIMIT_EXCEEDED', `a solution is limited to ${MAX_BYTES} bytes`);
  }
  const bytes = Buffer.concat(chunks);
  if (bytes[0] === 0xfe && bytes[1] === 0xff && length % 2 === 0) bytes.swap16();
  const wide = bytes[0] === 0xff && bytes[1] === 0xfe;
  return bytes.toString(wide ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
}

/** Writes a DIMACS solution file, atomically. It numbers the vertices from 1. */
export async function writeSolution(solution: Solution, path: string | URL): Promise<void> {
  return writeText(checkPath(path), formatSolution(solution));
}

/** The vertices of a DIMACS solution file, as ascending indices from 0. */
export async function readSolution(path: string | URL): Promise<number[]> {
  const name = checkPath(path);
  return naming(name, readText(createReadStream(name)).then(parseSolution));
}
