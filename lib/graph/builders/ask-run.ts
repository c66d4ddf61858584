import { runInThisContext } from 'node:vm';

/** Whether an edge joins u and v, where u < v. Any truthy answer is a yes. */
export type EdgePredicate = (u: number, v: number) => unknown;

// Below this order, warming up a new loop takes longer than it saves.
const LEAST_ORDER_FOR_OWN_LOOP = 2000;

/**
 * Asks about v and each u from `from` up to `to`. The bit of u is in `bits[origin + (u >> 5) * stride]`.
 * It is compiled again from its text, so it must use nothing else from this module.
 */
function askRun(
  predicate: EdgePredicate,
  v: number,
  from: number,
  to: number,
  bits: Int32Array,
  origin: number,
  stride: number,
): void {
  for (let u = from; u < to; ) {
    const index = origin + (u >> 5) * stride;
    const end = Math.min(to, (u | 31) + 1);
    let word = 0;
    for (; u < end; u++) if (predicate(u, v)) word |= 1 << u;
    if (word !== 0) bits[index] = (bits[index] as number) | word;
  }
}

export type AskRun = typeof askRun;

/**
 * V8 inlines a function into a loop only if that loop has never called another. A shared loop would
 * be several times as slow from a program's second predicate on, so a large graph gets its own.
 */
export function askRunFor(order: number): AskRun {
  if (order < LEAST_ORDER_FOR_OWN_LOOP) return askRun;
  try {
    const own: AskRun = runInThisContext(`(${askRun})`, { filename: 'replique-predicate-loop' });
    // The proxy keeps V8 from inlining the loop itself, which would leave no room for the predicate.
    return new Proxy(own, {});
  } catch {
    // A program that ships as bytecode has no text.
    return askRun;
  }
}
