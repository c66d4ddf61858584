import { type Graph, partsOf } from '../graph/graph.js';
import type { GraphHandle } from '../graph/native.js';
import { invalid } from '../options.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import { type AnyConfig, checkConfig, type SolveConfig } from './config.js';
import { type NativeProgress, progressRelay } from './progress.js';
import { requestFor, type SolveRequest } from './request.js';
import { type CliqueResult, unpackResult } from './result.js';

interface SolveAddon {
  solve(ticket: JobTicket, graph: GraphHandle, request: SolveRequest): JobId;
}

/** @internal Takes a config that has passed checkConfig, and its request. */
export function startSolve(
  graph: unknown,
  { signal, threads, timeLimitMs, onProgress }: AnyConfig,
  request: SolveRequest,
): Promise<CliqueResult> {
  const { handle, labelOf } = partsOf(graph);
  const start = request.paper?.start;
  if (start && start.length !== handle.order) {
    const expected = `${handle.order} shares, one for each vertex`;
    throw invalid('start', expected, start.length, 'INVALID_OPTION');
  }
  return runJob<Float64Array, NativeProgress[]>(
    (ticket) => addon<SolveAddon>().solve(ticket, handle, request),
    { signal, threads, timeLimitMs, onNews: onProgress && progressRelay(onProgress, labelOf) },
  ).then((packed) => unpackResult(packed, labelOf));
}

function solve(graph: unknown, config: unknown, complement: boolean): Promise<CliqueResult> {
  try {
    const checked = checkConfig(config);
    return startSolve(graph, checked, requestFor(checked, complement));
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Finds a largest clique, or where the graph has weights a heaviest one. */
export function maxClique(graph: Graph, config?: SolveConfig): Promise<CliqueResult> {
  return solve(graph, config, false);
}

/** As `maxClique`, for a set with no edge inside it. The complement is never built. */
export function maxIndependentSet(graph: Graph, config?: SolveConfig): Promise<CliqueResult> {
  return solve(graph, config, true);
}
