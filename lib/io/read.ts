import { adoptGraph, type Graph, type GraphParts } from '../graph/graph.js';
import { runJob } from '../runtime/jobs.js';
import { inLoop, type Loop } from '../runtime/loop.js';
import { turnHasTime } from '../runtime/turn.js';
import { settleAccents } from './accents.js';
import { withContent } from './content.js';
import { isDocument, readDocument } from './documents/index.js';
import type { Format } from './formats.js';
import { open } from './input.js';
import { unpackLabels } from './labels.js';
import {
  anchored,
  checkPath,
  type InputHandle,
  type NativeFile,
  naming,
  native,
  type Origin,
  PURPOSES,
} from './native.js';
import { checkReadOptions, type ReadOptions } from './options.js';

/** @internal */
export interface GraphFile {
  graph: Graph;
  format: Format;
  /** Those that an edge list was read by. */
  columns: ReadOptions['columns'];
  /** It is among the graph's warnings too, unless files of its kind often have loops. */
  loopWarning: string | undefined;
}

const TINY_BYTES = 16_384;
const FROM_ZERO = unpackLabels({ first: 0 });

function describeLoops(loops: number): string {
  return (
    `${loops === 1 ? 'a loop was' : `${loops} loops were`} dropped, so a vertex with one may be in ` +
    'an independent set and out of a cover; to prevent that, name it in excluding (--excluding) ' +
    'for a set, or in containing (--containing) for a cover'
  );
}

function adopt(
  file: NativeFile,
  format: Format,
  options: ReadOptions,
): GraphFile | Promise<GraphFile> {
  const { labels, warnings = [], loops, mergesAccents, columns } = file;
  const loopWarning = loops === undefined ? undefined : describeLoops(loops);
  if (loopWarning && !file.loopsAreUsual) warnings.push(loopWarning);
  const packed = typeof labels === 'number' ? { first: labels } : labels;
  const parts = {
    handle: file,
    labelOf: labels === 0 ? FROM_ZERO : unpackLabels(packed),
    warnings,
  };
  const fileOf = (settled: GraphParts): GraphFile => ({
    graph: adoptGraph(settled),
    format,
    columns,
    loopWarning,
  });
  if (mergesAccents === undefined) return fileOf(parts);
  return settleAccents(parts, mergesAccents, options).then(fileOf);
}

/** Whether the trip to the pool might take longer than the reading. */
function isTiny(origin: Origin, { encoding, signal }: ReadOptions): origin is Uint8Array {
  if (!(origin instanceof Uint8Array) || origin.length > TINY_BYTES) return false;
  return encoding === undefined && !signal?.aborted && turnHasTime();
}

/** `isDecoded` says that the origin is known to be UTF-8, whatever it declares. */
async function readOne(
  origin: Origin,
  options: ReadOptions,
  isDecoded = false,
): Promise<GraphFile> {
  const json = isTiny(origin, options) && native().readJsonNow(origin, options);
  if (json) return adopt(json, 'json', options);
  const { format, file, input } = await open(origin, options, PURPOSES.graph);
  if (file) return adopt(file, format, options);
  try {
    return await adopt(await readDocument(input, format, options, isDecoded), format, options);
  } finally {
    native().closeInput(input);
  }
}

/** @internal Reads the next graphs of an input, and may give answers in place of some. */
export type Shortcut<T> = (input: InputHandle) => Promise<(NativeFile | T)[]>;

async function readBatch<T extends { solved: object }>(
  input: InputHandle,
  format: Format,
  options: ReadOptions,
  shortcut: Shortcut<T> | undefined,
): Promise<(GraphFile | T)[]> {
  const files = isDocument(format)
    ? [await readDocument(input, format, options, false)]
    : await (shortcut?.(input) ??
        runJob<NativeFile[]>((ticket) => native().someGraphs(ticket, input), options));
  const batch: (GraphFile | T)[] = [];
  for (const file of files) {
    const adopted = 'solved' in file ? file : adopt(file, format, options);
    batch.push(adopted instanceof Promise ? await adopted : adopted);
  }
  return batch;
}

/** @internal An undefined path is standard input. */
export function readGraphFile(path: string | undefined, options: unknown): Promise<GraphFile> {
  const checked = checkReadOptions(options);
  return naming(path ?? 'standard input', readOne(path && anchored(path), checked), checked.signal);
}

/**
 * @internal The graphs of a file, a few at a time as they arrive. No batch is empty. The first takes
 * no shortcut, since it may be the file's only graph.
 */
export async function* readGraphBatches<T extends { solved: object } = never>(
  path: string | undefined,
  options: unknown,
  loop?: Loop,
  shortcut?: Shortcut<T>,
): AsyncGenerator<(GraphFile | T)[], void> {
  // These are also the options of each job that reads a part of the file.
  const checked = { ...checkReadOptions(options), loop };
  const named = <T>(job: Promise<T>): Promise<T> =>
    naming(path ?? 'standard input', job, checked.signal);
  const opened = await named(open(path && anchored(path), checked, PURPOSES.graphs));
  const input = opened.input as InputHandle;
  try {
    let later: Shortcut<T> | undefined;
    do {
      const batch = await named(readBatch(input, opened.format, checked, later));
      later = shortcut;
      if (batch.length === 0) return;
      yield batch;
    } while (!isDocument(opened.format));
  } finally {
    native().closeInput(input);
  }
}

/** Reads a graph file, gzipped or not. Its format is detected from its content and its name. */
export async function readGraph(path: string | URL, options?: ReadOptions): Promise<Graph> {
  return (await readGraphFile(checkPath(path), options)).graph;
}

async function* graphsOf(
  path: string | URL,
  options: ReadOptions | undefined,
  loop: Loop,
): AsyncGenerator<Graph, void> {
  try {
    for await (const batch of readGraphBatches(checkPath(path), options, loop)) {
      let given = 0;
      try {
        while (given < batch.length) {
          options?.signal?.throwIfAborted();
          yield (batch[given++] as GraphFile).graph;
        }
      } finally {
        for (const { graph } of batch.slice(given)) graph.dispose();
      }
    }
  } catch (error) {
    if (!loop.left) throw error;
  }
}

/**
 * The graphs of a graph6 or sparse6 file or pipe, read a little ahead of the consumer. A file in
 * any other format gives its one graph, and an empty file gives none.
 */
export function readGraphs(
  path: string | URL,
  options?: ReadOptions,
): AsyncIterableIterator<Graph> {
  return inLoop((loop) => graphsOf(path, options, loop));
}

/** As `readGraph`, from the process's standard input, which nothing else should be reading. */
export async function readStandardInput(options?: ReadOptions): Promise<Graph> {
  return (await readGraphFile(undefined, options)).graph;
}

/** As `readGraph`, from a file's content. Bytes are copied before the call returns. */
export async function parseGraph(
  content: string | ArrayBufferView | ArrayBufferLike,
  options?: ReadOptions,
): Promise<Graph> {
  const checked = checkReadOptions(options);
  const isDecoded = typeof content === 'string';
  if (isDecoded) delete checked.encoding;
  const { graph } = await withContent(content, checked.signal, (bytes) =>
    readOne(bytes, checked, isDecoded),
  );
  return graph;
}
