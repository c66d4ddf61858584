// Summaries of the times that several seeds took to find a clique. A miss takes infinitely long.

export function listTimes(times: number[]): string {
  return times.map((time) => (Number.isFinite(time) ? time.toFixed(1) : 'missed')).join(', ');
}

/** The time within which three quarters of the seeds found it. */
export function threeOfFour(times: number[]): number {
  const ascending = [...times].sort((a, b) => a - b);
  return ascending[Math.ceil(0.75 * times.length) - 1] ?? Number.NaN;
}
