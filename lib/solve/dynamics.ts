import {
  callback,
  flag,
  integer,
  invalid,
  isRecord,
  type OptionSchemas,
  optionsChecker,
  positive,
  rule,
} from '../options.js';

/** An imitation function of your own (equation 2.5). It is sampled before the solve starts. */
export interface CustomImitation {
  /** Finite and increasing over `domain`. */
  phi: (payoff: number) => number;
  /** The payoffs to sample; others are clamped to it. Default for a graph: [-1, 1]. */
  domain?: readonly [low: number, high: number];
}

export interface DynamicsOptions {
  /** Default 'exponential'. */
  dynamics?: 'linear' | 'exponential' | CustomImitation;
  /** The first κ, or with `adaptive: false` the only one. */
  kappa?: number;
  /** Whether κ adapts as in the paper's Figure 4. Default true. */
  adaptive?: boolean;
  /** Of the payoffs' standard deviation, in units of (1 - α) Σx². Default 0.003; annealed 0.01. */
  tolerance?: number;
  /** For one trajectory. */
  maxIterations?: number;
}

interface ImitationTable {
  low: number;
  high: number;
  values: Float64Array;
}

/** What dynamicsOf reads in native/binding/convert/dynamics_options.h. */
export interface NativeDynamics extends Omit<DynamicsOptions, 'dynamics'> {
  linear: boolean;
  table: ImitationTable | undefined;
}

const SAMPLES = 4097;

export const dynamicsSchemas: OptionSchemas<DynamicsOptions> = {
  dynamics: rule(
    "'linear', 'exponential' or { phi }",
    (value) => value === 'linear' || value === 'exponential' || isRecord(value),
  ),
  kappa: positive,
  adaptive: flag,
  tolerance: positive,
  maxIterations: integer(1),
};

const checkImitation = optionsChecker<Partial<CustomImitation>>('dynamics', {
  phi: callback(),
  domain: rule(
    '[low, high], finite and with low below high',
    (value) =>
      Array.isArray(value) &&
      value.length === 2 &&
      value.every(Number.isFinite) &&
      value[0] < value[1] &&
      Number.isFinite(value[1] - value[0]),
  ),
});

export function sampleImitation(
  imitation: CustomImitation,
  defaultDomain: readonly [number, number],
): ImitationTable {
  const { phi, domain: [low, high] = defaultDomain } = checkImitation(imitation);
  if (!phi) throw invalid('dynamics.phi', 'a function', phi, 'INVALID_OPTION');
  const range = `from ${low} to ${high} (see domain)`;
  const values = new Float64Array(SAMPLES);
  let previous = Number.NEGATIVE_INFINITY;
  for (let i = 0; i < SAMPLES; i++) {
    const payoff = low + (high - low) * (i / (SAMPLES - 1));
    const value = phi(payoff);

    if (!Number.isFinite(value)) {
      const expected = `a finite number for payoffs ${range}`;
      throw invalid(`dynamics.phi(${payoff})`, expected, value, 'INVALID_OPTION');
    }
    // Equal neighbours are allowed: a steep sigmoid is flat in floating point.
    if (value < previous || (i === SAMPLES - 1 && value === values[0])) {
      const expected = `more than ${previous}, as phi must be increasing ${range}`;
      throw invalid(`dynamics.phi(${payoff})`, expected, value, 'INVALID_OPTION');
    }
    values[i] = previous = value;
  }
  return { low, high, values };
}

/** Takes options that have passed dynamicsSchemas. */
export function nativeDynamics(
  { dynamics, kappa, adaptive, tolerance, maxIterations }: DynamicsOptions,
  defaultDomain: readonly [number, number],
): NativeDynamics {
  const table = typeof dynamics === 'object' ? sampleImitation(dynamics, defaultDomain) : undefined;
  return { linear: dynamics === 'linear', table, kappa, adaptive, tolerance, maxIterations };
}
