import { RepliqueError } from '../../errors.js';
import { invalid, number, type OptionSchemas, signal, threads } from '../../options.js';
import { attributeSchemas, type GraphOptions, type Label } from '../attributes.js';

export interface BuilderOptions<L extends Label = Label> extends GraphOptions<L> {
  /** Rejects with `signal.reason`. */
  signal?: AbortSignal;
  /** The most to use. The graph does not depend on it. */
  threads?: number;
}

/** A closed range. Give one end or both. */
export interface RangeOptions {
  atLeast?: number;
  atMost?: number;
}

/** @internal */
export const builderSchemas: OptionSchemas<BuilderOptions> = {
  ...attributeSchemas,
  signal,
  threads,
};

const end = number('a number', (value) => !Number.isNaN(value));

/** @internal */
export const rangeSchemas: OptionSchemas<RangeOptions> = { atLeast: end, atMost: end };

/** @internal */
export function rangeOf({ atLeast, atMost }: RangeOptions): [atLeast: number, atMost: number] {
  if (atLeast === undefined && atMost === undefined) {
    throw new RepliqueError('INVALID_OPTION', 'options: expected atLeast, atMost or both');
  }
  const range: [number, number] = [atLeast ?? -Infinity, atMost ?? Infinity];
  if (range[0] <= range[1]) return range;
  throw invalid('atMost', `a number no less than atLeast, ${atLeast}`, atMost, 'INVALID_OPTION');
}
