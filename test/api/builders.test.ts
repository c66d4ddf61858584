import fc from 'fast-check';
import { afterEach, describe, expect, test } from 'vitest';
import { capabilities, configure, Graph, maxClique, usage } from '../../lib/index.js';
import { randomSource } from '../qp/reference.js';
import { edgesWhere, expectEdges } from '../support/pairs.js';

const budget = capabilities().maxMemoryBytes;
afterEach(() => configure({ maxMemoryBytes: budget }));

const range = (length) => Array.from({ length }, (_, i) => i);
const hashed = (u, v) => (Math.imul(Math.imul(u + 1, 0x9e3779b1) ^ v, 0x85ebca6b) >>> 0) / 2 ** 32;

describe.each([
  ['no vertices', 0, () => true, 'sparse'],
  ['one vertex', 1, () => true, 'sparse'],
  ['a few edges', 700, (u, v) => hashed(u, v) < 0.01, 'sparse'],
  ['a half-full block, in a sparse graph', 2100, (u, v) => v < 256 && (u + v) % 2 === 1, 'sparse'],
  ['one edge, far into its block', 700, (u, v) => u === 650 && v === 699, 'sparse'],
  ['a clique that fills a block', 2100, (_, v) => v < 256, 'sparse'],
  ['just too many edges for lists', 700, (u, v) => hashed(u, v) < 0.018, 'bit-matrix'],
  ['half of the pairs', 513, (u, v) => hashed(u, v) < 0.5, 'bit-matrix'],
  ['a dense start and a sparse end', 1100, (u, v) => v < 600 || u + 1 === v, 'bit-matrix'],
  ['a sparse start and a dense end', 1100, (u, v) => v > 600 || u + 1 === v, 'bit-matrix'],
  ['a few non-edges', 700, (u, v) => hashed(u, v) > 0.01, 'sparse-complement'],
  ['all but a small set', 2100, (_, v) => v >= 256, 'sparse-complement'],
])('%s', (_, order, joins, layout) => {
  const edges = edgesWhere(order, joins);

  test('fromPredicate asks once a pair', async () => {
    const asked = new Uint8Array(order * order);
    const graph = await Graph.fromPredicate(order, (u, v) => {
      asked[u * order + v]++;
      return joins(u, v);
    });
    expectEdges(graph, edges);
    expect(graph.layout).toBe(layout);
    expect(asked.every((times, i) => times === Number(Math.floor(i / order) < i % order))).toBe(
      true,
    );
  });

  test('fromRows takes an edge from either end, or both', async () => {
    const lists = (v, u) =>
      u === v || ((u + v) % 3 !== (u < v ? 0 : 1) && joins(Math.min(u, v), Math.max(u, v)));
    const all = range(order);
    const graph = await Graph.fromRows(order, (v) => all.filter((u) => lists(v, u)));
    expectEdges(graph, edges);
    expect(graph.layout).toBe(layout);
  });
});

test('fromPredicate goes past the width of a block', async () => {
  const order = 8500;
  const graph = await Graph.fromPredicate(order, (u, v) => v - u === 1 || v - u === 8191);
  const edges = range(order).flatMap((u) =>
    [u + 1, u + 8191].flatMap((v) => (v < order ? [u, v] : [])),
  );
  expectEdges(graph, Uint32Array.from(edges));
});

test('fromGroups joins any two that share a group', async () => {
  const shapes = fc.integer({ min: 1, max: 12 }).chain((order) => {
    const groups = fc.array(fc.array(fc.nat(order - 1), { maxLength: 6 }), { maxLength: 6 });
    return fc.tuple(fc.constant(order), groups);
  });
  const property = fc.asyncProperty(shapes, async ([order, groups]) => {
    const shares = (u, v) => groups.some((group) => group.includes(u) && group.includes(v));
    expectEdges(await Graph.fromGroups(order, groups), edgesWhere(order, shares));
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

test.each([
  [6000, [...new Array(3000).fill(2), 100, 300], 'sparse'],
  [900, [5, 40, 70, 300, 600], 'bit-matrix'],
  [300, [2, 1200, 1500], 'sparse-complement'],
])('fromGroups on %i vertices, with groups small and large', async (order, sizes, layout) => {
  const random = randomSource(order);
  const groups = sizes.map((size) => Uint32Array.from(range(size), () => random() * order));
  const pairs = groups.flatMap((group) => {
    const members = [...new Set(group)];
    return members.flatMap((u) => members.flatMap((v) => [u, v]));
  });
  const graph = await Graph.fromGroups(order, groups.values());
  expectEdges(graph, Graph.fromEdges(order, pairs).edges());
  expect(graph.layout).toBe(layout);
});

test('a graph keeps no room for edges that were listed twice', async () => {
  const once = await Graph.fromRows(1000, (v) => [(v + 1) % 1000]);
  const twice = await Graph.fromRows(1000, (v) => [(v + 1) % 1000, (v + 999) % 1000]);
  expect(twice.bytes).toBe(once.bytes);
});

test('a list may be a set, a generator, or an array that is used again', async () => {
  const path = Uint32Array.of(0, 1, 1, 2);
  const reused = [0];
  function* next(v) {
    if (v < 2) yield v + 1;
  }
  expectEdges(await Graph.fromRows(3, next), path);
  expectEdges(await Graph.fromRows(3, (v) => reused.fill(Math.min(v + 1, 2))), path);
  expectEdges(await Graph.fromGroups(3, new Set([new Set([0, 1]), [2, 1]])), path);
});

const triangles = {
  fromPredicate: (options) => Graph.fromPredicate(3, () => 1, options),
  fromRows: (options) => Graph.fromRows(3, (v) => [(v + 1) % 3], options),
  fromGroups: (options) => Graph.fromGroups(3, [[0, 1, 2]], options),
  fromVectors: (options) =>
    Graph.fromVectors([[0], [1], [2]], { metric: 'euclidean', atMost: 2, ...options }),
  fromStrings: (options) =>
    Graph.fromStrings(['a', 'b', 'c'], { metric: 'edit', atLeast: 1, ...options }),
};

test.each(Object.entries(triangles))('%s takes labels, weights and a signal', async (_, build) => {
  const graph = await build({ labels: ['x', 'y', 7], weights: [1, 2, 4], threads: 1 });
  expect(await maxClique(graph)).toMatchObject({ labels: ['x', 'y', 7], weight: 7 });
  const signal = AbortSignal.abort('no need');
  await expect(build({ signal })).rejects.toBe('no need');
  await expect(build({ weights: [1, -1, 1] })).rejects.toThrow('weight of vertex 1');
  await expect(build({ labels: ['x'] })).rejects.toThrow('expected 3 labels');
  await expect(build({ label: [] })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
});

test.each([
  [() => Graph.fromPredicate(-1, () => true), 'order: expected an integer'],
  [() => Graph.fromPredicate(3), 'predicate: expected a function'],
  [() => Graph.fromPredicate(3, async () => false), 'predicate: expected true or false at once'],
  [() => Graph.fromRows(3, () => {}), 'row 0: expected an array or an iterable'],
  [() => Graph.fromRows(3, (v) => [v + 1]), 'row 2: expected a vertex'],
  [() => Graph.fromGroups(3, [[0], [1, 0.5]]), 'group 1: expected a vertex'],
  [() => Graph.fromGroups(3, [0, 1]), 'group 0: expected an array or an iterable'],
  [() => Graph.fromGroups(3, new Map([[0, [1]]])), "a Map's values()"],
])('bad input %# rejects', async (build, message) => {
  await expect(build()).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringContaining(message),
  });
});

/** Each calls `step` all through its work, and has taken native memory long before it ends. */
const callers = {
  fromPredicate(step, options) {
    const joins = (u, v) => {
      if (u === 0) step(v);
      return (u + v) % 2;
    };
    return Graph.fromPredicate(3000, joins, options);
  },
  fromRows(step, options) {
    const neighborsOf = (v) => {
      step(v);
      return range(100);
    };
    return Graph.fromRows(3000, neighborsOf, options);
  },
  fromGroups(step, options) {
    function* groups() {
      for (let v = 0; v < 3000; v++) {
        step(v);
        yield range(100);
      }
    }
    return Graph.fromGroups(3000, groups(), options);
  },
};

describe.each(Object.entries(callers))('%s', (_, build) => {
  test('rejects with what its callback throws, and frees its memory', async () => {
    const before = usage().memoryBytes;
    const error = new Error('mine');
    const step = (v) => {
      if (v === 2000) throw error;
    };
    await expect(build(step)).rejects.toBe(error);
    expect(usage().memoryBytes).toBeLessThanOrEqual(before);
  });

  test('lets the event loop abort it between slow calls', async () => {
    const controller = new AbortController();
    let steps = 0;
    const step = () => {
      if (++steps === 1) setImmediate(() => controller.abort('enough'));
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3);
    };
    await expect(build(step, { signal: controller.signal })).rejects.toBe('enough');
    expect(steps).toBeLessThan(5);
  });
});

describe('under a budget that has no room for a bit matrix', () => {
  const tighten = (bytes) => configure({ maxMemoryBytes: usage().memoryBytes + bytes });
  const outOfMemory = { code: 'OUT_OF_MEMORY' };

  test('a dense graph is refused at once', async () => {
    const order = 400_000;
    const halves = [0, 1].map((half) => range(order).filter((v) => v % 2 === half));
    const words = range(order).map((v) => 'ab'[v % 2]);
    const points = Float32Array.from(range(order), (v) => v % 2);
    tighten(2 ** 30);
    let calls = 0;
    const everyOther = (u, v) => {
      calls++;
      return (u + v) % 2;
    };
    await expect(Graph.fromPredicate(order, everyOther)).rejects.toMatchObject(outOfMemory);
    expect(calls).toBeLessThan(5000);
    await expect(Graph.fromGroups(order, halves)).rejects.toMatchObject(outOfMemory);
    const near = { metric: 'euclidean', dimensions: 1, atMost: 0.5 };
    await expect(Graph.fromVectors(points, near)).rejects.toMatchObject(outOfMemory);
    const unlike = { metric: 'hamming', atLeast: 1 };
    await expect(Graph.fromStrings(words, unlike)).rejects.toMatchObject(outOfMemory);
    await expect(Graph.fromRows(2 ** 30, () => [])).rejects.toMatchObject(outOfMemory);
    let rows = 0;
    const ownHalf = (v) => {
      rows++;
      return halves[v % 2];
    };
    await expect(Graph.fromRows(order, ownHalf)).rejects.toMatchObject(outOfMemory);
    expect(rows).toBeLessThan(30);
  });

  test('hubs in the first rows do not condemn a sparse graph', async () => {
    const [order, hubs] = [400_000, 4];
    const all = range(order);
    tighten(2 ** 27);
    const graph = await Graph.fromRows(order, (v) => (v < hubs ? all : []));
    expect(graph.edgeCount).toBe(hubs * (order - hubs) + (hubs * (hubs - 1)) / 2);
    graph.dispose();
  });

  test.each([true, false])('a path or its complement is built (%s)', async (inPath) => {
    const order = 4000;
    tighten(1_500_000);
    let calls = 0;
    const graph = await Graph.fromPredicate(order, (u, v) => {
      calls++;
      return (u + 1 === v) === inPath;
    });
    expect(calls).toBe((order * (order - 1)) / 2);
    const path = Uint32Array.from(range(2 * order - 2), (i) => Math.ceil(i / 2));
    expectEdges(inPath ? graph : graph.complement(), path);
  });
});

test('a dense graph from rows or pairs never piles up as an edge list', async () => {
  const order = 2000;
  const all = Uint32Array.from(range(order));
  const ends = Uint32Array.from(
    { length: 2_000_000 },
    (_, i) => (i % 2 ? i >> 1 : i >> 10) % order,
  );
  const { edgeCount } = Graph.fromEdges(order, ends);
  configure({ maxMemoryBytes: usage().memoryBytes + 7_000_000 });
  expect((await Graph.fromRows(order, (v) => all.subarray(0, v >> 1))).edgeCount).toBe(999_000);
  expect(Graph.fromEdges(order, ends).edgeCount).toBe(edgeCount);
});
