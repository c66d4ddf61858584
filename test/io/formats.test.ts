import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { maxClique, parseGraph } from '../../lib/index.js';
import * as files from '../support/graph_files.js';
import { lacksNauty, nauty } from '../support/nauty.js';
import { edgesOf, expectGraph, refusal } from './support.js';

const sample = files.plainGraph(30, 0.3);
const text = files.dimacs(sample);
const TRIANGLE = '1-2 1-3 2-3';

test('each format is detected and read, at every size and density', async () => {
  const graphs = fc
    .tuple(
      fc.integer({ min: 2, max: 140 }),
      fc.constantFrom(0, 0.01, 0.05, 0.5, 0.99, 1),
      fc.nat(999),
    )
    .map(([order, density, seed]) => files.plainGraph(order, density, seed));
  const writers = [files.dimacs, files.dimacsBinary, files.matrixMarket, files.metis, files.graph6];
  const property = fc.asyncProperty(graphs, async (graph) => {
    for (const write of writers) expectGraph(await parseGraph(write(graph)), graph);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

describe('DIMACS', () => {
  test.each([
    ['p edges', text.replace('p edge', 'p edges')],
    ['p col', text.replace('p edge', 'p col')],
    ['no count of edges', text.replace(/(p edge \d+) \d+/, '$1')],
    ['a space in place of that count', text.replace(/(p edge \d+) \d+/, '$1 ')],
    ['tabs', text.replaceAll(' ', '\t')],
    ['padding', text.replaceAll(' ', '   ').replaceAll('\n', ' \n ')],
    ['blank lines', `\n${text.replaceAll('\n', '\n\n')}`],
    ['upper case', text.toUpperCase()],
    ['no last line end', text.trimEnd()],
    ['comments among the edges', text.replaceAll('\ne 2', '\nc e 1 30\ne 2')],
    ['every edge both ways', text.replace(/\ne (\d+) (\d+)/g, '$&\ne $2 $1')],
  ])('%s', async (_, content) => {
    const graph = await parseGraph(content);
    expectGraph(graph, sample);
    expect(graph.warnings).toEqual([]);
  });

  test('a header may count each edge twice', async () => {
    expect((await parseGraph('p edge 2 2\ne 1 2\ne 2 1\n')).warnings).toEqual([]);
    const graph = await parseGraph('p edge 3 6\ne 1 2\ne 2 3\ne 1 3\n');
    expect([edgesOf(graph), graph.warnings]).toEqual([TRIANGLE, [expect.stringMatching(/twice/)]]);
  });

  test('missing edges are never silent', async () => {
    const cut = await refusal(text.replace(/e \d+ \d+\n$/, ''));
    expect([cut.code, cut.line]).toEqual(['PARSE_ERROR', 2]);
    expect(cut.message).toMatch(/cut off/);
    const bothWays = await parseGraph('p edge 4 3\ne 1 2\ne 2 1\ne 1 3\ne 3 1\n');
    expect(bothWays.warnings).toEqual([expect.stringMatching(/declares 3 edges.* has 2/)]);
  });

  test('weights come before or after the edges, whole or decimal', async () => {
    const graph = await parseGraph('p edge 3 1\nn 3 0.25\ne 1 2\nn 1 8589934593\nn 2 1e2\n');
    expect([...(graph.weights() ?? [])]).toEqual([8589934593, 100, 0.25]);
    const partial = await parseGraph('p edge 2 0\nn 2 5\n');
    expect([...(partial.weights() ?? [])]).toEqual([1, 5]);
    expect(partial.warnings).toEqual([expect.stringMatching(/1 of 2 vertices have no weight/)]);
  });

  test.each([
    ['e 0 1', /from 1 to 3, got "0"/],
    ['e 1 4', /from 1 to 3, got "4"/],
    ['e 1 4294967298', /got "4294967298"/],
    ['e 1 18446744073709551618', /from 1 to 3/],
    ['e 1', /got nothing/],
    ['e 1 2x', /got "2x"/],
    ['e 1 2 e 2 3', /end of the line/],
    ['n 2 nan', /vertex 2/],
    ['n 2 -1', /vertex 2/],
    ['n 2 1e999', /vertex 2/],
    ['n 2 0,5', /decimal point/],
    ['n 1 3', /already has the weight 2/],
    ['p edge 3 1', /second problem line/],
    ['\x1b[2J', /got "\\x1b\[2J"/],
  ])('%j is an error with its line', async (line, message) => {
    const error = await refusal(`p edge 3 1\r\n\r\nn 1 2\r\n${line}\r\n`);
    expect([error.code, error.line]).toEqual(['PARSE_ERROR', 4]);
    expect(error.message).toMatch(message);
  });

  test('the line is right megabytes into a file', async () => {
    const body = `${'e 1 2\n'.repeat(99_999)}c note\r\n`.repeat(8);
    expect((await refusal(`p edge 2 1\n${body}e 1 3\ne 0 0\n`)).line).toBe(800_002);
  });

  test('thousands of comments do not hide the format', async () => {
    const preamble = `${'c a long remark\n'.repeat(5000)}p edge 2 1\n`;
    expect((await parseGraph(`${preamble}e 1 2\n`)).edgeCount).toBe(1);
    const binary = Buffer.from(`${preamble.length}\n${preamble}\0\x80`, 'latin1');
    expect((await parseGraph(binary)).edgeCount).toBe(1);
  });

  test('a binary file that is a byte short or long is an error', async () => {
    const bytes = files.dimacsBinary(sample);
    expect((await refusal(bytes.subarray(0, -1))).message).toMatch(/shorter/);
    expect((await refusal(Buffer.concat([bytes, Buffer.alloc(1)]))).message).toMatch(/longer/);
    const asText = Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1');
    expect((await refusal(asText)).message).toMatch(/copied as text/);
    expectGraph(await parseGraph(bytes, { format: 'dimacs' }), sample);
  });
});

describe('Matrix Market', () => {
  const banner = '%%MatrixMarket matrix coordinate';
  test.each([
    '%MatrixMarket matrix coordinate pattern symmetric\n3 3 3\n2 1\n3 1\n3 2\n',
    '%%matrixmarket matrix coordinate pattern symmetric\n% note\n\n3 3 3\n2 1\n3 1\n3 2\n',
    `${banner} pattern symmetric\n2 1\n3 1\n3 2\n`,
    `${banner} pattern general\n3 3 5\n1 2\n2 1\n1 3\n3 2\n2 2\n`,
    `${banner} real symmetric\n3 3 3\n2 1 0.5\n3 1 -2e3\n3 2 7\n`,
    `${banner} integer symmetric\n2 1 5\n3 1 2\n3 2 7\n`,
    `${banner} integer symmetric\n1 1 4\n2 1 5\n3 1 2\n3 2 7\n`,
    `${banner} complex hermitian\n3 3 3\n2 1 0 1\n3 1 1 0\n3 2 1 1\n`,
    '%%MatrixMarket matrix array real general\n3 3\n0\n1\n1\n1\n0\n1\n1\n1\n0\n',
    '%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n-1\n1\n',
  ])('%j', async (content) => {
    expect(edgesOf(await parseGraph(content))).toBe(TRIANGLE);
  });

  test('a stored zero is no edge, and is reported', async () => {
    const graph = await parseGraph(`${banner} real general\n4 4 2\n1 2 0.0\n2 3 1\n`);
    expect([graph.order, edgesOf(graph), graph.warnings.length]).toEqual([4, '2-3', 1]);
  });

  test.each([
    [`${banner} pattern general\n2 3 1\n1 2\n`, /2 by 3/],
    [`${banner} real general\n2 3 1\n1 2 1.5\n`, /2 by 3/],
    [`${banner} pattern general\n3 3 3\n1 2\n1 3\n`, /cut off/],
    [`${banner} pattern general\n3 3 1\n1 4\n`, /line 3.*from 1 to 3/],
    ['%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n', /too few/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(content)).message).toMatch(message);
  });
});

describe('METIS', () => {
  test('formats 1, 10 and 11', async () => {
    const weighted = { ...sample, weights: Array.from({ length: 30 }, (_, v) => 40 - v) };
    expectGraph(await parseGraph(files.metis(sample, true)), sample);
    expectGraph(await parseGraph(files.metis(weighted)), weighted);
    expectGraph(await parseGraph(files.metis(weighted, true)), weighted);
  });

  test.each([
    ['blank lines for isolated vertices', '% note\n5 2\n\n3\n% note\n2 5\n\n3\n', 5],
    ['a spare last line', '5 2\n\n3\n2 5\n\n3\n\n', 5],
    ['last blank lines stripped', '7 2\n\n3\n2 5\n\n3', 7],
    ['sizes and two weights', '5 2 110 2\n1 1 1\n1 1 1 3\n1 1 1 2 5\n1 1 1\n1 1 1 3\n', 5],
  ])('%s', async (_, content, order) => {
    const graph = await parseGraph(content);
    expect([graph.order, edgesOf(graph)]).toEqual([order, '2-3 3-5']);
  });

  test('regular graphs, whose lines look like an edge list', async () => {
    for (const order of [4, 5, 9000]) {
      for (const steps of [[1], [1, 3]].slice(0, order > 6 ? 2 : 1)) {
        const edges = steps.flatMap((step) =>
          Array.from({ length: order }, (_, v): [number, number] => [v, (v + step) % order]),
        );
        expectGraph(await parseGraph(files.metis({ order, edges })), { order, edges });
      }
    }
  });

  test('a damaged file is not taken for an edge list', async () => {
    const lines = files.metis(sample).split('\n');
    expect((await refusal(lines.slice(0, 20).join('\n'))).message).toMatch(/cut off.*metis/);
    lines.splice(5, 0, '');
    expect((await refusal(lines.join('\n'))).message).toMatch(/read as metis/);
  });
});

describe('graph6 and sparse6', () => {
  test('the examples of the specification', async () => {
    expect(edgesOf(await parseGraph('DQc'))).toBe('0-2 0-4 1-3 3-4');
    expect(edgesOf(await parseGraph('>>sparse6<<:Fa@x^\r\n'))).toBe('0-1 0-2 1-2 5-6');
  });

  test.each([
    ['DQ\n', /shorter/],
    ['DQcc\n', /longer/],
    ['DQc\nDQc\n', /line 2: .*one graph/],
    [':~?@E_O\n', /cut off/],
  ])('refuses %j', async (content, message) => {
    expect((await refusal(content)).message).toMatch(message);
  });

  test.skipIf(lacksNauty)('they agree with nauty', async () => {
    // Orders that are powers of two have a padding rule of their own.
    const orders = [1, 2, 3, 4, 7, 8, 15, 16, 17, 32, 62, 63, 64, 300];
    const graphs = orders.flatMap((order) =>
      [0, 0.1, 0.3, 0.5, 1].flatMap((p) => [1, 2, 3].map((s) => files.plainGraph(order, p, s))),
    );
    const sparse = nauty('copyg', ['-s'], graphs.map(files.graph6).join(''));
    for (const lines of [sparse, nauty('copyg', ['-g'], sparse)].map((all) => all.split('\n'))) {
      for (const [i, graph] of graphs.entries())
        expectGraph(await parseGraph(`${lines[i]}\n`), graph);
    }
    const cycle = await parseGraph(nauty('genspecialg', ['-s', '-c300000']));
    expect([cycle.edgeCount, ...cycle.neighbors(0)]).toEqual([300_000, 1, 299_999]);
  });
});

test('a result carries the labels of the file', async () => {
  const graph = await parseGraph('ann bob\nbob cy\ncy ann\ncy di\n');
  expect((await maxClique(graph)).labels).toEqual(['ann', 'bob', 'cy']);
});

test.each([
  ['', /empty/],
  ['# nothing\n', /no edges/],
  ['c the download stopped here\n', /no problem line/],
  ['p cnf 3 2\n1 -2 0\n', /got "cnf"/],
  ['<!DOCTYPE html>\n<title>Not found</title>\n', /web page/],
  ['<?xml version="1.0"?>\n<svg>\n', /XML/],
  ['graph G {\n a -- b\n}\n', /DOT/],
  ['PK\x03\x04', /zip/],
  ['\0\0\0\0\0\0', /binary data/],
])('%j is refused for what it is', async (content, message) => {
  const error = await refusal(content);
  expect([error.code, error.message]).toEqual(['PARSE_ERROR', expect.stringMatching(message)]);
});
