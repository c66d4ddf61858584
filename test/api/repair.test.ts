import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph, generate, maxClique, maxIndependentSet, minVertexCover } from '../../lib/index.js';
import { examine, smallGraphs } from '../support/small-graphs.js';

test('any list of integers is a start, and the answer is still the best', async () => {
  const lists = fc.array(fc.integer({ min: -2, max: 12 }));
  const property = fc.asyncProperty(smallGraphs, lists, async (drawn, initial) => {
    const { graph, constraints, allowed, weigh, isClique, isIndependent, isCover } = examine(drawn);
    for (const [solve, isValid, best] of [
      [maxClique, isClique, Math.max],
      [maxIndependentSet, isIndependent, Math.max],
      [minVertexCover, isCover, Math.min],
    ]) {
      const answers = allowed.filter(isValid);
      if (answers.length === 0) continue;
      const config = { ...constraints, initial, repair: true };
      expect((await solve(graph, config)).weight).toBe(best(...answers.map(weigh)));
      expect(answers).toContainEqual((await solve(graph, { ...config, timeLimitMs: 0 })).vertices);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});

test("all of last time's answer that still fits is kept", async () => {
  const before = await generate.random(3000, 0.003);
  const { vertices } = await maxIndependentSet(before, { timeLimitMs: 100 });
  const after = Graph.fromEdges(3000, [...before.edges(), vertices[0], vertices[1]]);
  await expect(maxIndependentSet(after, { initial: vertices })).rejects.toThrow(/are adjacent/);
  const config = { initial: [...vertices, -1], repair: true, timeLimitMs: 0 };
  const kept = new Set((await maxIndependentSet(after, config)).vertices);
  expect(vertices.filter((vertex) => !kept.has(vertex))).toEqual([vertices[1]]);
});

test('what is no integer is still an error', async () => {
  const solving = maxClique(Graph.fromEdges(2, []), { initial: ['a'], repair: true });
  await expect(solving).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});
