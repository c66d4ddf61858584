import { gzipSync } from 'node:zlib';
import Graphology from 'graphology';
import { describe, expect, test } from 'vitest';
import { parseGraph, usage } from '../../lib/index.js';
import { runScript } from '../support/child.js';
import { edgesOf, refusal } from './support.js';

const graphml = (body: string, head = '', kind = 'undirected') =>
  `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">${head}\n` +
  `<graph edgedefault="${kind}">\n${body}\n</graph></graphml>`;
const nodes = (...ids: string[]) => ids.map((id) => `<node id="${id}"/>`).join('');
const edge = (u: string, v: string, more = '') => `<edge source="${u}" target="${v}" ${more}/>`;
const json = (value: unknown) => JSON.stringify(value, null, 1);
const PATH = 'a-b b-c';

test.each([
  ['edges before nodes', graphml(edge('a', 'b') + edge('b', 'c') + nodes('c', 'b', 'a'))],
  [
    "yEd's labels and groups",
    graphml(
      ['a', 'b']
        .map(
          (name, i) =>
            `<node id="n${i}"><data key="d"><y:ShapeNode><y:NodeLabel>${name}<y:Model/>` +
            '</y:NodeLabel></y:ShapeNode></data></node>',
        )
        .join('')
        .replace('</node>', '<graph><node id="n2"><data key="l">c</data></node></graph></node>') +
        edge('n0', 'n1') +
        edge('n1', 'n2'),
      '<key id="l" for="node" attr.name="label"/>',
    ),
  ],
  [
    "Gephi's GEXF",
    '<?xml version="1.0"?><!-- x --><gexf><meta/><graph><nodes><node id="0" label="a"/>' +
      `<node id="1" label="b"/><node id="2" label="c"/></nodes><edges>${edge('0', '1')}` +
      `${edge('1', '2')}</edges></graph></gexf>`,
  ],
  [
    'd3 by place',
    json({
      nodes: [{ name: 'a' }, { name: 'b' }, { name: 'c' }],
      links: [
        { source: 0, target: 1, value: 2 },
        { source: 1, target: 2, value: 1 },
      ],
    }),
  ],
  [
    'd3 after a simulation',
    json({
      links: [
        { source: { id: 'a' }, target: { id: 'b' } },
        { source: { id: 'b' }, target: { id: 'c' } },
      ],
      nodes: [{ id: 'a' }, { id: 'b' }, { id: 'c' }],
    }),
  ],
  [
    "Cytoscape's flat list",
    json([
      ...['a', 'b', 'c'].map((id) => ({ group: 'nodes', data: { id } })),
      { data: { id: 'e1', source: 'a', target: 'b' } },
      { data: { id: 'e2', source: 'b', target: 'c' } },
    ]),
  ],
  ['pairs', '{"edges": [["a", "b"], ["b", "c"]]}'],
  ['nothing but pairs', '[["a", "b", 2], ["b", "c", {"weight": 2}]]'],
  [
    "Python's NaN and Infinity",
    '{"nodes": [{"id": "a", "x": NaN}, {"id": "b", "x": [Infinity, -Infinity]}, {"id": "c"}],' +
      '"links": [{"source": "a", "target": "b", "weight": Infinity}, ["b", "c"]]}',
  ],
  [
    'lists under "graph"',
    '{"graph": {"nodes": ["a", "b", "c"], "edges": [["a", "b"], ["b", "c"]]}}',
  ],
  [
    'nodes under their ids',
    json({
      graph: {
        nodes: { 1: { label: 'a' }, 2: { label: 'b' }, 3: { label: 'c' } },
        edges: [
          { source: '1', target: '2' },
          { source: '2', target: '3' },
        ],
      },
    }),
  ],
  [
    'attributes and options that are called like lists',
    '{"graph": {"nodes": 3, "edges": 2}, "options": {"nodes": {"font": {}}},' +
      '"links": [["a", "b"], ["b", "c"]]}',
  ],
])('%s', async (_, text) => {
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const content of [text, gzipSync(text), wide]) {
    const graph = await parseGraph(content);
    expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([3, PATH, []]);
  }
});

test("graphology's export, with weights", async () => {
  const made = new Graphology({ type: 'undirected' });
  for (const [i, key] of ['1', '2', '3'].entries()) made.addNode(key, { size: i + 0.5 });
  made.addEdge('1', '3');
  const graph = await parseGraph(json(made.export()), { weight: 'size', mutual: true });
  expect([graph.labels(), edgesOf(graph)]).toEqual([['1', '2', '3'], '1-3']);
  expect([...(graph.weights() ?? [])]).toEqual([0.5, 1.5, 2.5]);
});

test('ids past 2⁵³ stay apart in JSON', async () => {
  const graph = await parseGraph(
    '{"links":[{"source":9007199254740993,"target":9007199254740992}]}',
  );
  expect(edgesOf(graph)).toBe('9007199254740992-9007199254740993');
});

test('direction, edge weights and defaults in GraphML', async () => {
  const arcs =
    edge('a', 'b') + edge('b', 'a') + edge('a', 'c') + edge('b', 'c', 'directed="false"');
  const directed = graphml(nodes('a', 'b', 'c') + arcs, '', 'directed');
  expect((await parseGraph(directed)).warnings).toEqual([expect.stringMatching(/mutual/)]);
  expect(edgesOf(await parseGraph(directed, { mutual: true }))).toBe(PATH);

  const keys =
    '<key id="w" for="edge" attr.name="weight"><default>1</default></key>' +
    '<key id="s" for="node" attr.name="size"><default>4</default></key>';
  const light = '<edge source="a" target="c"><data key="w">0</data></edge>';
  const body = `<node id="a"><data key="s"> 2 </data></node>${nodes('b', 'c')}`;
  const text = graphml(body + edge('a', 'b') + edge('b', 'c') + light, keys);
  const graph = await parseGraph(text, { minEdgeWeight: 1, weight: 'size' });
  expect([edgesOf(graph), ...(graph.weights() ?? [])]).toEqual([PATH, 2, 4, 4]);
  expect((await refusal(text, { weight: 'mass' })).message).toMatch(/no attribute "mass"/);
});

test('XML is decoded as it declares, or else as Windows-1252', async () => {
  const text = graphml(nodes('\xe1'));
  const declared = `<?xml version="1.0" encoding="ISO-8859-7"?>${text}`;
  expect((await parseGraph(Buffer.from(declared, 'latin1'))).labels()).toEqual(['α']);
  expect((await parseGraph(declared)).labels()).toEqual(['á']);
  const guessed = await parseGraph(Buffer.from(text, 'latin1'));
  expect([guessed.labels(), guessed.warnings]).toEqual([['á'], [expect.stringMatching(/1252/)]]);
});

describe('refusals', () => {
  const entity = (declaration: string) =>
    `<?xml version="1.0"?><!DOCTYPE graphml [${declaration}]>${graphml(nodes('&e;'))}`;

  test.each([
    ['an entity', entity('<!ENTITY e "name">'), /entity/],
    ['an outside entity', entity('<!ENTITY e SYSTEM "names.txt">'), /entity/],
    ['cut XML', graphml(nodes('a')).slice(0, -12), /cut off/],
    ['cut JSON', '{"nodes": [], "links": [{"source": 1, "target": 2}', /cut off/],
    ['bad JSON', '{"nodes": [\n{"id": 1},,\n]}', /line 2: bad JSON/],
    ['more after JSON', '{"links": []} {}', /bad JSON/],
    ['other JSON', '{"nodes": [{"id": 1}], "adjacency": [[]]}', /no "links"/],
    ['a matrix in JSON', '[[0, 1, 0, 0], [1, 0, 0, 0]]', /a longer row/],
    ['a list of numbers', '[\n1, 2]', /line 2: expected an edge/],
    ['a repeated id', graphml(`${nodes('a')}\n${nodes('a')}`), /line 4: two nodes/],
    ['a hyperedge', graphml('<hyperedge/>'), /hyperedges/],
    ['two graphs', graphml('</graph><graph>'), /second graph/],
    ['an edge with one end', '{"links": [{"from": 1, "to": 2}]}', /a source and a target/],
    ['NUL in a name', '{"links": [["a\\u0000", "b"]]}', /NUL/],
  ])('%s', async (_, content, message) => {
    const error = await refusal(content);
    expect([error.code, error.message]).toEqual(['PARSE_ERROR', expect.stringMatching(message)]);
  });

  test.each([
    ['deep XML', graphml('<a>'.repeat(1e5))],
    ['deep JSON', `{"x":${'['.repeat(1e5)}`],
    ['deep GML', `graph [ ${'a [ '.repeat(1e5)}`],
    ['a long attribute', graphml(nodes('x'.repeat(1e6)))],
    ['a long string', `{"links":[["${'x'.repeat(2 ** 24 + 1e5)}`],
  ])('%s is past a limit', async (_, content) => {
    const before = usage().memoryBytes;
    const error = await refusal(content);
    expect([error.code, error.message]).toEqual(['LIMIT_EXCEEDED', expect.stringMatching(/limit/)]);
    expect(usage().memoryBytes).toBeLessThanOrEqual(before);
  });
});

test('a long document lets the event loop turn, and can be aborted', async () => {
  const text = graphml(Array.from({ length: 50_000 }, (_, i) => nodes(`v${i}`)).join('\n'));
  const stopper = new AbortController();
  let turns = 0;
  const count = () => (++turns === 50 ? stopper.abort() : setImmediate(count));
  setImmediate(count);
  await expect(parseGraph(text, { signal: stopper.signal })).rejects.toMatchObject({
    name: 'AbortError',
  });
});

test('the XML parser is loaded only when needed, and a pool of one thread is enough', async () => {
  const script = `
    const { parseGraph } = require(ROOT);
    const { gzipSync } = require('node:zlib');
    const loaded = () => Object.keys(require.cache).some((path) => /sax/.test(path));
    const sizes = [(await parseGraph(gzipSync('1 2\\n2 3\\n'))).order, loaded()];
    const text = gzipSync(${JSON.stringify(graphml(nodes('a')))});
    const graphs = await Promise.all([parseGraph(text), parseGraph(text, { encoding: 'latin1' })]);
    console.log(...sizes, graphs[0].order, graphs[1].order, loaded());`;
  const { stdout } = await runScript(script, { UV_THREADPOOL_SIZE: '1', NO_COLOR: '1' });
  expect(stdout).toBe('3 false 1 1 true');
});
