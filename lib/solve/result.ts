import type { Given, Label, LabelOf } from '../graph/attributes.js';
import { addon } from '../runtime/addon.js';
import type { Packed } from '../runtime/packed.js';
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

export interface CliqueResult<L extends Label = Label> {
  /** Ascending. Always a maximal clique, checked before it is returned. */
  vertices: number[];
  labels: Given<L>[];
  size: number;
  /** Equals `size` where weights are absent or ignored. */
  weight: number;
  /** No clique has more weight. */
  upperBound: number;
  /** True only when proved. */
  optimal: boolean;
  stopReason: StopReason;
  stats: CliqueStats;
  /** With the option `checkpoint`, unless the result is optimal: the bytes for `resume`. */
  checkpoint?: Uint8Array;
}

const strategyNames: string[] = [];
let kernel: Kernel | undefined;

/** @internal */
export function labelsOf(vertices: number[], labelOf: LabelOf | undefined): Label[] {
  return labelOf ? vertices.map((vertex) => labelOf(vertex)) : vertices.slice();
}

function unpackName(packed: Packed): string {
  const number = packed.next();
  strategyNames[number] ??= addon<{ strategyName(number: number): string }>().strategyName(number);
  return strategyNames[number];
}

function unpackStrategies(packed: Packed): StrategyStats[] {
  const strategies = new Array<StrategyStats>(packed.next());
  for (let i = 0; i < strategies.length; i++) {
    strategies[i] = {
      name: unpackName(packed),
      work: packed.next(),
      elapsedMs: packed.next(),
      cliques: packed.next(),
      bounds: packed.next(),
    };
  }
  return strategies;
}

/** @internal The fields are in the order in which native/binding/convert/solve_result.cpp packs them. */
export function unpackResult(packed: Packed, labelOf?: LabelOf): CliqueResult {
  const vertices = new Array<number>(packed.next());
  for (let i = 0; i < vertices.length; i++) vertices[i] = packed.next();
  kernel ??= capabilities().kernel;
  return {
    vertices,
    labels: labelsOf(vertices, labelOf),
    size: vertices.length,
    weight: packed.next(),
    upperBound: packed.next(),
    optimal: packed.next() === 1,
    stopReason: STOP_REASONS[packed.next()] as StopReason,
    stats: {
      elapsedMs: packed.next(),
      foundAtMs: packed.next(),
      iterations: packed.next(),
      products: packed.next(),
      kernel,
      threads: packed.next(),
      foundBy: unpackName(packed),
      strategies: unpackStrategies(packed),
    },
  };
}
