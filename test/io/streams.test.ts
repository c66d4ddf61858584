import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { constants, gzipSync } from 'node:zlib';
import { describe, expect, test, vi } from 'vitest';
import {
  capabilities,
  configure,
  generate,
  parseGraph,
  readGraph,
  usage,
  writeGraph,
} from '../../lib/index.js';
import * as files from '../support/graph_files.js';
import { expectGraph, refusal, scratchFolder } from './support.js';

const folder = scratchFolder();
const sample = files.plainGraph(40, 0.3);

function utf32(text: string) {
  return Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0) ?? 0).buffer);
}

test.each<[string, (text: string) => string | Buffer]>([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['CR', (text) => text.replaceAll('\n', '\r')],
  ['CR CR LF', (text) => text.replaceAll('\n', '\r\r\n')],
  ['a BOM', (text) => `\ufeff${text}`],
  ['Ctrl-Z', (text) => `${text}\x1a`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['UTF-16 BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  ['UTF-16 without a BOM', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-32', (text) => utf32(`\ufeff${text}`)],
  ['gzip', (text) => gzipSync(text)],
  ['gzipped UTF-16', (text) => gzipSync(Buffer.from(`\ufeff${text}`, 'utf16le'))],
])('every text format reads the same with %s', async (_, save) => {
  for (const write of [files.dimacs, files.matrixMarket, files.metis, files.graph6]) {
    expectGraph(await parseGraph(save(write(sample))), sample);
  }
  const names = Array.from({ length: 3000 }, (_, i) => `é${i}𝒷李`);
  const star = await parseGraph(save(names.map((name) => `hub,${name}\n`).join('')));
  expect(star.labels()).toEqual(['hub', ...names]);
});

describe('gzip', () => {
  const large = files.plainGraph(500, 0.5);

  test('stored, fixed and dynamic blocks, in one member or many', async () => {
    const settings = [
      { level: 0 },
      { level: 1 },
      { level: 9 },
      { strategy: constants.Z_FIXED },
      { strategy: constants.Z_HUFFMAN_ONLY },
      { strategy: constants.Z_RLE },
    ];
    for (const bytes of [Buffer.from(files.dimacs(large)), files.dimacsBinary(large)]) {
      for (const options of settings)
        expectGraph(await parseGraph(gzipSync(bytes, options)), large);
      const parts = [bytes.subarray(0, 7), Buffer.alloc(0), bytes.subarray(7)];
      const members = [...parts.map((part) => gzipSync(part)), Buffer.alloc(100)];
      expectGraph(await parseGraph(Buffer.concat(members)), large);
    }
  });

  test('no cut or flipped bit goes unnoticed', async () => {
    const packed = gzipSync(files.edgeList(files.plainGraph(14, 0.5)));
    for (let i = 10; i < packed.length; i++) {
      expect((await refusal(packed.subarray(0, i))).message).toMatch(/gzip/);
      const flipped = Buffer.from(packed);
      flipped[i] = (packed[i] as number) ^ 1;
      expect((await refusal(flipped)).message).toMatch(/gzip/);
    }
    expect((await refusal(Buffer.concat([packed, Buffer.from('1 2')]))).message).toMatch(/follow/);
  });

  test('a regular graph may pack better than the limit for text', async () => {
    const path = join(folder, 'complete.b');
    await writeGraph(await generate.random(40_000, 1), path);
    const bytes = readFileSync(path);
    const packed = gzipSync(bytes, { strategy: constants.Z_RLE });
    expect(bytes.length).toBeGreaterThan(2 ** 25 + 256 * packed.length);
    expect((await parseGraph(packed)).density).toBe(1);
  });
});

describe('limits', () => {
  const endless = (start: string, filler: string) =>
    Buffer.concat([gzipSync(start), ...Array(300).fill(gzipSync(filler.repeat(2 ** 22)))]);

  test.each([
    ['4,000,000,000 vertices', 'p edge 4000000000 1\ne 1 2\n'],
    ['2,000,000,000 vertices', 'p edge 2000000000 1\nn 1999999999 2\ne 1 2\n'],
    ['10^30 vertices', `p edge ${'9'.repeat(30)} 0\n`],
    ['a binary header', '20\np edge 4000000000 1\n'],
    ['a matrix', '%%MatrixMarket matrix coordinate pattern general\n999999999 999999999 0\n'],
    ['an index', '%%MatrixMarket matrix coordinate pattern general\n999999999 1\n'],
    ['METIS', '999999999 1\n2\n1\n'],
    ['graph6', '~~~~~~~~\n'],
    ['sparse6', ':~~?~~~~~\n'],
    ['an endless line', endless('p edge 2 1\n', 'c')],
    ['an endless preamble', endless('999999999999\np edge 2 1\n', 'c')],
    ['endless edges', endless('', '1 2\n')],
    ['a long row', `a b\nb ${'c'.repeat(2 ** 20)}\n`],
  ])('%s', async (_, content) => {
    const error = await refusal(content);
    expect([error.code, error.message]).toEqual([
      'LIMIT_EXCEEDED',
      expect.stringMatching(/limit of \d+/),
    ]);
  });

  test('a header alone allocates nothing', async () => {
    for (const content of [
      '17\np edge 2000000 1\n',
      gzipSync('17\np edge 2000000 1\n'),
      '~~??~~~~',
    ]) {
      expect((await refusal(content)).message).toMatch(/cut off/);
    }
    expect((await refusal('p edge 2 99999999999999\n')).message).toMatch(/cut off/);
  });

  test('a dense graph is read in less memory than its edge list takes', async () => {
    const graph = await generate.random(3000, 0.7);
    const { maxMemoryBytes } = capabilities();
    for (const name of ['dense.clq', 'dense.txt']) {
      await writeGraph(graph, join(folder, name));
      configure({ maxMemoryBytes: usage().memoryBytes + 6 * graph.edgeCount });
      const read = await readGraph(join(folder, name)).finally(() => configure({ maxMemoryBytes }));
      expect(read.edgeCount).toBe(graph.edgeCount);
    }
  });
});

describe('paths and bytes', () => {
  test('any name will do', async () => {
    const path = join(folder, 'größe 李.mtx');
    writeFileSync(path, gzipSync(files.dimacsBinary(sample)));
    expectGraph(await readGraph(path), sample);
    expectGraph(await readGraph(pathToFileURL(path)), sample);
  });

  test('bytes are copied at the call, from any view', async () => {
    const bytes = new TextEncoder().encode('xx1 2\n');
    const graph = parseGraph(new DataView(bytes.buffer, 2));
    bytes.fill(0);
    expect((await graph).labels()).toEqual([1, 2]);
  });

  test('errors have a code, and name the file', async () => {
    const path = join(folder, 'bad.clq');
    const failure = (code: string) => ({ code, message: expect.stringContaining(folder) });
    await expect(readGraph(path)).rejects.toMatchObject(failure('IO_ERROR'));
    await expect(readGraph(folder)).rejects.toMatchObject(failure('IO_ERROR'));
    writeFileSync(path, 'p edge 1 1\ne 1 2\n');
    await expect(readGraph(path)).rejects.toMatchObject({ ...failure('PARSE_ERROR'), line: 2 });
    await expect(readGraph(`${path}\0x`)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    await expect(parseGraph(7 as never)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect((await refusal('1 2', { format: 'dot' as never })).code).toBe('INVALID_OPTION');
  });

  test.skipIf(process.platform !== 'linux')(
    'an abort frees a load that waits on a pipe',
    async () => {
      const path = join(folder, 'pipe');
      execFileSync('mkfifo', [path]);
      const controller = new AbortController();
      const load = readGraph(path, { signal: controller.signal });
      await vi.waitFor(() => expect(usage().running).toBe(1));
      controller.abort('enough');
      await expect(load).rejects.toBe('enough');
      await vi.waitFor(() => expect(usage().running).toBe(0));
    },
  );
});
