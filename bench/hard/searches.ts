import { execFileSync } from 'node:child_process';
import type { Graph } from '../../lib/index.js';
import { figure, withGraphFile } from '../support/exact-peers.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { instances } from './solve.js';

const SECONDS = 5;
const BHOSLIB_SECONDS = 10;
const LARGEST_BHOSLIB = 'frb100-40';

function output(program: string, args: string[]): string {
  return execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/** Its limit leaves out reading, and it may overrun. It takes no weights. */
function runRedumis(executable: string, graph: Graph): Promise<number> {
  return withGraphFile(graph, 'metis', async (path) => {
    const text = output(executable, [path, `--time_limit=${SECONDS}`, '--seed=1', '--console_log']);
    return figure(text, /Independent set has size (\d+)/);
  });
}

/** The better of its default of 16 solutions, and of one, which suits a short run. */
function runChils(executable: string, graph: Graph): Promise<number> {
  const weighted = graph.weighted
    ? graph
    : graph.withWeights(new Float64Array(graph.order).fill(1));
  return withGraphFile(weighted, 'metis', async (path) => {
    const args = ['-g', path, '-t', String(SECONDS), '-c', '1', '-r', '1'];
    const runs = [args, [...args, '-p', '1']].map((each) => output(executable, each));
    return Math.max(...runs.map((text) => figure(text, /^[^,]*,\d+,\d+,(\d+)/)));
  });
}

export async function largeSets(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  const shares: number[] = [];
  for await (const { name, graph, solve } of instances(options, 'road', 'mesh', 'weighted-ref')) {
    const { weight, upperBound } = await solve(SECONDS);
    const sparse = graph.complement();
    const { redumis, chils } = options;
    const ReduMIS = redumis && !graph.weighted ? await runRedumis(redumis, sparse) : null;
    const CHILS = chils ? await runChils(chils, sparse) : null;
    const gap = (100 * (upperBound - weight)) / upperBound;
    rows.push({ graph: name, replique: weight, ReduMIS, CHILS, upperBound, 'gap, %': gap });
    if (ReduMIS ?? CHILS) shares.push(weight / Math.max(ReduMIS ?? 0, CHILS ?? 0));
  }
  report.table(`Roads, meshes and REF in ${SECONDS} s`, rows);
  if (shares.length === 0) return;
  report.target(
    'no smaller than the better peer',
    shares.filter((share) => share >= 1).length,
    '>=',
    11,
  );
  report.target('most below the better peer, %', 100 * (1 - Math.min(...shares)), '<=', 0.1);
}

/** The optimum serves only to stop the clock. */
export async function bhoslib(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  let optima = 0;
  for await (const { name, value, solve } of instances(options, 'bhoslib')) {
    const { size, stats } = await solve(BHOSLIB_SECONDS, { threads: 2, target: value });
    rows.push({ graph: name, optimum: value, size, 'found at ms': stats.foundAtMs });
    if (name.startsWith(LARGEST_BHOSLIB)) report.target(LARGEST_BHOSLIB, size, '>=', 96);
    else if (size === value) optima++;
  }
  report.table(`BHOSLIB in ${BHOSLIB_SECONDS} s on two threads`, rows);
  report.target('frb50 to frb59: optima', optima, '>=', 6);
}
