import {
  flag,
  number,
  type OptionSchemas,
  oneOf,
  optionsChecker,
  rule,
  signal,
  threads,
} from '../options.js';
import { FORMATS, type Format } from './formats.js';

/** How to understand a file. What is left out is judged from its content. */
export interface FileOptions {
  format?: Format;
  /** Whether an edge list's first row is a header and not an edge. */
  header?: boolean;
  /**
   * The columns of an edge's two ends, and perhaps then of its weight: each an index from 0, or a
   * name in the header.
   */
  columns?: readonly (number | string)[];
  /** The character between columns. A space stands for any run of blanks. */
  separator?: string;
  /** Any that `TextDecoder` knows, such as 'latin1' or 'shift_jis'. */
  encoding?: string;
  /** A pair that weighs less is no edge. */
  minEdgeWeight?: number;
  /** True keeps only the pairs that are listed both ways. False keeps all, without a warning. */
  mutual?: boolean;
  /** True keeps two spellings of one name apart, such as `2` and `2.0`. False merges them. */
  exactNames?: boolean;
  /** The attribute that weighs the vertices, in GraphML, GEXF, GML and JSON. */
  weight?: string;
  /** The name or the number of the one relation to read, in Pajek. */
  relation?: string;
}

export interface ReadOptions extends FileOptions {
  signal?: AbortSignal;
  /** The most to use. */
  threads?: number;
}

const MAX_COLUMN = 2 ** 20;

function isName(value: unknown): boolean {
  return typeof value === 'string' && value !== '' && !value.includes('\0');
}

function isColumn(value: unknown): boolean {
  if (typeof value !== 'number') return isName(value);
  return Number.isInteger(value) && value >= 0 && value < MAX_COLUMN;
}

function areColumns(value: unknown): boolean {
  if (!Array.isArray(value) || value.length < 2 || value.length > 3) return false;
  return [...value].every(isColumn) && new Set(value).size === value.length;
}

function isEncoding(value: unknown): boolean {
  try {
    return typeof value === 'string' && Boolean(new TextDecoder(value));
  } catch {
    return false;
  }
}

/** @internal */
export const fileOptionSchemas: OptionSchemas<FileOptions> = {
  format: oneOf(...FORMATS),
  header: flag,
  columns: rule('two or three different columns, each an index from 0 or a name', areColumns),
  separator: rule(
    'a tab or one printable ASCII character other than a quote',
    (value) => typeof value === 'string' && /^[\t !#-~]$/.test(value),
  ),
  encoding: rule("the name of an encoding, such as 'latin1'", isEncoding),
  minEdgeWeight: number('a finite number', Number.isFinite),
  mutual: flag,
  exactNames: flag,
  weight: rule('the name of an attribute', isName),
  relation: rule("the name or the number of a relation, such as 'likes' or '2'", isName),
};

/** @internal Those of an object that has other fields too. */
export function fileOptionsOf(all: FileOptions): FileOptions {
  const names = Object.keys(fileOptionSchemas) as (keyof FileOptions)[];
  return Object.fromEntries(names.map((name) => [name, all[name]]));
}

const check = optionsChecker<ReadOptions>('a reader', { ...fileOptionSchemas, signal, threads });

/** @internal Returns a copy, which the caller can no longer change. */
export function checkReadOptions(options: unknown): ReadOptions {
  const checked = check(options);
  if (checked.columns) checked.columns = [...checked.columns];
  return checked;
}
