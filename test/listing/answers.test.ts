import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  countMaximalCliques,
  Graph,
  generate,
  maximalCliques,
  maximumCliques,
  readGraph,
  topCliques,
} from '../../lib/index.js';
import { graphsFolder, outsideGraphs } from '../support/outside.js';
import { lacksPython, runPython } from '../support/python.js';
import { collect, examine, smallGraphs } from '../support/small-graphs.js';

const keys = (sets) => sets.map(String).sort();
const keysOf = async (stream) => keys((await collect(stream)).map(({ vertices }) => vertices));

test('every listing agrees with brute force, under any constraints', async () => {
  const sizes = fc.record({ minSize: fc.nat(4), maxSize: fc.nat(8) }, { requiredKeys: [] });
  const property = fc.asyncProperty(smallGraphs, sizes, async (shape, filter) => {
    const { graph, constraints, allowed, isClique, weigh } = examine(shape);
    fc.pre(isClique(constraints.containing));
    const cliques = allowed.filter((set) => set.length > 0 && isClique(set));
    const extends_ = (a, b) => a.length > b.length && b.every((v) => a.includes(v));
    const maximal = cliques.filter((set) => !cliques.some((other) => extends_(other, set)));
    const { minSize = 0, maxSize = 99 } = filter;
    const wanted = maximal.filter(({ length }) => length >= minSize && length <= maxSize);
    const options = { ...constraints, ...filter };

    const listed = await collect(maximalCliques(graph, options));
    expect(keys(listed.map(({ vertices }) => vertices))).toEqual(keys(wanted));
    for (const { vertices, ...rest } of listed) {
      const labels = vertices.map((v) => `v${v}`);
      expect(rest).toEqual({ labels, size: vertices.length, weight: weigh(vertices) });
    }
    const { total, bySize } = await countMaximalCliques(graph, options);
    expect(total).toBe(wanted.length);
    expect(bySize).toEqual(bySize.map((_, k) => wanted.filter((set) => set.length === k).length));

    const weights = maximal.map(weigh).sort((a, b) => b - a);
    const heaviest = maximal.filter((set) => weigh(set) === weights[0]);
    expect(await keysOf(maximumCliques(graph, constraints))).toEqual(keys(heaviest));
    const top = await topCliques(graph, 3, constraints);
    expect(top).toMatchObject({ optimal: true, stopReason: 'optimal' });
    expect(top.cliques.map(({ weight }) => weight)).toEqual(weights.slice(0, 3));
    for (const { vertices } of top.cliques) expect(maximal).toContainEqual(vertices);
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('weights that differ only by rounding are a tie', async () => {
  const graph = Graph.fromEdges(4, [0, 1], { weights: [0.1, 0.2, 0.3, 0.2999] });
  expect(await keysOf(maximumCliques(graph))).toEqual(['0,1', '2']);
  expect(await keysOf(maximumCliques(graph, { weighted: false }))).toEqual(['0,1']);
});

test('a complete graph has one maximal clique, and an empty one a clique for each vertex', async () => {
  const empty = Graph.fromEdges(2000, []);
  expect(await countMaximalCliques(empty)).toEqual({ total: 2000, bySize: [0, 2000] });
  expect(await collect(maximalCliques(empty.complement()))).toMatchObject([{ size: 2000 }]);
});

test('a size filter prunes a search that could never end', async () => {
  const graph = await generate.random(1000, 0.5, { plantedClique: 60 });
  expect((await countMaximalCliques(graph, { minSize: 55 })).total).toBe(1);
});

test('topCliques gives the best so far at a limit', async () => {
  const graph = await generate.random(1000, 0.9);
  for (const timeLimitMs of [0, 200]) {
    const { cliques, optimal, stopReason } = await topCliques(graph, 5, { timeLimitMs });
    expect({ optimal, stopReason }).toEqual({ optimal: false, stopReason: 'time-limit' });
    expect(cliques.length).toBeGreaterThan(0);
    for (const { vertices } of cliques) expect(graph.isClique(vertices)).toBe(true);
  }
});

test.skipIf(lacksPython('igraph'))('the cliques are those of igraph', async () => {
  const shapes = [
    [3000, 0.005],
    [300, 0.2],
    [90, 0.6],
  ];
  for (const [order, density] of shapes) {
    const graph = await generate.random(order, density);
    const [maximal, largest] = runPython(
      `import igraph
g = igraph.Graph(data['order'], list(zip(data['ends'][::2], data['ends'][1::2])))
result = [[sorted(c) for c in cliques] for cliques in (g.maximal_cliques(), g.largest_cliques())]`,
      { order, ends: Array.from(graph.edges()) },
    );
    expect(await keysOf(maximalCliques(graph))).toEqual(keys(maximal));
    expect(await keysOf(maximumCliques(graph))).toEqual(keys(largest));
  }
});

describe.skipIf(!graphsFolder)('public graphs', () => {
  const read = (name) => readGraph(outsideGraphs().find((g) => g.name.split('.')[0] === name).path);

  // Counted by quick-cliques.
  test.each([
    ['karate', 36],
    ['jazz', 746],
    ['ca-GrQc', 3906],
    ['ca-HepPh', 14_939],
    ['email-Enron', 226_859],
    ['wiki-Vote', 459_002],
    ['p_hat300-1', 58_176],
    ['brock200_2', 431_586],
    ['MANN_a9', 590_887],
    ['johnson16-2-4', 2_027_025],
    ['keller4', 10_284_321],
  ])('%s has %i maximal cliques', async (name, total) => {
    expect((await countMaximalCliques(await read(name))).total).toBe(total);
  });

  // Counted by igraph.
  test.each([
    ['email-Enron', 6],
    ['wiki-Vote', 23],
    ['MANN_a9', 9540],
  ])('%s has %i maximum cliques', async (name, total) => {
    expect(await collect(maximumCliques(await read(name)))).toHaveLength(total);
  });
});
