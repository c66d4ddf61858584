import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Graph } from '../../lib/index.js';
import { packageRoot } from '../../test/support/child.js';
import { replique } from '../support/package.js';
import type { Report } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { positive } from '../support/trials.js';

const COMMAND = join(packageRoot, 'dist', 'cli', 'main.js');
const PIPELINE = 'nauty-geng -q 9 | "$0" "$1" solve - --json > "$2"';

async function inMemory(graphs: Graph[]): Promise<{ ms: number; total: number }> {
  const start = performance.now();
  const results = await Promise.all(graphs.map((graph) => replique.maxClique(graph)));
  const ms = performance.now() - start;
  return { ms, total: results.reduce((total, { size }) => total + size, 0) };
}

/** The whole pipeline, from the start of its processes to the last line in a file. */
function throughTheCommand(output: string): { ms: number; total: number } {
  const start = performance.now();
  execFileSync('sh', ['-c', PIPELINE, process.execPath, COMMAND, output]);
  const ms = performance.now() - start;
  const lines = readFileSync(output, 'utf8').trim().split('\n');
  return { ms, total: lines.reduce((total, line) => total + JSON.parse(line).size, 0) };
}

export async function manyGraphs(
  report: Report,
  options: SuiteOptions,
  path: string,
): Promise<void> {
  execFileSync('nauty-geng', ['-q', '9', path]);
  const graphs: Graph[] = [];
  for await (const graph of replique.readGraphs(path)) graphs.push(graph);
  replique.configure({ maxQueued: graphs.length });
  const rates = { 'Promise.all': 0, command: 0 };
  for (let run = 0; run < positive(options, 'runs'); run++) {
    const direct = await inMemory(graphs);
    const piped = throughTheCommand(path);
    if (piped.total !== direct.total) throw new Error('The command found other cliques');
    rates['Promise.all'] = Math.max(rates['Promise.all'], (1000 * graphs.length) / direct.ms);
    rates.command = Math.max(rates.command, (1000 * graphs.length) / piped.ms);
  }
  report.table('The graphs of nauty-geng 9, solved in a second', [
    { graphs: graphs.length, ...rates },
  ]);
  report.target(
    "the command's rate / Promise.all's",
    rates.command / rates['Promise.all'],
    '>=',
    0.5,
  );
}
