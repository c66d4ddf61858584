import { AsyncResource } from 'node:async_hooks';
import {
  callback,
  isRecord,
  number,
  type OptionSchemas,
  perturbation,
  restarts,
  rule,
  seed,
  signal,
  threads,
  timeLimitMs,
} from '../options.js';
import type { JobOptions } from '../runtime/jobs.js';
import { type DynamicsOptions, dynamicsSchemas, nativeDynamics } from '../solve/dynamics.js';
import { doublesOf } from './matrix.js';
import type { QpRequest } from './native.js';

/** What solveStandardQp, dominantSets and evolve all take. */
export interface QpDynamicsOptions extends Omit<DynamicsOptions, 'dynamics' | 'tolerance'> {
  /** Default 'exponential'. A custom φ is sampled over the range of the payoffs. */
  dynamics?: DynamicsOptions['dynamics'] | 'infection-immunization';
  /** Of the residual, relative to the spread of the matrix's entries. */
  tolerance?: number;
  threads?: number;
  timeLimitMs?: number;
  /** Rejects with `signal.reason`. */
  signal?: AbortSignal;
}

export interface QpProgress {
  elapsedMs: number;
  /** At the current point, which need not be the best so far. */
  value: number;
  supportSize: number;
}

/** What solveStandardQp and dominantSets take. */
export interface QpSearchOptions extends QpDynamicsOptions {
  /** Default 1. */
  seed?: number;
  /** The noise that tests a point for a saddle, above 0 and at most 1. Default 0.02. */
  perturbation?: number;
  /** Trajectories from random points, after the first. Default 0. */
  restarts?: number;
  /** If it throws, the solve stops and rejects with that error. */
  onProgress?: (progress: QpProgress) => void;
}

const NAMES: unknown[] = ['linear', 'exponential', 'infection-immunization'];

/** @internal */
export const finite = number('a finite number', Number.isFinite);

/** @internal */
export const qpDynamicsSchemas: OptionSchemas<QpDynamicsOptions> = {
  ...dynamicsSchemas,
  dynamics: rule(
    "'linear', 'exponential', 'infection-immunization' or { phi }",
    (value) => NAMES.includes(value) || isRecord(value),
  ),
  threads,
  timeLimitMs,
  signal,
};

/** @internal */
export const qpSearchSchemas: OptionSchemas<QpSearchOptions> = {
  ...qpDynamicsSchemas,
  seed,
  perturbation,
  restarts,
  onProgress: callback(),
};

/** @internal `payoffRange` is called only for a custom φ. */
export function qpRequest(
  config: QpSearchOptions & {
    start?: ArrayLike<number>;
    target?: number;
  },
  payoffRange: () => readonly [number, number],
): QpRequest {
  const { dynamics } = config;
  const infection = dynamics === 'infection-immunization';
  const domain = typeof dynamics === 'object' ? payoffRange() : ([0, 1] as const);
  return {
    dynamics: nativeDynamics({ ...config, dynamics: infection ? undefined : dynamics }, domain),
    infection,
    start: doublesOf('start', config.start ?? [], 'INVALID_OPTION'),
    perturbation: config.perturbation,
    restarts: config.restarts,
    seed: config.seed,
    target: config.target,
    observed: config.onProgress !== undefined,
  };
}

/** @internal */
export function jobOptions(config: QpSearchOptions): JobOptions<QpProgress> {
  return { ...config, onNews: config.onProgress && AsyncResource.bind(config.onProgress) };
}
