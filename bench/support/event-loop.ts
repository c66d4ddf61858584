import { setImmediate } from 'node:timers/promises';

/** The longest time between two turns of the event loop, from the call until it has settled. */
export async function longestBlock(call: () => Promise<unknown>): Promise<number> {
  let settled = false;
  let longest = 0;
  let last = performance.now();
  const running = call().finally(() => {
    settled = true;
  });
  while (!settled) {
    await setImmediate();
    const now = performance.now();
    longest = Math.max(longest, now - last);
    last = now;
  }
  await running;
  return longest;
}
