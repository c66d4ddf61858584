import type { InputHandle, NativeFile } from '../io/native.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import { Packed } from '../runtime/packed.js';
import type { AnyConfig } from './config.js';
import { otherVertices } from './constraints.js';
import { type VertexCoverResult, withLowerBound } from './cover.js';
import { type CliqueResult, unpackResult } from './result.js';
import { type SolveOptions, solveOptions } from './solve.js';

/** A graph of a stream that was solved where it was read, and so never became a Graph. */
export interface SolvedGraph<Result = CliqueResult> {
  graph: { order: number; edgeCount: number };
  result: Result;
}

interface Tried {
  numbers: Float64Array;
  unsolved: NativeFile[];
}

/** native/binding/calls/solve_stream.cpp */
interface StreamAddon {
  solveSomeGraphs(
    ticket: JobTicket,
    input: InputHandle,
    complement: boolean,
    ...options: [...SolveOptions, timeLimitMs: number | undefined]
  ): JobId;
}

function unpackTried({ numbers, unsolved }: Tried): (SolvedGraph | NativeFile)[] {
  const packed = new Packed(numbers);
  const graphs: (SolvedGraph | NativeFile)[] = [];
  for (let next = 0; packed.position < numbers.length; ) {
    if (packed.next() === 0) {
      graphs.push(unsolved[next++] as NativeFile);
    } else {
      const graph = { order: packed.next(), edgeCount: packed.next() };
      graphs.push({ graph, result: unpackResult(packed) });
    }
  }
  return graphs;
}

/**
 * The next graphs of an input, in order; none at its end. Each is solved already if its first try
 * has proved it. The config is for 'auto' or 'exact', with no constraints.
 */
export function solveSomeGraphs(
  input: InputHandle,
  complement: boolean,
  config: AnyConfig,
): Promise<(SolvedGraph | NativeFile)[]> {
  const { signal, threads, timeLimitMs } = config;
  const options = solveOptions(config, undefined);
  const start = (ticket: JobTicket): JobId =>
    addon<StreamAddon>().solveSomeGraphs(ticket, input, complement, ...options, timeLimitMs);
  return runJob(start, { signal, threads }, unpackTried);
}

/** The cover that a proved independent set leaves. The graphs of a stream have no weights. */
export function coverLeftBy({ graph, result }: SolvedGraph): SolvedGraph<VertexCoverResult> {
  const vertices = otherVertices(graph.order, result.vertices);
  const size = vertices.length;
  const cover = { ...result, vertices, labels: vertices, size, weight: size, upperBound: size };
  return { graph, result: withLowerBound(cover) };
}
