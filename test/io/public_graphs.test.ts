import { expect, test } from 'vitest';
import { maxClique, readGraph } from '../../lib/index.js';
import { graphsFolder, outsideGraphs } from '../support/outside.js';

test.skipIf(!graphsFolder)('every public graph has its published counts', async () => {
  const graphs = outsideGraphs();
  expect(graphs.length).toBeGreaterThan(0);
  for (const { name, path, vertices, edges, problem } of graphs) {
    const { order, edgeCount, weighted } = await readGraph(path);
    expect([name, order, edgeCount, weighted]).toEqual([
      name,
      vertices,
      edges,
      problem === 'weighted-clique',
    ]);
  }
});

test.skipIf(!graphsFolder)('real graphs and dialects have their clique numbers', async () => {
  for (const { name, path, value } of [...outsideGraphs('sparse'), ...outsideGraphs('dialects')]) {
    expect([name, (await maxClique(await readGraph(path))).size]).toEqual([name, value]);
  }
});
