import type { Graph } from '../graph/graph.js';
import { runJob } from '../runtime/jobs.js';
import { listingAddon } from './native.js';
import { checkListingOptions, type ListingOptions, newListing } from './options.js';

export interface CliqueCounts {
  total: number;
  /** `bySize[k]` cliques have k vertices. It ends at the largest size that there is one of. */
  bySize: number[];
}

/** Counts what `maximalCliques` would list, several times as fast. */
export async function countMaximalCliques(
  graph: Graph,
  options?: ListingOptions,
): Promise<CliqueCounts> {
  const checked = checkListingOptions(options);
  const listing = newListing(graph, checked, false);
  try {
    const counts = await runJob<Float64Array>(
      (ticket) => listingAddon().countCliques(ticket, listing),
      checked,
    );
    const bySize = Array.from(counts);
    return { total: bySize.reduce((sum, count) => sum + count, 0), bySize };
  } finally {
    listingAddon().endListing(listing);
  }
}
