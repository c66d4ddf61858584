import { readFileSync } from 'node:fs';

const MS_PER_TICK = 10;
// Where the user's and the system's ticks stand in /proc/PID/stat, counted from after the name.
const TICK_FIELDS = [11, 12];

/** What these processes have used so far, as Linux tells it. */
export function cpuMs(pids: (number | undefined)[]): number {
  let ticks = 0;
  for (const pid of pids) {
    const fields = readFileSync(`/proc/${pid}/stat`, 'latin1').split(') ')[1]?.split(' ') ?? [];
    for (const field of TICK_FIELDS) ticks += Number(fields[field]);
  }
  return MS_PER_TICK * ticks;
}
