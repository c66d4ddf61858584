import type { GraphHandle } from '../graph/native.js';
import { addon } from '../runtime/addon.js';
import type { JobId, JobTicket } from '../runtime/jobs.js';
import type { Staged } from '../runtime/staging.js';
import type { NativeDynamics } from '../solve/dynamics.js';

/** Dense by rows, or sparse if it has `rows` and `columns`. */
export interface NativeMatrix {
  order: number;
  /** Staged values are doubles, and staged indices have 32 bits. */
  values: Float32Array | Float64Array | Staged;
  single: boolean;
  rows: Uint32Array | Staged | undefined;
  columns: Uint32Array | Staged | undefined;
  /** Empty for none. */
  linear: Float64Array;
  /** In place of the matrix's own. */
  diagonal: number | undefined;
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

/** What native/binding/calls/qp.cpp exports. */
interface QpAddon {
  solveQp(ticket: JobTicket, matrix: NativeMatrix, request: QpRequest): JobId;
  dominantSets(
    ticket: JobTicket,
    matrix: NativeMatrix,
    request: QpRequest,
    minCohesion: number,
    maxClusters: number,
    minSize: number,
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

/** The addon's arrays are of Node's main realm, which under a test runner is not the caller's. */
export function ownDoubles({ buffer, byteOffset, length }: Float64Array): Float64Array {
  return new Float64Array(buffer, byteOffset, length);
}

export function qpAddon(): QpAddon {
  return addon<QpAddon>();
}
