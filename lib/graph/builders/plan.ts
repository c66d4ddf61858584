import { RepliqueError } from '../../errors.js';
import { attributesOf, type GraphOptions, type LabelOf } from '../attributes.js';
import { type GraphHandle, native } from '../native.js';
import { type DensityAmong, refuseIfTooLarge } from './room.js';

/** What a builder has checked, and how it will find the edges. */
export interface Plan {
  order: number;
  options: GraphOptions & { signal?: AbortSignal };
  /** In place of the indices, where the options have no labels. */
  labelOf?: LabelOf;
  densityAmong?: DensityAmong;
  build(): Promise<GraphHandle>;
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
  await refuseIfTooLarge(plan.order, plan.densityAmong);
  const handle = await plan.build();
  if (!weights) return { handle, labelOf };
  try {
    return { handle: native().withWeights(handle, weights), labelOf };
  } finally {
    native().dispose(handle);
  }
}
