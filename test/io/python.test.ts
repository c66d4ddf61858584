// What NetworkX and igraph write must be read as they meant it, and they must read what we write.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Graph, readGraph, writeGraph } from '../../lib/index.js';
import { plainGraph } from '../support/graph_files.js';
import { lacksPython, runPython } from '../support/python.js';
import { edgesOf, scratchFolder } from './support.js';

const folder = scratchFolder();
const { order, edges } = plainGraph(14, 0.45);
const weights = Array.from({ length: order }, (_, v) => v / 2 + 1);
const numbers = Array.from({ length: order }, (_, v) => v);
const NAMES = {
  numbers,
  words: numbers.map((v) => `né${v}`),
  awkward: numbers.map((v) => `<Zoë & ${v}>`),
};

/** The files' names, each with whether it keeps the labels and the vertices' weights. */
type Written = Record<string, [keepsLabels: boolean, keepsWeights: boolean]>;

const NETWORKX = `
import networkx as nx, warnings
warnings.simplefilter('ignore')
names, result = data['names'], {}
g = nx.Graph()
for name, weight in zip(names, data['weights']): g.add_node(name, mass=weight)
g.add_edges_from(((names[u], names[v]) for u, v in data['edges']), weight=2.5)
def write(name, writer, labels=True, weights=False):
    writer(data['stem'] + name)
    result[name] = [labels, weights]
def dump(value):
    def writer(path):
        with open(path, 'w') as file: json.dump(value, file)
    return writer
write('graphml', lambda path: nx.write_graphml_xml(g, path), weights=True)
write('directed.graphml', lambda path: nx.write_graphml_xml(g.to_directed(), path), weights=True)
write('gexf', lambda path: nx.write_gexf(g, path), weights=True)
write('gml', lambda path: nx.write_gml(g, path), weights=True)
write('node-link', dump(nx.node_link_data(g)), weights=True)
write('cytoscape', dump(nx.cytoscape_data(g)), weights=True)
write('pajek', lambda path: nx.write_pajek(g, path))
write('csv', lambda path: nx.write_weighted_edgelist(g, path, delimiter=','))
write('tsv', lambda path: nx.write_edgelist(g, path, delimiter='\\t'))
write('g6', lambda path: nx.write_graph6(g, path), labels=False)
if ' ' not in str(names[0]):
    write('adjlist', lambda path: nx.write_adjlist(g, path))
    write('edgelist', lambda path: nx.write_edgelist(g, path))
`;

const IGRAPH = `
import igraph
result = {}
g = igraph.Graph(len(data['names']), data['edges'])
g.vs['name'] = g.vs['label'] = [str(name) for name in data['names']]
g.vs['mass'] = data['weights']
def write(format, labels=True, weights=False):
    g.write(data['stem'] + format, format)
    result[format] = [labels, weights]
for format in ['graphml', 'graphmlz', 'gml']: write(format, weights=True)
for format in ['edgelist', 'adjacency']: write(format, labels=False)
if ' ' not in g.vs['name'][0]: write('ncol')
g.vs['id'] = g.vs['name']
write('pajek')
`;

describe.each([
  ['networkx', NETWORKX],
  ['igraph', IGRAPH],
])('what %s writes', (module, script) => {
  test.skipIf(lacksPython(module)).each(Object.entries(NAMES))('with %s', async (kind, names) => {
    const stem = join(folder, `${module}-${kind}.`);
    const written = runPython<Written>(script, { stem, names, edges, weights });
    for (const [name, [keepsLabels, keepsWeights]] of Object.entries(written)) {
      const graph = await readGraph(stem + name, keepsWeights ? { weight: 'mass' } : {});
      const expected = Graph.fromEdges(order, edges, { labels: keepsLabels ? names : numbers });
      expect.soft([name, edgesOf(graph), graph.warnings]).toEqual([name, edgesOf(expected), []]);
      if (keepsWeights) expect([...(graph.weights() ?? [])]).toEqual(weights);
    }
  });
});

test.skipIf(lacksPython('networkx, igraph'))('both read our GraphML, and so do we', async () => {
  const labels = NAMES.awkward;
  const graph = Graph.fromEdges(order, edges, { labels, weights });
  const path = join(folder, 'ours.graphml');
  await writeGraph(graph, path);
  const script = `
import networkx, igraph
a, b = networkx.read_graphml(data), igraph.Graph.Read_GraphML(data)
result = [[list(a), [w for _, w in a.nodes(data='weight')], a.size()],
          [b.vs['label'], b.vs['weight'], b.ecount()]]`;
  const facts = [labels, weights, edges.length];
  expect(runPython(script, path)).toEqual([facts, facts]);
  const copy = await readGraph(path);
  expect([edgesOf(copy), copy.weights()]).toEqual([edgesOf(graph), graph.weights()]);
});
