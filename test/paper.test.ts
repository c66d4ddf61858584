import { describe, expect, test } from 'vitest';

import { generate, maxClique, readGraph } from '../lib/index.js';

import { graphsFolder, outsideGraphs } from './support/outside.js';

test('annealing solves hamming16-2, the one with 65,536 vertices', async () => {
  const result = await maxClique(await generate.hamming(16, 2), { method: 'annealed' });
  expect(result.size).toBe(32768);
});

test('annealing finds a planted clique of 1.5 √n, whatever the seed', async () => {
  for (const seed of [1, 2, 3]) {
    const graph = await generate.random(8192, 0.5, { seed, plantedClique: 136 });
    expect((await maxClique(graph, { method: 'annealed', seed })).size).toBe(136);
  }
});

test('annealing beats the plain dynamics, and restarts beat one trajectory', async () => {
  const totals = [0, 0, 0];
  const configs = [
    { method: 'replicator' },
    { method: 'annealed' },
    { method: 'annealed', restarts: 15 },
  ];
  for (let seed = 1; seed <= 20; seed++) {
    const graph = await generate.random(300, 0.75, { seed });
    for (const [i, config] of configs.entries()) totals[i] += (await maxClique(graph, config)).size;
  }
  expect(totals[1]).toBeGreaterThan(totals[0]);
  expect(totals[2]).toBeGreaterThan(totals[1]);
});

describe.skipIf(!graphsFolder)('the DIMACS graphs (needs REPLIQUE_GRAPHS)', () => {
  // The paper leaves these families out.
  const files = outsideGraphs('dimacs').filter(({ name }) => !/^(C\d|DSJC|MANN|gen)/.test(name));

  test.each([
    ['replicator', 'linear', 1937],
    ['replicator', 'exponential', 1943],
    ['annealed', 'linear', 2215],
    ['annealed', 'exponential', 2284],
  ])("%s %s reaches the paper's total of %i", async (method, dynamics, published) => {
    expect(files).toHaveLength(62);
    let total = 0;
    for (const { path } of files) {
      total += (await maxClique(await readGraph(path), { method, dynamics })).size;
    }
    expect(total).toBeGreaterThanOrEqual(published);
  });
});
