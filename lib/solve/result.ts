import type { Label, LabelOf } from '../graph/attributes.js';
import { capabilities, type Kernel } from '../runtime/settings.js';

// In the order of the core's enum.
const STOP_REASONS = ['converged', 'optimal', 'target', 'time-limit', 'work-limit'] as const;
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
  stats: SolveStats;
}

const HEAD = 10;
let kernel: Kernel | undefined;

/** @internal */
export function labelsOf(vertices: number[], labelOf: LabelOf | undefined): Label[] {
  return labelOf ? vertices.map((vertex) => labelOf(vertex)) : vertices.slice();
}

/** @internal Unpacks the array that native/binding/solve.cpp makes, and will reuse. */
export function unpackResult(packed: Float64Array, labelOf?: LabelOf): CliqueResult {
  const at = (index: number): number => packed[index] as number;
  const vertices = new Array<number>(at(9) | 0);
  for (let i = 0; i < vertices.length; i++) vertices[i] = at(HEAD + i) | 0;
  kernel ??= capabilities().kernel;
  return {
    vertices,
    labels: labelsOf(vertices, labelOf),
    size: vertices.length,
    weight: at(0),
    upperBound: at(1),
    optimal: at(2) === 1,
    stopReason: STOP_REASONS[at(3)] as StopReason,
    stats: {
      elapsedMs: at(4),
      foundAtMs: at(5),
      iterations: at(6),
      products: at(7),
      kernel,
      threads: at(8),
    },
  };
}
