import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Graph, type WritableFormat, writeGraph } from '../../lib/index.js';

/** One run of an exact solver. `ms` is the time to its proof, or null if it had none. */
export interface Attempt {
  size: number | null;
  ms: number | null;
}

const run = promisify(execFile);

/** Gives `use` a path in a new folder, which lasts for as long as it takes. */
export async function withScratchFile<T>(
  name: string,
  use: (path: string) => Promise<T>,
): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), 'replique-peer-'));
  try {
    return await use(join(folder, name));
  } finally {
    await rm(folder, { recursive: true });
  }
}

/** Writes the graph, with its vertices numbered from 1, for as long as `use` takes. */
export function withGraphFile<T>(
  graph: Graph,
  format: WritableFormat,
  use: (path: string) => Promise<T>,
): Promise<T> {
  return withScratchFile(format === 'matrix-market' ? 'graph.mtx' : 'graph.clq', async (path) => {
    const unlabelled = Graph.fromEdges(graph.order, graph.edges(), { weights: graph.weights() });
    await writeGraph(unlabelled, path, { format });
    unlabelled.dispose();
    return use(path);
  });
}

export function figure(output: string, pattern: RegExp): number {
  const match = pattern.exec(output);
  if (!match) throw new Error(`Expected ${pattern} in a peer's output:\n${output}`);
  return Number(match[1]);
}

/** glasgow_clique_solver with its defaults. The time is its own, which leaves out reading. */
export async function runGlasgow(
  executable: string,
  dimacs: string,
  seconds: number,
): Promise<Attempt> {
  const timeout = String(Math.ceil(seconds));
  const { stdout } = await run(executable, ['--format', 'dimacs', '--timeout', timeout, dimacs]);
  const ms = figure(stdout, /^runtime = (\d+)/m);
  const proved = /^status = true/m.test(stdout) && ms <= seconds * 1000;
  return { size: figure(stdout, /^omega = (\d+)/m), ms: proved ? ms : null };
}

/** Cliquer has no clock or limit of its own, so this times the process, reading included. */
export async function runCliquer(
  executable: string,
  dimacs: string,
  seconds: number,
): Promise<Attempt> {
  const start = performance.now();
  try {
    const timeout = Math.ceil(seconds * 1000);
    const { stdout } = await run(executable, ['-q', '-q', '-u', dimacs], { timeout });
    return { size: figure(stdout, /size=(\d+)/), ms: performance.now() - start };
  } catch (error) {
    if ((error as { killed?: boolean }).killed) return { size: null, ms: null };
    throw error;
  }
}

/** pmc with its defaults. The time is its own, from the core decomposition on. */
export async function runPmc(
  executable: string,
  matrixMarket: string,
  threads: number,
): Promise<Attempt> {
  const { stdout } = await run(executable, ['-f', matrixMarket, '-t', String(threads)], {
    env: { ...process.env, OMP_NUM_THREADS: String(threads) },
    maxBuffer: 2 ** 28,
  });
  const [size, seconds] = stdout.includes('Heuristic found optimal solution')
    ? [/clique of size (\d+) in/, /clique of size \d+ in (\S+) seconds/]
    : [/Size \(omega\): (\d+)/, /Time taken: (\S+) SEC/];
  return { size: figure(stdout, size), ms: 1000 * figure(stdout, seconds) };
}
