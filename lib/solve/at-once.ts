// A solve that costs less than the trip to the pool ends on the calling thread.
import { addon } from '../runtime/addon.js';
import { timeUntil } from '../runtime/jobs.js';
import { Packed } from '../runtime/packed.js';
import { turnHasTime } from '../runtime/turn.js';
import type { CommonOptions } from './config.js';
import type { SolveArguments } from './solve.js';

/** native/binding/calls/solve_now.cpp */
interface AtOnceAddon {
  solveNow(numbers: Float64Array, ...solve: [...SolveArguments, limitMs: number]): boolean;
}

// The core's first try takes no larger graph.
const MOST_VERTICES = 512;
// A result is its vertices and a few figures.
const numbers = new Float64Array(MOST_VERTICES + 32);

/**
 * The result that the pool would give, or undefined if that is the better place for this solve. Read
 * it before the next call.
 */
export function solveAtOnce(
  solve: SolveArguments,
  { timeLimitMs = Number.POSITIVE_INFINITY, deadline }: CommonOptions,
): Packed | undefined {
  if (solve[0].order > MOST_VERTICES || !turnHasTime()) return undefined;
  const limitMs = Math.min(timeLimitMs, timeUntil(deadline));
  const solved = addon<AtOnceAddon>().solveNow(numbers, ...solve, limitMs);
  return solved ? new Packed(numbers) : undefined;
}
