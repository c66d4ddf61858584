import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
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

/** Runs a program on one thread. Undefined if it was still running at the limit. */
export async function outputWithin(
  seconds: number,
  [program = '', ...args]: string[],
  { input = '', cwd }: { input?: string; cwd?: string } = {},
): Promise<string | undefined> {
  const timeout = Math.ceil(1000 * seconds);
  const env = { ...process.env, WINEDEBUG: '-all', OMP_NUM_THREADS: '1' };
  const running = run(program, args, {
    timeout,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 28,
    env,
    cwd,
  });
  // A program that is killed has not read it all.
  running.child.stdin?.on('error', () => {}).end(input);
  try {
    return (await running).stdout;
  } catch (error) {
    if ((error as { killed?: boolean }).killed) return undefined;
    throw error;
  }
}

// For starting Wine and reading the file, neither of which is counted.
const CLISAT_GRACE_SECONDS = 5;

/**
 * CliSAT with its heuristic start, under Wine where it is needed. It has two vertex orders and no
 * default, so it may try the second if the first fails. The time is its own, without reading.
 */
export async function runClisat(
  executable: string,
  graph: Graph,
  seconds: number,
): Promise<Attempt> {
  const program =
    process.platform === 'win32' ? [resolve(executable)] : ['wine', resolve(executable)];
  return withGraphFile(graph, 'dimacs', async (path) => {
    for (const order of ['1', '2']) {
      const command = [...program, path, String(seconds), order, '1'];
      // It leaves a log in its working folder.
      const cwd = dirname(path);
      const output = await outputWithin(seconds + CLISAT_GRACE_SECONDS, command, { cwd });
      if (output === undefined || output.includes('time out')) continue;
      const ms = 1000 * (figure(output, /t_pp: *(\S+)/) + figure(output, /t_search: *(\S+)/));
      if (ms <= 1000 * seconds) return { size: figure(output, /^w:(\d+)/m), ms };
    }
    return { size: null, ms: null };
  });
}

/** The size is that of an independent set. It has no clock, so the time includes its reading. */
export async function runWeGotYouCovered(
  executable: string,
  graph: Graph,
  seconds: number,
): Promise<Attempt> {
  const input = await withGraphFile(graph, 'pace', (path) => readFile(path, 'utf8'));
  const start = performance.now();
  const output = await outputWithin(seconds, [executable], { input });
  const ms = performance.now() - start;
  if (output === undefined) return { size: null, ms: null };
  return { size: graph.order - figure(output, /^s vc \d+ (\d+)/m), ms };
}

/** MC-BRB, which has one thread and a binary format. The time is its own, without reading. */
export function runMcBrb(executable: string, graph: Graph): Promise<Attempt> {
  return withScratchFile('b_degree.bin', async (path) => {
    const head = [Uint32Array.BYTES_PER_ELEMENT, graph.order, 2 * graph.edgeCount];
    const degrees = Uint32Array.from({ length: graph.order }, (_, v) => graph.degree(v));
    const neighbors = new Uint32Array(2 * graph.edgeCount);
    let filled = 0;
    for (const [vertex, degree] of degrees.entries()) {
      neighbors.set(graph.neighbors(vertex), filled);
      filled += degree;
    }
    await writeFile(path, [Uint32Array.from(head), degrees]);
    await writeFile(join(dirname(path), 'b_adj.bin'), neighbors);
    const { stdout } = await run(executable, ['MC-BRB', dirname(path)], { maxBuffer: 2 ** 28 });
    const output = stdout.replaceAll(',', '');
    const microseconds = figure(output, /Maximum Clique Size.*Total Time: (\d+)/);
    return { size: figure(output, /Maximum Clique Size: (\d+)/), ms: microseconds / 1000 };
  });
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
