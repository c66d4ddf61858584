import { Option } from 'commander';
import { type AutoConfig, Graph, maxClique, readGraph } from '../../lib/index.js';
import type { OutsideGraph } from '../../test/support/outside.js';
import { requireGraphs } from './graphs.js';
import type { SuiteOptions } from './suite.js';

export function trialOptions(seeds: number): Option[] {
  return [
    new Option('--graphs <regex>', 'only the graphs whose names match'),
    new Option('--seeds <count>', 'runs on each graph, each with its vertices shuffled').default(
      String(seeds),
    ),
  ];
}

export function positive(options: SuiteOptions, name: string): number {
  const value = Number(options[name]);
  if (!(value > 0)) throw new Error(`${name}: expected a positive number, got ${options[name]}`);
  return value;
}

export function isChosen(name: string, options: SuiteOptions): boolean {
  return new RegExp(options.graphs ?? '').test(name);
}

export function chosenGraphs(group: string, options: SuiteOptions): OutsideGraph[] {
  return requireGraphs(group).filter(({ name }) => isChosen(name, options));
}

/** The graph whose largest clique answers the file's problem. */
export async function cliqueGraph({ path, problem }: OutsideGraph): Promise<Graph> {
  const graph = await readGraph(path);
  return problem.endsWith('independent-set') ? graph.complement() : graph;
}

/** The same graph with its vertices renumbered at random. */
export function shuffled(graph: Graph, seed: number): Graph {
  if (graph.density > 0.5) return shuffled(graph.complement(), seed).complement();
  const names = Uint32Array.from({ length: graph.order }, (_, vertex) => vertex);
  let state = seed;
  for (let last = graph.order - 1; last > 0; last--) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const other = Math.floor((state / 2 ** 32) * (last + 1));
    [names[last], names[other]] = [names[other] ?? 0, names[last] ?? 0];
  }
  const renamed = Graph.fromEdges(
    graph.order,
    graph.edges().map((vertex) => names[vertex] ?? 0),
  );
  const weights = graph.weights();
  if (!weights) return renamed;
  const moved = new Float64Array(graph.order);
  for (const [vertex, name] of names.entries()) moved[name] = weights[vertex] ?? 0;
  return renamed.withWeights(moved);
}

/** A shuffled copy for each seed. */
export function* trials(graph: Graph, options: SuiteOptions): Generator<[Graph, number]> {
  for (let seed = 1; seed <= positive(options, 'seeds'); seed++) {
    yield [shuffled(graph, seed), seed];
  }
}

/** One run that stops at a known value. `ms` is the time to reach it, or infinite. */
export interface Run {
  weight: number;
  ms: number;
}

export async function timeToValue(
  graph: Graph,
  config: AutoConfig & { target: number },
): Promise<Run> {
  const { weight, stats } = await maxClique(graph, config);
  return { weight, ms: weight >= config.target ? stats.elapsedMs : Number.POSITIVE_INFINITY };
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

export function mean(values: number[]): number {
  return sum(values) / values.length;
}

export function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

export function geometricMean(values: number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function successes(runs: Run[], withinMs = Number.MAX_VALUE): Run[] {
  return runs.filter(({ ms }) => ms <= withinMs);
}

export function rate(runs: Run[], withinMs?: number): string {
  return `${successes(runs, withinMs).length}/${runs.length}`;
}

/** Over the runs that succeeded. */
export function meanMs(runs: Run[]): number | null {
  const times = successes(runs).map(({ ms }) => ms);
  return times.length > 0 ? mean(times) : null;
}

export function meanWeight(runs: Run[]): number {
  return mean(runs.map(({ weight }) => weight));
}
