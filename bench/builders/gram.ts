import { buildProgram, runJson } from '../support/native.js';
import { openBlasKernels } from '../support/openblas.js';

export interface GramTime {
  core: string;
  block: number;
  ms: number;
}

const BLOCKS = [512, 1024, 2048, 4096];
const TRIAL_ROWS = 8192;

/** Times all the dot products, on the kernel and with the blocks that did best in a trial. */
export function timeGram(
  rows: number,
  dimensions: number,
  threads: number,
  rounds: number,
): GramTime {
  const program = buildProgram('blas_gram');
  const time = (count: number, block: number, env: NodeJS.ProcessEnv, times: number): GramTime => ({
    ...runJson<{ core: string; ms: number }>(
      program,
      [count, dimensions, block, threads, times],
      env,
    ),
    block,
  });
  const trials = openBlasKernels().flatMap((env) =>
    BLOCKS.map((block) => ({ env, ...time(TRIAL_ROWS, block, env, 3) })),
  );
  const { block, env } = trials.reduce((best, trial) => (trial.ms < best.ms ? trial : best));
  return time(rows, block, env, rounds);
}
