import type { Given, Label, LabelOf } from '../graph/attributes.js';
import type { GraphHandle } from '../graph/native.js';
import { addon } from '../runtime/addon.js';
import type { JobId, JobTicket } from '../runtime/jobs.js';
import type { NativeConstraints } from '../solve/constraints.js';
import type { SolveArguments } from '../solve/solve.js';

export interface Clique<L extends Label = Label> {
  /** Ascending. */
  vertices: number[];
  labels: Given<L>[];
  size: number;
  /** Equals `size` where weights are absent or ignored. */
  weight: number;
}

/** Clique i is `vertices.subarray(offsets[i], offsets[i + 1])`, ascending. */
export interface CliqueBatch {
  vertices: Uint32Array;
  /** One more than there are cliques. */
  offsets: Uint32Array;
}

/** @internal */
export interface NativeBatch extends CliqueBatch {
  /** Empty where weights are absent or ignored. */
  weights: Float64Array;
}

/** @internal */
export type ListingHandle = { readonly brand: 'listing' };

interface ListingRequest {
  constraints: NativeConstraints | undefined;
  minSize: number;
  maxSize: number;
  all: boolean;
  heaviestOnly: boolean;
  weighted: boolean;
}

/** What native/binding/calls/listing.cpp exports. */
interface ListingAddon {
  newListing(graph: GraphHandle, request: ListingRequest): ListingHandle;
  nextCliques(ticket: JobTicket, listing: ListingHandle): JobId;
  countCliques(ticket: JobTicket, listing: ListingHandle): JobId;
  /** Gives three numbers for each shape of family: its fixed and optional vertices, and how many. */
  countFamilies(ticket: JobTicket, listing: ListingHandle): JobId;
  endListing(listing: ListingHandle): void;
  topCliques(ticket: JobTicket, ...solve: [...SolveArguments, count: number]): JobId;
}

/** @internal */
export const listingAddon: () => ListingAddon = addon;

/** @internal */
export function cliqueAt<L extends Label>(
  batch: NativeBatch,
  index: number,
  labelOf: LabelOf | undefined,
): Clique<L> {
  const first = batch.offsets[index] as number;
  const size = (batch.offsets[index + 1] as number) - first;
  const vertices = new Array<number>(size);
  const labels = new Array<Label>(size);
  for (let i = 0; i < size; i++) {
    const vertex = batch.vertices[first + i] as number;
    vertices[i] = vertex;
    labels[i] = labelOf ? labelOf(vertex) : vertex;
  }
  const weight = batch.weights.length > 0 ? (batch.weights[index] as number) : size;
  return { vertices, labels: labels as Given<L>[], size, weight };
}
