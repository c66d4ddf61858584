import { spawnSync } from 'node:child_process';
import type { Graph } from '../../lib/index.js';
import { runPython } from '../../test/support/python.js';
import { figure } from './exact-peers.js';

export interface Count {
  total: number;
  ms: number;
}

/** Its own format: the order, the number of arcs, and each arc. */
export function quickCliquesText(graph: Graph): string {
  const lines = [String(graph.order), String(2 * graph.edgeCount)];
  for (let u = 0; u < graph.order; u++) for (const v of graph.neighbors(u)) lines.push(`${u},${v}`);
  return `${lines.join('\n')}\n`;
}

/** The time is its own, which leaves out reading. Undefined if it refuses the graph as too large. */
export function runQuickCliques(
  executable: string,
  path: string,
  algorithm: 'degeneracy' | 'tomita',
): Count | undefined {
  const flags = [`--input-file=${path}`, `--algorithm=${algorithm}`];
  const { stdout, stderr } = spawnSync(executable, flags, { encoding: 'utf8' });
  if (stdout?.includes('too large')) return undefined;
  const total = figure(stderr, /(\d+) maximal cliques/);
  return { total, ms: 1000 * figure(stderr, /in (\S+) seconds/) };
}

/** One of igraph's listings, timed without building the graph. */
export function runIgraphListing(graph: Graph, call = 'maximal_cliques()'): Count {
  const script = `import igraph, time
g = igraph.Graph(data['order'], list(zip(data['ends'][::2], data['ends'][1::2])))
start = time.perf_counter()
cliques = g.${call}
result = {'total': len(cliques), 'ms': 1000 * (time.perf_counter() - start)}`;
  return runPython(script, { order: graph.order, ends: Array.from(graph.edges()) });
}
