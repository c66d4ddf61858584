import { Graph, parseGraph } from '../../lib/index.js';
import { plainGraph } from '../../test/support/graph_files.js';
import type { Report, Row } from '../support/report.js';
import { median } from '../support/trials.js';

interface NodeLink {
  nodes: { id: string }[];
  links: { source: string; target: string }[];
}

const ORDERS = [20, 100, 1000];
const MEAN_DEGREE = 10;
const ROUNDS = 9;
const BYTES_PER_ROUND = 2e6;
const MOST_RATIO = 2;

/** As d3 and NetworkX write it, with an attribute on each node and a weight on each link. */
function bodyOf(order: number): Buffer {
  const { edges } = plainGraph(order, MEAN_DEGREE / order);
  const nodes = Array.from({ length: order }, (_, v) => ({ id: `user ${v}`, team: v % 7 }));
  const links = edges.map(([u, v]) => ({ source: `user ${u}`, target: `user ${v}`, weight: 1.5 }));
  return Buffer.from(JSON.stringify({ nodes, links }));
}

/** What a server would do without the reader. */
function byHand(body: Buffer): Graph {
  const { nodes, links } = JSON.parse(body.toString()) as NodeLink;
  const labels = nodes.map(({ id }) => id);
  const places = new Map(labels.map((id, vertex) => [id, vertex]));
  const vertexOf = (id: string): number => places.get(id) as number;
  const edges = links.map(({ source, target }) => [vertexOf(source), vertexOf(target)] as const);
  return Graph.fromEdges(labels.length, edges, { labels });
}

async function microseconds(read: (body: Buffer) => Graph | Promise<Graph>, body: Buffer) {
  const calls = Math.ceil(BYTES_PER_ROUND / body.length);
  const start = performance.now();
  for (let call = 0; call < calls; call++) (await read(body)).dispose();
  return (1000 * (performance.now() - start)) / calls;
}

/** Small JSON bodies, one at a time. The two ways take turns, and the median round counts. */
export async function bodies(report: Report): Promise<void> {
  const rows: Row[] = [];
  for (const order of ORDERS) {
    const body = bodyOf(order);
    const { edgeCount } = await parseGraph(body);
    if (edgeCount !== byHand(body).edgeCount) throw new Error('the two ways give other edges');
    const ours: number[] = [];
    const theirs: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(await microseconds(parseGraph, body));
      theirs.push(await microseconds(byHand, body));
    }
    const [reader, plain] = [median(ours), median(theirs)];
    rows.push({ order, kB: body.length / 1000, 'parseGraph µs': reader, 'by hand µs': plain });
    const name = `JSON of ${order} nodes: time / that of JSON.parse and fromEdges`;
    report.target(name, reader / plain, '<=', MOST_RATIO);
  }
  report.table('Small bodies', rows);
}
