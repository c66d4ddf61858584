import type { Graph } from '../../lib/index.js';
import { buildProgram, runJson } from '../support/native.js';
import type { Report } from '../support/report.js';
import { GRAPHS, quantile, runClients, smallGraphs, solveSmall } from './load.js';
import { replique } from './package.js';

const { solveMany } = replique;

const SOLVES = 10_000;
const BARE = 'bare core, one thread';
const AT_ONCE = 'all promises at once';
const CLIENTS = '256 clients';

const WAYS: Record<string, (graphs: Graph[]) => Promise<number>> = {
  [AT_ONCE]: async (graphs) => {
    const results = await Promise.all(
      Array.from({ length: SOLVES }, (_, i) => solveSmall(graphs, i)),
    );
    return results.reduce((sum, { size }) => sum + size, 0);
  },
  [CLIENTS]: (graphs) => runClients(graphs, 256, (started) => started < SOLVES),
  solveMany: async (graphs) => {
    const inputs = Array.from({ length: SOLVES }, (_, i) => graphs[i % GRAPHS] as Graph);
    let totalSize = 0;
    for await (const { result } of solveMany(inputs, { method: 'replicator' })) {
      totalSize += result?.size ?? 0;
    }
    return totalSize;
  },
  'one at a time': (graphs) => runClients(graphs, 1, (started) => started < SOLVES),
};

export async function throughput(report: Report, rounds: number): Promise<void> {
  const program = buildProgram('small_solves');
  const graphs = await smallGraphs();
  const times = new Map<string, number[]>([BARE, ...Object.keys(WAYS)].map((way) => [way, []]));
  for (let round = 0; round < rounds; round++) {
    const bare = runJson<{ ms: number; totalSize: number }>(program, [SOLVES, GRAPHS]);
    times.get(BARE)?.push(bare.ms);
    for (const [way, run] of Object.entries(WAYS)) {
      const start = performance.now();
      const totalSize = await run(graphs);
      times.get(way)?.push(performance.now() - start);
      if (totalSize !== bare.totalSize) throw new Error(`${way}: not the bare core's cliques`);
    }
  }
  const median = (way: string): number => quantile(times.get(way) ?? [], 0.5);
  report.table(
    `${SOLVES} solves of G(200, ½) by 'replicator', median of ${rounds} rounds`,
    [...times.keys()].map((way) => ({
      way,
      'solves/s': (1000 * SOLVES) / median(way),
      'µs each': (1000 * median(way)) / SOLVES,
      'times the bare core': median(BARE) / median(way),
    })),
  );
  for (const way of [AT_ONCE, CLIENTS]) {
    report.target(`rate / bare core, ${way}`, median(BARE) / median(way), '>=', 1.6);
  }
}
