import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { maxClique, readGraph } from '../../lib/index.js';
import { graphsFolder, outsideGraphs } from '../support/outside.js';

test.skipIf(!graphsFolder)('every public graph has its published counts', async () => {
  const graphs = outsideGraphs();
  expect(graphs.length).toBeGreaterThan(0);
  for (const { name, path, vertices, edges, problem } of graphs) {
    const { order, edgeCount, weighted } = await readGraph(path);
    // The table counts the ids in a list's edges, but a list may declare isolated vertices too.
    const declared = name.endsWith('.csv') && /^(\d+)\r?\n/.exec(readFileSync(path, 'latin1'))?.[1];
    expect([name, order, edgeCount, weighted]).toEqual([
      name,
      declared ? Number(declared) : vertices,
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
