import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { allCliques, countCliques, Graph, generate } from '../../lib/index.js';
import { packageRoot } from '../support/child.js';
import { collect, examine, smallGraphs } from '../support/small-graphs.js';

const keys = (sets) => sets.map(String).sort();
const verticesOf = async (stream) => (await collect(stream)).map(({ vertices }) => vertices);

function countsOf(sets) {
  const bySize = [];
  for (const { length } of sets) {
    while (bySize.length <= length) bySize.push(0);
    bySize[length]++;
  }
  return { total: sets.length, bySize };
}

/** Extends each clique by each later vertex. */
function plainCliques(graph, maxSize) {
  const later = Array.from(
    { length: graph.order },
    (_, v) => new Set(graph.neighbors(v).filter((u) => u > v)),
  );
  const cliques = [];
  const extend = (clique, candidates) => {
    if (clique.length === maxSize) return;
    for (const v of candidates) {
      cliques.push([...clique, v]);
      extend(
        [...clique, v],
        candidates.filter((u) => later[v].has(u)),
      );
    }
  };
  extend([], [...later.keys()]);
  return cliques;
}

function binomials(n) {
  const row = [1n];
  for (let k = 1n; k <= n; k++) row.push((row.at(-1) * (BigInt(n) - k + 1n)) / k);
  return row;
}

test('all cliques and their counts agree with brute force, under any constraints', async () => {
  const sizes = fc.record({ minSize: fc.nat(6), maxSize: fc.nat(6) }, { requiredKeys: [] });
  const property = fc.asyncProperty(smallGraphs, sizes, async (shape, filter) => {
    const { graph, constraints, allowed, isClique, weigh } = examine(shape);
    fc.pre(isClique(constraints.containing));
    const { minSize = 0, maxSize = 99 } = filter;
    const fits = ({ length }) => length > 0 && length >= minSize && length <= maxSize;
    const wanted = allowed.filter((set) => fits(set) && isClique(set));
    const options = { ...constraints, ...filter };

    const listed = await collect(allCliques(graph, options));
    expect(keys(listed.map(({ vertices }) => vertices))).toEqual(keys(wanted));
    expect(listed.map(({ weight }) => weight)).toEqual(
      listed.map(({ vertices }) => weigh(vertices)),
    );
    expect(await countCliques(graph, options)).toEqual(countsOf(wanted));
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  [2000, 0.01, 12, {}],
  [40, 0.7, 0, {}],
  [60, 0.6, 12, { minSize: 8, maxSize: 11 }],
  [330, 0.25, 0, { minSize: 5 }],
])('G(%i, %f) has the cliques of a plain search', async (order, density, plantedClique, sizes) => {
  const graph = await generate.random(order, density, { plantedClique });
  const wanted = plainCliques(graph, sizes.maxSize).filter(
    (set) => set.length >= (sizes.minSize ?? 0),
  );
  const listed = await verticesOf(allCliques(graph, sizes));
  expect(keys(listed).join(' ') === keys(wanted).join(' ')).toBe(true);
  expect(
    String(await verticesOf(allCliques(graph, { ...sizes, threads: 1 }))) === String(listed),
  ).toBe(true);
  expect(await countCliques(graph, sizes)).toEqual(countsOf(wanted));
});

test('a complete graph less a matching has the counts of its formula, in wide rows', async () => {
  // Each of 10 pairs gives one of its two vertices or neither, and 280 others are free.
  const graph = Graph.fromEdges(
    300,
    Array.from({ length: 20 }, (_, v) => v),
  ).complement();
  const expected = new Array(291).fill(0n);
  for (const [pairs, ways] of binomials(10).entries()) {
    for (const [free, others] of binomials(280).entries()) {
      expected[pairs + free] += ways * 2n ** BigInt(pairs) * others;
    }
  }
  const { total, bySize } = await countCliques(graph);
  expect(total).toBe(3n ** 10n * 2n ** 280n - 1n);
  expect(bySize.map(BigInt)).toEqual(expected.with(0, 0n));
  expect((await countCliques(graph, { maxSize: 3 })).bySize).toEqual([
    0,
    ...expected.slice(1, 4).map(Number),
  ]);
});

test('a count is a number for as long as that is exact', async () => {
  const complete = (order) => Graph.fromEdges(order, []).complement();
  expect((await countCliques(complete(53))).total).toBe(Number.MAX_SAFE_INTEGER);
  const { total, bySize } = await countCliques(complete(54));
  expect([total, bySize[2]]).toEqual([2n ** 54n - 1n, 1431]);
});

test('a stream of more cliques than could be held starts at once', async () => {
  let count = 0;
  for await (const { offsets } of allCliques(Graph.fromEdges(200, []).complement(), {
    minSize: 100,
  }).batches()) {
    count += offsets.length - 1;
    if (count > 10_000) break;
  }
  expect(count).toBeGreaterThan(10_000);
  expect(count).toBeLessThan(20_000);
});

test('replique list --all prints them, and every digit of their count', () => {
  const main = join(packageRoot, 'dist', 'cli', 'main.js');
  const list = (...args) =>
    execFileSync(process.execPath, [main, 'list', '--all', ...args], { encoding: 'utf8' }).trim();
  expect(list('-g', 'hamming2-1', '--min-size', '3').split('\n')).toHaveLength(5);
  expect(list('-g', 'hamming6-1', '--count', '--json')).toBe(
    `{"total":${2n ** 64n - 1n},"bySize":[${binomials(64).with(0, 0n)}]}`,
  );
});
