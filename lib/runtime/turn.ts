import { performance } from 'node:perf_hooks';
import { setImmediate } from 'node:timers';

const TURN_MS = 1;
let turnEndsAt: number | undefined;

function endTurn(): void {
  turnEndsAt = undefined;
}

/**
 * Whether a tiny task may run on the calling thread. A loop that awaits such tasks would never let
 * the event loop turn, so soon after the first task of a turn, the others must go to the pool.
 */
export function turnHasTime(): boolean {
  const now = performance.now();
  if (turnEndsAt !== undefined) return now < turnEndsAt;
  turnEndsAt = now + TURN_MS;
  setImmediate(endTurn);
  return true;
}
