// Other solvers' searches for a heavy independent set. Each has one thread, and a limit that leaves
// out reading. Those that take weights take only whole ones.
import { execFileSync } from 'node:child_process';
import type { Graph } from '../../lib/index.js';
import { figure, withGraphFile } from './exact-peers.js';

function output(program: string, args: string[]): string {
  return execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** Writes the graph in METIS form with a weight for every vertex, for as long as `use` takes. */
export function withWeightedMetis<T>(graph: Graph, use: (path: string) => Promise<T>): Promise<T> {
  const weighted = graph.weighted
    ? graph
    : graph.withWeights(new Float64Array(graph.order).fill(1));
  return withGraphFile(weighted, 'metis', use);
}

/** It may overrun its limit. It takes no weights. */
export function runRedumis(executable: string, graph: Graph, seconds: number): Promise<number> {
  return withGraphFile(graph, 'metis', async (path) => {
    const text = output(executable, [path, `--time_limit=${seconds}`, '--seed=1', '--console_log']);
    return figure(text, /Independent set has size (\d+)/);
  });
}

/** The better of its default of 16 solutions, and of one, which suits a short run. */
export function runChils(executable: string, graph: Graph, seconds: number): Promise<number> {
  return withWeightedMetis(graph, async (path) => {
    const args = ['-g', path, '-t', String(seconds), '-c', '1', '-r', '1'];
    const runs = [args, [...args, '-p', '1']].map((each) => output(executable, each));
    return Math.max(...runs.map((text) => figure(text, /^[^,]*,\d+,\d+,(\d+)/)));
  });
}
