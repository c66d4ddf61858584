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

/** V8 would box each number from a Float64Array, whole or not, unless it is made an integer. */
function at(packed: Float64Array, index: number): number {
  const value = packed[index] as number;
  const whole = value | 0;
  return whole === value ? whole : value;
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
    },
  };
}
