import fc from 'fast-check';
import Graphology from 'graphology';
import { describe, expect, test } from 'vitest';
import { Graph, generate, maxClique, RepliqueError, usage } from '../../lib/index.js';

const failure = (code, message) =>
  expect.objectContaining({ name: 'RepliqueError', code, message: expect.stringMatching(message) });

const edgeLists = fc.integer({ min: 1, max: 150 }).chain((order) => {
  const vertex = fc.nat(order - 1);
  const pairs = fc.array(fc.tuple(vertex, vertex), { maxLength: 3 * order, size: 'max' });
  return fc.record({ order: fc.constant(order), pairs });
});

function matrixOf(order, pairs) {
  const matrix = Array.from({ length: order }, () => new Array(order).fill(0));
  for (const [u, v] of pairs) matrix[u][v] = matrix[v][u] = 1;
  return matrix;
}

const edgesOf = (matrix, entry) =>
  matrix.flatMap((row, u) => row.flatMap((value, v) => (u < v && value === entry ? [u, v] : [])));

describe('building and reading back', () => {
  test('every form of input gives the graph of a plain matrix', async () => {
    const layouts = new Set();
    await fc.assert(
      fc.asyncProperty(edgeLists, async ({ order, pairs }) => {
        const matrix = matrixOf(order, pairs);
        const expected = edgesOf(matrix, 1);
        const graphs = [
          Graph.fromEdges(order, pairs),
          Graph.fromEdges(order, pairs.flat()),
          Graph.fromEdges(order, Int32Array.from(pairs.flat())),
          Graph.fromEdges(order, new Set(pairs)),
          Graph.fromAdjacency(matrix),
          Graph.fromAdjacency(matrix.map((row) => row.map(Boolean))),
          await Graph.fromEdgesAsync(order, pairs),
          await Graph.fromAdjacencyAsync(matrix.map((row) => Uint8Array.from(row))),
        ];
        for (const graph of graphs) expect(graph.edges().join()).toBe(expected.join());
        const [graph] = graphs;
        const complement = graph.complement();
        layouts.add(graph.layout).add(complement.layout);
        expect(graph.edgeCount).toBe(expected.length / 2);
        expect(complement.edges().join()).toBe(edgesOf(matrix, 0).join());
        const neighbors = matrix[0].flatMap((value, v) => (value && v > 0 ? [v] : []));
        expect([...graph.neighbors(0)]).toEqual(neighbors);
        expect(complement.degree(0)).toBe(order - 1 - neighbors.length);
        expect(graph.hasEdge(order - 1, 0)).toBe(neighbors.includes(order - 1));
      }),
      { seed: 1, numRuns: 100 },
    );
    expect(layouts.size).toBe(3);
  });

  test('large inputs are taken in slices, between which the event loop turns', async () => {
    const order = 300_000;
    const pairs = Array.from({ length: order - 1 }, (_, v) => [v, v + 1]);
    const flat = Uint32Array.from(pairs.flat());
    for (const edges of [pairs, flat]) {
      const before = usage().memoryBytes;
      const building = Graph.fromEdgesAsync(order, edges);
      expect(usage().memoryBytes - before).toBeLessThan(flat.byteLength / 2);
      expect(Buffer.from((await building).edges().buffer).equals(new Uint8Array(flat.buffer))).toBe(
        true,
      );
    }
  });

  test('an array that is transferred away during a build is an error', async () => {
    const edges = new Uint32Array(1_000_000);
    const building = Graph.fromEdgesAsync(5, edges);
    structuredClone(edges.buffer, { transfer: [edges.buffer] });
    await expect(building).rejects.toEqual(failure('INVALID_ARGUMENT', /changed while/));
  });

  test('labels and weights are copied, and pass to the complement', () => {
    const labels = ['a', 7, 'c'];
    const weights = [0.5, 2 ** 40, 0];
    const graph = Graph.fromEdges(3, [[0, 1]], { labels, weights });
    labels.fill('x');
    weights.fill(1);
    for (const each of [graph, graph.complement()]) {
      expect(each.labels()).toEqual(['a', 7, 'c']);
      expect([...each.weights()]).toEqual([0.5, 2 ** 40, 0]);
    }
    expect([...graph.withWeights([1, 2, 3]).weights()]).toEqual([1, 2, 3]);
    expect(Graph.fromEdges(2, []).labels()).toEqual([0, 1]);
    expect(Graph.fromEdges(2, []).weights()).toBeUndefined();
  });

  test('isClique', () => {
    const graph = Graph.fromEdges(4, [0, 1, 1, 2, 0, 2, 2, 3]);
    const sets = [[], [3], [2, 0, 1], [1, 3], [0, 1, 1]];
    expect(sets.map((set) => graph.isClique(set))).toEqual([true, true, true, false, false]);
  });

  test('fromGraphology takes keys, weights, directions, loops and parallel edges', async () => {
    const input = new Graphology({ multi: true });
    for (const [key, mass] of Object.entries({ a: 1, b: 1, c: 1, d: 9 })) {
      input.addNode(key, { mass });
    }
    for (const [u, v] of ['ab', 'ba', 'bc', 'cc', 'dc']) input.addDirectedEdge(u, v);
    input.addUndirectedEdge('a', 'c');
    const solve = async (options) =>
      (await maxClique(Graph.fromGraphology(input, options), { method: 'exact' })).labels;
    expect(Graph.fromGraphology(input).edgeCount).toBe(4);
    expect(await solve(undefined)).toEqual(['a', 'b', 'c']);
    expect(await solve({ weight: 'mass' })).toEqual(['c', 'd']);
    expect(await solve({ weight: (_, { mass }) => 1 / mass })).toEqual(['a', 'b', 'c']);
    expect(() => Graph.fromGraphology(input, { weight: 'size' })).toThrow(/vertex 0 \("a"\)/);
  });

  test('the generators give the published counts', async () => {
    const graphs = await Promise.all([
      generate.hamming(6, 4),
      generate.johnson(8, 2, 4),
      generate.keller(4),
    ]);
    expect(graphs.flatMap((graph) => [graph.order, graph.edgeCount])).toEqual([
      64, 704, 28, 210, 171, 9435,
    ]);
    const random = async (options) => (await generate.random(60, 0.3, options)).edges().join();
    expect(await random({ seed: 1 })).toBe(await random(undefined));
    expect(await random({ seed: 2 })).not.toBe(await random(undefined));
    expect((await generate.random(60, 0, { plantedClique: 5 })).edgeCount).toBe(10);
  });
});

describe('bad input', () => {
  const triangle = Graph.fromEdges(3, [0, 1, 1, 2, 0, 2]);

  test.each([
    [() => Graph.fromEdges(-1, []), /^order: expected an integer of at least 0, got -1$/],
    [() => Graph.fromEdges(3, 'edges'), /^edges: expected/],
    [() => Graph.fromEdges(3, [0, 1, 2]), /^edges: expected an even number of vertices, got 3$/],
    [() => Graph.fromEdges(3, [0, 1, 1, 3]), /^edge 1: .* below 3, got 3$/],
    [() => Graph.fromEdges(3, Int32Array.of(0, -1)), /^edge 0: .* got -1$/],
    [() => Graph.fromEdges(3, Float64Array.of(0, 2 ** 32 + 1)), /got 4294967297$/],
    [() => Graph.fromEdges(3, [[0, 1.5]]), /^edge 0: .* got 1.5$/],
    [() => Graph.fromEdges(3, [[0, '1']]), /^edge 0: .* got '1'$/],
    [() => Graph.fromEdges(3, [[0, 1], null]), /^edge 1: expected a pair/],
    [() => Graph.fromEdges(2, [], { weights: [1] }), /^weights: expected 2 numbers, got 1$/],
    [() => Graph.fromEdges(2, [], { weights: [1, Number.NaN] }), /^weight of vertex 1: .*NaN$/],
    [() => Graph.fromEdges(2, [], { weights: [1 / 0, 1] }), /^weight of vertex 0: .*Infinity$/],
    [() => Graph.fromEdges(2, [], { weights: [1, -2] }), /^weight of vertex 1: .*-2$/],
    [() => Graph.fromEdges(2, [], { labels: ['a', null] }), /^label of vertex 1/],
    [() => Graph.fromAdjacency([[0, 1]]), /^matrix\[0\]: expected a row of 1 entries/],
    [() => Graph.fromAdjacency([['0']]), /^matrix\[0\]\[0\]: expected a finite number/],
    [() => Graph.fromAdjacency([Uint8Array.of(0, 0), [1, 0]]), /\[1\]\[0\] and none at \[0\]\[1\]/],
    [() => Graph.fromGraphology({}), /expected a graphology graph/],
    [() => triangle.hasEdge(0, 3), /^v: expected a vertex/],
    [() => triangle.isClique([0, -1]), /^vertices\[1\]: expected a vertex/],
    [() => new Graph(), /Graph.fromEdges/],
  ])('case %# names the cause', (call, message) => {
    expect(call).toThrow(failure('INVALID_ARGUMENT', message));
    expect(call).toThrow(RepliqueError);
  });

  test('too many vertices, and native faults in a job', async () => {
    expect(() => Graph.fromEdges(4e9, [])).toThrow(failure('LIMIT_EXCEEDED', /limit/));
    await expect(generate.random(4e9, 0.5)).rejects.toEqual(failure('LIMIT_EXCEEDED', /limit/));
    await expect(generate.random(9, 2)).rejects.toEqual(failure('INVALID_ARGUMENT', /^density/));
    await expect(generate.hamming(99, 2)).rejects.toBeInstanceOf(RepliqueError);
  });

  test('a graph that was disposed of refuses work, and its complement lives on', async () => {
    const graph = Graph.fromEdges(3, [[0, 1]]);
    const complement = graph.complement();
    graph.dispose();
    graph.dispose();
    expect(() => graph.hasEdge(0, 1)).toThrow(failure('GRAPH_DISPOSED', /disposed/));
    await expect(maxClique(graph)).rejects.toEqual(failure('GRAPH_DISPOSED', /disposed/));
    expect([...complement.edges()]).toEqual([0, 2, 1, 2]);
  });
});

test('indexOf finds the first vertex with a label', () => {
  const graph = Graph.fromEdges(4, [0, 1], { labels: ['7', 7, 'b', 'b'] });
  expect(['7', 7, 'b', 'c', 0].map((label) => graph.indexOf(label))).toEqual([0, 1, 2, -1, -1]);
  expect(graph.subgraph([3, 1]).indexOf(7)).toBe(1);
  const plain = Graph.fromEdges(4, []);
  expect([3, 4, -1, 0.5, '1'].map((label) => plain.indexOf(label))).toEqual([3, -1, -1, -1, -1]);
  expect(plain.subgraph([3, 1]).indexOf(3)).toBe(0);
  plain.dispose();
  expect(() => plain.indexOf(0)).toThrow('disposed');
});

test('withLabels shares the edges and the weights, and outlives the original', () => {
  const graph = Graph.fromEdges(2000, [0, 1], { weights: new Array(2000).fill(2) });
  const before = usage().memoryBytes;
  const named = graph.withLabels(graph.labels().map((v) => `v${v}`));
  expect(usage().memoryBytes).toBeLessThanOrEqual(before);
  expect(() => graph.withLabels(['a'])).toThrow('expected 2000 labels');
  expect(() => graph.withLabels()).toThrow('labels: expected an array');
  expect(graph.label(1)).toBe(1);
  graph.dispose();
  expect([named.indexOf('v1'), named.hasEdge(0, 1), named.weights()[0]]).toEqual([1, true, 2]);
});
