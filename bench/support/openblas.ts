import { capabilities } from '../../lib/index.js';

import { buildProgram, runJson } from './native.js';

export interface BlasTimes {
  core: string;
  gemvUs: number;
  symvUs: number;
}

export interface OpenBlas {
  /** Selects the kernel that is fastest on a matrix of middling size. */
  env: NodeJS.ProcessEnv;
  core: string;
  /** The best time of each routine over all the kernels. */
  time(order: number, bits: 32 | 64, threads: number): Omit<BlasTimes, 'core'>;
}

/** An environment for OpenBLAS's own choice of kernel, and for each x86 one that the CPU can run. */
export function openBlasKernels(): NodeJS.ProcessEnv[] {
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...plain } = process.env;
  const { kernels } = capabilities();
  const forced = [
    ...(kernels.includes('avx2') ? ['Haswell'] : []),
    ...(kernels.includes('avx512') ? ['SkylakeX'] : []),
  ];
  return [plain, ...forced.map((core) => ({ ...plain, OPENBLAS_CORETYPE: core }))];
}

export function bestOpenBlas(): OpenBlas {
  const program = buildProgram('blas_product');
  const trials = openBlasKernels()
    .map((env) => {
      const { core, gemvUs, symvUs } = runJson<BlasTimes>(program, [1024, 32, 1], env);
      return { env, core, us: Math.min(gemvUs, symvUs) };
    })
    .sort((a, b) => a.us - b.us);
  const { env, core } = trials[0] as (typeof trials)[number];
  const time: OpenBlas['time'] = (...args) => {
    const times = trials.map((trial) => runJson<BlasTimes>(program, args, trial.env));
    return {
      gemvUs: Math.min(...times.map(({ gemvUs }) => gemvUs)),
      symvUs: Math.min(...times.map(({ symvUs }) => symvUs)),
    };
  };
  return { env, core, time };
}
