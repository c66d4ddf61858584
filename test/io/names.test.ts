// A file's name is evidence of its format, and its content is better evidence.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { Graph, parseGraph, type ReadOptions, readGraph, writeGraph } from '../../lib/index.js';
import { edgesOf, scratchFolder } from './support.js';

const folder = scratchFolder();
const EXTENSIONS = 'sif tgf lad nde net paj gml graph mtx adjlist json'.split(' ');
const SIF = 'x\tpaper:1\tp\nx\tpaper:2\tq\ny\tpaper:3\tp\n';
const LAD = '4\n1 2\n1 3\n1 0\n1 1\n';
const TGF = '1 70\n2 80\n3 90\n#\n1 2\n3 2\n';

function readAs(name: string, content: string | Buffer, options?: ReadOptions) {
  writeFileSync(join(folder, name), content);
  return readGraph(join(folder, name), options);
}

test.each([
  ['sif', SIF, 4, 'p-x p-y q-x'],
  ['sif', 'x pd y\ny pp z\nz pp x\n', 3, 'x-y x-z y-z'],
  ['lad', LAD, 4, '0-2 1-3'],
  ['tgf', TGF, 3, '70-80 80-90'],
  ['nde', '2\n0 0\n1 0\n', 2, ''],
  ['adjlist', 'x y z\nw y z\n', 4, 'w-y w-z x-y x-z'],
  ['graph', '3 3\n2 3\n1 3\n1 2\n', 3, '1-2 1-3 2-3'],
  ['gml', 'made "today"\ngraph [\nnode [\nid 4\n]\n]\n', 1, ''],
])('.%s settles %j', async (extension, content, order, edges) => {
  for (const graph of [
    await readAs(`g.${extension}`, content),
    await readAs(`G.${extension.toUpperCase()}.gz`, gzipSync(content)),
    await readAs(`g.${extension}`, content, { encoding: 'latin1' }),
  ]) {
    expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([order, edges, []]);
  }
});

test('TGF whose edges start far into the file', async () => {
  const nodes = Array.from({ length: 5000 }, (_, v) => `${v} ${v + 10_000}\n`).join('');
  const graph = await readAs('long.tgf', `${nodes}#\n0 4999\n`);
  expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([5000, '10000-14999', []]);
  expect((await readAs('long.tgf', nodes)).warnings).toEqual([expect.stringMatching(/just #/)]);
});

test.each([
  ['lad', LAD],
  ['tgf', TGF],
])('with no name, the warning offers %s', async (format, content) => {
  const offer = new RegExp(`read as edge-list.*set format to ${format}`);
  expect((await parseGraph(content)).warnings).toContainEqual(expect.stringMatching(offer));
  expect((await parseGraph(content, { format: 'edge-list' })).warnings.join()).not.toMatch(offer);
});

test.each([
  'p edge 3 2\ne 1 2\ne 2 3\n',
  '1 2\n2 3\n',
  '1,2\n2,3\n',
  'from to weight\n1 2 5\n2 3 5\n',
  '3 2\n2\n1 3\n2\n',
  ',1,2,3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n',
])('%j wins over a wrong name', async (content) => {
  for (const extension of EXTENSIONS) {
    const graph = await readAs(`wrong.${extension}`, content);
    expect([extension, graph.order, edgesOf(graph)]).toEqual([extension, 3, '1-2 2-3']);
  }
});

test('options win over the name', async () => {
  for (const options of [{ format: 'edge-list' }, { columns: [0, 1] }] as const) {
    expect((await readAs('g.sif', SIF, options)).labels()).toContain('paper:1');
  }
});

test('what we write comes back under any name', async () => {
  const graph = Graph.fromEdges(4, [[0, 2]], { labels: [1, 2, 3, 4] });
  for (const format of ['edge-list', 'metis', 'matrix-market', 'pace'] as const) {
    for (const extension of EXTENSIONS) {
      await writeGraph(graph, join(folder, `ours.${extension}`), { format });
      const copy = await readGraph(join(folder, `ours.${extension}`));
      expect([copy.order, edgesOf(copy), copy.warnings]).toEqual([4, '1-3', []]);
    }
  }
});
