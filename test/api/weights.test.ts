import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Graph, generate, maxClique, maxIndependentSet, minVertexCover } from '../../lib/index.js';
import { examine, smallGraphsWeighing } from '../support/small-graphs.js';

const PATH = [0, 1, 1, 2, 2, 3];
const METHODS = ['auto', 'exact', 'replicator', 'annealed'];
const tenths = fc.integer({ min: 0, max: 9 }).map((count) => count / 10);
const small = fc.integer({ min: 0, max: 60 });

describe('a cover', () => {
  test.each([1e18, 2 ** 53, 1e300])('is lightest beside a vertex of weight %d', async (heavy) => {
    const graph = Graph.fromEdges(4, PATH, { weights: [heavy, 1, 1, 50] });
    for (const method of ['auto', 'exact']) {
      const result = await minVertexCover(graph, { method });
      expect(result).toMatchObject({ vertices: [1, 2], weight: 2, lowerBound: 2, optimal: true });
    }
  });

  test.each([
    ['zero or equal', fc.constantFrom(0, 0.1, 0.1)],
    ['fractional', tenths],
    ['whole and far apart', fc.oneof(small, fc.constantFrom(1e15, 3e15, 1e18))],
    ['of any size', fc.integer({ min: -40, max: 40 }).map((power) => 1.7 ** (9 * power))],
    [
      'tiny beside ordinary',
      fc.oneof(
        tenths,
        small.map((count) => count * 1e-20),
      ),
    ],
  ])('and its bounds agree with brute force on weights that are %s', async (_, weights) => {
    const property = fc.asyncProperty(smallGraphsWeighing(weights), async (shape) => {
      const { graph, constraints, allowed, weigh, isCover } = examine(shape);
      const covers = allowed.filter(isCover);
      fc.pre(covers.length > 0);
      const lightest = Math.min(...covers.map(weigh));
      const isExact = shape.weights.every(Number.isInteger) && lightest < 2 ** 53;
      const most = isExact ? lightest : lightest * (1 + 2 ** -46);
      for (const config of [{}, { method: 'annealed' }, { timeLimitMs: 0 }]) {
        const seen = [];
        const onProgress = (progress) => seen.push(progress);
        const result = await minVertexCover(graph, { ...constraints, ...config, onProgress });
        for (const step of [...seen, result]) {
          expect(covers).toContainEqual(step.vertices);
          expect(step.lowerBound).toBeLessThanOrEqual(most);
        }
        if (Object.keys(config).length === 0) expect(result.optimal).toBe(true);
        if (result.optimal) expect(weigh(result.vertices)).toBeLessThanOrEqual(most);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  /** A path that weighs 2 to cover, beside two hubs that share many leaves, each lighter than both. */
  function pathBesideHubs(leaves) {
    const edges = [...PATH];
    for (let leaf = 6; leaf < 6 + leaves; leaf++) edges.push(4, leaf, 5, leaf);
    const weights = [70, 1, 1, 50, 1e15, 1e15, ...Array(leaves).fill(1.5e15)];
    return Graph.fromEdges(weights.length, edges, { weights });
  }

  test.each([20, 5000])('is exact where %d vertices are heavy only together', async (leaves) => {
    const result = await minVertexCover(pathBesideHubs(leaves));
    expect(result).toMatchObject({ vertices: [1, 2, 4, 5], weight: 2e15 + 2, optimal: true });
  });

  test('claims no proof that it had no time for', async () => {
    const result = await minVertexCover(pathBesideHubs(50_000), { timeLimitMs: 0 });
    expect(result).toMatchObject({ optimal: false, stopReason: 'time-limit' });
    expect(result.lowerBound).toBeLessThanOrEqual(2e15 + 2);
  });
});

describe('a target', () => {
  test.each([
    ['isClique', maxClique, 1],
    ['isIndependent', maxIndependentSet, 1],
    ['isCover', minVertexCover, -1],
  ])('%s: stops a solve just when the answer meets it', async (rule, solve, sign) => {
    const property = fc.asyncProperty(
      smallGraphsWeighing(tenths),
      fc.constantFrom(...METHODS),
      async (shape, method) => {
        const { graph, constraints, allowed, weigh, ...rules } = examine(shape);
        // Sums of tenths, which lie within rounding of the answers' weights, on either side.
        const sums = allowed.filter(rules[rule]).map(weigh);
        for (const target of new Set(sums.flatMap((sum) => [sum, Number(sum.toFixed(1))]))) {
          const result = await solve(graph, { ...constraints, method, target });
          if (result.optimal) continue;
          expect(result.stopReason === 'target').toBe(sign * result.weight >= sign * target);
        }
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('is not met by a sum that rounds to just below it', async () => {
    const weights = [0.1, 0.7, 0.8, 0.9, 0.3, 0.3, 0.1];
    const graph = Graph.fromEdges(7, [0, 3, 0, 5, 1, 2, 1, 6, 2, 6], { weights });
    const result = await maxIndependentSet(graph, { containing: [0], target: 1.1 });
    expect(result.weight).toBeGreaterThanOrEqual(1.1);
  });

  test.each([maxIndependentSet, minVertexCover])('is met by an equal weight', async (solve) => {
    const plain = await generate.random(400, 0.1);
    const graph = plain.withWeights(Array.from({ length: 400 }, (_, v) => 0.1 + (v % 7) / 10));
    for (let vertex = 0; vertex < 20; vertex++) {
      const start = { containing: [vertex], timeLimitMs: 0 };
      const { vertices, weight } = await solve(graph, start);
      const again = await solve(graph, { ...start, initial: vertices, target: weight });
      expect(again.stopReason).toBe('target');
    }
  });
});
