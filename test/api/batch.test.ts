import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  capabilities,
  configure,
  Graph,
  generate,
  maxClique,
  maxIndependentSet,
  solveBatch,
  usage,
} from '../../lib/index.js';
import { flatGraphs, lacksNauty, nauty, totalOfCounts } from '../support/nauty.js';
import { examine, smallGraphsWeighing } from '../support/small-graphs.js';

function batchOf(graphs) {
  const lists = graphs.map((graph) => [...graph.edges()]);
  const offsets = [0];
  for (const list of lists) offsets.push(offsets.at(-1) + list.length);
  const weighted = graphs.some((graph) => graph.weighted);
  return {
    orders: graphs.map(({ order }) => order),
    offsets,
    edges: Uint32Array.from(lists.flat()),
    weights: weighted ? graphs.flatMap((graph) => [...graph.weights()]) : undefined,
  };
}

const answerOf = ({ vertices, offsets }, i) => [...vertices.subarray(offsets[i], offsets[i + 1])];
const triangle = Graph.fromEdges(3, []).complement();
const hard = await generate.random(400, 0.9);
const idle = () => vi.waitFor(() => expect(usage()).toMatchObject({ running: 0, queued: 0 }), 30e3);

/** Each vertex's neighbours as the bits of a number, itself among them. */
function rowsOf({ orders, offsets, edges }, i, complement = false) {
  const rows = Array.from({ length: orders[i] }, () => 0n);
  for (let at = offsets[i]; at < offsets[i + 1]; at += 2) {
    rows[edges[at]] |= 1n << BigInt(edges[at + 1]);
    rows[edges[at + 1]] |= 1n << BigInt(edges[at]);
  }
  return rows.map((row, v) => (complement ? ~row : row | (1n << BigInt(v))));
}

const isClique = (rows, set) => set.every((u) => set.every((v) => (rows[u] >> BigInt(v)) & 1n));

describe.skipIf(lacksNauty)('with nauty', () => {
  test.each(['clique', 'independent-set'])(
    'every graph of up to 8 vertices has the %s of brute force',
    async (problem) => {
      const all = [1, 2, 3, 4, 5, 6, 7, 8].map((order) => nauty('geng', [`${order}`])).join('');
      const batch = flatGraphs(nauty('ranlabg', ['-S1'], all).trim().split('\n'));
      expect(batch.orders.length).toBe(13_598);
      const result = await solveBatch(batch, { problem });
      const wrong = [...batch.orders.keys()].filter((i) => {
        const rows = rowsOf(batch, i, problem !== 'clique');
        const masks = rows.map((row) => Number(row & 255n));
        let largest = 0;
        for (let set = 0; set < 2 ** masks.length; set++) {
          const members = masks.filter((_, v) => (set >> v) & 1);
          if (members.every((mask) => (mask & set) === set))
            largest = Math.max(largest, members.length);
        }
        const found = answerOf(result, i);
        const figures = [found.length, result.weights[i], result.upperBounds[i]];
        return !result.optimal[i] || !isClique(rows, found) || figures.some((n) => n !== largest);
      });
      expect(wrong).toEqual([]);
    },
  );

  test.each([
    [30, '1/2', 500],
    [64, '4/5', 40],
    [65, '1/2', 100],
    [150, '1/2', 10],
    [300, '1/4', 5],
    [520, '1/8', 3],
  ])('G(%i, %s) has the cliques that countg counts', async (order, density, count) => {
    const text = nauty('genrang', ['-g', '-S1', `-P${density}`, `${order}`, `${count}`]);
    const batch = flatGraphs(text.trim().split('\n'));
    const result = await solveBatch(batch);
    // No clique is too large, so if the sums agree then so does each.
    expect(result.vertices.length).toBe(totalOfCounts(nauty('countg', ['--k'], text)));
    for (let i = 0; i < count; i++)
      expect(isClique(rowsOf(batch, i), answerOf(result, i))).toBe(true);
  });
});

test('weights of any kind give the answers of brute force, and of single solves', async () => {
  const weights = fc.constantFrom(0, 1, 3, 0.25, 2 ** 40, 2 ** -8);
  const graphs = fc.array(smallGraphsWeighing(weights), { maxLength: 6 });
  const property = fc.asyncProperty(graphs, fc.boolean(), async (drawn, independent) => {
    const cases = drawn.map(examine);
    const problem = independent ? 'independent-set' : 'clique';
    const result = await solveBatch(batchOf(cases.map(({ graph }) => graph)), { problem });
    for (const [i, { graph, all, weigh, isClique, isIndependent }] of cases.entries()) {
      const sets = Array.from({ length: 2 ** all.length }, (_, n) =>
        all.filter((v) => (n >> v) & 1),
      );
      const best = Math.max(...sets.filter(independent ? isIndependent : isClique).map(weigh));
      const alone = await (independent ? maxIndependentSet : maxClique)(graph);
      expect([result.weights[i], result.upperBounds[i], alone.weight]).toEqual([best, best, best]);
      expect(answerOf(result, i)).toEqual(alone.vertices);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test.each([Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Float64Array])(
  'it takes edges in a %o, with loops, repeats and room to spare',
  async (Kind) => {
    const edges = Kind.from([99, 0, 1, 1, 0, 2, 2, 1, 2, 0, 2, 1, 2, 99]);
    const result = await solveBatch({ orders: [3, 0, 3], offsets: [1, 11, 11, 13], edges });
    expect(result).toEqual({
      vertices: Uint32Array.of(0, 1, 2, 1, 2),
      offsets: Uint32Array.of(0, 3, 3, 5),
      weights: Float64Array.of(3, 0, 2),
      upperBounds: Float64Array.of(3, 0, 2),
      optimal: Uint8Array.of(1, 1, 1),
    });
  },
);

test.each([255, 256, 257, 512, 513, 70_000])('the last of %i vertices is itself', async (order) => {
  const edges = [0, 1, order - 1, 5, order - 1, 6, 5, 6];
  const result = await solveBatch({ orders: [2, order], offsets: [0, 2, 8], edges });
  expect([...result.vertices]).toEqual([0, 1, 5, 6, order - 1]);
});

test('an empty batch has empty answers', async () => {
  const { offsets, optimal } = await solveBatch({ orders: [], offsets: [0], edges: [] });
  expect([[...offsets], [...optimal]]).toEqual([[0], []]);
});

test.each([
  [{ edges: Uint32Array.of(0, 1, 0, 3) }, /^graph 1: edge 0: .* below 3, got 3$/],
  [{ edges: Int32Array.of(0, -1, 0, 1) }, /^graph 0: edge 0: .* got -1$/],
  [{ edges: Uint32Array.of(0, 1, 0, 257) }, /^graph 1: edge 0: .* got 257$/],
  [{ edges: [0, 1, 0.5, 1] }, /^graph 1: edge 0: .* got 0.5$/],
  [{ orders: [2, -3] }, /^graph 1: order: .* got -3$/],
  [{ orders: [2, 4e9] }, /^graph 1: order: .* got 4000000000$/],
  [{ offsets: [0, 2] }, /^offsets: expected 3 numbers/],
  [{ offsets: [0, 3, 4] }, /^graph 0: offsets\[1\]: .* got 3$/],
  [{ offsets: [2, 0, 4] }, /^graph 0: offsets\[1\]: .* got 0$/],
  [{ offsets: [0, 2, 6] }, /^graph 1: offsets\[2\]: .* got 6$/],
  [{ weights: [1, 1, 1] }, /^weights: expected 5 numbers/],
  [{ weights: [1, 1, 1, Number.NaN, 1] }, /^graph 1: weight of vertex 1: .* got NaN$/],
  [{ weights: [1, '2', 1, 1, 1] }, /^graph 0: weight of vertex 1: .* got '2'$/],
  [{ weights: Float64Array.of(1, 1, -1, 1, 1) }, /^graph 1: weight of vertex 0/],
  [{ weights: [1e308, 1e308, 1, 1, 1] }, /^graph 0: weights: expected a finite sum/],
  [{ edges: undefined }, /^edges: expected an array/],
])('%o is refused by its index and its fault', async (change, message) => {
  const batch = { orders: [2, 3], offsets: [0, 2, 4], edges: [0, 1, 0, 1], ...change };
  await expect(solveBatch(batch)).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(message),
  });
});

test.each([{ problem: 'cover' }, { containing: [0] }, { onProgress: () => {} }, { sede: 1 }])(
  '%o is a bad option',
  async (config) => {
    await expect(solveBatch(batchOf([triangle]), config)).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringContaining(Object.keys(config)[0]),
    });
  },
);

test('the other options of a solve hold for each graph', async () => {
  const path = Graph.fromEdges(4, [0, 1, 1, 2, 0, 2, 2, 3], { weights: [1, 1, 1, 9] });
  const weightBy = async (config) => (await solveBatch(batchOf([path]), config)).weights[0];
  expect([await weightBy({}), await weightBy({ weighted: false })]).toEqual([10, 3]);

  const graphs = await Promise.all([1, 2, 3].map((seed) => generate.random(150, 0.9, { seed })));
  for (const config of [{ method: 'replicator', seed: 3 }, { target: 20 }, { timeLimitMs: 0 }]) {
    const result = await solveBatch(batchOf(graphs), config);
    for (const [i, graph] of graphs.entries()) {
      expect(answerOf(result, i)).toEqual((await maxClique(graph, config)).vertices);
      expect(result.optimal[i]).toBe(0);
    }
  }
});

test.each([1, 2])('hard graphs have their own time limit, on %i threads', async (threads) => {
  const graphs = [hard, ...Array(2000).fill(triangle), hard, triangle, hard];
  const result = await solveBatch(batchOf(graphs), { method: 'exact', timeLimitMs: 150, threads });
  const greedy = await maxClique(hard, { timeLimitMs: 0 });
  for (const [i, graph] of graphs.entries()) {
    expect(graph.isClique(answerOf(result, i))).toBe(true);
    expect(result.optimal[i]).toBe(graph === hard ? 0 : 1);
    if (graph === hard) expect(result.weights[i]).toBeGreaterThan(greedy.weight);
  }
});

test('the input may change as soon as the call returns', async () => {
  const batch = batchOf(Array(5000).fill(triangle));
  const solving = solveBatch(batch);
  batch.edges.fill(7);
  expect((await solving).vertices.length).toBe(15_000);
});

test('an abort stops it and frees its memory', async () => {
  await idle();
  const before = usage().memoryBytes;
  const signal = AbortSignal.timeout(50);
  const solving = solveBatch(batchOf([hard, triangle, hard]), { method: 'exact', signal });
  await expect(solving).rejects.toMatchObject({ name: 'TimeoutError' });
  await idle();
  await vi.waitFor(() => expect(usage().memoryBytes).toBeLessThanOrEqual(before), 30e3);
  await expect(solveBatch(batchOf([]), { signal })).rejects.toBe(signal.reason);
});

test('it keeps to the memory budget', async () => {
  const { maxMemoryBytes } = capabilities();
  configure({ maxMemoryBytes: usage().memoryBytes + 2 ** 20 });
  try {
    const long = { orders: [2], offsets: [0, 2 ** 22], edges: new Uint8Array(2 ** 22) };
    await expect(solveBatch(long)).rejects.toMatchObject({ code: 'OUT_OF_MEMORY' });
    await expect(
      solveBatch({ orders: [1, 1e8], offsets: [0, 0, 0], edges: [] }),
    ).rejects.toMatchObject({
      code: 'OUT_OF_MEMORY',
      message: expect.stringMatching(/^graph 1: /),
    });
  } finally {
    configure({ maxMemoryBytes });
  }
});
