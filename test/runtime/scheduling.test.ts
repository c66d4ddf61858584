import { getEventListeners } from 'node:events';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import {
  capabilities,
  configure,
  Graph,
  generate,
  maxClique,
  solveMany,
  usage,
} from '../../lib/index.js';

const { threads, concurrency, maxQueued, maxMemoryBytes } = capabilities();
const small = await generate.random(200, 0.5);
const hard = await generate.random(1000, 0.9);
const solveSmall = (config) => maxClique(small, { method: 'replicator', ...config });
const until = (state) =>
  vi.waitFor(() => expect(usage()).toMatchObject(state), { timeout: 30_000, interval: 2 });

let controller: AbortController;
/** Solves that end only when the test does. */
const startLong = (count, config) =>
  Array.from({ length: count }, () =>
    maxClique(hard, { method: 'exact', signal: controller.signal, ...config }).catch((why) => why),
  );

beforeEach(() => {
  controller = new AbortController();
  configure({ threads: 2 });
});

afterEach(async () => {
  controller.abort();
  configure({ threads, concurrency, maxQueued, maxMemoryBytes });
  await until({ running: 0, queued: 0 });
});

test('an abort rejects running and queued solves with its reason, and they stop', async () => {
  const solves = startLong(concurrency + 20);
  await until({ running: concurrency, queued: 20 });
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(1);
  controller.abort('enough');
  expect(usage().queued).toBe(0);
  expect(new Set(await Promise.all(solves))).toEqual(new Set(['enough']));
  await until({ running: 0 });
  expect(getEventListeners(controller.signal, 'abort')).toHaveLength(0);
});

test('a queued solve is aborted without waiting for those before it', async () => {
  startLong(concurrency);
  const queued = new AbortController();
  const solving = solveSmall({ signal: queued.signal });
  queued.abort('gone');
  await expect(solving).rejects.toBe('gone');
  await expect(solveSmall({ signal: queued.signal })).rejects.toBe('gone');
});

test.each([
  ['generating', (signal) => generate.random(40_000, 0.3, { signal })],
  ['building', (signal) => Graph.fromEdgesAsync(9, new Uint32Array(2e7), { signal })],
])('an abort while %s frees the memory', async (_, start) => {
  const before = usage().memoryBytes;
  const loading = start(controller.signal);
  await sleep(2);
  controller.abort('enough');
  await expect(loading).rejects.toBe('enough');
  await vi.waitFor(() => expect(usage().memoryBytes).toBeLessThanOrEqual(before), 30_000);
});

test('a file is read during eight long solves, even when told to run them all', async () => {
  configure({ concurrency: 64, threads: 8 });
  expect(capabilities().concurrency).toBe(concurrency);
  startLong(8, { threads: 1 });
  await until({ running: Math.min(8, concurrency) });
  expect(await readFile(__filename, 'utf8')).toContain('eight long solves');
});

test('a short solve overtakes long ones that hold every core', async () => {
  configure({ threads: 1 });
  startLong(concurrency - 1);
  expect((await solveSmall()).stopReason).toBe('converged');
  expect(usage().running).toBe(concurrency - 1);
});

test('time in the queue does not count against the limit', async () => {
  configure({ concurrency: 1 });
  startLong(1);
  const solving = solveSmall({ timeLimitMs: 400 });
  await sleep(450);
  controller.abort();
  expect((await solving).stopReason).toBe('converged');
});

test('raising the concurrency starts waiting jobs', async () => {
  configure({ concurrency: 1 });
  startLong(2);
  await sleep(40);
  await until({ running: 1, queued: 1 });
  configure({ concurrency: 2 });
  await until({ running: 2, queued: 0 });
});

test('a full queue refuses, and recovers', async () => {
  configure({ concurrency: 1, maxQueued: 2 });
  startLong(1);
  const accepted = [solveSmall(), solveSmall()];
  await expect(solveSmall()).rejects.toMatchObject({ code: 'QUEUE_FULL' });
  await expect(generate.keller(3)).rejects.toMatchObject({ code: 'QUEUE_FULL' });
  controller.abort();
  const [first] = await Promise.all(accepted);
  expect((await solveSmall()).vertices).toEqual(first.vertices);
});

test('a batch that meets a full queue fails only the graphs that it has taken', async () => {
  configure({ concurrency: 1, maxQueued: 1 });
  startLong(2);
  const codes = [];
  for await (const { error } of solveMany(Array(20).fill(small), { method: 'replicator' })) {
    codes.push(error?.code);
    controller.abort();
    if (error) await until({ running: 0, queued: 0 });
  }
  expect(codes).toEqual(['QUEUE_FULL', 'QUEUE_FULL', ...Array(18).fill(undefined)]);
});

test('in a batch, a solve that runs out of memory fails alone', async () => {
  const large = Graph.fromEdges(1_000_000, [[0, 1]]);
  configure({ maxMemoryBytes: usage().memoryBytes + 2 ** 20 });
  const inputs = Array(200).fill(small).with(150, large);
  const failed = [];
  let count = 0;
  for await (const { index, error } of solveMany(inputs, { method: 'replicator' })) {
    count++;
    if (error) failed.push([index, error.code]);
  }
  expect([count, failed]).toEqual([200, [[150, 'OUT_OF_MEMORY']]]);
});

test('threads follow the load, and the clique does not', async () => {
  const large = await generate.random(8000, 0.5);
  const alone = await maxClique(large, { method: 'replicator' });
  expect(alone.stats.threads).toBe(2);
  startLong(1);
  await until({ running: 1 });
  const shared = await maxClique(large, { method: 'replicator', threads: 64 });
  expect(shared.stats.threads).toBe(1);
  expect(shared.vertices).toEqual(alone.vertices);
});

test('running out of the memory budget is an error with both figures', async () => {
  configure({ maxMemoryBytes: 50_000_000 });
  await expect(generate.random(65_536, 0.5)).rejects.toMatchObject({
    code: 'OUT_OF_MEMORY',
    message: expect.stringMatching(/needs 5\d{8} bytes.*budget is 50000000 bytes/),
  });
  expect(() => Graph.fromEdges(1e8, [])).toThrow(
    expect.objectContaining({ code: 'OUT_OF_MEMORY' }),
  );
  configure({ maxMemoryBytes: 1 });
  await expect(solveSmall()).rejects.toMatchObject({ code: 'OUT_OF_MEMORY' });
  configure({ maxMemoryBytes });
  expect((await solveSmall()).size).toBeGreaterThan(5);
});

test('a solve is unharmed when its graph is disposed of and its inputs change', async () => {
  const edges = small.edges();
  const start = Float64Array.from({ length: 200 }, (_, v) => v + 1);
  const expected = await solveSmall({ start });
  configure({ concurrency: 1 });
  startLong(1);
  const graph = Graph.fromEdges(200, edges);
  const solving = maxClique(graph, { method: 'replicator', start });
  edges.fill(0);
  start.fill(0);
  graph.dispose();
  controller.abort();
  expect((await solving).vertices).toEqual(expected.vertices);
});

test('a bad budget is refused and changes nothing', () => {
  const before = capabilities();
  expect(() => configure({ maxQueued: 1, threads: 0 })).toThrow(/^threads: expected/);
  expect(() => configure({ thread: 1 })).toThrow(/^thread: expected an option of configure/);
  expect(capabilities()).toEqual(before);
});
