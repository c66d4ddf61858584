import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { capabilities, Graph, generate, solveMany, usage } from '../../lib/index.js';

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
