import type { Graph } from '../graph/graph.js';
import { runJob } from '../runtime/jobs.js';
import { cliquesBySize } from './families.js';
import { listingAddon } from './native.js';
import { checkListingOptions, type ListingOptions, newListing } from './options.js';

export interface CliqueCounts<Count = number> {
  total: Count;
  /** `bySize[k]` cliques have k vertices. It ends at the largest size that there is one of. */
  bySize: Count[];
}

async function runCount(
  graph: Graph,
  options: ListingOptions,
  kind: 'all' | 'maximal',
): Promise<Float64Array> {
  const listing = newListing(graph, options, kind);
  const core = listingAddon();
  const count = kind === 'all' ? core.countFamilies : core.countCliques;
  try {
    return await runJob((ticket) => count(ticket, listing), options);
  } finally {
    core.endListing(listing);
  }
}

/** Counts what `maximalCliques` would list, several times as fast. */
export async function countMaximalCliques(
  graph: Graph,
  options?: ListingOptions,
): Promise<CliqueCounts> {
  const bySize = Array.from(await runCount(graph, checkListingOptions(options), 'maximal'));
  return { total: bySize.reduce((sum, count) => sum + count, 0), bySize };
}

function numberIfSafe(count: bigint): number | bigint {
  return count <= Number.MAX_SAFE_INTEGER ? Number(count) : count;
}

/**
 * Counts what `allCliques` would list, without visiting each. Every count is exact: one that is past
 * `Number.MAX_SAFE_INTEGER` is a bigint.
 */
export async function countCliques(
  graph: Graph,
  options?: ListingOptions,
): Promise<CliqueCounts<number | bigint>> {
  const checked = checkListingOptions(options);
  const bySize = await cliquesBySize(await runCount(graph, checked, 'all'), checked);
  const total = bySize.reduce((sum, count) => sum + count, 0n);
  return { total: numberIfSafe(total), bySize: bySize.map(numberIfSafe) };
}
