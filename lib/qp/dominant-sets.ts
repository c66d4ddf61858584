import { integer, invalid, MAX_UINT32, number, optionsChecker } from '../options.js';
import { runJob } from '../runtime/jobs.js';
import {
  finite,
  jobOptions,
  type QpProgress,
  type QpSearchOptions,
  qpRequest,
  qpSearchSchemas,
} from './config.js';
import { checkMatrix, type Matrix, withNativeMatrix } from './matrix.js';
import { qpAddon } from './native.js';
import { payoffRange } from './payoff-range.js';

export interface DominantSetsConfig extends QpSearchOptions {
  /** No cluster has fewer members, and `alpha` is chosen to suit. Try a third to a half of the usual size. */
  minSize?: number;
  /** Stands in for the diagonal. Below 0 it gives larger clusters. Default 0. */
  alpha?: number;
  /** Ends at the first cluster that is no more cohesive. Default 0. */
  minCohesion?: number;
  maxClusters?: number;
}

export interface DominantSet {
  /** Ascending indices. */
  members: number[];
  /** How central each member is. They sum to 1. */
  shares: number[];
  /** x'Ax at those shares, with a zero diagonal. */
  cohesion: number;
}

interface NativeSet {
  members: Uint32Array;
  shares: Float64Array;
  cohesion: number;
}

const check = optionsChecker<DominantSetsConfig>('dominantSets', {
  ...qpSearchSchemas,
  alpha: number('a finite number, 0 or less', (x) => x <= 0 && Number.isFinite(x)),
  minSize: integer(2, MAX_UINT32),
  minCohesion: finite,
  maxClusters: integer(1),
});

/**
 * Clusters items by their similarities, peeling off one local maximum at a time. Items that fit
 * nowhere are in no cluster. A time limit resolves with the clusters that are complete.
 */
export async function dominantSets(
  similarity: Matrix,
  config?: DominantSetsConfig,
): Promise<DominantSet[]> {
  const checked = check(config);
  const { alpha = 0, minCohesion = 0, maxClusters = Number.MAX_SAFE_INTEGER } = checked;
  const { minSize = 0 } = checked;
  if (minSize > 0 && checked.alpha !== undefined) {
    throw invalid('alpha', 'none beside minSize', alpha, 'INVALID_OPTION');
  }
  const matrix = { ...checkMatrix(similarity, undefined), diagonal: alpha };
  const request = qpRequest(checked, () => payoffRange(matrix));
  const sets = await withNativeMatrix(matrix, (native) =>
    runJob<NativeSet[], QpProgress>(
      (ticket) =>
        qpAddon().dominantSets(ticket, native, request, minCohesion, maxClusters, minSize),
      jobOptions(checked),
    ),
  );
  return Array.from(sets, ({ members, shares, cohesion }) => ({
    members: Array.from(members),
    shares: Array.from(shares),
    cohesion,
  }));
}
