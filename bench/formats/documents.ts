import { execFileSync } from 'node:child_process';
import { appendFileSync, statSync, writeFileSync } from 'node:fs';
import { packageRoot } from '../../test/support/child.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { positive } from '../support/trials.js';

interface Load {
  ms: number;
  /** The peak of the whole process. */
  MB: number;
  edges: number;
  /** The longest that the event loop waited. */
  blockMs?: number;
}

// The peak in /proc starts anew with a program, where getrusage() counts its parent's too.
const OURS = `
const replique = require(process.argv[1]);
replique.capabilities();
const delays = perf_hooks.monitorEventLoopDelay({ resolution: 1 });
delays.enable();
const start = performance.now();
replique.readGraph(process.argv[2]).then(({ edgeCount }) => {
  const ms = performance.now() - start;
  const peak = /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
  console.log(JSON.stringify({ ms, MB: peak / 1000, edges: edgeCount, blockMs: delays.max / 1e6 }));
});`;

const NETWORKX = `
import json, networkx, re, sys, time
start = time.perf_counter()
graph = networkx.read_graphml(sys.argv[1])
ms = 1000 * (time.perf_counter() - start)
peak = int(re.search(r'VmHWM:\\s*(\\d+)', open('/proc/self/status').read())[1])
print(json.dumps({"ms": ms, "MB": peak / 1000, "edges": graph.number_of_edges()}))`;

interface Layout {
  head: string;
  node(vertex: number): string;
  middle: string;
  edge(u: number, v: number): string;
  tail: string;
}

// As NetworkX writes them, with a name on each node and a weight on each edge.
const LAYOUTS: Record<string, Layout> = {
  GraphML: {
    head:
      '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n' +
      '  <key id="d1" for="edge" attr.name="weight" attr.type="double" />\n' +
      '  <key id="d0" for="node" attr.name="name" attr.type="string" />\n' +
      '  <graph edgedefault="undirected">\n',
    node: (v) => `    <node id="${v}">\n      <data key="d0">user ${v}</data>\n    </node>\n`,
    middle: '',
    edge: (u, v) =>
      `    <edge source="${u}" target="${v}">\n      <data key="d1">1.5</data>\n    </edge>\n`,
    tail: '  </graph>\n</graphml>\n',
  },
  JSON: {
    head: '{"directed": false, "nodes": [',
    node: (v) => `${v > 0 ? ', ' : ''}{"name": "user ${v}", "id": ${v}}`,
    middle: '], "links": [{"source": 0, "target": 1}',
    edge: (u, v) => `, {"weight": 1.5, "source": ${u}, "target": ${v}}`,
    tail: ']}',
  },
};

const EDGES_PER_VERTEX = 7;
const TYPICAL_VERTEX = 50_000;

/** Each vertex has an edge to a few later ones on a ring, no two the same. */
function write(path: string, bytes: number, { head, node, middle, edge, tail }: Layout): void {
  const edgeBytes = edge(TYPICAL_VERTEX, TYPICAL_VERTEX).length;
  const order = Math.round(bytes / (node(TYPICAL_VERTEX).length + EDGES_PER_VERTEX * edgeBytes));
  const vertices = Array.from({ length: order }, (_, v) => v);
  writeFileSync(path, head + vertices.map(node).join('') + middle);
  const stride = Math.floor(order / (2 * EDGES_PER_VERTEX + 2));
  for (let step = 1; step <= EDGES_PER_VERTEX; step++) {
    appendFileSync(path, vertices.map((v) => edge(v, (v + step * stride) % order)).join(''));
  }
  appendFileSync(path, tail);
}

function load(program: string, ...args: string[]): Load {
  return JSON.parse(execFileSync(program, args, { encoding: 'utf8' })) as Load;
}

/** One run each, in a process of its own. It needs Linux. */
export async function documents(
  report: Report,
  options: SuiteOptions,
  path: string,
): Promise<void> {
  const rows: Row[] = [];
  for (const [name, layout] of Object.entries(LAYOUTS)) {
    write(path, positive(options, 'megabytes') * 1e6, layout);
    const ours = load(process.execPath, '-e', OURS, packageRoot, path);
    const row: Row = { file: name, size: statSync(path).size / 1e6, ...ours };
    rows.push(row);
    report.target(
      `${name}: longest block of the event loop, ms`,
      ours.blockMs ?? Number.NaN,
      '<=',
      20,
    );
    if (name !== 'GraphML' || !options.python) continue;
    const theirs = load(options.python, '-c', NETWORKX, path);
    if (theirs.edges !== ours.edges) throw new Error('NetworkX has other edges');
    Object.assign(row, { 'NetworkX ms': theirs.ms, 'NetworkX MB': theirs.MB });
    report.target("GraphML: time / NetworkX's", ours.ms / theirs.ms, '<=', 1);
    report.target("GraphML: memory / NetworkX's", ours.MB / theirs.MB, '<=', 0.25);
  }
  report.table('Documents', rows);
}
