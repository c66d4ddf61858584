import { capabilities } from '../../lib/index.js';

import { buildProgram, runJson } from './native.js';

export interface BlasTimes {
  core: string;
  gemvUs: number;
  symvUs: number;
}

export interface OpenBlas {
  /** Selects OpenBLAS's fastest kernel on this machine. */
  env: NodeJS.ProcessEnv;
  core: string;
  time(order: number, bits: 32 | 64, threads: number): BlasTimes;
}

/** Tries OpenBLAS's own choice and each x86 kernel that the CPU can run, and keeps the fastest. */
export function bestOpenBlas(): OpenBlas {
  const program = buildProgram('blas_product');
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...plain } = process.env;
  const { kernels } = capabilities();
  const cores = [
    ...(kernels.includes('avx2') ? ['Haswell', 'Zen'] : []),
    ...(kernels.includes('avx512') ? ['SkylakeX'] : []),
  ];
  const trials = [plain, ...cores.map((core) => ({ ...plain, OPENBLAS_CORETYPE: core }))].map(
    (env) => {
      const { core, gemvUs, symvUs } = runJson<BlasTimes>(program, [2048, 32, 1], env);
      return { env, core, us: Math.min(gemvUs, symvUs) };
    },
  );
  const { env, core } = trials.reduce((best, trial) => (trial.us < best.us ? trial : best));
  return { env, core, time: (...args) => runJson<BlasTimes>(program, args, env) };
}
