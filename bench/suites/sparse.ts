import { Option } from 'commander';
import { Graph, maxClique, maxIndependentSet, readGraph } from '../../lib/index.js';
import { hardFolder, outsideGraphs } from '../../test/support/outside.js';
import { type Attempt, runMcBrb, runPmc, withGraphFile } from '../support/exact-peers.js';
import type { Report, Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import {
  chosenGraphs,
  geometricMean,
  isChosen,
  median,
  positive,
  trialOptions,
  trials,
} from '../support/trials.js';

/**
 * A Chung-Lu graph of mean degree 20, with `edges` edges. The vertex of rank r is an end of an edge
 * with a chance in step with r^(1/skew - 1): skew 1 is uniform, and above it the degrees follow a
 * power law of exponent 1 + skew / (skew - 1). Ranks are scattered over the vertices.
 */
function chungLu(edges: number, skew: number): Graph {
  const order = Math.ceil(edges / 10);
  const prime = 15_485_863;
  let state = 1;
  const end = (): number => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    const bits = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
    const uniform = ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
    return (Math.floor(order * uniform ** skew) * prime) % order;
  };
  // Repeats are dropped, so it draws again until there are enough.
  for (let ends = new Uint32Array(); ; ) {
    const graph = Graph.fromEdges(order, ends);
    const missing = edges - graph.edgeCount;
    if (missing <= 0) return graph;
    graph.dispose();
    const more = new Uint32Array(ends.length + 2 * (missing + Math.ceil(edges / 100)));
    more.set(ends);
    for (let i = ends.length; i < more.length; i++) more[i] = end();
    ends = more;
  }
}

const GENERATED: [name: string, skew: number][] = [
  ['generated, power law 2.5', 3],
  ['generated, uniform', 1],
];

interface Outcome {
  row: Row;
  proved: boolean;
  /** By the peer's name. */
  speedUps: Record<string, number>;
}

type Peer = (graph: Graph) => Promise<Attempt>;

function peersOf(options: SuiteOptions): Record<string, Peer> {
  const { pmc, mcBrb } = options;
  const threads = positive(options, 'threads');
  const peers: Record<string, Peer> = {};
  if (pmc) {
    peers.pmc = (graph) =>
      withGraphFile(graph, 'matrix-market', (path) => runPmc(pmc, path, threads));
  }
  if (mcBrb) peers['MC-BRB'] = (graph) => runMcBrb(mcBrb, graph);
  return peers;
}

async function compare(
  name: string,
  original: Graph,
  value: number | null,
  options: SuiteOptions,
): Promise<Outcome> {
  const threads = positive(options, 'threads');
  const ours: Attempt[] = [];
  const copies = [...trials(original, options)];
  // After this process has started another, each pool thread's next solve pays about half a
  // millisecond in page faults. So the solvers do not alternate, and ours is timed cold and warm.
  const coldMs = (await maxClique(original, { threads })).stats.elapsedMs;
  if (coldMs < 5) for (let i = 0; i < 8; i++) await maxClique(original, { threads });
  for (const [graph, seed] of copies) {
    const { size, optimal, stats } = await maxClique(graph, { seed, threads });
    ours.push({ size, ms: optimal ? stats.elapsedMs : null });
  }
  const size = value ?? ours[0]?.size ?? null;
  const proved = ours.every((attempt) => attempt.ms !== null && attempt.size === size);
  const time = (attempts: Attempt[]): number =>
    median(attempts.map(({ ms }) => ms ?? Number.POSITIVE_INFINITY));
  const row: Row = {
    graph: name,
    vertices: original.order,
    edges: original.edgeCount,
    size,
    proved,
    'cold ms': coldMs,
    ms: time(ours),
  };
  const speedUps: Outcome['speedUps'] = {};
  for (const [peer, attempt] of Object.entries(peersOf(options))) {
    const theirs: Attempt[] = [];
    for (const [graph] of copies) theirs.push(await attempt(graph));
    row[`${peer} agrees`] = theirs.every((each) => each.size === size);
    row[`${peer} ms`] = time(theirs);
    speedUps[peer] = time(theirs) / time(ours);
  }
  for (const [graph] of copies) graph.dispose();
  return { row, proved, speedUps };
}

async function run(report: Report, options: SuiteOptions): Promise<void> {
  const threads = positive(options, 'threads');
  const outcomes: Outcome[] = [];
  const independent: Row[] = [];
  const measure = async (name: string, graph: Graph, value: number | null): Promise<void> => {
    outcomes.push(await compare(name, graph, value, options));
    const config = { threads, timeLimitMs: 1000 * positive(options, 'seconds') };
    const { size, upperBound, optimal, stats } = await maxIndependentSet(graph, config);
    independent.push({ graph: name, size, upperBound, proved: optimal, ms: stats.elapsedMs });
    graph.dispose();
  };
  for (const { name, path, value } of chosenGraphs('sparse', options)) {
    await measure(name, await readGraph(path), value);
  }
  for (const { name, path, value } of outsideGraphs('pointcloud', hardFolder)) {
    if (!isChosen(name, options)) continue;
    outcomes.push(await compare(name, await readGraph(path), value, options));
  }
  for (const [name, skew] of GENERATED) {
    if (isChosen(name, options))
      await measure(name, chungLu(positive(options, 'edges'), skew), null);
  }

  report.table(
    `Cliques on ${threads} threads: median time without reading`,
    outcomes.map(({ row }) => row),
  );
  report.table(`Independent sets, in ${options.seconds} s`, independent);
  const proved = outcomes.filter((outcome) => outcome.proved).length;
  report.target('cliques proved', proved, '>=', outcomes.length);
  for (const peer of Object.keys(peersOf(options))) {
    const speedUps = outcomes.flatMap((outcome) => outcome.speedUps[peer] ?? []);
    report.target(`speed-up on ${peer}, geometric mean`, geometricMean(speedUps), '>=', 1);
    report.target(`least speed-up on ${peer}`, Math.min(...speedUps), '>=', 1);
  }
}

export const suite: Suite = {
  description: 'proofs on large sparse graphs by the default solver, beside pmc and MC-BRB',
  options: [
    new Option('--pmc <path>', 'Parallel Maximum Clique'),
    new Option('--mc-brb <path>', 'MC-BRB, which has one thread'),
    ...trialOptions(3),
    new Option('--threads <count>', 'for replique and pmc').default('2'),
    new Option('--edges <count>', 'of each generated graph, at least 1000').default('10000000'),
    new Option('--seconds <s>', 'for each independent set').default('5'),
  ],
  run,
};
