import { resolve } from 'node:path';
import { replique } from '../support/package.js';
import type { Report, Row } from '../support/report.js';
import { DELAY, MOST_DELAY_MS, quantile, watched } from './load.js';

const GRAPHS = 1000;
const ROUND_MS = 300;
const SIZES = [
  { order: 30, timesRelease: 8 },
  { order: 64, timesRelease: 5 },
];

/** Builds, solves and disposes of one graph after another. Returns the requests in a second. */
async function rateOf(
  library: typeof replique,
  order: number,
  lists: Uint32Array[],
): Promise<number> {
  const start = performance.now();
  let count = 0;
  for (; performance.now() - start < ROUND_MS; count++) {
    const graph = library.Graph.fromEdges(order, lists[count % GRAPHS] as Uint32Array);
    const { optimal } = await library.maxClique(graph);
    graph.dispose();
    if (!optimal) throw new Error('a request ended without a proof');
  }
  return (1000 * count) / (performance.now() - start);
}

/** `release` is the folder of an earlier one, which takes turns with this. */
export async function requests(report: Report, rounds: number, release?: string): Promise<void> {
  const earlier: typeof replique | undefined = release && require(resolve(release));
  const rows: Row[] = [];
  for (const { order, timesRelease } of SIZES) {
    const lists: Uint32Array[] = [];
    for (let seed = 0; seed < GRAPHS; seed++) {
      lists.push((await replique.generate.random(order, 0.5, { seed })).edges());
    }
    const rates: number[] = [];
    const earlierRates: number[] = [];
    const delays: number[] = [];
    for (let round = 0; round < rounds; round++) {
      const { value, delayMs } = await watched(() => rateOf(replique, order, lists));
      rates.push(value);
      delays.push(delayMs);
      if (earlier) earlierRates.push(await rateOf(earlier, order, lists));
    }
    const [rate, delayMs] = [quantile(rates, 0.5), quantile(delays, 0.5)];
    const before = earlier ? quantile(earlierRates, 0.5) : null;
    rows.push({ order, replique: rate, 'the release': before, [DELAY]: delayMs });
    if (before)
      report.target(`${order} vertices: rate / the release's`, rate / before, '>=', timesRelease);
    report.target(`${order} vertices: ${DELAY}`, delayMs, '<=', MOST_DELAY_MS);
  }
  report.table(`Awaited requests on G(n, ½) in a second, median of ${rounds} rounds`, rows);
}
