import { JobRefused } from './faults.js';
import type { CliqueJob, CliqueJobResult } from './job-data.js';

/** Whether the other seeds can stop. */
export function isFinal(result: CliqueJobResult): boolean {
  return result.optimal || result.stopReason === 'target';
}

/** The heaviest clique of a job's children, under the lowest of their bounds. */
export async function bestOfSeeds(job: CliqueJob): Promise<CliqueJobResult> {
  const results = Object.values(await job.getChildrenValues<CliqueJobResult>());
  const failures = Object.values(await job.getIgnoredChildrenFailures()).sort();
  // Ties go to a proof and then to the lowest seed, whatever order the seeds ended in.
  const [best] = results.sort(
    (a, b) =>
      b.weight - a.weight || Number(b.optimal) - Number(a.optimal) || (a.seed ?? 0) - (b.seed ?? 0),
  );
  if (!best) {
    const [, code = 'INTERNAL', reason] = /^(?:([A-Z_]+): )?(.*)/s.exec(failures[0] ?? '') ?? [];
    throw new JobRefused(code, `every seed failed: ${reason}`);
  }
  const bound = results.reduce((least, result) => Math.min(least, result.upperBound), Infinity);
  const upperBound = Math.max(bound, best.weight);
  return { ...best, upperBound, optimal: best.optimal || upperBound === best.weight, failures };
}
