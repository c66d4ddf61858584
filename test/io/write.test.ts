import * as fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  Graph,
  generate,
  readGraph,
  readSolution,
  usage,
  writeGraph,
  writeSolution,
} from '../../lib/index.js';
import * as files from '../support/graph_files.js';
import { edgesOf, expectGraph, scratchFolder } from './support.js';

const folder = scratchFolder();
const NUMBERED = ['g.clq', 'g.clq.b', 'g.mtx', 'g.graph'];
const LISTED = ['g.txt', 'g.csv', 'g.tsv'];
const pair = () => Graph.fromEdges(2, [[0, 1]]);

async function rewritten(graph: Graph, name: string) {
  await writeGraph(graph, join(folder, name));
  return readGraph(join(folder, name));
}

test('files are what other programs expect', async () => {
  const plain = files.plainGraph(77, 0.4);
  const graph = Graph.fromEdges(plain.order, plain.edges);
  const written = async (name: string) => {
    await writeGraph(graph, join(folder, name));
    return fs.readFileSync(join(folder, name), 'latin1');
  };
  const problem = `p edge 77 ${plain.edges.length}\n`;
  expect(await written('g.col')).toBe(files.dimacs(plain).replace(/^c.*\n/, ''));
  expect(await written('g.mtx')).toBe(files.matrixMarket(plain));
  const rows = files.dimacsBinary(plain).toString('latin1').split(problem)[1];
  expect(await written('g.b')).toBe(`${problem.length}\n${problem}${rows}`);
  const edges = plain.edges.map(([u, v]) => `${v},${u}\n`).join('');
  expect(await written('g.csv')).toBe(`source,target\n${edges}`);
});

test('METIS and PACE are as their own programs write them', async () => {
  const path = join(folder, 'g');
  const graph = Graph.fromEdges(3, [[0, 2]]);
  const written = async (source: Graph, format: 'metis' | 'pace') => {
    await writeGraph(source, path, { format });
    return fs.readFileSync(path, 'utf8').replace(/^%.*\n/, '');
  };
  expect(await written(graph, 'pace')).toMatch(/^p td 3 1\n(1 3|3 1)\n$/);
  expect(await written(graph, 'metis')).toBe('3 1\n3\n\n1\n');
  expect(await written(graph.withWeights([4, 5, 6]), 'metis')).toBe('3 1 10\n4 3\n5\n6 1\n');
});

test('every layout comes back, with its isolated vertices', async () => {
  for (const [order, density] of [
    [0, 0],
    [1, 0],
    [4, 0],
    [300, 0.003],
    [65, 0.5],
    [300, 0.997],
  ]) {
    const plain = files.plainGraph(order as number, density as number);
    const graph = Graph.fromEdges(plain.order, plain.edges);
    for (const name of [...NUMBERED, ...LISTED, 'g.graphml']) {
      expectGraph(await rewritten(graph, name), plain);
      expectGraph((await rewritten(graph.complement(), name)).complement(), plain);
    }
  }
});

test('a binary file of many batches comes back', async () => {
  const graph = await generate.random(12_345, 0.5);
  const copy = await rewritten(graph, 'large.b');
  expect(copy.edgeCount).toBe(graph.edgeCount);
  for (let v = 0; v < graph.order; v += 823)
    expect(copy.neighbors(v).join()).toBe(graph.neighbors(v).join());
});

test('labels come back, however awkward', async () => {
  const awkward = [
    'source',
    'to',
    'c',
    'p',
    '#x',
    '%',
    '=1+1',
    "'=1",
    '-',
    '"',
    ' ',
    '1',
    '1.0',
    '*Vertices',
    '[',
    '{}',
    '```',
  ];
  const piece = fc.constantFrom(...awkward, ',', ';', '\t', 'é', '\u00a0', '\ufeff', '(', 'x');
  const name = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''));
  const label = fc.oneof(name, name, fc.integer({ min: -3, max: 5 }), fc.constant(0.1 + 0.2));
  const lists = fc.uniqueArray(label, { minLength: 1, maxLength: 6, selector: String });
  const property = fc.asyncProperty(lists, fc.nat(99), async (labels, seed) => {
    const { edges } = files.plainGraph(labels.length, 0.5, seed);
    const graph = Graph.fromEdges(labels.length, edges, { labels });
    for (const name of [...NUMBERED, ...LISTED]) {
      const copy = await rewritten(graph, name);
      if (NUMBERED.includes(name)) expect(copy.labels()).toEqual(labels);
      expect(copy.labels().map(String).sort()).toEqual(labels.map(String).sort());
      expect(edgesOf(copy)).toBe(edgesOf(graph));
    }
  });
  await fc.assert(property, { seed: 3, numRuns: 60 });
});

test('labels that an edge list would lose are refused', async () => {
  for (const labels of [
    ['a', 'a'],
    [1, '1'],
    ['', 'a'],
    ['a\nb', 'c'],
  ]) {
    const graph = Graph.fromEdges(2, [[0, 1]], { labels });
    await expect(rewritten(graph, 'g.txt')).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect((await rewritten(graph, 'g.clq')).labels()).toEqual(labels);
  }
});

test('a label is no formula in CSV', async () => {
  await rewritten(Graph.fromEdges(2, [[0, 1]], { labels: ['=SUM(A1)', -5] }), 'g.csv');
  expect(fs.readFileSync(join(folder, 'g.csv'), 'utf8')).toBe(`source,target\n"'=SUM(A1)",-5\n`);
});

test('weights are kept exactly, or refused, or dropped on request', async () => {
  const weights = [0.1 + 0.2, 2 ** 53 - 1, 1e-300, 0, 1e300];
  const graph = Graph.fromEdges(5, [[0, 1]], { weights });
  for (const name of ['g.clq', 'g.b', 'g.graphml']) {
    expect((await rewritten(graph, name)).weights()).toEqual(Float64Array.from(weights));
  }
  for (const name of ['g.mtx', 'g.txt']) {
    await expect(rewritten(graph, name)).rejects.toThrow(/cannot hold vertex weights/);
    await writeGraph(graph, join(folder, name), { weights: false });
    expect((await readGraph(join(folder, name))).weighted).toBe(false);
  }
});

test('a name may not promise what is not written', async () => {
  for (const name of ['g.clq.gz', 'g.gexf', 'g.g6']) {
    await expect(rewritten(pair(), name)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
  }
});

test('a graph may be disposed of while it is written', async () => {
  const graph = Graph.fromEdges(2, [[0, 1]], { labels: ['a', 'b'] });
  const copy = rewritten(graph, 'g.txt');
  graph.dispose();
  expect(edgesOf(await copy)).toBe('a-b');
});

describe('writing is atomic', () => {
  test('an abort or a refusal leaves the old file, and no other', async () => {
    const place = fs.mkdtempSync(join(folder, 'atomic-'));
    const path = join(place, 'g.txt');
    fs.writeFileSync(path, 'old');
    await expect(writeGraph(pair().withWeights([1, 2]), path)).rejects.toThrow(/weights/);
    const controller = new AbortController();
    const writing = writeGraph(await generate.hamming(16, 2), path, { signal: controller.signal });
    await vi.waitFor(() => expect(fs.readdirSync(place)).toHaveLength(2), { interval: 1 });
    controller.abort('enough');
    await expect(writing).rejects.toBe('enough');
    await vi.waitFor(() => expect(usage().running).toBe(0));
    expect([fs.readdirSync(place), fs.readFileSync(path, 'utf8')]).toEqual([['g.txt'], 'old']);
  });

  test.skipIf(process.platform === 'win32')('links and permissions stay', async () => {
    const [target, link] = [join(folder, 'private.clq'), join(folder, 'link.clq')];
    fs.writeFileSync(target, 'old', { mode: 0o600 });
    fs.symlinkSync('private.clq', link);
    await writeGraph(pair(), link);
    expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
    expect(fs.statSync(target).mode & 0o777).toBe(0o600);
    expect(fs.readFileSync(target, 'utf8')).toBe('p edge 2 1\ne 2 1\n');
  });

  test('a missing folder, or a folder as the file, is an IO_ERROR', async () => {
    for (const path of [join(folder, 'none', 'g.clq'), folder]) {
      await expect(writeGraph(pair(), path)).rejects.toMatchObject({ code: 'IO_ERROR' });
    }
  });
});

describe('solution files', () => {
  const path = join(folder, 'g.sol');

  test('number the vertices from 1, with other labels as comments', async () => {
    await writeSolution({ vertices: [0, 4], labels: [1, 5], weight: 2 }, path);
    expect(fs.readFileSync(path, 'utf8')).toBe('s cqu 2\nv 1\nv 5\n');
    await writeSolution({ vertices: [0, 4], labels: ['a\nv 2', 'b'], weight: 0.5 }, path);
    expect(await readSolution(path)).toEqual([0, 4]);
    fs.writeFileSync(path, Buffer.from('\ufeffc found\r\nS CLQ 2\r\nv\t9\r\nv 3', 'utf16le'));
    expect(await readSolution(path)).toEqual([2, 8]);
  });

  test.each([
    ['s cqu 3\nv 1\nv 2\n', /declares 3/],
    ['v 1\nv 0\n', /line 2/],
    ['v 1\nv 1\n', /twice/],
    ['p edge 2 1\n', /line 1/],
    ['', /no solution/],
  ])('refuses %j', async (content, message) => {
    fs.writeFileSync(path, content);
    await expect(readSolution(path)).rejects.toThrow(message);
  });
});

test('a label that looks like another format does not change how its file is read', async () => {
  const marks = `>>graph6<< >>sparse6<< >>digraph6<< :Fa@x^ <?xml <html> <graphml> <gexf> graph
    digraph{ Creator %%MatrixMarket *Vertices nodedef> DL p c e {"nodes": [ #`.split(/\s+/);
  marks.push('x pp y', '=x 2 1', 'x -- y', 'x: y, z');
  const stars = (mark) => [[mark], [mark, 'edge'], [mark, 6, 3], [2, mark], ['a', mark, 'z']];
  for (const labels of marks.flatMap(stars)) {
    const edges = labels.map((_, leaf) => [0, leaf]);
    const graph = Graph.fromEdges(labels.length, edges, { labels });
    for (const name of LISTED) {
      const copy = await rewritten(graph, name);
      expect(copy.labels().map(String).sort()).toEqual(labels.map(String).sort());
      expect(copy.edgeCount).toBe(graph.edgeCount);
    }
  }
});
