import { SliceClock } from '../runtime/slices.js';
import type { ListingOptions } from './options.js';

/** Each of these `count` families is `fixed` vertices with any subset of its optional ones. */
interface Shape {
  fixed: number;
  count: bigint;
}

function byOptional(triples: Float64Array): (Shape[] | undefined)[] {
  const shapes: Shape[][] = [];
  for (let i = 0; i < triples.length; i += 3) {
    const [fixed = 0, optional = 0, count = 0] = triples.subarray(i, i + 3);
    shapes[optional] ??= [];
    shapes[optional].push({ fixed, count: BigInt(count) });
  }
  return shapes;
}

/**
 * The number of cliques of each wanted size, from the core's counts of families.
 *
 * With x^k for a clique of k vertices, a family is x^fixed (1 + x)^optional. Horner's rule sums them
 * with no binomials: add in those with the most optional vertices, multiply by 1 + x, and so on down.
 */
export async function cliquesBySize(
  triples: Float64Array,
  { minSize = 0, maxSize = Number.POSITIVE_INFINITY, signal }: ListingOptions,
): Promise<bigint[]> {
  const clock = new SliceClock();
  const bySize: bigint[] = [];
  for (const shapes of byOptional(triples).reverse()) {
    for (let size = Math.min(bySize.length, maxSize); size > 0; size--) {
      bySize[size] = (bySize[size] ?? 0n) + (bySize[size - 1] as bigint);
    }
    for (const { fixed, count } of shapes ?? []) {
      while (bySize.length <= fixed) bySize.push(0n);
      bySize[fixed] = (bySize[fixed] as bigint) + count;
    }
    if (clock.isUp) await clock.breathe(signal);
  }
  bySize.fill(0n, 0, minSize);
  return bySize.slice(0, bySize.findLastIndex((count) => count > 0n) + 1);
}
