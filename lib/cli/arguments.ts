import { type Command, InvalidArgumentError, Option } from 'commander';
import { FORMATS } from '../io/formats.js';
import type { FileOptions } from '../io/options.js';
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

function anyNumber(text: string): number {
  if (new RegExp(`^[+-]?${DECIMAL}$`, 'i').test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a number.');
}

/** A command line counts columns from 1, as cut and awk do, and the API from 0. */
function columns(text: string): (number | string)[] {
  const parts = text.split(',').map((part) => part.trim());
  if (parts.length < 2 || parts.length > 3 || parts.some((part) => /^0*$/.test(part))) {
    throw new InvalidArgumentError('Expected two or three names or numbers from 1, such as 2,3.');
  }
  return parts.map((part) => (/^\d+$/.test(part) ? Number(part) - 1 : part));
}

function separator(text: string): string {
  if (text === 'tab' || text === String.raw`\t`) return '\t';
  return text === 'space' ? ' ' : text;
}

export interface InputOptions extends FileOptions {
  quiet?: boolean;
}

export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup('Input:')
    .addOption(new Option('-f, --format <name>', 'instead of detecting it').choices(FORMATS))
    .option('--header', "an edge list's first row is a header")
    .option('--no-header', "an edge list's first row is an edge")
    .option('--columns <a,b>', "of an edge's ends and maybe its weight: names, or from 1", columns)
    .option('--separator <char>', 'between columns; also tab or space', separator)
    .option('--encoding <name>', 'of the text, such as latin1 or shift_jis')
    .option('--min-edge-weight <n>', 'a pair that weighs less is no edge', anyNumber)
    .option('--mutual', 'keep only the pairs that are listed both ways')
    .option('--no-mutual', 'keep every pair, without a warning')
    .option('--exact-names', 'keep two spellings of a name apart, such as 2 and 2.0')
    .option('--no-exact-names', 'merge them, without a warning')
    .option('--weight <attribute>', "the vertices' weights, in GraphML, GEXF, GML or JSON")
    .option('--relation <name>', 'the one relation to read from a Pajek file, by name or number')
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

export const FORMATS_HELP = `A file's format is detected from its content and its name, gzipped or not. A file
named - is standard input.`;
