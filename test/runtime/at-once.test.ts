import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { capabilities, configure, generate, maxClique, usage } from '../../lib/index.js';

const small = await generate.random(30, 0.5);
const hard = await generate.random(1000, 0.9);

/** Whether the solve ends with no job, when it is the first in a turn of the event loop. */
async function endsAtOnce(graph, config) {
  await setImmediate();
  let ended = false;
  const solving = maxClique(graph, config).then(() => {
    ended = true;
  });
  await undefined;
  const answer = ended;
  await solving;
  return answer;
}

test('a small solve ends on the calling thread, and a longer one does not', async () => {
  expect(await endsAtOnce(small)).toBe(true);
  expect(await endsAtOnce(small, { method: 'exact', timeLimitMs: 100 })).toBe(true);
  expect(await endsAtOnce(await generate.random(200, 0.5))).toBe(false);
  expect(await endsAtOnce(small, { method: 'replicator' })).toBe(false);
});

test('the answer is the same wherever it is solved', async () => {
  const timeless = ({ stats, ...rest }) => ({ ...rest, nodes: stats.iterations });
  for (let order = 0; order < 150; order += 7) {
    const graph = await generate.random(order, 0.5);
    await setImmediate();
    const first = await maxClique(graph);
    const events = [];
    const watched = await maxClique(graph, { onProgress: ({ size }) => events.push(size) });
    expect(timeless(watched)).toEqual(timeless(first));
    expect(events.at(-1) ?? 0).toBe(first.size);
  }
});

test('a loop of awaited solves lets timers run', async () => {
  let ticks = 0;
  const timer = setInterval(() => ticks++, 1);
  for (let solves = 0; ticks < 5; solves++) {
    expect(solves).toBeLessThan(200_000);
    await maxClique(small);
  }
  clearInterval(timer);
});

test('an abort before the call, or right after it, rejects', async () => {
  await setImmediate();
  await expect(maxClique(small, { signal: AbortSignal.abort('before') })).rejects.toBe('before');
  await setImmediate();
  const stopper = new AbortController();
  const solving = maxClique(small, { signal: stopper.signal });
  stopper.abort('after');
  await expect(solving).rejects.toBe('after');
});

test('a small solve does not pass the queue, nor get round its limit', async () => {
  const { concurrency, maxQueued } = capabilities();
  configure({ concurrency: 1, maxQueued: 1 });
  const stopper = new AbortController();
  const long = maxClique(hard, { method: 'exact', signal: stopper.signal }).catch(() => {});
  try {
    await setImmediate();
    const waiting = maxClique(small);
    expect(usage().running + usage().queued).toBe(2);
    await expect(maxClique(small)).rejects.toMatchObject({ code: 'QUEUE_FULL' });
    stopper.abort();
    expect((await waiting).optimal).toBe(true);
  } finally {
    stopper.abort();
    await long;
    configure({ concurrency, maxQueued });
  }
});
