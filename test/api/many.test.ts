import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { capabilities, Graph, generate, maxClique, solveMany, usage } from '../../lib/index.js';

const complete = (order) => Graph.fromEdges(order, []).complement();
const hard = await generate.random(1000, 0.9);
const idle = () => vi.waitFor(() => expect(usage()).toMatchObject({ running: 0, queued: 0 }), 30e3);

async function collect(outcomes) {
  const all = [];
  for await (const { index, result, error } of outcomes) all[index] = result?.size ?? error.message;
  return all;
}

test('each graph gets its own outcome, and a bad one fails alone', async () => {
  const disposed = complete(2);
  disposed.dispose();
  const many = Array.from({ length: 40 }, (_, order) => complete(order));
  const outcomes = await collect(
    solveMany([
      ...many,
      disposed,
      'graph',
      Promise.reject(new Error('no file')),
      () => Graph.fromEdges(-1, []),
      Promise.resolve(complete(3)),
      async () => complete(4),
    ]),
  );
  expect(outcomes).toEqual([
    ...many.keys(),
    expect.stringMatching(/disposed/),
    expect.stringMatching(/expected a Graph/),
    'no file',
    expect.stringMatching(/^order/),
    3,
    4,
  ]);
  expect(await collect(solveMany([]))).toEqual([]);
});

test('it reads only a little ahead, and closes the input when the loop is left', async () => {
  let taken = 0;
  let closed = false;
  function* endless() {
    try {
      for (; ; taken++) yield complete(3);
    } finally {
      closed = true;
    }
  }
  for await (const _ of solveMany(endless())) {
    await sleep(50);
    break;
  }
  expect(taken).toBeLessThanOrEqual(2 * capabilities().concurrency + 1);
  expect(closed).toBe(true);
});

describe('after many quick solves', () => {
  /** The most that are taken and not yet consumed, over 3,000 small graphs and then 200 others. */
  async function mostAhead(later) {
    const small = complete(3);
    let [taken, consumed, most] = [0, 0, 0];
    function* inputs() {
      while (taken < 3200) yield taken++ < 3000 ? small : later;
    }
    const ahead = { small: 0, later: 0 };
    const seen = new Set();
    for await (const { index } of solveMany(inputs())) {
      consumed++;
      most = Math.max(most, taken - consumed);
      if (index >= 3000) seen.add(index);
      ahead.later = Math.max(ahead.later, taken - 3000 - seen.size);
    }
    return { ...ahead, small: most };
  }
  const few = 2 * capabilities().concurrency;

  test('it reads further ahead, but not without bound', async () => {
    const { small } = await mostAhead(complete(3));
    expect(small).toBeGreaterThan(few);
    expect(small).toBeLessThanOrEqual(512);
  });

  test('it still holds only a few large graphs', async () => {
    const large = Graph.fromEdges(1_100_000, []);
    expect(large.bytes).toBeGreaterThan(8 * 2 ** 20);
    expect((await mostAhead(large)).later).toBeLessThanOrEqual(few);
  });

  test('it still starts only a few loads at once', async () => {
    let [loading, most] = [0, 0];
    await mostAhead(async () => {
      most = Math.max(most, ++loading);
      await sleep(1);
      loading--;
      return complete(3);
    });
    expect(most).toBeLessThanOrEqual(few);
  });
});

describe('solves that share a job', () => {
  const quick = (count) => Array.from({ length: count }, () => complete(3));
  const answer = ({ stats, ...rest }) => ({ ...rest, foundBy: stats.foundBy });

  test.each([
    { method: 'replicator', seed: 5, restarts: 2 },
    { threads: 1, weighted: false },
    { threads: 1, target: 9 },
    { threads: 1, containing: [1] },
  ])('give what maxClique gives, with %j', async (config) => {
    const graphs = [];
    for (let seed = 0; seed < 60; seed++) {
      const plain = await generate.random(20 + seed, 0.5, { seed });
      const weights = Array.from({ length: plain.order }, (_, v) => 1 + ((v * seed) % 7) / 2);
      const labels = weights.map((_, v) => `${seed}/${v}`);
      graphs.push(Graph.fromEdges(plain.order, plain.edges(), { weights, labels }));
    }
    const found = [];
    for await (const { index, result } of solveMany(graphs, config)) found[index] = answer(result);
    const alone = await Promise.all(graphs.map((graph) => maxClique(graph, config)));
    expect(found).toEqual(alone.map(answer));
  });

  test('a slow one holds back neither those before it nor those after', async () => {
    const inputs = [...quick(1000), hard, ...quick(1000)];
    let count = 0;
    for await (const { result } of solveMany(inputs, { method: 'exact' })) {
      expect(result.size).toBe(3);
      if (++count === 2000) break;
    }
    expect(count).toBe(2000);
    await idle();
  });

  test('each has a time limit and a clock of its own', async () => {
    const inputs = [...quick(300), hard, hard, hard, hard, ...quick(300)];
    const config = { method: 'exact', timeLimitMs: 200 };
    for await (const { index, result } of solveMany(inputs, config)) {
      const slow = inputs[index] === hard;
      expect(result.stopReason).toBe(slow ? 'time-limit' : 'optimal');
      if (slow) expect(result.stats.elapsedMs).toBeGreaterThanOrEqual(200);
    }
  });

  test('a graph may be disposed of as soon as it is taken', async () => {
    function* inputs() {
      for (const graph of quick(1000)) {
        yield graph;
        graph.dispose();
      }
    }
    expect(await collect(solveMany(inputs()))).toEqual(Array(1000).fill(3));
  });

  test('leaving the loop frees the graphs that were waiting', async () => {
    await idle();
    const before = usage().memoryBytes;
    const waiting = await generate.random(1000, 0.9, { seed: 2 });
    const inputs = [...quick(600), ...Array(50).fill(waiting)];
    let count = 0;
    for await (const _ of solveMany(inputs, { method: 'exact' })) if (++count === 600) break;
    waiting.dispose();
    await idle();
    await vi.waitFor(() => expect(usage().memoryBytes).toBeLessThanOrEqual(before), 30e3);
  });
});

test('outcomes come as they finish, and leaving the loop stops the rest', async () => {
  for await (const { index } of solveMany([hard, complete(3)], { method: 'exact' })) {
    expect(index).toBe(1);
    break;
  }
  await idle();
});

test('an input that stalls holds back neither results nor an abort', async () => {
  async function* stalling() {
    yield hard;
    yield complete(3);
    await new Promise(() => {});
  }
  const controller = new AbortController();
  const outcomes = solveMany(stalling(), { method: 'exact', signal: controller.signal });
  expect((await outcomes.next()).value.index).toBe(1);
  const next = outcomes.next();
  controller.abort('enough');
  await expect(next).rejects.toBe('enough');
  await idle();
});

test('an input that throws loses none of the graphs before it', async () => {
  async function* broken() {
    yield complete(2);
    throw new Error('cut off');
  }
  const outcomes = solveMany(broken());
  expect((await outcomes.next()).value.result.size).toBe(2);
  await expect(outcomes.next()).rejects.toThrow('cut off');
});

test('a bad config or input fails the whole call', async () => {
  await expect(collect(solveMany([], { sede: 1 }))).rejects.toThrow(/^sede/);
  await expect(collect(solveMany(complete(2)))).rejects.toThrow(/^graphs: expected an iterable/);
});
