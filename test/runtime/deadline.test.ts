import { expect, test } from 'vitest';
import {
  capabilities,
  generate,
  maxClique,
  minVertexCover,
  solveBatch,
  solveMany,
  topCliques,
  usage,
} from '../../lib/index.js';

const hard = await generate.random(1000, 0.9);
const greedy = await maxClique(hard, { timeLimitMs: 0 });

/** Runs `body` while solves that never end hold every slot. */
async function whileBlocked(body) {
  const stopper = new AbortController();
  const long = Array.from({ length: capabilities().concurrency + 1 }, () =>
    maxClique(hard, { method: 'exact', signal: stopper.signal }).catch(() => {}),
  );
  try {
    await body();
  } finally {
    stopper.abort();
    await Promise.all(long);
  }
}

test('a solve works until its deadline, or its time limit if that is sooner', async () => {
  const deadline = Date.now() + 200;
  const result = await maxClique(hard, { method: 'exact', deadline, timeLimitMs: 1e9 });
  expect(result.stopReason).toBe('time-limit');
  expect(Date.now()).toBeGreaterThanOrEqual(deadline - 2);
  const config = { method: 'exact', deadline: Date.now() + 1e9, timeLimitMs: 20 };
  expect((await maxClique(hard, config)).stopReason).toBe('time-limit');
});

test('one that has passed gives a greedy answer', async () => {
  for (const deadline of [0, Date.now() - 1, Number.NEGATIVE_INFINITY]) {
    expect(await maxClique(hard, { deadline })).toMatchObject({
      vertices: greedy.vertices,
      stopReason: 'time-limit',
    });
  }
});

test('an infinite one is none, and anything but a number is refused', async () => {
  const graph = await generate.keller(4);
  expect((await maxClique(graph, { deadline: Number.POSITIVE_INFINITY })).optimal).toBe(true);
  for (const deadline of [new Date(), Number.NaN, '5']) {
    await expect(maxClique(graph, { deadline })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  }
});

test('it holds for every kind of solve that never leaves the queue', () =>
  whileBlocked(async () => {
    const config = { method: 'exact', deadline: Date.now() + 60 };
    const batch = { orders: [1000, 2], offsets: [0, 2 * hard.edgeCount, 2 * hard.edgeCount] };
    const [cover, top, many, batched, ...plain] = await Promise.all([
      minVertexCover(hard, { ...config, containing: [3] }),
      topCliques(hard, 3, config),
      solveMany([hard], config).next(),
      solveBatch({ ...batch, edges: hard.edges() }, config),
      ...Array.from({ length: 50 }, () => maxClique(hard, config)),
    ]);
    expect(Date.now()).toBeGreaterThanOrEqual(config.deadline - 2);
    for (const result of [many.value.result, ...plain]) {
      expect(result).toMatchObject({ vertices: greedy.vertices, stopReason: 'time-limit' });
    }
    expect([cover.stopReason, top.stopReason]).toEqual(['time-limit', 'time-limit']);
    expect([...batched.weights]).toEqual([greedy.weight, 1]);
    expect(usage().running + usage().queued).toBe(capabilities().concurrency + 1);
  }));

test('an earlier deadline is kept behind a later one, and an abort still rejects', () =>
  whileBlocked(async () => {
    const stopper = new AbortController();
    const later = maxClique(hard, { deadline: Date.now() + 1e6, signal: stopper.signal });
    expect((await maxClique(hard, { deadline: Date.now() + 30 })).size).toBe(greedy.size);
    stopper.abort('enough');
    await expect(later).rejects.toBe('enough');
  }));
