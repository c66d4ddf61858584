import { writeFile } from 'node:fs/promises';
import { Option } from 'commander';
import type { Graph } from '../../lib/index.js';
import { outsideGraphs } from '../../test/support/outside.js';
import { withScratchFile } from '../support/exact-peers.js';
import { requireGraphs } from '../support/graphs.js';
import {
  type Count,
  quickCliquesText,
  runIgraphListing,
  runQuickCliques,
} from '../support/listing-peers.js';
import { replique } from '../support/package.js';
import type { Report, Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import { geometricMean, isChosen, median } from '../support/trials.js';

const { countCliques, countMaximalCliques, maximalCliques, readGraph } = replique;

const GRAPHS = [
  ...['karate', 'jazz', 'ca-GrQc', 'ca-HepPh', 'email-Enron', 'wiki-Vote'],
  ...['p_hat300-1', 'brock200_2', 'MANN_a9', 'johnson16-2-4', 'keller4'],
];
const ROUNDS = 5;
// A ratio counts only where the peer takes this long.
const LEAST_PEER_MS = 10;
const ENDLESS_CLIQUES = 1e8;
const ENRON_MAX_SIZE = 6;
const MIB = 2 ** 20;

function read(name: string): Promise<Graph> {
  const file = outsideGraphs().find((graph) => graph.name.split('.')[0] === name);
  if (!file) throw new Error(`REPLIQUE_GRAPHS has no ${name}`);
  return readGraph(file.path);
}

/** The median time from the call to its end. Each run must find `total` cliques. */
async function timeOf<Total>(run: () => Promise<Total>, total: Total): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    const start = performance.now();
    if ((await run()) !== total) throw new Error('two listings disagree');
    times.push(performance.now() - start);
  }
  return median(times);
}

async function byObjects(graph: Graph): Promise<number> {
  let total = 0;
  for await (const { size } of maximalCliques(graph)) total += Math.sign(size);
  return total;
}

async function byBatches(graph: Graph): Promise<number> {
  let total = 0;
  for await (const { offsets } of maximalCliques(graph).batches()) total += offsets.length - 1;
  return total;
}

function checkedMs(count: Count | undefined, total: number): number {
  if (count && count.total !== total) throw new Error(`a peer counts ${count.total}, not ${total}`);
  return count?.ms ?? Number.POSITIVE_INFINITY;
}

function quickCliquesMs(executable: string, graph: Graph, total: number): Promise<number> {
  return withScratchFile('arcs', async (path) => {
    await writeFile(path, quickCliquesText(graph));
    const algorithms = ['degeneracy', 'tomita'] as const;
    const counts = algorithms.map((algorithm) => runQuickCliques(executable, path, algorithm));
    return Math.min(...counts.map((count) => checkedMs(count, total)));
  });
}

async function measure(name: string, options: SuiteOptions): Promise<Row> {
  const graph = await read(name);
  const count = async (threads: number): Promise<number> =>
    (await countMaximalCliques(graph, { threads })).total;
  const total = await count(1);
  return {
    graph: name,
    cliques: total,
    'count, 1 thread': await timeOf(() => count(1), total),
    'count, 2 threads': await timeOf(() => count(2), total),
    objects: await timeOf(() => byObjects(graph), total),
    batches: await timeOf(() => byBatches(graph), total),
    'quick-cliques': options.quickCliques
      ? await quickCliquesMs(options.quickCliques, graph, total)
      : null,
    igraph: options.igraph ? checkedMs(runIgraphListing(graph), total) : null,
  };
}

function compare(report: Report, rows: Row[]): void {
  const ratios = (peer: string, slow: string, fast: string): number[] =>
    rows
      .filter((row) => Number(row[peer]) >= LEAST_PEER_MS)
      .map((row) => Number(row[slow]) / Number(row[fast]));
  const counting = ratios('quick-cliques', 'quick-cliques', 'count, 1 thread');
  if (counting.length > 0) {
    report.target(
      'counting, times quick-cliques: geometric mean',
      geometricMean(counting),
      '>=',
      3,
    );
    report.target('counting, times quick-cliques: least', Math.min(...counting), '>=', 1);
    const threads = ratios('quick-cliques', 'count, 1 thread', 'count, 2 threads');
    report.target('two threads, times one: geometric mean', geometricMean(threads), '>=', 1.7);
  }
  for (const [way, goal] of Object.entries({ objects: 3, batches: 8 })) {
    const streaming = ratios('igraph', 'igraph', way);
    if (streaming.length === 0) continue;
    report.target(`${way}, times igraph: geometric mean`, geometricMean(streaming), '>=', goal);
  }
}

async function endless(report: Report): Promise<void> {
  const graph = await read('facebook_combined');
  const start = performance.now();
  for await (const _ of maximalCliques(graph)) break;
  report.target('ms to the first clique of facebook_combined', performance.now() - start, '<=', 50);

  // The most that was resident in each tenth of the run.
  const peaks = new Array<number>(10).fill(0);
  let total = 0;
  for await (const { offsets } of maximalCliques(graph).batches()) {
    const tenth = Math.floor((peaks.length * total) / ENDLESS_CLIQUES);
    peaks[tenth] = Math.max(peaks[tenth] ?? 0, process.memoryUsage.rss() / MIB);
    total += offsets.length - 1;
    if (total >= ENDLESS_CLIQUES) break;
  }
  const seconds = (performance.now() - start) / 1000;
  const rows = peaks.map((peak, i) => ({ tenth: i + 1, 'most MiB resident': peak }));
  report.table(`${total} cliques of facebook_combined, in ${seconds.toFixed(1)} s`, rows);
  const growth = Math.max(...peaks.slice(5)) - Math.max(...peaks.slice(0, 5));
  report.target('MiB more in the second half than in the first', growth, '<=', 16);
}

async function countAll(
  name: string,
  maxSize: number | undefined,
  withIgraph: boolean,
): Promise<Row> {
  const graph = await read(name);
  const count = async (threads: number): Promise<number | bigint> =>
    (await countCliques(graph, { maxSize, threads })).total;
  const total = await count(1);
  const peer =
    withIgraph && maxSize ? runIgraphListing(graph, `cliques(max=${maxSize})`) : undefined;
  return {
    graph: name,
    'up to size': maxSize ?? null,
    cliques: typeof total === 'bigint' ? Number(total).toExponential(3) : total,
    '1 thread': await timeOf(() => count(1), total),
    '2 threads': await timeOf(() => count(2), total),
    igraph: peer ? checkedMs(peer, Number(total)) : null,
  };
}

async function allCounts(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  if (isChosen('email-Enron', options)) {
    const row = await countAll('email-Enron', ENRON_MAX_SIZE, Boolean(options.igraph));
    const figure = 'countCliques on email-Enron on one thread, times igraph';
    if (row.igraph) report.target(figure, Number(row.igraph) / Number(row['1 thread']), '>=', 100);
    rows.push(row);
  }
  if (isChosen('ca-HepPh', options)) {
    const row = await countAll('ca-HepPh', undefined, false);
    report.target(
      'ms to count every size of ca-HepPh on one thread',
      Number(row['1 thread']),
      '<=',
      1000,
    );
    rows.push(row);
  }
  if (rows.length > 0)
    report.table(`All cliques: milliseconds, ours the median of ${ROUNDS}`, rows);
}

async function run(report: Report, options: SuiteOptions): Promise<void> {
  requireGraphs('sparse');
  if (isChosen('facebook_combined', options)) await endless(report);
  const rows: Row[] = [];
  for (const name of GRAPHS) if (isChosen(name, options)) rows.push(await measure(name, options));
  report.table(`Maximal cliques: milliseconds, ours the median of ${ROUNDS}`, rows);
  compare(report, rows);
  await allCounts(report, options);
}

export const suite: Suite = {
  description: 'counting and streaming cliques, beside quick-cliques and igraph',
  options: [
    new Option('--quick-cliques <path>', 'its program qc'),
    new Option('--igraph', "also time Python's igraph"),
    new Option('--graphs <regex>', 'only the graphs whose names match'),
  ],
  run,
};
