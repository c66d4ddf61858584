import { setImmediate } from 'node:timers/promises';
import { replique } from '../support/package.js';
import type { Report } from '../support/report.js';
import { quantile } from './load.js';

const { parseGraph, solveBatch, solveStandardQp } = replique;

const BYTES = 100e6;
const ROUNDS = 7;

interface Case {
  /** One copy of the input, in the plainest way that JavaScript has for its kind. */
  copy(): unknown;
  call(): Promise<unknown>;
}

function edgeList(): Buffer {
  const lines = Array.from({ length: 5000 }, (_, i) => `${i} ${(7 * i + 1) % 5000}\n`).join('');
  return Buffer.from(lines.repeat(Math.round(BYTES / lines.length)));
}

const parse = async (content: string | Buffer): Promise<void> =>
  (await parseGraph(content)).dispose();
const QUICK = { maxIterations: 1 };
const ORDER = Math.round(Math.sqrt(BYTES / Float64Array.BYTES_PER_ELEMENT));

const CASES: Record<string, () => Case> = {
  'parseGraph, bytes': () => {
    const bytes = edgeList();
    return { copy: () => Buffer.from(bytes), call: () => parse(bytes) };
  },
  'parseGraph, a string': () => {
    const text = edgeList().toString();
    return { copy: () => Buffer.from(text, 'latin1'), call: () => parse(text) };
  },
  solveBatch: () => {
    const [order, ends] = [30, 400];
    const orders = new Uint32Array(BYTES / 4 / ends).fill(order);
    const offsets = Uint32Array.from({ length: orders.length + 1 }, (_, i) => i * ends);
    const edges = Uint32Array.from({ length: BYTES / 4 }, () => order * Math.random());
    return { copy: () => edges.slice(), call: () => solveBatch({ orders, offsets, edges }) };
  },
  'solveStandardQp, a Float64Array': () => {
    const values = new Float64Array(ORDER * ORDER).fill(0.5);
    return {
      copy: () => values.slice(),
      call: () => solveStandardQp({ order: ORDER, values }, QUICK),
    };
  },
  'solveStandardQp, arrays of numbers': () => {
    const rows = Array.from({ length: ORDER }, () => Array.from({ length: ORDER }, () => 0.5));
    return { copy: () => rows.map((row) => row.slice()), call: () => solveStandardQp(rows, QUICK) };
  },
  'solveStandardQp, sparse': () => {
    const length = BYTES / 16;
    const values = new Float64Array(length).fill(0.5);
    const rows = Uint32Array.from({ length }, (_, k) => k % ORDER);
    const matrix = { order: ORDER, values, rows, columns: rows.slice() };
    return {
      copy: () => [values.slice(), rows.slice(), matrix.columns.slice()],
      call: () => solveStandardQp(matrix, QUICK),
    };
  },
};

/** The longest time between two turns of the event loop, from the call until it has settled. */
async function longestBlock(call: () => Promise<unknown>): Promise<number> {
  let settled = false;
  let longest = 0;
  let last = performance.now();
  const running = call().finally(() => {
    settled = true;
  });
  while (!settled) {
    await setImmediate();
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  }
  await running;
  return longest;
}

export async function blocking(report: Report): Promise<void> {
  const rows = [];
  for (const [input, make] of Object.entries(CASES)) {
    const { copy, call } = make();
    const copies: number[] = [];
    const blocks: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      copies.push(await longestBlock(async () => copy()));
      blocks.push(await longestBlock(call));
    }
    const [copyMs, blockMs] = [quantile(copies, 0.5), quantile(blocks, 0.5)];
    rows.push({ input, 'longest block, ms': blockMs, 'one copy, ms': copyMs });
    report.target(`${input}: block / copy`, blockMs / copyMs, '<=', 1);
  }
  report.table(`100 MB of input, median of ${ROUNDS} rounds`, rows);
}
