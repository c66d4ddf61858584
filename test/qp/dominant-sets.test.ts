import { expect, test } from 'vitest';

import { dominantSets } from '../../lib/index.js';

import { allDynamics, randomSource, sparseForm, symmetric } from './reference.js';

// Three interleaved groups, and item 30, which resembles nothing but itself.
const random = randomSource(5);
const similarity = symmetric(31, (i, j) => {
  if (i === j) return 1;
  if (i === 30) return 0;
  return i % 3 === j % 3 ? 0.9 - 0.1 * (i % 3) + 0.05 * random() : 0.1 * random();
});
const groups = [0, 1, 2].map((group) => Array.from({ length: 10 }, (_, i) => 3 * i + group));

test.each(allDynamics)('%s dynamics find the groups and leave the outlier', async (_, dynamics) => {
  for (const form of [similarity, sparseForm(similarity)]) {
    const sets = await dominantSets(form, { dynamics });
    expect(sets.map(({ members }) => members).sort()).toEqual(groups);
    for (const { shares } of sets) expect(shares.reduce((sum, x) => sum + x)).toBeCloseTo(1, 12);
  }
});

test('it stops at maxClusters or minCohesion', async () => {
  expect(await dominantSets(similarity, { maxClusters: 1 })).toMatchObject([
    { members: groups[0] },
  ]);
  expect(await dominantSets(similarity, { minCohesion: 0.7 })).toHaveLength(2);
  expect(await dominantSets(similarity, { timeLimitMs: 0 })).toEqual([]);
});

test('a negative alpha gives larger clusters', async () => {
  const line = symmetric(40, (i, j) => Math.exp(-((i - j) ** 2) / 50));
  const [tight] = await dominantSets(line);
  const [loose] = await dominantSets(line, { alpha: -3 });
  expect(loose.members.length).toBeGreaterThan(tight.members.length);
});

test('alpha does not count towards cohesion', async () => {
  const pairAndTwoAlone = symmetric(4, (i, j) => Number(i === 1 && j === 0));
  expect(await dominantSets(pairAndTwoAlone, { alpha: -0.9 })).toMatchObject([
    { members: [0, 1], cohesion: expect.closeTo(0.5, 7) },
  ]);
});

test('minSize finds whole groups, and drops those that are too small', async () => {
  for (const form of [similarity, sparseForm(similarity)]) {
    const sets = await dominantSets(form, { minSize: 10 });
    expect(sets.map(({ members }) => members).sort()).toEqual(groups);
  }
  const sizes = [200, 3, 40];
  const group = sizes.flatMap((size, index) => Array(size).fill(index));
  const blocks = symmetric(group.length, (i, j) => (group[i] === group[j] ? 0.5 : 0));
  const sets = await dominantSets(blocks, { minSize: 4 });
  expect(sets.map(({ members }) => members.length)).toEqual([200, 40]);
  expect(sets[0].cohesion).toBeCloseTo((0.5 * 199) / 200, 6);
  await expect(dominantSets(blocks, { minSize: 4, alpha: -1 })).rejects.toThrow('alpha');
});
