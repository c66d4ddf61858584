import { expect, test } from 'vitest';

import { evolve, Graph, generate, usage } from '../../lib/index.js';

import { allDynamics, dot, payoffs, randomSource, symmetric } from './reference.js';

async function collect(states) {
  const all = [];
  for await (const state of states) all.push(state);
  return all;
}

const random = randomSource(1);
const matrix = symmetric(12, () => 3 * random());

test.each(allDynamics)('%s dynamics climb to a stationary point', async (_, dynamics) => {
  const states = await collect(evolve(matrix, { dynamics }));
  expect([...states[0].x]).toEqual(new Array(12).fill(expect.closeTo(1 / 12, 15)));
  for (const [i, { step, x, value }] of states.entries()) {
    expect(step).toBe(i);
    expect(value).toBeCloseTo(dot(payoffs(matrix, x), x), 11);
    expect(value).toBeGreaterThan((states[i - 1]?.value ?? 0) - 1e-13);
  }
  expect(states.at(-1).residual).toBeLessThan(1e-6);
});

test.each([
  [{ dynamics: 'linear' }, (payoff) => payoff],
  [{ kappa: 1.5, adaptive: false }, (payoff) => Math.exp(1.5 * payoff)],
])('the states follow the equation of %o', async (config, growth) => {
  const states = await collect(evolve(matrix, { ...config, maxIterations: 6, every: 3 }));
  expect(states.map(({ step }) => step)).toEqual([0, 3, 6]);
  let x = states[0].x;
  for (let step = 0; step < 6; step++) {
    const factors = payoffs(matrix, x).map(growth);
    const mean = dot(factors, x);
    x = x.map((share, i) => (share * factors[i]) / mean);
  }
  expect([...states[2].x]).toEqual([...x].map((share) => expect.closeTo(share, 13)));
});

test.each(allDynamics)('on a graph, %s dynamics reach a clique', async (_, dynamics) => {
  const edges = [0, 1, 1, 2, 0, 2, 2, 3, 3, 4];
  const graph = Graph.fromEdges(5, Uint32Array.from(edges), { weights: [1, 2, 3, 1, 1] });
  for (const [weighted, shares] of [
    [true, [1 / 6, 2 / 6, 3 / 6, 0, 0]],
    [false, [1 / 3, 1 / 3, 1 / 3, 0, 0]],
  ]) {
    const { x } = (await collect(evolve(graph, { dynamics, weighted }))).at(-1);
    expect([...x]).toEqual(shares.map((share) => expect.closeTo(share, 3)));
  }
});

test('leaving the loop frees the trajectory, and an abort rejects', async () => {
  const graph = await generate.random(500, 0.5);
  const before = usage().memoryBytes;
  for await (const { step } of evolve(graph)) {
    expect(usage().memoryBytes).toBeGreaterThan(before);
    if (step === 2) break;
  }
  expect(usage().memoryBytes).toBeLessThanOrEqual(before);
  await expect(collect(evolve(graph, { signal: AbortSignal.abort('no') }))).rejects.toBe('no');
  expect(await collect(evolve(graph, { timeLimitMs: 0 }))).toHaveLength(1);
});
