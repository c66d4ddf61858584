import type { Label, LabelOf } from '../graph/attributes.js';
import { addon } from '../runtime/addon.js';
import { capabilities, type Kernel } from '../runtime/settings.js';

// In the order of the core's enum.
export const STOP_REASONS = ['converged', 'optimal', 'target', 'time-limit', 'work-limit'] as const;
export type StopReason = (typeof STOP_REASONS)[number];

export interface SolveStats {
  /** From when the solve left the queue. */
  elapsedMs: number;
  foundAtMs: number;
  /** Steps of the dynamics, search moves and tree nodes. */
  iterations: number;
  /** Payoff products, whole or restricted to the support. */
  products: number;
  kernel: string;
  /** The most that worked at once. */
  threads: number;
}

/** What one of a solve's techniques did. The names may change from one release to the next. */
export interface StrategyStats {
  name: string;
  /** Counted, not timed, in units of about a nanosecond. 0 for the steps before the budget starts. */
  work: number;
  elapsedMs: number;
  /** The turns in which it found a better clique. */
  cliques: number;
  /** The turns in which it lowered the upper bound. */
  bounds: number;
}

export interface CliqueStats extends SolveStats {
  /** The name of the strategy that found the clique. */
  foundBy: string;
  /** In the order of their first turns. */
  strategies: StrategyStats[];
}

export interface CliqueResult {
  /** Ascending. Always a maximal clique, checked before it is returned. */
  vertices: number[];
  labels: Label[];
  size: number;
  /** Equals `size` where weights are absent or ignored. */
  weight: number;
  /** No clique has more weight. */
  upperBound: number;
  /** True only when proved. */
  optimal: boolean;
  stopReason: StopReason;
  stats: CliqueStats;
}

const HEAD = 12;
const STRATEGY_LENGTH = 5;
const strategyNames: string[] = [];
let kernel: Kernel | undefined;

/** @internal */
export function labelsOf(vertices: number[], labelOf: LabelOf | undefined): Label[] {
  return labelOf ? vertices.map((vertex) => labelOf(vertex)) : vertices.slice();
}

/** V8 would box each number from a Float64Array, whole or not, unless it is made an integer. */
function at(packed: Float64Array, index: number): number {
  const value = packed[index] as number;
  const whole = value | 0;
  return whole === value ? whole : value;
}

function nameAt(packed: Float64Array, index: number): string {
  const number = at(packed, index);
  strategyNames[number] ??= addon<{ strategyName(number: number): string }>().strategyName(number);
  return strategyNames[number];
}

function unpackStrategies(packed: Float64Array, first: number, count: number): StrategyStats[] {
  const strategies = new Array<StrategyStats>(count);
  for (let i = 0; i < count; i++) {
    const row = first + i * STRATEGY_LENGTH;
    strategies[i] = {
      name: nameAt(packed, row),
      work: at(packed, row + 1),
      elapsedMs: at(packed, row + 2),
      cliques: at(packed, row + 3),
      bounds: at(packed, row + 4),
    };
  }
  return strategies;
}

/** @internal Unpacks the array that native/binding/solve.cpp makes, and will reuse. */
export function unpackResult(packed: Float64Array, labelOf?: LabelOf): CliqueResult {
  const vertices = new Array<number>(at(packed, 9));
  for (let i = 0; i < vertices.length; i++) vertices[i] = at(packed, HEAD + i);
  kernel ??= capabilities().kernel;
  return {
    vertices,
    labels: labelsOf(vertices, labelOf),
    size: vertices.length,
    weight: at(packed, 0),
    upperBound: at(packed, 1),
    optimal: at(packed, 2) === 1,
    stopReason: STOP_REASONS[at(packed, 3)] as StopReason,
    stats: {
      elapsedMs: at(packed, 4),
      foundAtMs: at(packed, 5),
      iterations: at(packed, 6),
      products: at(packed, 7),
      kernel,
      threads: at(packed, 8),
      foundBy: nameAt(packed, 10),
      strategies: unpackStrategies(packed, HEAD + vertices.length, at(packed, 11)),
    },
  };
}
