import { invalid } from '../options.js';
import { type AnyConfig, hasPaperOptions } from './config.js';
import { type NativeDynamics, nativeDynamics } from './dynamics.js';

/** @internal What native/binding/calls/solve.cpp reads. An undefined field takes the core's default. */
export interface PaperRequest
  extends Pick<
    AnyConfig,
    'finalAlpha' | 'perturbation' | 'restarts' | 'levels' | 'delta' | 'cliqueSizeEstimate'
  > {
  dynamics: NativeDynamics;
  start: Float64Array | undefined;
  literal: boolean;
}

const PAYOFF_DOMAIN = [-1, 1] as const;

function checkStart(start: ArrayLike<number>): Float64Array {
  const shares = Float64Array.from(start, (share, vertex) => {
    if (Number.isFinite(share) && share >= 0) return share;
    const expected = 'a finite number that is not negative';
    throw invalid(`start[${vertex}]`, expected, share, 'INVALID_OPTION');
  });
  const total = shares.reduce((sum, share) => sum + share, 0);
  if (shares.length > 0 && !(total > 0 && Number.isFinite(total))) {
    throw invalid('start', 'shares with a positive, finite sum', total, 'INVALID_OPTION');
  }
  return shares;
}

/** @internal */
export function paperRequest(config: AnyConfig): PaperRequest | undefined {
  if (!hasPaperOptions(config)) return undefined;
  const literal = config.schedule === 'literal';
  if (literal && config.levels !== undefined) {
    throw invalid('levels', "none with schedule 'literal'", config.levels, 'INVALID_OPTION');
  }
  return {
    dynamics: nativeDynamics(config, PAYOFF_DOMAIN),
    finalAlpha: config.finalAlpha,
    perturbation: config.perturbation,
    start: config.start && checkStart(config.start),
    restarts: config.restarts,
    literal,
    levels: config.levels,
    delta: config.delta,
    cliqueSizeEstimate: config.cliqueSizeEstimate,
  };
}
