import { execFileSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import { generate, readGraph, writeGraph } from '../../lib/index.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { positive } from '../support/trials.js';

// The Python wrapper of Read_DIMACS takes flow problems only, so its C reader is called directly.
// igraph keeps loops and repeats; dropping them, as replique does, is left out of its time.
const IGRAPH = `
import igraph, json, sys, time
reader, path = sys.argv[1:]
start = time.perf_counter()
graph = getattr(igraph.GraphBase, reader)(path, directed=False)
ms = 1000 * (time.perf_counter() - start)
graph = graph[0] if isinstance(graph, tuple) else graph
graph.simplify()
print(json.dumps({"ms": ms, "edges": graph.ecount()}))
`;

interface Case {
  name: string;
  reader: 'Read_DIMACS' | 'Read_Edgelist';
  write(path: string, bytes: number): Promise<void> | void;
}

/** Random pairs in no order, seven to a vertex: the hard case for a reader's memory accesses. */
function writePairs(path: string, bytes: number, prefix: string): void {
  const count = Math.round(bytes / (13.78 + prefix.length));
  const order = Math.round(count / 7.25);
  if (prefix) appendFileSync(path, `p edge ${order} ${count}\n`);
  let state = 1;
  const vertex = (): number => {
    state = (state * 48271) % 2147483647;
    return 1 + (state % order);
  };
  for (let done = 0; done < count; done += 100_000) {
    const length = Math.min(100_000, count - done);
    const lines = Array.from({ length }, () => `${prefix}${vertex()} ${vertex()}\n`);
    appendFileSync(path, lines.join(''));
  }
}

const CASES: Case[] = [
  {
    name: 'DIMACS, density 0.9',
    reader: 'Read_DIMACS',
    async write(path, bytes) {
      await writeGraph(await generate.random(Math.round(Math.sqrt(bytes / 5.17)), 0.9), path);
    },
  },
  {
    name: 'DIMACS, sparse and shuffled',
    reader: 'Read_DIMACS',
    write: (path, bytes) => writePairs(path, bytes, 'e '),
  },
  {
    name: 'edge list, sparse and shuffled',
    reader: 'Read_Edgelist',
    write: (path, bytes) => writePairs(path, bytes, ''),
  },
];

interface Timing {
  ms: number;
  edges: number;
}

async function timeOurs(path: string, threads?: number, read = readGraph): Promise<Timing> {
  const start = performance.now();
  const graph = await read(path, { threads });
  const ms = performance.now() - start;
  graph.dispose();
  return { ms, edges: graph.edgeCount };
}

async function fastest(runs: number, time: () => Timing | Promise<Timing>): Promise<Timing> {
  let best = await time();
  for (let run = 1; run < runs; run++) {
    const next = await time();
    if (next.ms < best.ms) best = next;
  }
  return best;
}

export async function textFiles(
  report: Report,
  options: SuiteOptions,
  path: string,
): Promise<void> {
  const { python } = options;
  const runs = positive(options, 'runs');
  const rows: Row[] = [];
  for (const { name, reader, write } of CASES) {
    await write(path, positive(options, 'megabytes') * 1e6);
    const serial = await fastest(runs, () => timeOurs(path, 1));
    const ours = await fastest(runs, () => timeOurs(path));
    const row: Row = { file: name, MB: statSync(path).size / 1e6, edges: ours.edges };
    rows.push(Object.assign(row, { 'ms, 1 thread': serial.ms, ms: ours.ms }));
    if (python) {
      const theirs = await fastest(runs, () =>
        JSON.parse(execFileSync(python, ['-c', IGRAPH, reader, path], { encoding: 'utf8' })),
      );
      if (theirs.edges !== ours.edges) throw new Error(`${name}: igraph has other edges`);
      row['igraph ms'] = theirs.ms;
      row['ratio, 1 thread'] = theirs.ms / serial.ms;
      report.target(`${name}: times faster than igraph`, theirs.ms / ours.ms, '>=', 5);
    }
    if (options.release) row['release ms'] = (await fastest(runs, timeRelease(path, options))).ms;
    rmSync(path);
  }
  report.table('Reading a file that is in the page cache', rows);
}

function timeRelease(path: string, { release = '' }: SuiteOptions): () => Promise<Timing> {
  return () => timeOurs(path, undefined, require(resolve(release)).readGraph);
}

export async function gzipped(report: Report, options: SuiteOptions, path: string): Promise<void> {
  const runs = positive(options, 'runs');
  writePairs(path, positive(options, 'megabytes') * 1e6, '');
  writeFileSync(path, gzipSync(readFileSync(path)));
  const { ms } = await fastest(runs, () => timeOurs(path));
  const earlier = options.release ? (await fastest(runs, timeRelease(path, options))).ms : null;
  report.table('A gzipped edge list', [
    { MB: statSync(path).size / 1e6, ms, 'release ms': earlier },
  ]);
  if (earlier) report.target("gzipped: time / the release's", ms / earlier, '<=', 1);
}
