// Files that look like an edge list and are not one, or that are one with a trap in it.
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { parseGraph } from '../../lib/index.js';
import { edgesOf, refusal } from './support.js';

const TRIANGLE = 'x-y x-z y-z';

test.each([
  ['two sides in KONECT', '% bip unweighted\n1 1\n2 1\n2 2\n', 4, 'L1-R1 L2-R1 L2-R2'],
  ['KONECT', '% sym unweighted\n% 2 5 5\n1 2\n2 3\n', 5, '1-2 2-3'],
  ['decimals that meet nothing', 'from,to\n1.0,2.0\n2.0,3.0\n', 3, '1.0-2.0 2.0-3.0'],
  ['TGF', '1 x\n2 y\n3 z\n4 w\n#\n1 2\n2 3 likes\n', 4, 'x-y y-z'],
  ['degrees and then edges', '3\n0 1\n1 2\n2 1\n0 1\n1 2\n', 3, '0-1 1-2'],
  ['Matrix Market without its banner', '% a graph\n7 7 2\n2 1\n3 2\n', 7, '1-2 2-3'],
  ['declared isolated vertices', '6\n1 2\n2 3\n', 6, '1-2 2-3'],
  ['SIF', 'x pp y z\ny pd z\n', 3, TRIANGLE],
  ['SIF with tabs', 'x\tbinds\ty\nx\tbinds\tz\ny\tbinds\tz\n', 3, TRIANGLE],
  ['dashes', 'x -- y\ny -- z\nz -- x\n', 3, TRIANGLE],
  ['arrows', 'x -> y\ny -> z\nz -> x\n', 3, TRIANGLE],
  ['Neo4j', ':START_ID,:TYPE,:END_ID\nx,KNOWS,y\ny,KNOWS,z\nz,KNOWS,x\n', 3, TRIANGLE],
  ['an index from pandas', ',0,1\n0,x,y\n1,y,z\n2,z,x\n', 3, TRIANGLE],
  ['bars in names', 'a|1 b|2\nb|2 c|3\n', 3, 'a|1-b|2 b|2-c|3'],
  ['an adjacency list', 'x y z\ny z\nz\n', 3, TRIANGLE],
  ['a header in a comment', '#id\tsource\ttarget\n7\t1\t2\n8\t2\t3\n', 3, '1-2 2-3'],
  ['hashtags', 'from,to\n#x,#y\n#y,#z\n', 3, '#x-#y #y-#z'],
  ['LAD', '3\n2 1 2\n2 0 2\n2 0 1\n', 3, '0-1 0-2 1-2'],
  ['a matrix', '0 1 0\n1 0 1\n0 1 0\n', 3, '0-1 1-2'],
  ['a matrix of weights with labels', ',x,y,z\nx,0,.5,2\ny,.5,0,1\nz,2,1,0\n', 3, TRIANGLE],
  [
    'a matrix from a spreadsheet',
    'sep=;\n;x;y;z;\n;;;;\nx;0;1;1;\ny;1;0;1;\nz;1;1;0;\n;;;;\n',
    3,
    TRIANGLE,
  ],
  ['a matrix with blanks for zeros', ',1,\n1,,\n,,0\n', 3, '0-1'],
  ["other formats' marks as names", '# Nodes: 2 Edges: 1\n*Vertices 3\n', 2, '*Vertices-3'],
  ['a quoted line break', 'from,to\n"x\n1",y\ny,z\n', 3, 'x\n1-y y-z'],
  ...['td', 'tw', 'cep', 'ds'].map((kind) => [`p ${kind}`, `p ${kind} 4 1\n1 3\n`, 4, '1-3']),
  [
    'Pajek',
    '*Vertices 3\n1 "x 1"\n2 y\n3 z\n*Edges\n1 2\n*Edgeslist\n3 1 2\n',
    3,
    'x 1-y x 1-z y-z',
  ],
] as [string, string, number, string][])('%s', async (_, content, order, edges) => {
  const graph = await parseGraph(content);
  expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([order, edges, []]);
});

test.each([
  ['% sym unweighted\n% 40 9 9\n1 2\n', /declares 40 edges/],
  ['from,to,weight\nx,y,2\ny,z,0\n', /line 3: .*weight 0.*minEdgeWeight/],
  ['Friends,,,\n,x,y,z\nx,0,1,1\ny,1,0,1\nz,1,1,0\n', /line 1: .*title/],
  ['from,to\nCy,a\na,Ｃｙ\n', /"Cy" and "Ｃｙ" are different/],
  ['404: Not Found', /read as adjacency-list/],
  ['p edge 2 1\ne 2 2\n', /loop was dropped.*excluding/],
  ['from,to\nx,y\ny,x\ny,z\n', /1 of its 2 pairs.*mutual/],
  [
    `${[...'abcdefghijkl'].map((name, i) => `${i} ${name}\n`).join('')}1 2\n`,
    /table of nodes.*tgf/,
  ],
  ['from,to\n007,1\n7,1\n', /"007" and 7 are different/],
  ['id,name\n1,x\n2,y\nsource,target\n1,2\n', /second table|table of nodes/],
  [Buffer.from('from;to\nRen\xe9;\x80\n', 'latin1'), /Windows-1252.*René;€.*encoding/],
])('%j gets a warning that names its cause', async (content, message) => {
  expect((await parseGraph(content)).warnings).toContainEqual(expect.stringMatching(message));
});

describe('two spellings of a name', () => {
  test.each([
    ['from,to\n7,8.0\n8,9.0\n7,9.0\n', '7-8 7-9 8-9'],
    ['source,target\n7,8.0\n8,9.0\n7,9.0\n', '7-8 7-9 8-9'],
    ['from,to\n5,2e+05\n200000,6\n', '200000-5 200000-6'],
    ['source,target\nx y,z\nx\u00a0y,w\n', 'w-x y x y-z'],
    ['from,to\nRené,a\na,b\nb,Rene\u0301\n', 'René-a René-b a-b'],
  ])('meet in %j, with a warning that exactNames settles', async (content, edges) => {
    const graph = await parseGraph(content);
    const warning = expect.stringMatching(/one vertex.*exactNames/);
    expect([edgesOf(graph), graph.warnings]).toEqual([edges, [warning]]);
    const asked = await parseGraph(content, { exactNames: false });
    expect([edgesOf(asked), asked.warnings]).toEqual([edges, []]);
    expect((await parseGraph(content, { exactNames: true })).order).toBeGreaterThan(3);
  });

  // Version 0.1.0 wrote these without quotes.
  test.each([
    ['source,target\n2,2.0\n', 2],
    ['source,target\n1,2\n1,2.0\n2.0,3\n', 4],
    ['source\ttarget\n100000\t1\n1\t1e+05\n', 3],
    ['source,target\né,x\nx,e\u0301\n', 3],
  ])('stay apart in %j, as in any file that we may have written', async (content, order) => {
    const graph = await parseGraph(content);
    const warning = expect.stringMatching(/vertices.*exactNames to false/);
    expect([graph.order, graph.warnings]).toEqual([order, [warning]]);
    expect((await parseGraph(content, { exactNames: false })).order).toBe(order - 1);
  });
});

test('a short table of nodes above the edges is named', async () => {
  expect((await refusal('1 x\n2 y\n3 z\n1 2\n2 3\n')).message).toMatch(/table of nodes.*tgf/);
});

test('METIS whose first row is unlike the rest', async () => {
  const leaves = Array.from({ length: 40_000 }, (_, i) => i + 2);
  const text = `40001 40000\n${leaves.join(' ')}\n${'1\n'.repeat(leaves.length)}`;
  const graph = await parseGraph(gzipSync(text));
  expect([graph.order, graph.edgeCount, graph.degree(0)]).toEqual([40_001, 40_000, 40_000]);
});

describe('the options', () => {
  const table = 'year,who,whom,score\n1999,x,y,3\n2001,y,z,0.5\n2003,z,x,0.1\n';

  test.each([
    [table, { columns: [1, 2] }, TRIANGLE],
    [table, { columns: ['who', 'whom', 'score'], minEdgeWeight: 0.5 }, 'x-y y-z'],
    ['x,y,0\ny,z,1\nz,x,2\n', { minEdgeWeight: 1 }, 'x-z y-z'],
    ['x,y,0\ny,z,1\nz,x,2\n', { minEdgeWeight: 0 }, TRIANGLE],
    ['a,1:b\nb:c,2\n', { separator: ':', header: false }, 'a,1-b b-c,2'],
    ['x y\ny x\ny z\n', { mutual: true }, 'x-y'],
    ['x y\ny x\ny z\n', { mutual: false }, 'x-y y-z'],
    ['0 1 1\n1 0 0\n0 0 0\n', { format: 'adjacency-matrix', mutual: true }, '0-1'],
    [Buffer.from('\xe1 \xe2\n', 'latin1'), { encoding: 'iso-8859-7' }, 'α-β'],
    [Buffer.from('\x80 \xe9\n', 'latin1'), { encoding: 'windows-1252' }, 'é-€'],
    [gzipSync(Buffer.from([0x83, 0x7c, 0x2c, 0x61])), { encoding: 'shift_jis' }, 'a-ポ'],
    ['é ü\n', { encoding: 'latin1' }, 'é-ü'],
  ] as const)('settle %j with %j', async (content, options, edges) => {
    const graph = await parseGraph(content, options);
    expect([edgesOf(graph), graph.warnings]).toEqual([edges, []]);
  });

  test('a pair below the threshold keeps its vertices', async () => {
    expect((await parseGraph('x,y,0\ny,z,1\n', { minEdgeWeight: 1 })).order).toBe(3);
  });

  test.each([
    { columns: [1] },
    { columns: [1, 1] },
    { columns: [-1, 0] },
    { separator: ', ' },
    { separator: '"' },
    { encoding: 'klingon' },
    { minEdgeWeight: Number.NaN },
    { weight: 'size' },
  ])('refuse %j', async (options) => {
    expect((await refusal(table, options)).code).toBe('INVALID_OPTION');
  });

  test('a column or an encoding that the file lacks is named', async () => {
    expect((await refusal(table, { columns: ['who', 'what'] })).message).toMatch(/what/);
    const latin = Buffer.from('\xe9 a\n', 'latin1');
    expect((await refusal(latin, { encoding: 'utf-8' })).message).toMatch(/not utf-8/);
  });
});
