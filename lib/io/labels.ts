import type { LabelOf } from '../graph/attributes.js';
import { invalid } from '../options.js';
import { breathe } from '../runtime/slices.js';

/** Labels as they cross to the core. Without `numbers`, vertex v is called `first + v`. */
export interface PackedLabels {
  first: number;
  /** Infinity for a vertex that has a name. */
  numbers?: Float64Array;
  /** The names in UTF-8, and where each vertex's ends. */
  text?: Buffer;
  ends?: Float64Array;
}

const SLICE = 16384;
const LONE_SURROGATE = /\p{Surrogate}/u;
const origins = new WeakMap<LabelOf, PackedLabels>();

/** A name becomes a string only when it is asked for. */
export function unpackLabels(packed: PackedLabels): LabelOf {
  const { first, numbers, text, ends } = packed;
  const labelOf: LabelOf = (vertex) => {
    const number = numbers ? (numbers[vertex] as number) : first + vertex;
    if (!text || !ends || Number.isFinite(number)) return number;
    return text.toString('utf8', ends[vertex - 1] ?? 0, ends[vertex]);
  };
  origins.set(labelOf, packed);
  return labelOf;
}

export async function packLabels(
  labelOf: LabelOf | undefined,
  order: number,
  signal: AbortSignal | undefined,
): Promise<PackedLabels> {
  if (!labelOf) return { first: 0 };
  const known = origins.get(labelOf);
  if (known) return known;
  const numbers = new Float64Array(order);
  const ends = new Float64Array(order);
  const slices: Buffer[] = [];
  let length = 0;
  for (let start = 0; start < order; start += SLICE) {
    if (start > 0) await breathe(signal);
    const names: string[] = [];
    for (let vertex = start; vertex < Math.min(order, start + SLICE); vertex++) {
      const label = labelOf(vertex);
      const named = typeof label === 'string';
      if (named ? LONE_SURROGATE.test(label) : !Number.isFinite(label)) {
        throw invalid(`label of vertex ${vertex}`, 'a finite number or valid Unicode', label);
      }
      if (named) {
        names.push(label);
        length += Buffer.byteLength(label);
      }
      numbers[vertex] = named ? Number.POSITIVE_INFINITY : label;
      ends[vertex] = length;
    }
    slices.push(Buffer.from(names.join('')));
  }
  return { first: 0, numbers, text: Buffer.concat(slices), ends };
}
