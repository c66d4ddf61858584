// Runs the solve of a job or a seed, from where its last run stopped.
import { RepliqueError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { SolveConfig } from '../solve/config.js';
import type { Progress } from '../solve/progress.js';
import type { CliqueResult } from '../solve/result.js';
import { maxClique, maxIndependentSet } from '../solve/solve.js';
import { type Attempt, loadGraph } from './attempt.js';
import type { CliqueJob, CliqueJobData, CliqueJobResult } from './job-data.js';
import { clearRun, readRun, type SavedRun, saveRun } from './marks.js';
import { Watch } from './watch.js';

function solverOf({ problem }: CliqueJobData): typeof maxClique {
  return problem === 'independent-set' ? maxIndependentSet : maxClique;
}

/** As when the job's file has changed since, or a newer release made the checkpoint. */
function isUnfitCheckpoint(error: unknown): boolean {
  if (!(error instanceof RepliqueError)) return false;
  return error.code === 'PARSE_ERROR' || error.message.startsWith('resume:');
}

/** Keeps its checkpoints with the job. Its times and its time limit are of all the runs together. */
async function solveFrom(
  earlier: SavedRun | undefined,
  graph: Graph,
  data: CliqueJobData,
  { queue, job, token }: Attempt,
  watch: Watch,
): Promise<CliqueResult> {
  const earlierMs = earlier?.elapsedMs ?? 0;
  const limitMs = data.config?.timeLimitMs ?? Number.POSITIVE_INFINITY;
  const start = performance.now();
  let unsaved: SavedRun | undefined;
  let saving: Promise<void> | undefined;
  const save = async (): Promise<void> => {
    const run = unsaved;
    unsaved = undefined;
    // A solve is worth finishing while Redis is away.
    if (run) await saveRun(queue, job, run).catch(() => {});
  };
  let timer: NodeJS.Immediate | undefined;
  const config = {
    ...data.config,
    signal: watch.signal,
    timeLimitMs: Math.max(0, limitMs - earlierMs),
    resume: earlier && Buffer.from(earlier.checkpoint, 'base64'),
    onProgress(progress: Progress) {
      watch.record({ ...progress, elapsedMs: earlierMs + progress.elapsedMs });
    },
    onCheckpoint(bytes: Uint8Array) {
      const elapsedMs = earlierMs + performance.now() - start;
      unsaved = { elapsedMs, checkpoint: Buffer.from(bytes).toString('base64') };
      // The checkpoint that comes with a result need not be stored.
      timer = setImmediate(() => {
        saving = saving?.then(save) ?? save();
      });
    },
  } as SolveConfig;
  try {
    const result = await solverOf(data)(graph, config).finally(() => clearImmediate(timer));
    await saving;
    if (earlier || saving) await clearRun(queue, job, token);
    result.stats.elapsedMs += earlierMs;
    result.stats.foundAtMs += earlierMs;
    return result;
  } catch (error) {
    await saving;
    await save();
    throw error;
  }
}

async function solveWatched(
  graph: Graph,
  data: CliqueJobData,
  attempt: Attempt,
  watch: Watch,
): Promise<CliqueResult> {
  const method = data.config?.method;
  if (method === 'replicator' || method === 'annealed') {
    const config = { ...data.config, signal: watch.signal, onProgress: watch.record };
    return solverOf(data)(graph, config);
  }
  const earlier = await readRun(attempt.queue, attempt.job);
  return solveFrom(earlier, graph, data, attempt, watch).catch((error: unknown) => {
    if (!earlier || !isUnfitCheckpoint(error)) throw error;
    return solveFrom(undefined, graph, data, attempt, watch);
  });
}

export async function solveJob(
  data: CliqueJobData,
  attempt: Attempt,
  parent?: CliqueJob,
): Promise<CliqueJobResult> {
  const watch = new Watch(attempt, parent);
  let graph: Graph | undefined;
  try {
    await watch.poll();
    watch.signal.throwIfAborted();
    graph = await loadGraph(data, attempt, watch.signal);
    const result = await solveWatched(graph, data, attempt, watch);
    watch.record({ ...result, elapsedMs: result.stats.elapsedMs });
    return result;
  } catch (error) {
    if (watch.answer) return watch.answer;
    throw error;
  } finally {
    graph?.dispose();
    await watch.close();
  }
}
