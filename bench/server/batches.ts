// solveBatch beside nauty-countg on the same graphs. nauty reads them as graph6 from a file in the
// page cache. We get them as Uint32Arrays, in batches of about 16 MB, one after another. The
// targets are for those; the rates of all the graphs as a single batch are given beside them.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type FlatGraphs, flatGraphs, nauty, totalOfCounts } from '../../test/support/nauty.js';
import { replique } from '../support/package.js';
import type { Report, Row } from '../support/report.js';
import { DELAY, MOST_DELAY_MS, quantile, watched } from './load.js';

const BATCH_BYTES = 16e6;
const random = (order: number, count: number) => (): string =>
  nauty('genrang', ['-g', '-S1', '-P1/2', `${order}`, `${count}`]);

const SETS = [
  { name: 'all of 9 vertices', order: 9, make: () => nauty('geng', ['9']), timesNauty: 1 },
  { name: 'G(30, ½)', order: 30, make: random(30, 100_000), timesNauty: 3 },
  { name: 'G(64, ½)', order: 64, make: random(64, 10_000), timesNauty: 3 },
];

/** Writes the graphs to the file, and keeps none of their text, which would slow each full GC. */
function prepare(text: string, order: number, path: string) {
  writeFileSync(path, text);
  const lines = text.trim().split('\n');
  const bytesPerGraph = 2 * order * (order - 1);
  const whole = flatGraphs(lines);
  const size = Math.ceil(lines.length / Math.ceil((lines.length * bytesPerGraph) / BATCH_BYTES));
  const parts: FlatGraphs[] = [];
  for (let first = 0; first < lines.length; first += size) {
    const orders = whole.orders.subarray(first, first + size);
    parts.push({ ...whole, orders, offsets: whole.offsets.subarray(first, first + size + 1) });
  }
  return { count: lines.length, whole, parts };
}

/** Returns the sum of the sizes. */
async function solveAll(batches: FlatGraphs[], threads: number): Promise<number> {
  let total = 0;
  for (const batch of batches)
    total += (await replique.solveBatch(batch, { threads })).vertices.length;
  return total;
}

export async function batches(report: Report, rounds: number): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'replique-batches-'));
  const path = join(folder, 'graphs.g6');
  const rows: Row[] = [];
  for (const { name, order, make, timesNauty } of SETS) {
    const { count, whole, parts } = prepare(make(), order, path);
    const ways = [
      async () => totalOfCounts(nauty('countg', ['--k', path])),
      () => solveAll(parts, 1),
      () => solveAll(parts, 2),
      () => solveAll([whole], 1),
      () => solveAll([whole], 2),
    ];
    const times: number[][] = ways.map(() => []);
    const totals = new Set<number>();
    for (let round = 0; round < rounds; round++) {
      for (const [way, run] of ways.entries()) {
        const start = performance.now();
        totals.add(await run());
        times[way]?.push(performance.now() - start);
      }
    }
    if (totals.size !== 1) throw new Error(`${name}: not the cliques that nauty found`);
    const [peer = 0, one = 0, two = 0, wholeOne = 0, wholeTwo = 0] = times.map(
      (ms) => (1000 * count) / quantile(ms, 0.5),
    );
    const { delayMs } = await watched(async () => {
      for (const end = performance.now() + 2000; performance.now() < end; )
        await solveAll(parts, 2);
    });
    rows.push({
      graphs: name,
      nauty: peer,
      '1 thread': one,
      '2 threads': two,
      [DELAY]: delayMs,
      'single batch, 1': wholeOne,
      'single batch, 2': wholeTwo,
    });
    report.target(`${name}: one thread / nauty`, one / peer, '>=', timesNauty);
    report.target(`${name}: two threads / one`, two / one, '>=', 1.8);
    report.target(`${name}: ${DELAY}`, delayMs, '<=', MOST_DELAY_MS);
  }
  rmSync(folder, { recursive: true });
  report.table(`Proofs in a second, median of ${rounds} rounds`, rows);
}
