import { describe, expect, test } from 'vitest';
import { Graph, maxIndependentSet } from '../../lib/index.js';

// With no time limit a solve has a budget of work that is linear in the input. So a proof here
// shows that the work is linear too, on any machine.
const solve = (graph) => maxIndependentSet(graph, { threads: 1 });

/** K(hubs, others), with the hubs first. */
function completeBipartite(hubs, others) {
  const ends = [];
  for (let v = hubs; v < hubs + others; v++) {
    for (let hub = 0; hub < hubs; hub++) ends.push(hub, v);
  }
  return ends;
}

describe('the rules alone prove', () => {
  test.each([2, 3, 5])('K(%i, 160000) beside a cycle of five', async (hubs) => {
    const first = hubs + 160_000;
    const ends = completeBipartite(hubs, 160_000);
    for (let v = 0; v < 5; v++) ends.push(first + v, first + ((v + 1) % 5));
    const result = await solve(Graph.fromEdges(first + 5, Uint32Array.from(ends)));
    expect(result).toMatchObject({ size: 160_002, optimal: true });
    const work = result.stats.strategies.reduce((sum, row) => sum + row.work, 0);
    expect(work / (first + ends.length)).toBeLessThan(500);
  });

  test.each([
    [20_000, 60_000],
    [30_001, 60_002],
  ])('K(2, 20000) with hubs of weight %i', async (hubWeight, weight) => {
    const weights = new Float64Array(20_002).fill(3).fill(hubWeight, 0, 2);
    const ends = Uint32Array.from(completeBipartite(2, 20_000));
    expect(await solve(Graph.fromEdges(20_002, ends, { weights }))).toMatchObject({
      weight,
      optimal: true,
    });
  });

  test('a weighted grid of 520 by 520', { timeout: 60_000 }, async () => {
    const side = 520;
    const ends = [];
    const weights = new Float64Array(side * side);
    const colours = [0, 0];
    let state = 1;
    for (let v = 0; v < side * side; v++) {
      state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
      weights[v] = 50 + Math.floor((state / 2 ** 32) * 50);
      colours[(v + Math.floor(v / side)) % 2] += weights[v];
      if (v % side > 0) ends.push(v, v - 1);
      if (v >= side) ends.push(v, v - side);
    }
    const graph = Graph.fromEdges(side * side, Uint32Array.from(ends), { weights });
    const { weight, optimal } = await solve(graph);
    expect(optimal).toBe(true);
    expect(weight).toBeGreaterThanOrEqual(Math.max(...colours));
  });
});
