import fc from 'fast-check';
import { Graph } from '../../lib/index.js';

function graphsWith(weightsFrom) {
  return fc.integer({ min: 0, max: 10 }).chain((order) => {
    const each = (values) => fc.array(values, { minLength: order, maxLength: order });
    return fc.record({
      cells: each(each(fc.boolean())),
      weights: weightsFrom(each),
      roles: each(fc.constantFrom('free', 'free', 'free', 'free', 'in', 'out')),
    });
  });
}

/** Graphs of up to ten vertices, half of them with weights, and a role for each vertex. */
export const smallGraphs = graphsWith((each) =>
  fc.option(each(fc.integer({ min: 0, max: 5 })), { nil: undefined, freq: 2 }),
);

/** The same, each with weights that are drawn from these. */
export const smallGraphsWeighing = (weights) => graphsWith((each) => each(weights));

/** The graph, and answers about it by brute force. */
export function examine({ cells, weights, roles }) {
  const all = cells.map((_, v) => v);
  const adjacent = (u, v) => u !== v && cells[Math.max(u, v)][Math.min(u, v)];
  const edges = all.flatMap((u) => all.filter((v) => u < v && adjacent(u, v)).map((v) => [u, v]));
  const subsets = Array.from({ length: 2 ** all.length }, (_, bits) =>
    all.filter((v) => (bits >> v) & 1),
  );
  const containing = all.filter((v) => roles[v] === 'in');
  const excluding = all.filter((v) => roles[v] === 'out');
  return {
    graph: Graph.fromEdges(all.length, edges, { weights, labels: all.map((v) => `v${v}`) }),
    constraints: { containing, excluding },
    all,
    allowed: subsets.filter(
      (set) => containing.every((v) => set.includes(v)) && !excluding.some((v) => set.includes(v)),
    ),
    weigh: (set) => set.reduce((sum, v) => sum + (weights?.[v] ?? 1), 0),
    isClique: (set) => set.every((u) => set.every((v) => u === v || adjacent(u, v))),
    isIndependent: (set) => set.every((u) => set.every((v) => !adjacent(u, v))),
    isCover: (set) => edges.every(([u, v]) => set.includes(u) || set.includes(v)),
  };
}

export async function collect(iterable) {
  const items = [];
  for await (const item of iterable) items.push(item);
  return items;
}
