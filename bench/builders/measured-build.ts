// Builds one graph a few times, in a process of its own, so that the peak memory and the compiler's
// guesses are its alone. Its argument is a `Task` as JSON.
import type { Graph, StringOptions, VectorOptions } from '../../lib/index.js';
import { replique } from '../support/package.js';
import { dnaWords, randomVectors } from './inputs.js';
import { countPairs, countWithinEdits } from './plain-loops.js';

export type Problem =
  | { kind: 'vectors'; count: number; options: VectorOptions & { dimensions: number } }
  | { kind: 'strings'; length: number; options: StringOptions & { atMost: number } }
  | { kind: 'predicate'; order: number; name: PredicateName; afterOthers: boolean };

export interface Task {
  problem: Problem;
  /** The loop in JavaScript, in place of the builder. */
  plain: boolean;
  rounds: number;
}

export interface MeasuredBuild {
  /** Of the fastest round. */
  ms: number;
  edges: number;
  layout: string | null;
  graphMB: number;
  inputMB: number;
  peakMB: number;
}

interface Prepared {
  inputBytes: number;
  build(): Promise<Graph>;
  count?(): number;
}

export type PredicateName = keyof ReturnType<typeof predicatesOn>;

/** From about the cheapest that there is to a costly one. */
function predicatesOn(points: Float32Array) {
  const gap = (u: number, v: number, axis: number): number =>
    (points[6 * u + axis] as number) - (points[6 * v + axis] as number);
  const distance = (u: number, v: number, from: number): number =>
    Math.sqrt(gap(u, v, from) ** 2 + gap(u, v, from + 1) ** 2 + gap(u, v, from + 2) ** 2);
  return {
    'last bits differ': (u: number, v: number) => ((u ^ v) & 3) === 1,
    'slots overlap': (u: number, v: number) => Math.abs(gap(u, v, 0)) < 0.002,
    'discs overlap': (u: number, v: number) => gap(u, v, 0) ** 2 + gap(u, v, 1) ** 2 < 0.25,
    'matches agree': (u: number, v: number) =>
      Math.abs(distance(u, v, 0) - distance(u, v, 3)) < 0.01,
  };
}

async function prepare(problem: Problem): Promise<Prepared> {
  const { fromPredicate, fromStrings, fromVectors } = replique.Graph;
  if (problem.kind === 'vectors') {
    const values = randomVectors(problem.count, problem.options.dimensions);
    return { inputBytes: values.byteLength, build: () => fromVectors(values, problem.options) };
  }
  if (problem.kind === 'strings') {
    const words = dnaWords(problem.length);
    return {
      inputBytes: words.length * problem.length,
      build: () => fromStrings(words, problem.options),
      count: () => countWithinEdits(words, problem.options.atMost),
    };
  }
  const { order, name, afterOthers } = problem;
  const points = randomVectors(order, 6);
  const predicates = predicatesOn(points);
  for (const other of afterOthers ? Object.values(predicates) : []) {
    (await fromPredicate(Math.min(order, 1000), other)).dispose();
  }
  return {
    inputBytes: points.byteLength,
    build: () => fromPredicate(order, predicates[name]),
    count: () => countPairs(order, predicates[name]),
  };
}

async function measure({ problem, plain, rounds }: Task): Promise<MeasuredBuild> {
  const { inputBytes, build, count } = await prepare(problem);
  let ms = Number.POSITIVE_INFINITY;
  let edges = 0;
  let graph: Graph | undefined;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    graph = plain ? undefined : await build();
    edges = graph?.edgeCount ?? count?.() ?? 0;
    ms = Math.min(ms, performance.now() - start);
    graph?.dispose();
  }
  return {
    ms,
    edges,
    layout: graph?.layout ?? null,
    graphMB: (graph?.bytes ?? 0) / 1e6,
    inputMB: inputBytes / 1e6,
    peakMB: (process.resourceUsage().maxRSS * 1024) / 1e6,
  };
}

measure(JSON.parse(process.argv[2] ?? '')).then((result) => console.log(JSON.stringify(result)));
