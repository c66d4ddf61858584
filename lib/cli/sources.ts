import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError } from 'commander';
import { RepliqueError } from '../errors.js';
import { generate, type RandomGraphOptions } from '../graph/generate.js';
import { adoptGraph, type Graph, partsOf } from '../graph/graph.js';
import { unpackLabels } from '../io/labels.js';
import { checkPath } from '../io/native.js';
import { fileOptionsOf } from '../io/options.js';
import { type GraphFile, readGraphBatches, readGraphFile, type Shortcut } from '../io/read.js';
import type { SetKind } from '../solve/constraints.js';
import type { InputOptions } from './arguments.js';
import { warn } from './output.js';

export const NAMES_HELP = `Names of generated graphs, whose vertices are numbered from 1:
  hamming10-2         words of 10 bits, adjacent at a distance of 2 or more
  johnson16-2-4       words of 16 bits with 2 ones, at a distance of 4 or more
  keller5             the DIMACS Keller graph of dimension 5
  random1000-0.5      1,000 vertices, each pair an edge with probability 0.5
  random1000-0.5-40   the same, with a planted clique of 40`;

type Maker = (options: RandomGraphOptions, a: number, b: number, c: number) => Promise<Graph>;

const FAMILIES: [RegExp, Maker][] = [
  [/^hamming(\d+)-(\d+)$/, ({ signal }, a, b) => generate.hamming(a, b, { signal })],
  [/^johnson(\d+)-(\d+)-(\d+)$/, ({ signal }, a, b, c) => generate.johnson(a, b, c, { signal })],
  [/^keller(\d+)$/, ({ signal }, a) => generate.keller(a, { signal })],
  [
    /^random(\d+)-([01]|0?\.\d+|1\.0+|\de-\d+)(?:-(\d+))?$/,
    (options, a, b, c) => generate.random(a, b, { ...options, plantedClique: c || 0 }),
  ],
];

export interface Recipe {
  name: string;
  make(options: Pick<RandomGraphOptions, 'seed' | 'signal'>): Promise<Graph>;
}

export function recipe(name: string): Recipe {
  for (const [pattern, maker] of FAMILIES) {
    const match = pattern.exec(name.toLowerCase());
    if (!match) continue;
    const make: Recipe['make'] = async (options) => {
      const graph = await maker(options, Number(match[1]), Number(match[2]), Number(match[3]));
      // The same labels as the DIMACS file of that name gives.
      return adoptGraph({ ...partsOf(graph), labelOf: unpackLabels({ first: 1 }) });
    };
    return { name, make };
  }
  throw new InvalidArgumentError(
    'Expected a name such as hamming10-2, johnson16-2-4, keller5 or random1000-0.5.',
  );
}

export function displayName(file: string): string {
  return file === '-' ? 'standard input' : file;
}

function pathOf(file: string): string | undefined {
  return file === '-' ? undefined : checkPath(file);
}

function withHint(file: string, error: unknown): never {
  const missing = error instanceof RepliqueError && error.code === 'IO_ERROR';
  if (missing && FAMILIES.some(([pattern]) => pattern.test(file))) {
    error.message += `; to generate that graph, use solve --generate ${file}`;
  }
  throw error;
}

/** A dropped loop matters to a set or a cover in any kind of file, and to a clique in none. */
export function reportWarnings(
  file: string,
  { graph, loopWarning }: GraphFile,
  { quiet }: InputOptions,
  kind?: SetKind,
): void {
  if (quiet || (graph.warnings.length === 0 && !loopWarning)) return;
  const warnings = new Set(graph.warnings);
  if (loopWarning && kind === 'clique') warnings.delete(loopWarning);
  else if (loopWarning && kind) warnings.add(loopWarning);
  for (const warning of warnings) warn(`${displayName(file)}: ${warning}`);
}

/** Reads a file of one graph, and prints its warnings. */
export async function load(
  file: string,
  options: InputOptions,
  kind: SetKind | undefined,
  signal?: AbortSignal,
): Promise<Graph> {
  const reading = readGraphFile(pathOf(file), { ...fileOptionsOf(options), signal });
  const read = await reading.catch((error) => withHint(file, error));
  reportWarnings(file, read, options, kind);
  return read.graph;
}

/** A file's only graph, or else all of them in batches. */
export type Contents<Only = GraphFile, Other = never> =
  | { only: Only; series?: undefined }
  | { series: AsyncIterable<(GraphFile | Other)[]>; only?: undefined };

export async function loadAll<Other extends { solved: object } = never>(
  file: string,
  options: InputOptions,
  signal?: AbortSignal,
  shortcut?: Shortcut<Other>,
): Promise<Contents<GraphFile, Other>> {
  const reading = { ...fileOptionsOf(options), signal };
  const batches = readGraphBatches(pathOf(file), reading, undefined, shortcut);
  const { value: first } = await batches.next().catch((error) => withHint(file, error));
  if (!first) throw new RepliqueError('PARSE_ERROR', `${displayName(file)}: the input is empty`);
  const second = batches.next();
  // A fault there is thrown in its turn, after the graphs before it.
  const ended = second.then(
    ({ done }) => done,
    () => false,
  );
  if (first.length === 1 && (await ended)) return { only: first[0] as GraphFile };
  async function* series(start: (GraphFile | Other)[]): AsyncGenerator<typeof start> {
    yield start;
    const { value } = await second;
    if (value) yield value;
    yield* batches;
  }
  return { series: series(first) };
}

function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** A slip such as `-o graph.clq` must not replace the graph with its solution. */
export function refuseToOverwrite(command: Command, input: string, output?: string): void {
  const file = output === undefined || input === '-' ? undefined : identity(output);
  if (file !== undefined && file === identity(input)) {
    command.error(`error: '${output}' is the input, and would be overwritten`);
  }
}
