import { expect, test } from 'vitest';
import { partsFor, sliceMsFor } from '../../lib/bullmq/slices.js';

const share = (remainingMs) => ({ id: 'a', bytes: new Uint8Array(1), remainingMs });
const whole = { id: 'a', bytes: undefined, remainingMs: Infinity };

test.each([
  ['a young proof', Infinity, 500, 100],
  ['an older proof', Infinity, 8000, 400],
  ['an old proof', Infinity, 3_600_000, 1000],
  ['a share near its end', 600, 3_600_000, 300],
  ['a share at its end', 0, 3_600_000, 100],
])('the slice of %s', (_name, remainingMs, elapsedMs, sliceMs) => {
  expect(sliceMsFor(share(remainingMs), elapsedMs)).toBe(sliceMs);
});

test.each([
  [199, 0, 1],
  [200, 0, 2],
  [200, 1, 1],
  [400, 1, 4],
  [400, 2, 1],
  [Infinity, 5, 4],
  [Infinity, 6, 1],
])('a share of %d ms, with %d jobs waiting, has %d parts', (remainingMs, waiting, parts) => {
  expect(partsFor(share(remainingMs), waiting)).toBe(parts);
});

test('the whole problem gets a short slice before it is divided', () => {
  expect([partsFor(whole, 0), sliceMsFor(whole, 3_600_000)]).toEqual([1, 100]);
});
