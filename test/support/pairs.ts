import { expect } from 'vitest';

/** The pairs u < v for which `joins` holds, as `Graph.edges` gives them. */
export function edgesWhere(order, joins) {
  const ends = [];
  for (let u = 0; u < order; u++) {
    for (let v = u + 1; v < order; v++) if (joins(u, v)) ends.push(u, v);
  }
  return Uint32Array.from(ends);
}

/** Quick on millions of edges, where `toEqual` is not. */
export function expectEdges(graph, expected) {
  const actual = graph.edges();
  const differs = expected.findIndex((end, i) => end !== actual[i]);
  const around = (ends) => (differs < 0 ? [] : [...ends.subarray(differs & ~1, (differs | 1) + 1)]);
  expect(around(actual)).toEqual(around(expected));
  expect([actual.length, 2 * graph.edgeCount]).toEqual([expected.length, expected.length]);
}
