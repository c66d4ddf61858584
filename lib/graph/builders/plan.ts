import { RepliqueError } from '../../errors.js';
import { attributesOf, type GraphOptions, type LabelOf } from '../attributes.js';
import { type GraphHandle, native } from '../native.js';
import { builders } from './native.js';

/** What a builder has checked, and how it will find the edges. */
export interface Plan {
  order: number;
  options: GraphOptions & { signal?: AbortSignal };
  /** In place of the indices, where the options have no labels. */
  labelOf?: LabelOf;
  /** The share of edges among some of the pairs of these vertices, each pair as likely as any. */
  densityAmong?(sample: Uint32Array): Promise<number | undefined>;
  build(): Promise<GraphHandle>;
}

const MOST_SAMPLED = 8192;
// A sample has at most one vertex in so many, which keeps its cost small beside the whole.
const VERTICES_PER_SAMPLED = 8;
// The root of a count of rare events varies by about ½, so this is six standard deviations.
const ROOT_MARGIN = 3;

function randomVertices(order: number, count: number): Uint32Array {
  const chosen = new Set<number>();
  while (chosen.size < count) chosen.add(Math.floor(Math.random() * order));
  return Uint32Array.from(chosen);
}

/**
 * A graph that is too large for a bit matrix may yet fit as lists, and learning for sure that it does
 * not could take hours. So it is refused if a sample leaves no real doubt. The sample's pairs tell at
 * least as much as would half as many separate pairs as it has vertices (Hoeffding, 1963).
 */
async function refuseIfTooLarge({ order, densityAmong }: Plan): Promise<void> {
  builders().requireRoom(order, 0, 0);
  if (!densityAmong || builders().fitsAsMatrix(order)) return;
  const trials = Math.floor(Math.min(MOST_SAMPLED, order / VERTICES_PER_SAMPLED) / 2);
  const density = trials > 0 ? await densityAmong(randomVertices(order, 2 * trials)) : undefined;
  if (density === undefined) return;
  const pairs = (order * (order - 1)) / 2;
  const fewest = (share: number): number =>
    (pairs / trials) * Math.max(0, Math.sqrt(share * trials) - ROOT_MARGIN) ** 2;
  builders().requireRoom(order, fewest(density), fewest(1 - density));
}

/** Of a sample's graph. Undefined if a row is bad: the real build will name it by its own number. */
export async function densityOf(building: Promise<GraphHandle>): Promise<number | undefined> {
  try {
    const handle = await building;
    native().dispose(handle);
    return handle.density;
  } catch (error) {
    if (error instanceof RepliqueError && error.code === 'INVALID_ARGUMENT') return undefined;
    throw error;
  }
}

export async function carryOut(
  plan: Plan,
): Promise<{ handle: GraphHandle; labelOf: LabelOf | undefined }> {
  const { labelOf = plan.labelOf, weights } = attributesOf(plan.order, plan.options);
  plan.options.signal?.throwIfAborted();
  await refuseIfTooLarge(plan);
  const handle = await plan.build();
  if (!weights) return { handle, labelOf };
  try {
    return { handle: native().withWeights(handle, weights), labelOf };
  } finally {
    native().dispose(handle);
  }
}
