import fc from 'fast-check';
import { describe, expect, onTestFinished, test } from 'vitest';
import { capabilities, configure, Graph, usage } from '../../lib/index.js';
import { randomSource } from '../qp/reference.js';
import {
  cosineSimilarity,
  editDistance,
  euclideanDistance,
  hammingDistance,
} from '../support/distances.js';
import { edgesWhere, expectEdges } from '../support/pairs.js';

const measures = {
  cosine: cosineSimilarity,
  euclidean: euclideanDistance,
  edit: editDistance,
  hamming: hammingDistance,
};
const times = (length, make) => Array.from({ length }, (_, i) => make(i));

function plainEdges(items, { metric, atLeast = -Infinity, atMost = Infinity }) {
  return edgesWhere(items.length, (u, v) => {
    const value = measures[metric](items[u], items[v]);
    return value >= atLeast && value <= atMost;
  });
}

/** Ranges that end exactly at a pair's own value, and just beside it. */
function rangesAt(one, other) {
  const [low, high] = [Math.min(one, other), Math.max(one, other)];
  const hair = Math.abs(low) * Number.EPSILON;
  return [
    { atLeast: low },
    { atLeast: low + hair },
    { atMost: low },
    { atMost: low - hair },
    { atLeast: low, atMost: high },
  ];
}

describe('fromVectors', () => {
  const random = randomSource(1);
  const centred = () => random() - 0.5;
  const clouds = {
    'around the origin': () => centred(),
    'far from the origin': () => 1e6 + centred(),
    'in two far clusters': (row) => (row % 2) * 1e5 + centred(),
    'of every length': (row) => 10 ** ((row % 41) - 20) * centred(),
    'on a grid, with ties and copies': () => 1 + Math.floor(3 * random()),
    'with one far row': (row) => (row === 7 ? 1e30 : 1) * centred(),
  };

  test.each(Object.entries(clouds))(
    'agrees with a plain loop on points %s',
    async (_, coordinate) => {
      for (const [count, dimensions, Type] of [
        [290, 3, Float64Array],
        [70, 37, Float32Array],
        [35, 300, Float64Array],
      ]) {
        const rows = times(count, (row) => Type.from(times(dimensions, () => coordinate(row))));
        const flat = Type.from(rows.flatMap((row) => [...row]));
        for (const metric of ['cosine', 'euclidean']) {
          const ends = [2, 3].map((row) => measures[metric](rows[0], rows[row]));
          for (const range of rangesAt(...ends)) {
            const options = { metric, dimensions, ...range };
            expectEdges(await Graph.fromVectors(flat, options), plainEdges(rows, options));
          }
        }
      }
    },
  );

  test('takes rows or a flat array, of any kind of number', async () => {
    const rows = times(40, () => times(5, () => Math.floor(100 * random())));
    const options = { metric: 'euclidean', atMost: 80 };
    const edges = plainEdges(rows, options);
    for (const Type of [Array, Uint8Array, Int32Array, Float32Array]) {
      expectEdges(
        await Graph.fromVectors(
          rows.map((row) => Type.from(row)),
          options,
        ),
        edges,
      );
      expectEdges(
        await Graph.fromVectors(Type.from(rows.flat()), { ...options, dimensions: 5 }),
        edges,
      );
    }
    expect((await Graph.fromVectors([], options)).order).toBe(0);
  });

  test('is right where squares overflow or vanish', async () => {
    const rows = times(40, () => times(4, centred));
    for (const scale of [2 ** 700, 2 ** -700]) {
      const scaled = rows.map((row) => row.map((x) => x * scale));
      const near = await Graph.fromVectors(scaled, { metric: 'euclidean', atMost: 0.7 * scale });
      expectEdges(near, plainEdges(rows, { metric: 'euclidean', atMost: 0.7 }));
      const alike = { metric: 'cosine', atLeast: 0.2 };
      expectEdges(await Graph.fromVectors(scaled, alike), plainEdges(rows, alike));
    }
  });

  test('goes through the rows in panels where they do not fit at once', async () => {
    const rows = times(1300, () => Float32Array.from(times(64, centred)));
    const options = { metric: 'cosine', atLeast: 0.1 };
    const { maxMemoryBytes } = capabilities();
    onTestFinished(() => configure({ maxMemoryBytes }));
    const before = usage().memoryBytes;
    configure({ maxMemoryBytes: before + 1_200_000 });
    const graph = await Graph.fromVectors(rows, options);
    expectEdges(graph, plainEdges(rows, options));
    graph.dispose();
    rows[1234][5] = Number.NaN;
    await expect(Graph.fromVectors(rows, options)).rejects.toThrow('row 1234: expected finite');
    expect(usage().memoryBytes).toBeLessThanOrEqual(before);
  });

  test.each([
    [[[1], [Number.NaN]], {}, 'row 1: expected finite numbers, got NaN at index 0'],
    [[[1], [-Infinity]], { metric: 'euclidean' }, 'row 1: expected finite numbers, got -Infinity'],
    [[[1], [2], [0]], {}, 'row 2: expected a vector with a direction'],
    [[[1], [1, 2]], {}, 'row 1: expected 1 numbers, got 2'],
    [[[1], ['2']], {}, "row 1: expected a number at index 0, got '2'"],
    [[[1], null], {}, 'row 1: expected an array'],
    [[[]], {}, 'row 0: expected an array of one or more numbers'],
    [new BigInt64Array(2), { dimensions: 1 }, 'row 0: expected a number'],
    [[1, 2, 3], { dimensions: 2 }, 'values: expected a multiple of 2 numbers'],
    [[1, 2, 3], {}, 'dimensions: expected'],
    [[[1]], { metric: undefined }, "metric: expected one of 'cosine', 'euclidean'"],
    [[[1]], { atLeast: undefined }, 'expected atLeast, atMost or both'],
    [[[1]], { atMost: -1 }, 'atMost: expected a number no less than atLeast'],
    [[[1]], { atMost: Number.NaN }, 'atMost: expected a number'],
  ])('refuses bad input %#', async (values, options, message) => {
    const building = Graph.fromVectors(values, { metric: 'cosine', atLeast: 0, ...options });
    await expect(building).rejects.toThrow(message);
  });
});

describe('fromStrings', () => {
  const symbols = ['a', 'b', 'é', '語', '😀', '\ud800'];

  test('agrees with the dynamic program', async () => {
    const word = fc.string({ unit: fc.constantFrom(...symbols), maxLength: 70, size: 'max' });
    const range = fc.tuple(fc.integer({ min: -2, max: 90 }), fc.nat(90), fc.nat(2));
    const property = fc.asyncProperty(fc.array(word), range, async (words, [low, width, kind]) => {
      const [atLeast, atMost] = [low / 2, (low + width) / 2];
      const options = { metric: 'edit', ...[{ atLeast }, { atMost }, { atLeast, atMost }][kind] };
      const graph = await Graph.fromStrings(words, options);
      expectEdges(graph, plainEdges(words, options));
      expect(graph.labels()).toEqual(words);
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test.each(['edit', 'hamming'])('has all the words of a code by %s distance', async (metric) => {
    const words = times(3 ** 5, (i) =>
      [...i.toString(3).padStart(5, '0')].map((d) => symbols[2 * d]).join(''),
    );
    const options = { metric, atLeast: 3 };
    expectEdges(await Graph.fromStrings(new Set(words), options), plainEdges(words, options));
  });

  test('stops in the middle of one long pair', async () => {
    const words = ['a', 'b'].map((letter) => letter.repeat(1_000_000));
    const signal = AbortSignal.timeout(200);
    const building = Graph.fromStrings(words, { metric: 'edit', atMost: 999_999, signal });
    await expect(building).rejects.toMatchObject({ name: 'TimeoutError' });
    await expect.poll(() => usage().running, { timeout: 10_000 }).toBe(0);
  });

  test.each([
    [['ab', '😀b', 'abc'], 'row 2: expected 2 code points as in row 0'],
    [['ab', 12], 'row 1: expected a string'],
    ['abc', 'strings: expected an array or an iterable'],
  ])('refuses bad input %#', async (strings, message) => {
    const building = Graph.fromStrings(strings, { metric: 'hamming', atMost: 1 });
    await expect(building).rejects.toThrow(message);
  });
});
