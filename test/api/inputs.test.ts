import { expect, test } from 'vitest';
import { decodeGraph } from '../../lib/bullmq/index.js';
import { Graph, maxClique, parseGraph, solveStandardQp, usage } from '../../lib/index.js';
import { SLICE } from '../../lib/runtime/slices.js';

function detached(Kind) {
  const view = new Kind(new ArrayBuffer(32));
  structuredClone(view.buffer, { transfer: [view.buffer] });
  return view;
}

test.each([
  ['parseGraph, a buffer', () => parseGraph(detached(Uint8Array).buffer)],
  ['parseGraph, an array', () => parseGraph(detached(Uint8Array))],
  ['parseGraph, a DataView', () => parseGraph(detached(DataView))],
  ['decodeGraph', () => decodeGraph(detached(Uint8Array))],
  ['edges', () => Graph.fromEdgesAsync(9, detached(Uint32Array))],
  ['weights', async () => Graph.fromEdges(0, [], { weights: detached(Float64Array) })],
  ['a matrix', () => solveStandardQp({ order: 2, values: detached(Float64Array) })],
  ['a linear term', () => solveStandardQp([[1]], { linear: detached(Float32Array) })],
])('%s: a detached buffer is a RepliqueError', async (_, call) => {
  await expect(call()).rejects.toMatchObject({
    name: 'RepliqueError',
    message: expect.stringMatching(/got a detached buffer/),
  });
});

test('a long string is read whole, with a pair of surrogates across two slices', async () => {
  const before = usage().memoryBytes;
  const head = `#${' '.repeat(SLICE - 4)}\na`;
  const graph = await parseGraph(`${head}😀 é\né z\n`);
  expect(head.length + 1).toBe(SLICE);
  expect(graph.labels()).toEqual(['a😀', 'é', 'z']);
  graph.dispose();
  await expect(parseGraph(head.repeat(3), { signal: AbortSignal.abort('no') })).rejects.toBe('no');
  expect(usage().memoryBytes).toBeLessThanOrEqual(before);
});

test('whole weights give a whole bound on a graph that reduces', async () => {
  // A path that the rules remove, beside a knot that is out of a short proof's reach.
  const edges = [];
  for (let v = 1; v < 3000; v++) edges.push([v - 1, v]);
  for (let v = 3000; v < 4000; v++) {
    for (const step of [1, 37, 211, 401]) edges.push([v, 3000 + ((v * step + step) % 997)]);
  }
  const weights = Array.from({ length: 4000 }, (_, v) => 1 + (v % 7));
  const bounds = new Set();
  const { upperBound, optimal, stats } = await maxClique(
    Graph.fromEdges(4000, edges, { weights }).complement(),
    { timeLimitMs: 200, onProgress: (progress) => bounds.add(progress.upperBound) },
  );
  expect(stats.strategies.find(({ name }) => name === 'reductions').bounds).toBe(1);
  expect(optimal).toBe(false);
  expect([upperBound, ...bounds].filter((bound) => !Number.isInteger(bound))).toEqual([]);
});

test.each(['exponential', 'linear', 'infection-immunization'])(
  '%s: 10⁷ added to a program changes neither its support nor, by much, its steps',
  async (dynamics) => {
    const order = 60;
    const entry = (i, j) => (((i + 3) * (j + 3) * 2654435761) % 1021) / 1024;
    const solve = (shift, termShift) =>
      solveStandardQp(
        Array.from({ length: order }, (_, i) =>
          Array.from({ length: order }, (_, j) => (i === j ? 0 : entry(i, j)) + shift),
        ),
        { dynamics, linear: Array.from({ length: order }, (_, i) => (i % 4) / 64 + termShift) },
      );
    const plain = await solve(0, 0);
    for (const [shift, termShift] of [
      [1e7, 0],
      [-1e7, 0],
      [0, 1e7],
    ]) {
      const moved = await solve(shift, termShift);
      expect(moved.support).toEqual(plain.support);
      expect(moved.value - shift - termShift).toBeCloseTo(plain.value, 6);
      expect(moved.stats.iterations).toBeLessThan(1.5 * plain.stats.iterations);
    }
  },
);
