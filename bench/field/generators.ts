// The seeded generators of made problems. Like the public graphs, they are not in the repository.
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

/** A background of density about ½, and the size of the clique that is hidden in it. */
export interface UnevenOptions {
  order: number;
  clique: number;
  /** Mean degrees range over ± this part of the order. */
  spread?: number;
  communities?: number;
  /** How much likelier an edge is within a community. */
  bond?: number;
}

export interface Generators {
  /** Bids on a few items each, which lie within `reach` of one another. */
  auction(seed: number, options?: { bids?: number; reach?: number }): Conflicts;
  /** Boxes at random places on a square map. */
  mapLabels(seed: number, options: { labels: number }): Conflicts;
  uneven(seed: number, options: UnevenOptions): { order: number; edges: Uint32Array };
}

export async function loadGenerators(): Promise<Generators> {
  const folder = process.env.REPLIQUE_MADE || (fieldFolder && join(fieldFolder, '..', 'made'));
  if (folder) return import(pathToFileURL(join(folder, 'problems.mjs')).href);
  throw new Error('Set REPLIQUE_MADE to a folder with problems.mjs (see docs/benchmarks.md).');
}

export function conflictGraph({ order, edges, weights }: Conflicts): Graph {
  return Graph.fromEdges(order, edges, { weights });
}
