// What a format says of what a file leaves out, and what may not be lost in silence.
import { describe, expect, test } from 'vitest';
import { parseGraph } from '../../lib/index.js';
import { edgesOf, refusal } from './support.js';

const edge = (u: string, v: string, more = '') => `<edge source="${u}" target="${v}" ${more}/>`;
const gexf = (edges: string, attributes = '', head = '') =>
  `<gexf><graph ${attributes}>${head}<edges>${edges}</edges></graph></gexf>`;
const graphml = (body: string, kind = 'undirected') =>
  `<graphml><graph edgedefault="${kind}">${body}</graph></graphml>`;
const one = (message: RegExp) => [expect.stringMatching(message)];

describe('an edge without a weight', () => {
  test('weighs 1 in GEXF', async () => {
    const text = gexf(edge('a', 'b') + edge('b', 'c', 'weight="3.0"'));
    for (const [minEdgeWeight, edges] of [
      [1, 'a-b b-c'],
      [2, 'b-c'],
    ] as const) {
      const graph = await parseGraph(text, { minEdgeWeight });
      expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([3, edges, []]);
    }
  });

  test('may have one among its GEXF attributes', async () => {
    const head = '<attributes class="edge"><attribute id="w" title="weight"/></attributes>';
    const heavy =
      '<edge source="b" target="c"><attvalues><attvalue for="w" value="3"/></attvalues></edge>';
    const text = gexf(edge('a', 'b') + heavy, '', head);
    expect(edgesOf(await parseGraph(text, { minEdgeWeight: 2 }))).toBe('b-c');
  });

  const key = '<graphml><key id="w" for="edge" attr.name="weight"/><graph>';
  test.each([
    ['keeps', 'p edge 3 2\ne 1 2 5\ne 2 3\n'],
    ['keeps', '%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n3 2\n'],
    ['keeps', "1 2 {'weight': 5}\n2 3\n"],
    ['keeps', '[[1, 2, 5], [2, 3]]'],
    ['keeps', 'graph [ edge [ source 1 target 2 value 5 ] edge [ source 2 target 3 ] ]'],
    ['keeps', '1 1\n2 2\n3 3\n#\n1 2 5\n2 3\n'],
    [
      'keeps',
      `${key}<edge source="1" target="2"><data key="w">5</data></edge>${edge('2', '3')}</graph></graphml>`,
    ],
    ['leaves', 'from,to,weight\n1,2,5\n2,3,\n'],
    ['leaves', '*Vertices 3\n*Edges\n1 2 5\n2 3\n'],
  ])('gets a warning that the threshold %s it in %j', async (outcome, content) => {
    const graph = await parseGraph(content, { minEdgeWeight: 2 });
    expect(graph.warnings).toEqual(one(new RegExp(`no weight, and minEdgeWeight ${outcome}`)));
    expect(edgesOf(graph)).toBe(outcome === 'keeps' ? '1-2 2-3' : '1-2');
    expect((await parseGraph(content)).warnings).toEqual([]);
  });
});

const inner = (attributes: string, edges: string) =>
  `<node id="a"><graph ${attributes}>${edges}</graph></node><node id="b"/><node id="c"/>`;

test.each([
  graphml(edge('a', 'b') + edge('b', 'c', 'directed="true"')),
  graphml(edge('a', 'b') + edge('b', 'c', 'directed="1"')),
  graphml(edge('a', 'b', 'directed="0"') + edge('b', 'c'), 'directed'),
  graphml(edge('a', 'b') + inner('edgedefault="directed"', edge('b', 'c'))),
  graphml(inner('edgedefault="undirected"', edge('a', 'b')) + edge('b', 'c'), 'directed'),
  graphml(inner('', edge('b', 'c')) + edge('a', 'b') + edge('b', 'a'), 'directed'),
  gexf(edge('a', 'b') + edge('b', 'c', 'type="directed"'), 'defaultedgetype="undirected"'),
  gexf(edge('a', 'b', 'type="mutual"') + edge('b', 'c'), 'defaultedgetype="directed"'),
  '{"edges": [{"source": "a", "target": "b", "directed": false}, ["b", "c"]]}',
])("each edge's own direction counts in %s", async (text) => {
  expect(edgesOf(await parseGraph(text, { mutual: true }))).toBe('a-b');
  const all = await parseGraph(text);
  expect([edgesOf(all), all.warnings]).toEqual(['a-b b-c', one(/mutual/)]);
});

test('GML on one line, with the entities of Latin-1', async () => {
  const labels = ['Ren&eacute;e', '&nbsp;&Agrave;&szlig;&yuml;', 'R&D; &#233;'];
  const nodes = labels.map((label, id) => `node [ id\u00a0${id} label "${label}" ]`).join(' ');
  const graph = await parseGraph(`Creator "a graph [tool]" Version 1 graph [ ${nodes} ]`);
  expect(graph.labels()).toEqual(['Renée', '\u00a0Àßÿ', 'R&D; é']);
});

describe('Pajek', () => {
  const vertices = '*Vertices 3\n1 x\n2 y\n3 z\n';

  test.each([
    `${vertices}*Arcs :1 "helps"\n1 2\n*Arcs :2 "owes money"\n2 3\n`,
    `${vertices}*Arcs :1 "helps"\n*Arcs :2 "owes money"\n*Arcs\n1: 1 2\n2: 2 3\n`,
    `${vertices}*Matrix :1 helps\n0 1 0\n0 0 0\n0 0 0\n*Edgeslist :2 "owes money"\n2 3\n`,
  ])('relations are merged with a warning, or chosen, in %j', async (text) => {
    const merged = await parseGraph(text, { mutual: false });
    expect([edgesOf(merged), merged.warnings]).toEqual(['x-y y-z', one(/merged.*--relation/)]);
    for (const relation of ['owes money', '2']) {
      const graph = await parseGraph(text, { relation });
      expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([3, 'y-z', []]);
    }
    expect((await refusal(text, { relation: 'likes' })).message).toMatch(/relation: .*"likes"/);
  });

  test('is the only format with relations', async () => {
    expect((await refusal('1 2\n', { relation: '1' })).code).toBe('INVALID_OPTION');
  });

  test.each([
    ['*Partition p\n*Vertices 3\n1\n2\n2\n*Network n\n', []],
    ['*Vector v\n*Vertices 3\n0.5\n1\n2\n', []],
    ['The office in May\n', one(/line 1: .*title/)],
  ])('may start with %j', async (start, warnings) => {
    const graph = await parseGraph(`${start}${vertices}*Edges\n1 3\n`);
    expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([3, 'x-z', warnings]);
  });
});

test.each([
  ['*Vertices 2\n1 x\n2 x\n', /two nodes are labelled "x"/],
  ['*Vertices 2\n1 x\n', /only some nodes have labels/],
  ['graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] ]', /two nodes are labelled "x"/],
  ['{"nodes": [{"id": 1, "label": "x"}, {"id": 2}], "links": []}', /only some nodes/],
])('labels that cannot be used get a warning in %j', async (text, message) => {
  const graph = await parseGraph(text);
  expect([graph.labels(), graph.warnings]).toEqual([[1, 2], one(message)]);
});

test("the nodes within yEd's groups keep their labels", async () => {
  const node = (id: string, label: string, within = '') =>
    `<node id="${id}"><data key="d"><y:NodeLabel>${label}</y:NodeLabel></data>${within}</node>`;
  const group = node('n0', 'team', `<graph>${node('n0::n0', 'x')}</graph>`);
  const graph = await parseGraph(graphml(group + node('n1', 'y') + edge('n0::n0', 'n1')));
  expect([graph.labels(), edgesOf(graph)]).toEqual([['x', 'team', 'y'], 'x-y']);
});

test.each([
  [[50, 7, 31], '31-7 50-7', []],
  [[1, 2, 3], '1-2 2-3', one(/read as indices/)],
  [[2, 0, 1], '0-1 1-2', []],
])('links between 0, 1 and 2 in JSON, beside the ids %j', async (ids, edges, warnings) => {
  const nodes = JSON.stringify(ids.map((id) => ({ id })));
  const graph = await parseGraph(`{"nodes": ${nodes}, "links": [[0, 1], [1, 2]]}`);
  expect([graph.labels(), edgesOf(graph), graph.warnings]).toEqual([ids, edges, warnings]);
});
