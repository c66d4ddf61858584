import { addon } from '../../runtime/addon.js';
import type { JobId, JobTicket } from '../../runtime/jobs.js';
import type { Staged } from '../../runtime/staging.js';

/** The rows of a block of pairs, as in native/graph/pairs/pair_block.h. */
export const BLOCK_ROWS = 256;

export type Pairs = { readonly brand: 'pairs' };
export type VectorPairs = { readonly brand: 'vectors' };
type Panel = [first: number, single: boolean, values: Staged];

/** What native/binding/calls/graph_builders.cpp exports. */
interface BuildersAddon {
  fitsAsMatrix(order: number): boolean;
  /** Throws unless a graph with at least so many of each may fit. */
  requireRoom(order: number, edges: number, nonEdges: number): void;

  newPairs(order: number): Pairs;
  addPairs(
    pairs: Pairs,
    firstRow: number,
    endRow: number,
    firstColumn: number,
    endColumn: number,
    bits: Int32Array,
  ): void;
  finishPairs(ticket: JobTicket, pairs: Pairs): JobId;
  dropPairs(pairs: Pairs): void;

  newVectors(
    order: number,
    dimensions: number,
    cosine: boolean,
    atLeast: number,
    atMost: number,
  ): VectorPairs;
  holdVectors(ticket: JobTicket, vectors: VectorPairs, ...panel: Panel): JobId;
  /** Gives the staged bytes back, to be filled again. */
  compareVectors(ticket: JobTicket, vectors: VectorPairs, ...panel: Panel): JobId;
  releaseVectors(vectors: VectorPairs): void;
  finishVectors(ticket: JobTicket, vectors: VectorPairs): JobId;
  dropVectors(vectors: VectorPairs): void;

  joinStrings(
    ticket: JobTicket,
    codePoints: Staged,
    offsets: Uint32Array,
    edit: boolean,
    atLeast: number,
    atMost: number,
  ): JobId;
  joinGroups(ticket: JobTicket, order: number, members: Staged): JobId;
}

export const builders: () => BuildersAddon = addon;
