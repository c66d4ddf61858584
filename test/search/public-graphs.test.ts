import { describe, expect, test } from 'vitest';
import { maxClique, maxIndependentSet, readGraph } from '../../lib/index.js';
import { graphsFolder, outsideGraphs } from '../support/outside.js';

// One hard graph for each kind of search.
const HARD = /^(brock400_2|C1000\.9|keller6|MANN_a81|san1000|frb40)/;

describe.skipIf(!graphsFolder)('public graphs', () => {
  test("'auto' reaches the optimum of every weighted graph", async () => {
    const files = outsideGraphs('weighted');
    expect(files.length).toBeGreaterThan(0);
    for (const { name, path, value } of files) {
      const { weight, upperBound } = await maxClique(await readGraph(path), { target: value });
      expect(weight, name).toBe(value);
      expect(upperBound, name).toBeGreaterThanOrEqual(value);
    }
  });

  test("'auto' reaches the best known size of hard graphs on its default budget", async () => {
    const files = outsideGraphs().filter(({ name }) => HARD.test(name));
    expect(files).toHaveLength(6);
    for (const { name, path, problem, value } of files) {
      const solve = problem === 'independent-set' ? maxIndependentSet : maxClique;
      const { size } = await solve(await readGraph(path), { target: value, threads: 1 });
      expect(size, name).toBe(value);
    }
  });
});
