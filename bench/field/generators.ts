// The seeded generators of auctions and maps. Like the public graphs, they are not in the repository.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Graph } from '../../lib/index.js';
import { fieldFolder } from '../../test/support/outside.js';

/** The edges join the vertices that conflict. */
export interface Conflicts {
  order: number;
  edges: Uint32Array;
  weights: number[];
}

export interface Generators {
  /** Bids on a few items each, which lie within `reach` of one another. */
  auction(seed: number, options?: { bids?: number; reach?: number }): Conflicts;
  /** Boxes at random places on a square map. */
  mapLabels(seed: number, options: { labels: number }): Conflicts;
}

export async function loadGenerators(): Promise<Generators> {
  const folder = process.env.REPLIQUE_MADE || (fieldFolder && join(fieldFolder, '..', 'made'));
  if (folder) return import(pathToFileURL(join(folder, 'problems.mjs')).href);
  throw new Error('Set REPLIQUE_MADE to a folder with problems.mjs (see docs/benchmarks.md).');
}

export function conflictGraph({ order, edges, weights }: Conflicts): Graph {
  return Graph.fromEdges(order, edges, { weights });
}
