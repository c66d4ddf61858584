import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { CliqueResult, Graph } from '../../lib/index.js';
import { buildProgram, runJson } from '../support/native.js';
import { replique } from '../support/package.js';
import type { Report } from '../support/report.js';
import { GRAPHS, quantile, runClients, smallGraphs, solveSmall } from './load.js';

const { maxClique, solveMany } = replique;

const SOLVES = 10_000;
const REQUESTS = 1000;
const BARE = 'bare core, one thread';
// What the machine's second core is worth just then.
const TWO_BARE = 'two bare cores side by side';
const AT_ONCE = 'all promises at once';
const CLIENTS = '256 clients';
const MANY = 'solveMany';

/** Each returns the sum of the clique sizes. */
type Ways = Record<string, () => Promise<number>>;

function waysToAsk(count: number, ask: (index: number) => Promise<CliqueResult>): Ways {
  return {
    [AT_ONCE]: async () => {
      const results = await Promise.all(Array.from({ length: count }, (_, i) => ask(i)));
      return results.reduce((sum, { size }) => sum + size, 0);
    },
    [CLIENTS]: () => runClients(ask, 256, (started) => started < count),
    'one at a time': () => runClients(ask, 1, (started) => started < count),
  };
}

async function viaSolveMany(graphs: Graph[]): Promise<number> {
  const inputs = Array.from({ length: SOLVES }, (_, i) => graphs[i % GRAPHS] as Graph);
  let totalSize = 0;
  for await (const { result } of solveMany(inputs, { method: 'replicator' })) {
    totalSize += result?.size ?? 0;
  }
  return totalSize;
}

async function wholeRequest(edges: Uint32Array): Promise<CliqueResult> {
  const graph = replique.Graph.fromEdges(200, edges);
  const result = await maxClique(graph);
  graph.dispose();
  if (!result.optimal) throw new Error('a request ended without a proof');
  return result;
}

/** The milliseconds that two copies of a program, sharing the work of one, would take. */
async function sideBySide(program: string, args: (string | number)[]): Promise<number> {
  const rate = async (): Promise<number> => {
    const { stdout } = await promisify(execFile)(program, args.map(String));
    return 1 / (JSON.parse(stdout) as { ms: number }).ms;
  };
  const [first, second] = await Promise.all([rate(), rate()]);
  return 1 / (first + second);
}

/** Times the ways in turn with the bare core, and returns each one's rate as a multiple of its. */
async function race(
  report: Report,
  title: string,
  { count, kind, rounds }: { count: number; kind: string; rounds: number },
  ways: Ways,
): Promise<(way: string) => number> {
  const program = buildProgram('small_solves');
  const args = [count, GRAPHS, kind];
  const names = [BARE, TWO_BARE, ...Object.keys(ways)];
  const times = new Map<string, number[]>(names.map((way) => [way, []]));
  for (let round = 0; round < rounds; round++) {
    const bare = runJson<{ ms: number; totalSize: number }>(program, args);
    times.get(BARE)?.push(bare.ms);
    times.get(TWO_BARE)?.push(await sideBySide(program, args));
    for (const [way, run] of Object.entries(ways)) {
      const start = performance.now();
      const totalSize = await run();
      times.get(way)?.push(performance.now() - start);
      if (totalSize !== bare.totalSize) throw new Error(`${way}: not the bare core's cliques`);
    }
  }
  const median = (way: string): number => quantile(times.get(way) ?? [], 0.5);
  const ratio = (way: string): number => median(BARE) / median(way);
  report.table(
    `${count} ${title}, median of ${rounds} rounds`,
    [...times.keys()].map((way) => ({
      way,
      'solves/s': (1000 * count) / median(way),
      'µs each': (1000 * median(way)) / count,
      'times the bare core': ratio(way),
    })),
  );
  return ratio;
}

export async function throughput(report: Report, rounds: number): Promise<void> {
  const graphs = await smallGraphs();
  const solves = await race(
    report,
    "solves of G(200, ½) by 'replicator'",
    { count: SOLVES, kind: 'replicator', rounds },
    { ...waysToAsk(SOLVES, (i) => solveSmall(graphs, i)), [MANY]: () => viaSolveMany(graphs) },
  );
  for (const way of [AT_ONCE, CLIENTS, MANY])
    report.target(`rate / bare core, ${way}`, solves(way), '>=', 1.6);
  report.target(`rate, ${MANY} / ${AT_ONCE}`, solves(MANY) / solves(AT_ONCE), '>=', 1);

  const edges = graphs.map((graph) => graph.edges());
  const requests = await race(
    report,
    'whole requests: fromEdges, the default method to a proof, and dispose',
    { count: REQUESTS, kind: 'request', rounds },
    waysToAsk(REQUESTS, (i) => wholeRequest(edges[i % GRAPHS] as Uint32Array)),
  );
  for (const way of [AT_ONCE, CLIENTS])
    report.target(`whole requests / bare core, ${way}`, requests(way), '>=', 1.5);
}
