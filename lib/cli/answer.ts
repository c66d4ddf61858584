import { completed, sumOf } from '../graph/cliques.js';
import type { Graph } from '../graph/graph.js';
import { printable } from '../io/inert.js';
import { capabilities } from '../runtime/settings.js';
import {
  type ConstraintOptions,
  constraintsOn,
  otherVertices,
  type SetKind,
} from '../solve/constraints.js';
import type { VertexCoverProgress } from '../solve/cover.js';
import type { Progress } from '../solve/progress.js';
import type { CliqueResult, CliqueStats, StopReason } from '../solve/result.js';
import { amount, counted, duration, fields, labelList, SET_NAMES } from './output.js';
import type { Column } from './table.js';

/** An upper bound, or for a vertex cover a lower one. */
type Bound = { upperBound: number } | { lowerBound: number };

/** A solve's result, or as much of one as it leaves when it is interrupted. */
export type Outcome = Omit<CliqueResult, 'upperBound' | 'stopReason' | 'stats'> &
  Bound & {
    stopReason: StopReason | 'interrupted';
    stats: Pick<CliqueStats, 'elapsedMs' | 'foundAtMs' | 'kernel'> & Partial<CliqueStats>;
  };

export interface Problem {
  name: string;
  graph: Graph;
  method: string;
  kind: SetKind;
  weighted: boolean;
  constraints: ConstraintOptions;
}

export interface Answer extends Problem {
  result: Outcome;
}

/** As much of an answer as a table shows. */
export interface Row {
  graph: Pick<Graph, 'order' | 'edgeCount'>;
  result: Outcome;
}

const SHOWN_ON_A_TERMINAL = 100;

const REASONS: Record<Outcome['stopReason'], string> = {
  optimal: 'with a proof',
  converged: 'when the dynamics converged',
  target: 'at the target',
  'time-limit': 'at the time limit',
  'work-limit': 'at the default budget of work; --time-limit searches for longer',
  interrupted: 'when interrupted',
};

export function boundOf(figures: Bound): number {
  return 'upperBound' in figures ? figures.upperBound : figures.lowerBound;
}

export function interruptedOutcome(
  { graph, kind, weighted, constraints }: Problem,
  latest: Progress | VertexCoverProgress | undefined,
  times: Pick<CliqueStats, 'elapsedMs' | 'foundAtMs'>,
): Outcome {
  const { containing = [], excluding } = constraintsOn(graph, constraints, kind) ?? {};
  const isCover = kind === 'vertex-cover';
  const seen = latest && (isCover ? otherVertices(graph.order, latest.vertices) : latest.vertices);
  const set = completed(graph, [...containing, ...(seen ?? [])], kind !== 'clique', excluding);
  const vertices = isCover ? otherVertices(graph.order, set) : set;
  const weights = weighted ? graph.weights() : undefined;
  const weight = sumOf(weights, vertices);
  const loosest = isCover ? 0 : sumOf(weights, otherVertices(graph.order, []));
  const bound = latest ? boundOf(latest) : loosest;
  return {
    vertices,
    labels: vertices.map((vertex) => graph.label(vertex)),
    size: vertices.length,
    weight,
    ...(isCover
      ? { lowerBound: Math.min(weight, bound) }
      : { upperBound: Math.max(weight, bound) }),
    optimal: false,
    stopReason: 'interrupted',
    stats: { ...times, kernel: capabilities().kernel },
  };
}

export function graphSummary({ order, edgeCount, density }: Graph): string {
  const counts = `${counted(order, 'vertex', 'vertices')}, ${counted(edgeCount, 'edge')}`;
  return `${counts}, density ${Number(density.toPrecision(3))}`;
}

export function verdict({ result, weighted }: Answer): string {
  const size = counted(result.size, 'vertex', 'vertices');
  const found = weighted ? `${size}, weight ${amount(result.weight)}` : size;
  if (result.optimal) return `${found} (proved optimal)`;
  const side = 'upperBound' in result ? 'upper' : 'lower';
  return `${found} (not proved optimal; ${side} bound ${amount(boundOf(result))})`;
}

export function describe(answer: Answer): string {
  const { labels, stats, stopReason } = answer.result;
  const shown = process.stdout.isTTY ? labels.slice(0, SHOWN_ON_A_TERMINAL) : labels;
  const hidden = labels.length - shown.length;
  const more = hidden > 0 ? ` and ${amount(hidden)} more (--json lists all)` : '';
  const threads = stats.threads === undefined ? '' : `, ${counted(stats.threads, 'thread')}`;
  return fields([
    ['graph', `${printable(answer.name)}: ${graphSummary(answer.graph)}`],
    [SET_NAMES[answer.kind], verdict(answer)],
    ['time', `${duration(stats.elapsedMs)}, found at ${duration(stats.foundAtMs)}`],
    ['stopped', REASONS[stopReason]],
    ['method', `${answer.method}, ${stats.kernel} kernel${threads}`],
    ['vertices', labelList(shown) + more],
  ]);
}

const tenths = (ms: number): number => Math.round(ms * 10) / 10;

export const answerColumns = (kind: SetKind): Column<Row>[] => [
  { name: 'order', width: 9, cell: ({ graph }) => graph.order },
  { name: 'edges', width: 11, cell: ({ graph }) => graph.edgeCount },
  { name: 'size', width: 6, cell: ({ result }) => result.size },
  { name: 'weight', width: 10, cell: ({ result }) => result.weight },
  {
    name: kind === 'vertex-cover' ? 'lowerBound' : 'upperBound',
    width: 10,
    cell: ({ result }) => boundOf(result),
  },
  { name: 'elapsedMs', width: 8, cell: ({ result }) => tenths(result.stats.elapsedMs) },
  { name: 'stopReason', width: 11, text: true, cell: ({ result }) => result.stopReason },
  { name: 'optimal', width: 0, csvOnly: true, cell: ({ result }) => result.optimal },
  { name: 'kernel', width: 0, csvOnly: true, cell: ({ result }) => result.stats.kernel },
  { name: 'threads', width: 0, csvOnly: true, cell: ({ result }) => result.stats.threads },
  { name: 'labels', width: 0, csvOnly: true, cell: ({ result }) => labelList(result.labels) },
];
