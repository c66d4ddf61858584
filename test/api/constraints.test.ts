import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Graph, generate, maxClique, maxIndependentSet, minVertexCover } from '../../lib/index.js';
import { examine, smallGraphs } from '../support/small-graphs.js';

test.each([
  ['isClique', maxClique, Math.max],
  ['isIndependent', maxIndependentSet, Math.max],
  ['isCover', minVertexCover, Math.min],
])('%s: constrained solves agree with brute force', async (rule, solve, best) => {
  const property = fc.asyncProperty(smallGraphs, async (shape) => {
    const { graph, constraints, allowed, weigh, ...rules } = examine(shape);
    const answers = allowed.filter(rules[rule]);
    if (answers.length === 0) {
      await expect(solve(graph, constraints)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
      return;
    }
    const weight = best(...answers.map(weigh));
    const bound = rule === 'isCover' ? 'lowerBound' : 'upperBound';
    const result = await solve(graph, constraints);
    expect(result).toMatchObject({ weight, [bound]: weight, optimal: true });
    expect(result.labels).toEqual(result.vertices.map((v) => `v${v}`));
    for (const config of [{}, { method: 'annealed' }, { timeLimitMs: 0 }]) {
      const seen = [];
      const onProgress = (progress) => seen.push(progress);
      const found = await solve(graph, { ...constraints, ...config, onProgress });
      for (const step of [...seen, found]) {
        expect(answers).toContainEqual(step.vertices);
        expect(best(step[bound], weight)).toBe(step[bound]);
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each(['auto', 'exact', 'replicator', 'annealed'])(
  '%s keeps an initial clique',
  async (method) => {
    const graph = await generate.random(300, 0.5);
    const best = await maxClique(graph);
    const config = { method, initial: best.vertices, timeLimitMs: 0 };
    expect(await maxClique(graph, config)).toMatchObject({
      vertices: best.vertices,
      stats: { foundBy: 'initial' },
    });
    const [first, ...rest] = best.vertices;
    const without = await maxClique(graph, { ...config, excluding: [first] });
    expect(without.vertices).toEqual(expect.arrayContaining(rest));
    expect(without.vertices).not.toContain(first);
  },
);

test('the target and the initial answer of a cover are covers', async () => {
  const graph = await generate.random(400, 0.1);
  const good = await minVertexCover(graph, { target: 360 });
  expect(good.stopReason).toBe('target');
  expect(good.size).toBeLessThanOrEqual(360);
  const again = await minVertexCover(graph, { initial: good.vertices, timeLimitMs: 0 });
  expect(again.vertices).toEqual(good.vertices);
});

test("a target counts the required vertices, and a start is of the user's vertices", async () => {
  const graph = await generate.random(300, 0.9);
  const containing = (await maxClique(graph, { timeLimitMs: 0 })).vertices.slice(0, 5);
  const reached = await maxClique(graph, { containing, target: 30 });
  expect(reached.stopReason).toBe('target');
  expect(reached.size).toBeGreaterThanOrEqual(30);
  const triangles = Graph.fromEdges(7, [1, 2, 2, 3, 1, 3, 4, 5, 5, 6, 4, 6]);
  const config = { method: 'replicator', excluding: [0], start: [9, 0, 0, 0, 1, 1, 1] };
  expect((await maxClique(triangles, config)).vertices).toEqual([4, 5, 6]);
});

test('a set that cannot be had gets an error that names the pair', async () => {
  const path = Graph.fromEdges(3, [0, 1, 1, 2], { labels: ['a', 'b', 'c'] });
  const apart = '0 (label "a") and 2 (label "c") are not adjacent';
  await expect(maxClique(path, { containing: [2, 1, 0] })).rejects.toThrow(apart);
  await expect(maxClique(path, { initial: [0, 2] })).rejects.toThrow(apart);
  await expect(maxIndependentSet(path, { containing: [0, 1] })).rejects.toThrow('are adjacent');
  await expect(minVertexCover(path, { initial: [0] })).rejects.toThrow('both left out');
  await expect(maxClique(path, { containing: [1], excluding: [1] })).rejects.toThrow('too');
  await expect(maxClique(path, { excluding: [3] })).rejects.toThrow('excluding[0]');
});

test.each([0.005, 0.5, 0.995])('a subgraph at density %f keeps the order asked for', async (p) => {
  const plain = await generate.random(400, p);
  const graph = plain.withWeights(Array.from({ length: 400 }, (_, v) => v / 2));
  const scattered = Array.from({ length: 150 }, (_, i) => (i * 37) % 400);
  for (const vertices of [[], scattered, scattered.toSorted((a, b) => a - b)]) {
    const part = graph.subgraph(vertices);
    expect(part.labels()).toEqual(vertices);
    expect(Array.from(part.weights())).toEqual(vertices.map((v) => v / 2));
    for (const [i, u] of vertices.entries()) {
      const expected = [...vertices.keys()].filter((j) => graph.hasEdge(u, vertices[j]));
      expect(Array.from(part.neighbors(i))).toEqual(expected);
    }
  }
  expect(() => graph.subgraph([4, 2, 4])).toThrow('vertex 4 is listed twice');
  expect(() => graph.subgraph([400])).toThrow('vertices[0]');
});

test('progress ends on the empty cover of a graph with no edges', async () => {
  const seen = [];
  const onProgress = ({ vertices }) => seen.push(vertices);
  await minVertexCover(Graph.fromEdges(3, []), { method: 'annealed', onProgress });
  expect(seen.at(-1)).toEqual([]);
});

/** The longest that the event loop waits while `run` goes on, in milliseconds. */
async function longestBlock(run) {
  let last = performance.now();
  let longest = 0;
  const tick = () => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 1);
  await run().finally(() => clearInterval(timer));
  tick();
  return longest;
}

test('a constrained cover of a million vertices leaves the event loop free', async () => {
  const order = 1e6;
  const weights = Float64Array.from({ length: order }, (_, v) => 1 + (v % 100) / 7);
  const graph = (await generate.random(order, 2 / order)).withWeights(weights);
  const cover = (await minVertexCover(graph, { timeLimitMs: 0 })).vertices;
  const unsorted = cover.map((_, i) => cover.at(i % 2 ? -i : i));
  const inCover = new Set(cover);
  const others = Array.from(weights.keys()).filter((v) => !inCover.has(v));
  for (const config of [
    { excluding: others.slice(0, 2), onProgress() {} },
    { excluding: others },
    { containing: unsorted },
    { initial: cover },
  ]) {
    // A busy machine lengthens some runs, but a fault lengthens them all.
    const run = () => longestBlock(() => minVertexCover(graph, { ...config, timeLimitMs: 100 }));
    await expect.poll(run, { timeout: 20_000 }).toBeLessThan(200);
  }
});
