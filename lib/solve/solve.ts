import type { Given, Label, LabelOf } from '../graph/attributes.js';
import { type Graph, partsOf } from '../graph/graph.js';
import type { GraphHandle } from '../graph/native.js';
import { invalid } from '../options.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, type Settlers, startJob } from '../runtime/jobs.js';
import type { Packed } from '../runtime/packed.js';
import { solveAtOnce } from './at-once.js';
import { startWithCheckpoints, usesCheckpoints } from './checkpoints.js';
import { type AnyConfig, checkConfig, type Method, type SolveConfig } from './config.js';
import { constraintsOn, type NativeConstraints, type SetKind } from './constraints.js';
import { type NativeProgress, progressRelay } from './progress.js';
import { type PaperRequest, paperRequest } from './request.js';
import { type CliqueResult, unpackResult } from './result.js';

/** @internal This and the next are what native/binding/convert/solve_arguments.cpp reads. */
export type SolveOptions = [
  weighted: boolean | undefined,
  method: number,
  seed: number | undefined,
  target: number | undefined,
  useDynamics: boolean | undefined,
  paper: PaperRequest | undefined,
];

/** @internal */
export type SolveArguments = [
  graph: GraphHandle,
  complement: boolean,
  ...options: SolveOptions,
  constraints: NativeConstraints | undefined,
];

interface SolveAddon {
  solve(
    ticket: JobTicket,
    ...solve: [...SolveArguments, observed: boolean, isCover: boolean]
  ): JobId;
}

// In the order of the core's enum.
const METHODS: Method[] = ['auto', 'exact', 'replicator', 'annealed'];

function decoder(labelOf: LabelOf | undefined): (packed: Packed) => CliqueResult {
  return labelOf ? (packed) => unpackResult(packed, labelOf) : unpackResult;
}

/** @internal Takes a config that has passed checkConfig, and its paperRequest. */
export function solveOptions(config: AnyConfig, paper: PaperRequest | undefined): SolveOptions {
  const method = METHODS.indexOf(config.method ?? 'auto');
  return [config.weighted, method, config.seed, config.target, config.useDynamics, paper];
}

/** @internal As `solveOptions`, but it may throw. */
export function solveArguments(
  graph: Graph,
  config: AnyConfig,
  paper: PaperRequest | undefined,
  kind: SetKind,
): SolveArguments {
  const { handle } = partsOf(graph);
  if (paper?.start && paper.start.length !== handle.order) {
    const expected = `${handle.order} shares, one for each vertex`;
    throw invalid('start', expected, paper.start.length, 'INVALID_OPTION');
  }
  const constraints = constraintsOn(graph, config, kind);
  return [handle, kind !== 'clique', ...solveOptions(config, paper), constraints];
}

/** @internal Whether the core's first try could be the whole of the solve. */
export function isPlain(config: AnyConfig, kind: SetKind): boolean {
  const { method = 'auto', onProgress, containing, excluding, initial } = config;
  if (onProgress || containing || excluding || initial) return false;
  return kind !== 'vertex-cover' && (method === 'auto' || method === 'exact');
}

/** An abort that comes right after the call still counts, as it would for a job. */
function settleSoon(
  result: CliqueResult,
  signal: AbortSignal | undefined,
  settlers: Settlers<CliqueResult>,
): void {
  if (!signal) settlers.resolve(result);
  else
    queueMicrotask(() =>
      signal.aborted ? settlers.reject(signal.reason) : settlers.resolve(result),
    );
}

/** @internal As `solveArguments`. For a cover, `upperBound` holds the lower bound, in progress too. */
export function startSolve(
  graph: Graph,
  config: AnyConfig,
  paper: PaperRequest | undefined,
  kind: SetKind,
  settlers: Settlers<CliqueResult>,
): void {
  const { labelOf } = partsOf(graph);
  const solve = solveArguments(graph, config, paper, kind);
  const { signal, threads, timeLimitMs, deadline, onProgress } = config;
  if (signal?.aborted) throw signal.reason;
  if (usesCheckpoints(config)) {
    startWithCheckpoints({ solve, config, kind, labelOf }, settlers);
    return;
  }
  const packed = isPlain(config, kind) && solveAtOnce(solve, config);
  if (packed) {
    settleSoon(unpackResult(packed, labelOf), signal, settlers);
    return;
  }
  startJob<CliqueResult, NativeProgress[], Packed>(
    (ticket) =>
      addon<SolveAddon>().solve(
        ticket,
        ...solve,
        onProgress !== undefined,
        kind === 'vertex-cover',
      ),
    {
      signal,
      threads,
      timeLimitMs,
      deadline,
      onNews: onProgress && progressRelay(onProgress, labelOf),
    },
    decoder(labelOf),
    settlers,
  );
}

function solve(graph: Graph, config: unknown, kind: SetKind): Promise<CliqueResult> {
  return new Promise((resolve, reject) => {
    const checked = checkConfig(config);
    startSolve(graph, checked, paperRequest(checked), kind, { resolve, reject });
  });
}

/** Finds a largest clique, or where the graph has weights a heaviest one. */
export function maxClique<L extends Label = Label>(
  graph: Graph<L>,
  config?: SolveConfig<Given<L>>,
): Promise<CliqueResult<L>> {
  return solve(graph, config, 'clique') as Promise<CliqueResult<L>>;
}

/** As `maxClique`, for a set with no edge inside it. The complement is never built. */
export function maxIndependentSet<L extends Label = Label>(
  graph: Graph<L>,
  config?: SolveConfig<Given<L>>,
): Promise<CliqueResult<L>> {
  return solve(graph, config, 'independent-set') as Promise<CliqueResult<L>>;
}
