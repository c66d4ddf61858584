import { type Graph, partsOf } from '../graph/graph.js';
import { flag, integer, MAX_UINT32, optionsChecker, signal, threads } from '../options.js';
import { type ConstraintOptions, constraintSchemas, constraintsOn } from '../solve/constraints.js';
import { type ListingHandle, listingAddon } from './native.js';

export interface ListingOptions extends ConstraintOptions {
  /** Only cliques of this many vertices or more. The search skips the others. */
  minSize?: number;
  /** Only cliques of this many vertices or fewer. Maximal ones are still so in the whole graph. */
  maxSize?: number;
  /** False ignores the graph's weights. */
  weighted?: boolean;
  /** The most to use. Default and upper limit: the budget of `configure`. */
  threads?: number;
  /** Rejects with `signal.reason`. */
  signal?: AbortSignal;
}

/** @internal */
export const checkListingOptions: (options: unknown) => ListingOptions =
  optionsChecker<ListingOptions>('a listing', {
    minSize: integer(0),
    maxSize: integer(0),
    ...constraintSchemas,
    weighted: flag,
    threads,
    signal,
  });

/** @internal */
export type CliqueKind = 'all' | 'maximal' | 'maximum';

/** @internal It holds the graph's storage until `endListing`. */
export function newListing(graph: Graph, options: ListingOptions, kind: CliqueKind): ListingHandle {
  const { minSize = 0, maxSize = MAX_UINT32, weighted = true } = options;
  return listingAddon().newListing(partsOf(graph).handle, {
    constraints: constraintsOn(graph, options, 'clique'),
    minSize: Math.min(minSize, MAX_UINT32),
    maxSize: Math.min(maxSize, MAX_UINT32),
    all: kind === 'all',
    heaviestOnly: kind === 'maximum',
    weighted,
  });
}
