import { describe, expect, test } from 'vitest';
import {
  type CliqueResult,
  capabilities,
  configure,
  Graph,
  generate,
  type Method,
  maxClique,
  maxIndependentSet,
  usage,
} from '../../lib/index.js';

const METHODS: Method[] = ['auto', 'exact', 'replicator', 'annealed'];

function pairs(vertices: number[]) {
  return vertices.flatMap((u, i) => vertices.slice(0, i).map((v): [number, number] => [u, v]));
}

function range(length: number) {
  return Array.from({ length }, (_, i) => i);
}

function graphOf(order: number, edges: number[][], weights?: number[]) {
  return Graph.fromEdges(order, Uint32Array.from(edges.flat()), weights && { weights });
}

// The budget refuses any large array beyond `bytes`, and a bit matrix would need far more.
async function withinMemory(bytes: number, body: () => Promise<unknown>) {
  const { maxMemoryBytes } = capabilities();
  configure({ maxMemoryBytes: usage().memoryBytes + bytes });
  await body().finally(() => configure({ maxMemoryBytes }));
}

describe.each(METHODS)('%s', (method) => {
  const proves = method === 'auto' || method === 'exact';

  function expectBest(result: CliqueResult, size: number, weight = size) {
    expect(result.size).toBe(size);
    expect(result.weight).toBe(weight);
    expect(result.upperBound).toBeGreaterThanOrEqual(weight);
    if (proves) expect(result).toMatchObject({ optimal: true, upperBound: weight });
  }

  async function solve(graph: Graph, size: number, weight = size) {
    const result = await maxClique(graph, { method });
    expect(graph.isClique(result.vertices)).toBe(true);
    expectBest(result, size, weight);
    return result.vertices;
  }

  test.each([
    [0, 0],
    [1, 1],
    [2, 1],
  ])('%i vertices and no edge give %i', async (order, size) => {
    await solve(graphOf(order, []), size);
  });

  test('a complete graph', async () => {
    await solve(graphOf(2000, []).complement(), 2000);
  });

  test('a complete graph less a perfect matching', async () => {
    const matching = range(1000).map((i) => [2 * i, 2 * i + 1]);
    await solve(graphOf(2000, matching).complement(), 1000);
  });

  test('a triangle with a loop and a repeated edge', async () => {
    await solve(graphOf(3, [...pairs(range(3)), [1, 1], [0, 1]]), 3);
  });

  test('symmetric graphs give a clique and not a mixture', async () => {
    await solve(graphOf(12, [...pairs([0, 2, 4, 6, 8, 10]), ...pairs([1, 3, 5, 7, 9, 11])]), 6);
    for (const order of [4, 5, 101, 1000]) {
      await solve(
        graphOf(
          order,
          range(order).map((v) => [v, (v + 1) % order]),
        ),
        2,
      );
    }
    await solve(
      graphOf(
        40,
        range(400).map((i) => [i % 20, 20 + Math.floor(i / 20)]),
      ),
      2,
    );
  });

  test.each([1, 13, 64])('a triangle on %i threads', async (threads) => {
    const before = capabilities().threads;
    configure({ threads });
    const solving = maxClique(graphOf(3, pairs(range(3))), { method, threads });
    expectBest(await solving.finally(() => configure({ threads: before })), 3);
  });

  test('an edge whose ends weigh 5', async () => {
    await solve(graphOf(2, [[0, 1]], [5, 5]), 2, 10);
  });

  test('a light triangle beats a heavier edge', async () => {
    const graph = graphOf(5, [...pairs(range(3)), [3, 4]], [0.4, 0.4, 0.4, 0.55, 0.55]);
    const { vertices, weight } = await maxClique(graph, { method });
    expect(vertices).toEqual([0, 1, 2]);
    expect(weight).toBeCloseTo(1.2, 14);
  });

  test('weights past 2^32 sum exactly', async () => {
    const weights = [2 ** 40 + 1, 2 ** 41 + 3, 2 ** 33 + 5, 7];
    const graph = graphOf(4, [...pairs(range(3)), [2, 3]], weights);
    await solve(graph, 3, 2 ** 40 + 2 ** 41 + 2 ** 33 + 9);
  });

  test('a million vertices and one 10-clique', async () => {
    const clique = range(10).map((i) => 99_991 * (i + 1));
    await withinMemory(200e6, async () => {
      expect(await solve(graphOf(1_000_000, pairs(clique)), 10)).toEqual(clique);
    });
  });
});

// The dynamics alone promise only a maximal set.
test.each(['auto', 'exact'] as const)('%s: the independent set of a long path', async (method) => {
  const path = graphOf(
    100_000,
    range(99_999).map((v) => [v, v + 1]),
  );
  await withinMemory(40e6, async () => {
    const result = await maxIndependentSet(path, { method });
    expect(result).toMatchObject({ size: 50_000, optimal: true });
    expect(path.complement().isClique(result.vertices)).toBe(true);
  });
});

test.each([Number.NaN, Number.POSITIVE_INFINITY, -1])('a weight of %d names its vertex', (bad) => {
  expect(() => graphOf(3, [[0, 1]], [1, 1, bad])).toThrow(/vertex 2/);
});

test('with no limit a hard graph ends on its budget, and alike each time', async () => {
  const graph = await generate.random(500, 0.9);
  const [first, second] = await Promise.all([maxClique(graph), maxClique(graph)]);
  expect(first).toMatchObject({ stopReason: 'work-limit', optimal: false });
  expect(first.stats.products).toBeGreaterThan(0);
  expect(second.vertices).toEqual(first.vertices);
  expect(second.stats.iterations).toBe(first.stats.iterations);
});

test('useDynamics turns the dynamics off', async () => {
  const graph = await generate.random(500, 0.9);
  expect((await maxClique(graph, { useDynamics: false })).stats.products).toBe(0);
});
