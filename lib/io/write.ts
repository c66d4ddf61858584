import { extname } from 'node:path';
import { RepliqueError } from '../errors.js';
import { type Graph, partsOf } from '../graph/graph.js';
import { native as graphs } from '../graph/native.js';
import { flag, oneOf, optionsChecker, signal, threads } from '../options.js';
import { runJob } from '../runtime/jobs.js';
import { WRITABLE_FORMATS, type WritableFormat } from './formats.js';
import { packLabels } from './labels.js';
import { anchored, checkPath, naming, native } from './native.js';

export interface WriteOptions {
  /** Default: by the path's extension, or else 'dimacs'. */
  format?: WritableFormat;
  /** False leaves the weights out. Otherwise a format that cannot hold them is refused. */
  weights?: boolean;
  signal?: AbortSignal;
  /** The most to use. */
  threads?: number;
}

const checkOptions = optionsChecker<WriteOptions>('writeGraph', {
  format: oneOf(...WRITABLE_FORMATS),
  weights: flag,
  signal,
  threads,
});

const EXTENSIONS: [RegExp, WritableFormat][] = [
  [/^\.(b|bin)$/, 'dimacs-binary'],
  [/^\.(mtx|mm)$/, 'matrix-market'],
  [/^\.(txt|edges|edgelist|el|csv|tsv)$/, 'edge-list'],
  [/^\.(graph|metis)$/, 'metis'],
  [/^\.graphml$/, 'graphml'],
];
const COMPRESSED = /^\.(gz|bz2|xz|zst|zip)$/;
const NOT_WRITTEN = /^\.(g6|s6|gml|gexf|dot|json)$/;

/** @internal What a file of this name should hold. No name may promise what is not written. */
export function outputFormat(path: string | undefined, given?: WritableFormat): WritableFormat {
  const extension = extname(path ?? '').toLowerCase();
  const refuse = (reason: string): never => {
    throw new RepliqueError('INVALID_ARGUMENT', `${path}: ${reason}`);
  };
  if (COMPRESSED.test(extension)) refuse('files are written uncompressed; compress it afterwards');
  if (given) return given;
  if (NOT_WRITTEN.test(extension)) {
    refuse(`${extension} files are not written; choose from ${WRITABLE_FORMATS.join(', ')}`);
  }
  return EXTENSIONS.find(([pattern]) => pattern.test(extension))?.[1] ?? 'dimacs';
}

function separatorFor(path = ''): string {
  return /\.csv$/i.test(path) ? ',' : /\.tsv$/i.test(path) ? '\t' : ' ';
}

/** @internal Vertices to be told from the rest by a Boolean attribute, in GraphML. */
export interface Marks {
  name: string;
  /** Ascending. */
  vertices: readonly number[];
}

/** @internal An undefined path is standard output. */
export async function writeGraphFile(
  graph: unknown,
  path: string | undefined,
  options: unknown,
  marks?: Marks,
): Promise<void> {
  const { handle, labelOf } = partsOf(graph);
  const { format: given, weights = true, ...job } = checkOptions(options);
  const format = outputFormat(path, given);
  const target = path && anchored(path);
  const separator = separatorFor(path).charCodeAt(0);
  // The complement's complement shares the storage, and outlives a dispose() meanwhile.
  const inverse = graphs().complement(handle);
  const held = graphs().complement(inverse);
  graphs().dispose(inverse);
  try {
    const labels = await packLabels(labelOf, handle.order, job.signal);
    const marked = marks && Uint32Array.from(marks.vertices);
    const how = [format, separator, weights, marks?.name, marked] as const;
    const written = runJob<void>(
      (ticket) => native().writeGraph(ticket, target, held, labels, ...how),
      job,
    );
    await naming(path ?? 'standard output', written, job.signal);
  } finally {
    graphs().dispose(held);
  }
}

/** Writes a graph with its labels and weights. A failure leaves any earlier file as it was. */
export async function writeGraph(
  graph: Graph,
  path: string | URL,
  options?: WriteOptions,
): Promise<void> {
  return writeGraphFile(graph, checkPath(path), options);
}
