import { addon } from '../runtime/addon.js';
import type { JobId, JobTicket } from '../runtime/jobs.js';

export type Layout = 'bit-matrix' | 'sparse' | 'sparse-complement';

/** What wrapGraph returns in native/binding/convert/graph_handle.h. */
export interface GraphHandle {
  readonly order: number;
  readonly edgeCount: number;
  readonly density: number;
  readonly weighted: boolean;
  readonly layout: Layout;
  readonly bytes: number;
}

/** A native copy of the user's arrays, on its way to being a graph. */
export type Draft = { readonly brand: unique symbol };

interface GraphAddon {
  hasEdge(graph: GraphHandle, u: number, v: number): boolean;
  degree(graph: GraphHandle, vertex: number): number;
  isClique(graph: GraphHandle, ascending: Uint32Array): boolean;
  copyEdges(graph: GraphHandle, to: Uint32Array): void;
  copyNeighbors(graph: GraphHandle, vertex: number, to: Uint32Array): void;
  copyWeights(graph: GraphHandle, to: Float64Array): void;
  /** Another handle of the same graph, which is disposed of by itself. */
  share(graph: GraphHandle): GraphHandle;
  complement(graph: GraphHandle): GraphHandle;
  subgraph(graph: GraphHandle, distinct: Uint32Array): GraphHandle;
  withWeights(graph: GraphHandle, weights: Float64Array): GraphHandle;
  dispose(graph: GraphHandle): void;

  newDraft(order: number, asMatrix: boolean, weights: Float64Array | undefined): Draft;
  draftEdges(draft: Draft, ends: Uint32Array): void;
  draftRow(draft: Draft, row: number, bits: Uint32Array): void;
  isDraftFull(draft: Draft): boolean;
  absorbNow(draft: Draft): void;
  absorbLater(ticket: JobTicket, draft: Draft): JobId;
  dropDraft(draft: Draft): void;
  buildNow(draft: Draft): GraphHandle;
  buildFromEnds(order: number, ends: Uint32Array, weights: Float64Array | undefined): GraphHandle;
  buildLater(ticket: JobTicket, draft: Draft): JobId;

  hamming(ticket: JobTicket, bits: number, distance: number): JobId;
  johnson(ticket: JobTicket, bits: number, ones: number, distance: number): JobId;
  keller(ticket: JobTicket, dimension: number): JobId;
  random(ticket: JobTicket, order: number, density: number, seed: number, planted: number): JobId;
}

export const native: () => GraphAddon = addon;
