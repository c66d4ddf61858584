import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import {
  evolve,
  generate,
  maximalCliques,
  maximumCliques,
  readGraphs,
  solveMany,
  usage,
} from '../../lib/index.js';
import { scratchFolder } from '../io/support.js';

const DONE = { value: undefined, done: true };
const hard = await generate.random(1000, 0.9);
const folder = scratchFolder();
const busy = () => vi.waitFor(() => expect(usage().running).toBeGreaterThan(0), 30e3);
const idle = () => vi.waitFor(() => expect(usage()).toMatchObject({ running: 0, queued: 0 }), 30e3);

async function expectReturnToStop(iterator) {
  const pending = [iterator.next(), iterator.next()];
  await busy();
  expect(await iterator.return()).toEqual(DONE);
  expect(await Promise.all([...pending, iterator.next()])).toEqual([DONE, DONE, DONE]);
  await idle();
}

// None of these would give a value for days.
describe.each([
  ['a listing', (signal) => maximalCliques(hard, { minSize: 80, signal })[Symbol.asyncIterator]()],
  ['its batches', (signal) => maximalCliques(hard, { minSize: 80, signal }).batches()],
  ['the proof before one', (signal) => maximumCliques(hard, { signal })[Symbol.asyncIterator]()],
  ['solveMany', (signal) => solveMany([hard, hard, hard], { method: 'exact', signal })],
  [
    'solveMany, watched',
    (signal) => solveMany([hard], { method: 'exact', onProgress() {}, signal }),
  ],
])('%s', (_, start) => {
  test('stops on return() while a next() is pending', async () => {
    await expectReturnToStop(start());
    await expectReturnToStop(start(new AbortController().signal));
  });

  test('stops on a return() in the same turn', async () => {
    const iterator = start();
    expect(await Promise.all([iterator.next(), iterator.return()])).toEqual([DONE, DONE]);
    await idle();
  });
});

test('throw() stops the work too, and rejects with its error', async () => {
  const iterator = solveMany([hard], { method: 'exact' });
  const pending = iterator.next();
  await expect(iterator.throw('enough')).rejects.toBe('enough');
  expect(await pending).toEqual(DONE);
  await idle();
});

test('return() stops a long stretch of evolve', async () => {
  const states = evolve(hard, { every: 1e9, maxIterations: 1e9, kappa: 1e-9, adaptive: false });
  await states.next();
  await idle();
  await expectReturnToStop(states);
});

test.skipIf(process.platform !== 'linux')('return() frees a reader of a silent pipe', async () => {
  const path = join(folder, 'pipe');
  execFileSync('mkfifo', [path]);
  await expectReturnToStop(readGraphs(path));
  await expectReturnToStop(solveMany(readGraphs(path)));
});
