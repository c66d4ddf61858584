import { completed, weightOf } from '../graph/cliques.js';
import { isVertex } from '../graph/drafts.js';
import type { Graph } from '../graph/graph.js';
import { isRecord } from '../options.js';
import { breathe } from '../runtime/slices.js';
import { refusalFor } from './faults.js';
import type { CliqueJob, CliqueJobData, CliqueJobResult } from './job-data.js';

// Two sums of the same weights may differ by this much of themselves.
const ROUNDING = 1e-9;

/** Whether the other seeds can stop. */
export function isFinal(result: CliqueJobResult): boolean {
  return result.optimal || result.stopReason === 'target';
}

/** Whether it is a maximal clique, or independent set, of this graph, with its weight and labels. */
export function belongsTo(
  graph: Graph,
  { problem, config }: CliqueJobData,
  result: CliqueJobResult,
): boolean {
  if (!isRecord(result) || !Array.isArray(result.vertices)) return false;
  const { vertices, labels } = result;
  if (!vertices.every((v, i) => isVertex(v, graph.order) && labels?.[i] === graph.label(v)))
    return false;
  const weight =
    graph.weighted && config?.weighted !== false ? weightOf(graph, vertices) : vertices.length;
  if (!(Math.abs(weight - result.weight) <= ROUNDING * weight)) return false;
  if (new Set(vertices).size < vertices.length || !(result.upperBound >= result.weight))
    return false;
  const members = new Set(vertices);
  if (!Array.from(config?.containing ?? []).every((vertex) => members.has(vertex))) return false;
  const maximal = completed(graph, vertices, problem === 'independent-set', config?.excluding);
  return maximal.length === vertices.length && maximal.every((v, i) => v === vertices[i]);
}

/**
 * The heaviest clique of a job's children, under the lowest of their bounds. Each is checked against
 * the job's own graph first, so that a stray or damaged value can give neither.
 */
export async function bestOfSeeds(
  job: CliqueJob,
  data: CliqueJobData,
  load: () => Promise<Graph>,
): Promise<CliqueJobResult> {
  const values = Object.values(await job.getChildrenValues<CliqueJobResult>());
  const failures = Object.values(await job.getIgnoredChildrenFailures()).sort();
  const results: CliqueJobResult[] = [];
  const graph = values.length > 0 ? await load() : undefined;
  try {
    for (const value of values) {
      await breathe(undefined);
      if (graph && belongsTo(graph, data, value)) results.push(value);
      else failures.push("INTERNAL: a seed's result does not fit this job's graph");
    }
  } finally {
    graph?.dispose();
  }
  // Ties go to a proof and then to the lowest seed, whatever order the seeds ended in.
  const [best] = results.sort(
    (a, b) =>
      b.weight - a.weight || Number(b.optimal) - Number(a.optimal) || (a.seed ?? 0) - (b.seed ?? 0),
  );
  if (!best) throw refusalFor('every seed failed', failures[0] ?? '');
  // A bound below a clique that is known is no bound of this graph.
  const bounds = results
    .map(({ upperBound }) => upperBound)
    .filter((bound) => bound >= best.weight * (1 - ROUNDING));
  const upperBound = Math.max(Math.min(...bounds), best.weight);
  return { ...best, upperBound, optimal: best.optimal || upperBound === best.weight, failures };
}
