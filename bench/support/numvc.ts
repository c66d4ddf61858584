import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Graph, writeGraph } from '../../lib/index.js';
import type { Run } from './trials.js';

/**
 * Runs LibMVC's standalone NuMVC on the complement, until it reaches a clique of `target`. The time
 * is its own figure, in whole milliseconds, which leaves out reading the file and its greedy start.
 * It takes whole seconds, and seeds itself from the clock.
 */
export async function runNumvc(
  executable: string,
  graph: Graph,
  target: number,
  seconds: number,
): Promise<Run> {
  const folder = mkdtempSync(join(tmpdir(), 'replique-numvc-'));
  try {
    const path = join(folder, 'complement.mis');
    await writeGraph(graph.complement(), path, { format: 'dimacs' });
    const args = [path, graph.order - target, Math.ceil(seconds)].map(String);
    const output = execFileSync(executable, args, { encoding: 'utf8' });
    const cover = /vertex cover size = (\d+)/.exec(output);
    const time = /solveTime = (\d+)ms/.exec(output);
    if (!cover || !time) throw new Error(`NuMVC gave no result:\n${output}`);
    const weight = graph.order - Number(cover[1]);
    return { weight, ms: weight >= target ? Number(time[1]) : Number.POSITIVE_INFINITY };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
