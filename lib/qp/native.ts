import type { GraphHandle } from '../graph/native.js';
import { addon } from '../runtime/addon.js';
import type { JobId, JobTicket } from '../runtime/jobs.js';
import type { NativeDynamics } from '../solve/dynamics.js';

/** Dense by rows, or sparse if it has `rows` and `columns`. */
export interface NativeMatrix {
  order: number;
  values: Float32Array | Float64Array;
  rows?: Uint32Array;
  columns?: Uint32Array;
  /** Empty for none. */
  linear: Float64Array;
  /** In place of the matrix's own. */
  diagonal?: number;
}

export interface QpRequest {
  dynamics: NativeDynamics;
  infection: boolean;
  /** Empty for the barycenter. */
  start: Float64Array;
  perturbation: number | undefined;
  restarts: number | undefined;
  seed: number | undefined;
  target: number | undefined;
  observed: boolean;
}

type EvolutionHandle = {
  readonly brand: 'evolution';
};

/** What native/binding/qp.cpp exports. */
interface QpAddon {
  solveQp(ticket: JobTicket, matrix: NativeMatrix, request: QpRequest): JobId;
  dominantSets(
    ticket: JobTicket,
    matrix: NativeMatrix,
    request: QpRequest,
    minCohesion: number,
    maxClusters: number,
  ): JobId;
  newEvolution(matrix: NativeMatrix, request: QpRequest): EvolutionHandle;
  newEvolution(
    graph: GraphHandle,
    request: QpRequest,
    alpha: number,
    weighted: boolean,
  ): EvolutionHandle;
  advanceEvolution(ticket: JobTicket, evolution: EvolutionHandle, steps: number): JobId;
  endEvolution(evolution: EvolutionHandle): void;
}

export function qpAddon(): QpAddon {
  return addon<QpAddon>();
}
