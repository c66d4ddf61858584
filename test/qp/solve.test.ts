import { describe, expect, test } from 'vitest';

import { solveStandardQp } from '../../lib/index.js';

import {
  allDynamics,
  dot,
  kktResidual,
  localMaxima,
  payoffs,
  randomSource,
  sparseForm,
  symmetric,
} from './reference.js';

const diagonal = (...entries) => symmetric(entries.length, (i, j) => (i === j ? entries[i] : 0));
const noisy = (order, seed) => {
  const random = randomSource(seed);
  return symmetric(order, () => Math.fround(2 * random() - 1));
};

describe.each(allDynamics)('%s dynamics', (_, dynamics) => {
  test('the diagonal counts', async () => {
    const result = await solveStandardQp(diagonal(1, 2, 3), { dynamics });
    expect(result).toMatchObject({
      value: 3,
      support: [2],
      kktResidual: 0,
      stopReason: 'converged',
    });
  });

  test('a concave program has its known interior solution', async () => {
    const { x, value } = await solveStandardQp(diagonal(-1, -2, -4), { dynamics });
    expect(value).toBeCloseTo(-4 / 7, 12);
    for (const [i, share] of [4 / 7, 2 / 7, 1 / 7].entries()) expect(x[i]).toBeCloseTo(share, 7);
  });

  test('a linear term projects a point on the simplex', async () => {
    // Minimises |x - p|² for p = (0.9, 0.5, -1).
    const { x } = await solveStandardQp(diagonal(-1, -1, -1), { dynamics, linear: [1.8, 1, -2] });
    expect([...x]).toEqual([expect.closeTo(0.7, 7), expect.closeTo(0.3, 7), 0]);
  });

  test('it leaves a stationary start that is no maximum', async () => {
    expect((await solveStandardQp(diagonal(1, 1, 1, 1), { dynamics })).value).toBe(1);
    const twoEdges = symmetric(4, (i, j) => Number(i === j + 2));
    expect((await solveStandardQp(twoEdges, { dynamics })).value).toBeCloseTo(0.5, 9);
    expect((await solveStandardQp(diagonal(0, 1), { dynamics, start: [1, 0] })).value).toBe(1);
  });

  test('it ends at a maximum that enumeration finds', async () => {
    for (let seed = 1; seed <= 150; seed++) {
      const matrix = noisy(2 + (seed % 7), seed).map((row, i) =>
        row.map((a, j) => (i === j ? a - (seed % 3) : a)),
      );
      const maxima = localMaxima(matrix);
      const result = await solveStandardQp(seed % 2 ? matrix : sparseForm(matrix), { dynamics });
      const match = maxima.find(({ support }) => support.join() === result.support.join());
      expect(match?.value, `seed ${seed}`).toBeCloseTo(result.value, 10);
      expect(result.stopReason).toBe('converged');
    }
  });

  test.each([61, 300])('every form of a matrix of order %i gives a KKT point', async (order) => {
    const matrix = noisy(order, order).map((row, i) => row.map((a, j) => (i === j ? -9 : a)));
    const values = matrix.flat();
    for (const form of [
      { order, values: Float32Array.from(values) },
      { order, values: Float64Array.from(values) },
      sparseForm(matrix),
    ]) {
      const result = await solveStandardQp(form, { dynamics });
      expect(result.x.reduce((sum, share) => sum + share)).toBeCloseTo(1, 12);
      expect(result.value).toBeCloseTo(dot(payoffs(matrix, result.x), result.x), 12);
      expect(result.kktResidual).toBeCloseTo(kktResidual(matrix, result.x), 12);
      expect(result.kktResidual).toBeLessThan(1.1e-8);
    }
  });
});

test('restarts reach the global maximum of small programs', async () => {
  for (let seed = 1; seed <= 20; seed++) {
    const matrix = noisy(7, seed);
    const best = Math.max(...localMaxima(matrix).map(({ value }) => value));
    expect((await solveStandardQp(matrix, { restarts: 80 })).value).toBeCloseTo(best, 10);
  }
});

test('the scale and offset of the entries do not matter', async () => {
  for (const scale of [1e-300, 1e300]) {
    const { x } = await solveStandardQp(diagonal(-scale, -3 * scale));
    expect(x[0]).toBeCloseTo(0.75, 7);
  }
  const { x } = await solveStandardQp(diagonal(-1, -3).map((row) => row.map((a) => a + 1e6)));
  expect(x[0]).toBeCloseTo(0.75, 7);
  expect((await solveStandardQp(diagonal(0, 0))).stopReason).toBe('converged');
  expect((await solveStandardQp([[-5]])).value).toBe(-5);
});

test('the answer is the same on any number of threads', async () => {
  const matrix = noisy(1100, 1);
  const [one, two] = await Promise.all(
    [1, 2].map((threads) => solveStandardQp(matrix, { threads })),
  );
  expect(two.x).toEqual(one.x);
});

test('limits give the point so far, with its true residual', async () => {
  const matrix = noisy(80, 2);
  for (const [config, stopReason] of [
    [{ maxIterations: 2 }, 'work-limit'],
    [{ timeLimitMs: 0 }, 'time-limit'],
    [{ target: 0.01 }, 'target'],
  ]) {
    const result = await solveStandardQp(matrix, config);
    expect(result.stopReason).toBe(stopReason);
    expect(result.kktResidual).toBeCloseTo(kktResidual(matrix, result.x), 12);
    expect(result.value).toBeGreaterThanOrEqual(config.target ?? -1);
  }
});

test('progress arrives, and an abort rejects with its reason', async () => {
  const controller = new AbortController();
  const onProgress = ({ supportSize }) => controller.abort(supportSize > 0 ? 'enough' : 'empty');
  const config = { restarts: 2 ** 30, signal: controller.signal, onProgress };
  await expect(solveStandardQp(noisy(100, 3), config)).rejects.toBe('enough');
});

test('changing the input after the call does no harm', async () => {
  const values = Float64Array.of(1, 0, 0, 2);
  const pending = solveStandardQp({ order: 2, values });
  values.fill(Number.NaN);
  expect((await pending).value).toBe(2);
});

// biome-ignore format: one case to a line
test.each([
  [[[1, 2], [3, 1]], {}, 'entry [0][1] is 2 and entry [1][0] is 3'],
  [[[1, Number.NaN], [0, 1]], {}, 'matrix[0][1]: expected a finite number, got NaN'],
  [
    [[1, 0], [0, Number.POSITIVE_INFINITY]], {},
    'matrix[1][1]: expected a finite number, got Infinity'
  ],
  [[[1, 0], [0]], {}, 'matrix[1]: expected a row of 2 numbers'],
  [[[1, '0'], [0, 1]], {}, 'matrix[0][1]: expected a number'],
  [[], {}, 'at least one row'],
  [new Float64Array(4), {}, 'an array of rows'],
  [{order: 2, values: new Float32Array(3)}, {}, 'expected 4 numbers, got 3'],
  [{order: 2, rows: [1], columns: [0], values: [5]}, {}, 'entry [0][1] is 0 and entry [1][0] is 5'],
  [{order: 2, rows: [2], columns: [0], values: [5]}, {}, 'matrix.rows[0]'],
  [[[1]], {linear: [1, 2]}, 'linear: expected 1 numbers, got 2'],
  [[[1]], {linear: [Number.NaN]}, 'linear[0]'],
  [[[1]], {start: [0]}, 'start: expected'],
  [[[1]], {dynamics: {phi: (payoff) => -payoff}}, 'increasing'],
  [[[1]], {method: 'auto'}, 'unknown option'],
])('bad input %#: the error names the cause', async (matrix, config, message) => {
  await expect(solveStandardQp(matrix, config)).rejects.toMatchObject({
    code: Object.keys(config).length > 0 ? 'INVALID_OPTION' : 'INVALID_ARGUMENT',
    message: expect.stringContaining(message),
  });
});
