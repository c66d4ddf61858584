import { isFloat64Array } from 'node:util/types';
import type { InputHandle, NativeFile } from '../io/native.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import { Packed } from '../runtime/packed.js';
import type { AnyConfig } from './config.js';
import { otherVertices, type SetKind } from './constraints.js';
import { type VertexCoverResult, withLowerBound } from './cover.js';
import { type CliqueResult, unpackResult } from './result.js';
import { type SolveOptions, solveOptions } from './solve.js';

/** A graph of a stream that was solved where it was read, and so never became a Graph. */
interface SolvedGraph {
  graph: { order: number; edgeCount: number };
  result: CliqueResult | VertexCoverResult;
}

/** Some that follow one another. Each is made only when it is asked for, to spare the GC. */
export interface SolvedGraphs {
  solved: Iterable<SolvedGraph>;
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

/** The cover that a proved independent set leaves. The graphs of a stream have no weights. */
function coverLeftBy(result: CliqueResult, order: number): VertexCoverResult {
  const vertices = otherVertices(order, result.vertices);
  const size = vertices.length;
  const cover = { ...result, vertices, labels: vertices, size, weight: size, upperBound: size };
  return withLowerBound(cover);
}

function* unpackAll(numbers: Float64Array, kind: SetKind): Generator<SolvedGraph> {
  const packed = new Packed(numbers);
  while (packed.position < numbers.length) {
    const graph = { order: packed.next(), edgeCount: packed.next() };
    const set = unpackResult(packed);
    yield { graph, result: kind === 'vertex-cover' ? coverLeftBy(set, graph.order) : set };
  }
}

/**
 * The next graphs of an input, in order; none at its end. Those that their first try has proved are
 * solved already. The config is for 'auto' or 'exact', with no constraints.
 */
export async function solveSomeGraphs(
  input: InputHandle,
  kind: SetKind,
  config: AnyConfig,
): Promise<(SolvedGraphs | NativeFile)[]> {
  const { signal, threads, timeLimitMs } = config;
  const options = solveOptions(config, undefined);
  const start = (ticket: JobTicket): JobId =>
    addon<StreamAddon>().solveSomeGraphs(ticket, input, kind !== 'clique', ...options, timeLimitMs);
  const parts = await runJob<(Float64Array | NativeFile)[]>(start, { signal, threads });
  return parts.map((part) => (isFloat64Array(part) ? { solved: unpackAll(part, kind) } : part));
}
