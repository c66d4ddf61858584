import { realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep, win32 } from 'node:path';
import { RepliqueError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import { type FileOptions, fileOptionSchemas, fileOptionsOf } from '../io/options.js';
import { readGraph } from '../io/read.js';
import { invalid, type OptionSchemas, rule } from '../options.js';

/** A file that every worker can read. */
export interface GraphFile extends FileOptions {
  /** Relative to the `root` of the worker's processor. */
  path: string;
}

/** @internal */
export const fileSchemas: OptionSchemas<GraphFile> = {
  path: rule('a string', (value) => typeof value === 'string'),
  ...fileOptionSchemas,
};

/** By the rules of every platform, as the worker's may not be the submitter's. */
export function checkJobPath(path: unknown): string {
  if (
    typeof path !== 'string' ||
    path === '' ||
    path.includes('\0') ||
    win32.parse(path).root !== '' ||
    path.split(/[\\/]/).includes('..')
  ) {
    throw invalid('path', "a path relative to the worker's root, with no '..'", path);
  }
  return path;
}

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG']);

/** The real path of a regular file under `root`, if that is what `path` names. */
async function locate(root: string, path: string): Promise<string | undefined> {
  // A missing root is the worker's fault and not the job's, so the job may be tried again.
  const realRoot = await realpath(root);
  try {
    const file = await realpath(join(realRoot, path));
    const within = relative(realRoot, file);
    if (isAbsolute(within) || within.split(sep)[0] === '..') return undefined;
    // Reading a pipe or a device might never end.
    return (await stat(file)).isFile() ? file : undefined;
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** The submitter reads these messages, so they tell nothing of what lies outside the root. */
export async function readJobFile(
  root: string | undefined,
  { path, ...options }: GraphFile,
  signal: AbortSignal | undefined,
): Promise<Graph> {
  const name = JSON.stringify(checkJobPath(path));
  if (root === undefined) {
    const message = 'this worker reads no files: give createProcessor a root';
    throw new RepliqueError('INVALID_ARGUMENT', message);
  }
  const file = await locate(root, path).catch((cause: NodeJS.ErrnoException) => {
    const message = `cannot look for ${name} under the worker's root (${cause.code})`;
    throw new RepliqueError('IO_ERROR', message, { cause });
  });
  if (file === undefined) {
    throw new RepliqueError('INVALID_ARGUMENT', `there is no file ${name} under the worker's root`);
  }
  return readGraph(file, { ...fileOptionsOf(options), signal }).catch((cause: unknown) => {
    if (!(cause instanceof RepliqueError)) throw cause;
    const message = cause.message.replaceAll(file, () => path);
    throw new RepliqueError(cause.code, message, { line: cause.line, cause });
  });
}
