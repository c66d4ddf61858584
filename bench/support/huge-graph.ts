// Makes and solves one huge graph, in a process of its own so that the peak memory is its alone.
import { type Graph, generate, maxClique, readGraph, writeGraph } from '../../lib/index.js';

export interface HugeRun {
  vertices: number;
  edges: number;
  buildMs: number;
  size: number;
  solveMs: number;
  products: number;
  peakMB: number;
  writeMs: number | null;
}

const [name = '', threads = '1', file = ''] = process.argv.slice(2);

const sources: Record<string, () => Promise<Graph>> = {
  'hamming16-2': () => generate.hamming(16, 2),
  'hamming16-4': () => generate.hamming(16, 4),
  'hamming20-2': () => generate.hamming(20, 2),
  keller7: () => generate.keller(7),
  planted: () => generate.random(65536, 0.5, { plantedClique: 384 }),
  'planted, from its file': () => readGraph(file),
};

async function timed<T>(work: () => Promise<T>): Promise<[T, number]> {
  const start = performance.now();
  return [await work(), performance.now() - start];
}

async function main(): Promise<HugeRun> {
  const source = sources[name];
  if (!source) throw new Error(`no such graph: ${name}`);
  const [graph, buildMs] = await timed(source);
  const { size, stats } = await maxClique(graph, { method: 'annealed', threads: Number(threads) });
  const [, writeMs] =
    name === 'planted'
      ? await timed(() => writeGraph(graph, file, { format: 'dimacs-binary' }))
      : [null, null];
  return {
    vertices: graph.order,
    edges: graph.edgeCount,
    buildMs,
    size,
    solveMs: stats.elapsedMs,
    products: stats.products,
    peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6,
    writeMs,
  };
}

main().then((run) => console.log(JSON.stringify(run)));
