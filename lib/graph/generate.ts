import {
  checkArgument,
  integer,
  MAX_UINT32,
  number,
  optionsChecker,
  seed,
  signal,
  threads,
} from '../options.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import { adoptGraph, type Graph } from './graph.js';
import { type GraphHandle, native } from './native.js';

export interface GenerateOptions {
  signal?: AbortSignal;
  /** The most to use. The graph does not depend on it. */
  threads?: number;
}

export interface RandomGraphOptions extends GenerateOptions {
  /** Default 1. */
  seed?: number;
  /** The size of a clique to put on random vertices. */
  plantedClique?: number;
}

const count = integer(0, MAX_UINT32);
const probability = number('a number from 0 to 1', (value) => value >= 0 && value <= 1);
const checkOptions = optionsChecker<GenerateOptions>('a generator', { signal, threads });
const checkRandomOptions = optionsChecker<RandomGraphOptions>('generate.random', {
  seed,
  plantedClique: count,
  signal,
  threads,
});

async function run(
  counts: Record<string, number>,
  options: GenerateOptions | undefined,
  start: (ticket: JobTicket) => JobId,
): Promise<Graph> {
  for (const [name, value] of Object.entries(counts)) checkArgument(name, count, value);
  return adoptGraph({ handle: await runJob<GraphHandle>(start, checkOptions(options)) });
}

/** The DIMACS families from their definitions, and random graphs. */
export const generate = {
  /** All words of `bits` bits, adjacent when they differ in at least `distance` places. */
  hamming(bits: number, distance: number, options?: GenerateOptions): Promise<Graph> {
    return run({ bits, distance }, options, (ticket) => native().hamming(ticket, bits, distance));
  },

  /** As `hamming`, among the words that have `ones` bits set. */
  johnson(bits: number, ones: number, distance: number, options?: GenerateOptions): Promise<Graph> {
    return run({ bits, ones, distance }, options, (ticket) =>
      native().johnson(ticket, bits, ones, distance),
    );
  },

  /** The DIMACS form, the neighbourhood of one vertex: keller(4) has 171 vertices. */
  keller(dimension: number, options?: GenerateOptions): Promise<Graph> {
    return run({ dimension }, options, (ticket) => native().keller(ticket, dimension));
  },

  /** Each pair is an edge with probability `density`. */
  async random(order: number, density: number, options?: RandomGraphOptions): Promise<Graph> {
    checkArgument('order', integer(0), order);
    checkArgument('density', probability, density);
    const { seed = 1, plantedClique = 0, ...job } = checkRandomOptions(options);
    return run({}, job, (ticket) => native().random(ticket, order, density, seed, plantedClique));
  },
};
