import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS, type Format } from '../io/formats.js';
import type { SetKind } from '../solve/constraints.js';

const DECIMAL = String.raw`(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?`;
const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, min: 60_000, h: 3_600_000 };

export function integerFrom(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`Expected an integer ${range}.`);
  };
}

export function nonNegative(text: string): number {
  if (new RegExp(`^${DECIMAL}$`, 'i').test(text) && Number.isFinite(Number(text))) {
    return Number(text);
  }
  throw new InvalidArgumentError('Expected a number that is not negative.');
}

/** In milliseconds. A bare number is seconds. */
export function timeSpan(text: string): number {
  const [, count, unit = 's'] = new RegExp(`^(${DECIMAL}) ?(ms|s|m|min|h)?$`).exec(text) ?? [];
  const ms = Number(count) * (UNIT_MS[unit] as number);
  if (Number.isFinite(ms)) return ms;
  throw new InvalidArgumentError('Expected a time such as 500ms, 2s, 1.5m or 1h.');
}

export interface InputOptions {
  format?: Format;
  header?: boolean;
  quiet?: boolean;
}

export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .addOption(new Option('-f, --format <name>', 'instead of detecting it').choices(FORMATS))
    .option('--header', "an edge list's first row is a header")
    .option('--no-header', "an edge list's first row is an edge")
    .option('-q, --quiet', 'no warnings and no progress');
}

export interface KindOptions {
  independentSet?: boolean;
  vertexCover?: boolean;
}

export function addKindOptions(command: Command, verb: string): Command {
  const cover = new Option('--vertex-cover', `${verb} a vertex cover instead`);
  return command
    .option('-i, --independent-set', `${verb} an independent set instead`)
    .addOption(cover.conflicts('independentSet'));
}

export function kindOf({ independentSet, vertexCover }: KindOptions): SetKind {
  if (vertexCover) return 'vertex-cover';
  return independentSet ? 'independent-set' : 'clique';
}

export function addStyleOptions(command: Command, json: string): Command {
  return command
    .optionsGroup('Output:')
    .option('--json', json)
    .addOption(new Option('--csv', 'a header, and a row for each file').conflicts('json'));
}

export function requireOneStandardInput(command: Command, files: string[]): void {
  if (files.indexOf('-') !== files.lastIndexOf('-')) {
    command.error('error: standard input can be read only once');
  }
}

export const FORMATS_HELP = `Files may be DIMACS (ASCII or binary), Matrix Market, METIS, graph6, sparse6 or
edge lists (SNAP, CSV, TSV), gzipped or not. A file named - is standard input.`;
