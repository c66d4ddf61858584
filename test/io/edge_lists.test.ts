import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseGraph } from '../../lib/index.js';
import * as files from '../support/graph_files.js';
import { edgesOf, refusal } from './support.js';

describe.each([
  ['numbers', [10, 25, 30, 999]],
  ['names', ['ann', 'bob', 'josé', '李']],
])('with %s', (_, labels) => {
  const [a, b, c, d] = labels;
  const pairs = [
    [a, b],
    [b, c],
    [a, c],
    [c, d],
  ];
  const rows = (row: (u: unknown, v: unknown, i: number) => string) =>
    pairs.map(([u, v], i) => `${row(u, v, i)}\n`).join('');
  const spaced = rows((u, v) => `${u} ${v}`);
  const csv = rows((u, v) => `${u},${v}`);

  test.each([
    ['spaces', spaced, 0],
    ['comments', `# one\n% two\n${spaced.replace('\n', ' # three\n# four\n')}`, 0],
    ['tabs', rows((u, v) => `${u}\t${v}`), 0],
    ['alignment', rows((u, v) => `  ${u}\t\t${v} `), 0],
    ['commas', csv, 0],
    ['commas and spaces', rows((u, v) => `${u} , ${v}`), 0],
    ['semicolons', rows((u, v) => `${u};${v}`), 0],
    ['bars', rows((u, v) => `${u}|${v}`), 0],
    ['quotes', `"From","To"\n${rows((u, v) => `"${u}","${v}"`)}`, 0],
    ['a third column', rows((u, v, i) => `${u} ${v} ${i + 2}`), 0],
    ['decimal commas', rows((u, v) => `${u} ${v} 0,5`), 0],
    ['semicolons and decimal commas', rows((u, v) => `${u};${v};0,5`), 0],
    ['NetworkX data', rows((u, v) => `${u} ${v} {'weight': 1, 'x': 2}`), 0],
    ['a header', `source,target\n${csv}`, 0],
    ['a header of roles', `person,friend\n${csv}`, 1],
    [
      'the ends in other columns',
      `Id,Target,W,Source\n${rows((u, v, i) => `${i},${v},1,${u}`)}`,
      0,
    ],
    ['an index from pandas', `,x,y\n${rows((u, v, i) => `${i},${u},${v}`)}`, 0],
    ['row names from R', `"from" "to"\n${rows((u, v, i) => `"${i + 1}" "${u}" "${v}"`)}`, 0],
    ['a title', `Friends in the class\n${spaced}`, 1],
    ['a title of two words', `Friendship network\n${spaced}`, 1],
    ['a title and a header', `Our friends\n\nfrom,to\n${csv}`, 1],
    [
      'spreadsheet padding',
      `sep=,\nFriends,,\n,,\nfrom,to,\n${rows((u, v) => `${u},${v},`)},,\n`,
      1,
    ],
    ['empty columns', `,from,,to\n${rows((u, v) => `,${u},,${v}`)}`, 0],
    ['files joined', `\ufefffrom,to\n${csv}\ufefffrom,to\n${csv}`, 1],
    ['a Markdown fence', `\`\`\`csv\n${csv}\`\`\`\n`, 0],
    ['count lines', `4\n4\n${spaced}`, 0],
  ])('%s', async (_, content, warnings) => {
    const graph = await parseGraph(content);
    expect(graph.labels().sort()).toEqual([...labels].sort());
    expect(edgesOf(graph)).toBe(edgesOf(await parseGraph(spaced)));
    expect(graph.edgeCount).toBe(4);
    expect(graph.warnings).toHaveLength(warnings);
  });
});

test.each([
  ['7 -3\n0 9007199254740991\n', [-3, 0, 7, 9007199254740991]],
  ['9007199254740993 9007199254740992\n1 2\n', ['9007199254740993', '9007199254740992', '1', '2']],
  ['02134 10001\n02134 00501\n', ['02134', '10001', '00501']],
  ['"Lee, Ann","say ""hi"""\n', ['Lee, Ann', 'say "hi"']],
  ['New York\tLos Angeles\n', ['New York', 'Los Angeles']],
  ['(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n', ['(0, 0)', '(0, 1)', '(1, 1)']],
  ['c d\ne p\np c\n', ['c', 'd', 'e', 'p']],
  ['node1 node2\nnode3 node4\n', ['node1', 'node2', 'node3', 'node4']],
  ['5 5\n', [5]],
])('the labels of %j', async (content, labels) => {
  expect((await parseGraph(content)).labels()).toEqual(labels);
});

describe('a first row that may be "n m"', () => {
  const body = '1 2\n1 3\n1 4\n2 3\n2 4\n';

  test('is skipped, with a warning, when only counts explain it', async () => {
    const graph = await parseGraph(`4 5\n${body}`);
    expect([graph.order, graph.edgeCount]).toEqual([4, 5]);
    expect(graph.warnings).toEqual([expect.stringMatching(/line 1: "4 5".*header/)]);
  });

  test.each(['4 3\n1 2\n1 3\n1 4\n', `4 9\n${body}`])('is a doubt in %j', async (content) => {
    const error = await refusal(content);
    expect([error.line, error.message]).toEqual([1, expect.stringMatching(/set header to true/)]);
    const without = await parseGraph(content, { header: true });
    expect((await parseGraph(content, { header: false })).edgeCount).toBe(without.edgeCount + 1);
  });

  test('never costs a plain list an edge in silence', async () => {
    const id = fc.integer({ min: 0, max: 7 });
    const lists = fc.array(fc.tuple(id, id), { minLength: 1, maxLength: 9 });
    const property = fc.asyncProperty(lists, async (edges) => {
      const content = files.edgeList({ order: 8, edges });
      const kept = edges.filter(([u, v]) => u !== v).map((edge) => [...edge].sort().join('-'));
      const expected = [...new Set(kept)].sort().join(' ');
      expect(edgesOf(await parseGraph(content, { header: false }))).toBe(expected);
      const graph = await parseGraph(content).catch((error: Error) => {
        expect(error.message).toMatch(/set header|set format/);
      });
      if (graph?.warnings.length === 0) expect(edgesOf(graph)).toBe(expected);
    });
    await fc.assert(property, { seed: 2, numRuns: 1500 });
  });
});

test.each([
  ['1 2\n3 4\n5', 3, /two ends/],
  ['from,to\n1,2\n3,\n', 3, /two ends/],
  ['from,to\n1,2\n1,234,5\n', 3, /expected 2 fields/],
  ['a b\nb c\nNew York Boston\n', 3, /quote names/],
  ['0 1\n1 2\n2 3 4 5 6\n', 3, /one edge to a row/],
  ['a,b\nb,c\n"d,e\n', 3, /not closed/],
  ['from,to\n1,2\n#N/A,3\n', 3, /spreadsheet/],
])('refuses %j', async (content, line, message) => {
  const error = await refusal(content);
  expect([error.line, error.message]).toEqual([line, expect.stringMatching(message)]);
});

test.each([
  ['# Nodes: 9 Edges: 9\n1 2\n', /cut off/],
  ['1 2\n2 3\n3 4\nTotal 3\n', /line 4: "Total"/],
  ['Ann bob\nbob ANN\n', /"Ann" and "ANN" are different/],
  ['a b\n#c d\n', /line 2: .*comment/],
  ['cat dog\na b\nb c\nc a\n', /line 1: .*read as an edge/],
])('warns of %j', async (content, message) => {
  expect((await parseGraph(content)).warnings).toContainEqual(expect.stringMatching(message));
});

test('large lists, dense or with a dense start, keep every edge', async () => {
  const dense = files.plainGraph(900, 0.7);
  const tail = Array.from({ length: 60_000 }, (_, i): [number, number] => [900 + i, i]);
  for (const graph of [dense, { order: 60_900, edges: [...dense.edges, ...tail] }]) {
    for (const step of [1, 1e9 + 7]) {
      const read = await parseGraph(files.edgeList(graph, '\t', (v) => (70_000 - v) * step));
      const last = graph.order - 1;
      expect([read.order, read.edgeCount]).toEqual([graph.order, graph.edges.length]);
      expect(read.label(last)).toBe(70_000 * step);
      expect(graph.edges.every(([u, v]) => read.hasEdge(last - u, last - v))).toBe(true);
    }
  }
});
