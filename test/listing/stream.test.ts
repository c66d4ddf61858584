import { createHash } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import {
  countMaximalCliques,
  Graph,
  generate,
  maximalCliques,
  maximumCliques,
  topCliques,
  usage,
} from '../../lib/index.js';
import { collect } from '../support/small-graphs.js';

const endless = () => generate.random(300, 0.9);
const idle = () => vi.waitFor(() => expect(usage()).toMatchObject({ running: 0, queued: 0 }), 5000);

test('objects and batches give the same order on any number of threads', async () => {
  const graph = await generate.random(150, 0.5);
  const digests = new Set();
  for (const threads of [1, 2, 5]) {
    const hash = createHash('sha1');
    for await (const { vertices, offsets } of maximalCliques(graph, { threads }).batches()) {
      expect([offsets[0], offsets.at(-1)]).toEqual([0, vertices.length]);
      hash.update(vertices);
    }
    digests.add(hash.digest('hex'));
  }
  const all = (await collect(maximalCliques(graph))).flatMap(({ vertices }) => vertices);
  digests.add(createHash('sha1').update(Uint32Array.from(all)).digest('hex'));
  expect(digests.size).toBe(1);
});

test('an idle reader holds no thread, and may go on after the graph is disposed of', async () => {
  const graph = await endless();
  const batches = maximalCliques(graph).batches();
  await batches.next();
  graph.dispose();
  await idle();
  for (let i = 0; i < 3; i++) expect((await batches.next()).done).toBe(false);
  await batches.return();
});

test('memory stays bounded, and leaving the loop frees it', async () => {
  const graph = await endless();
  const before = usage().memoryBytes;
  let count = 0;
  for await (const { offsets } of maximalCliques(graph).batches()) {
    expect(usage().memoryBytes - before).toBeLessThan(2 ** 24);
    count += offsets.length;
    if (count > 1e6) break;
  }
  await idle();
  expect(usage().memoryBytes).toBeLessThanOrEqual(before);
});

test('an abort ends a loop at the next clique', async () => {
  const controller = new AbortController();
  let seen = 0;
  const loop = async () => {
    for await (const _ of maximalCliques(await endless(), { signal: controller.signal })) {
      if (++seen === 10) controller.abort(new Error('enough'));
    }
  };
  await expect(loop()).rejects.toThrow('enough');
  expect(seen).toBe(10);
  await idle();
});

test.each([
  ['a count', (graph, options) => countMaximalCliques(graph, options)],
  ['a table', (graph, options) => topCliques(graph, 5, { ...options, method: 'exact' })],
  ['the proof before a listing', (graph, options) => collect(maximumCliques(graph, options))],
])('an abort ends %s', async (_, run) => {
  const graph = await generate.random(1000, 0.9);
  const signal = AbortSignal.timeout(20);
  await expect(run(graph, { signal })).rejects.toMatchObject({ name: 'TimeoutError' });
  await idle();
});

test('a table keeps to its time limit where one neighbourhood takes over a gigabyte', async () => {
  const graph = (await generate.random(100_000, 4e-5)).complement();
  const peakKb = () => process.resourceUsage().maxRSS;
  const before = peakKb();
  const { cliques, stopReason } = await topCliques(graph, 2, { timeLimitMs: 400, threads: 1 });
  expect([stopReason, cliques.length > 0]).toEqual(['time-limit', true]);
  // Clearing all of that memory takes seconds. What was touched shows it more surely than a clock.
  expect(peakKb() - before).toBeLessThan(600_000);
});

test('calls of next() that overlap each get a clique of their own', async () => {
  const iterator = maximalCliques(Graph.fromEdges(3, []))[Symbol.asyncIterator]();
  const steps = await Promise.all(Array.from({ length: 5 }, () => iterator.next()));
  expect(steps.map(({ done }) => done)).toEqual([false, false, false, true, true]);
  expect(steps.flatMap(({ value }) => value?.vertices ?? []).sort()).toEqual([0, 1, 2]);
});

test('bad arguments are refused', async () => {
  const graph = Graph.fromEdges(3, [0, 1]);
  await expect(collect(maximalCliques(graph, { minSize: -1 }))).rejects.toThrow('minSize');
  await expect(countMaximalCliques(graph, { containing: [0, 2] })).rejects.toThrow('0 and 2');
  await expect(topCliques(graph, 0)).rejects.toThrow('count');
  await expect(countMaximalCliques({})).rejects.toThrow('expected a Graph');
});
