import { RepliqueError } from '../errors.js';
import type { Label } from '../graph/attributes.js';
import { inertJson, printable } from '../io/inert.js';
import type { SetKind } from '../solve/constraints.js';

export const EXIT_BAD_INPUT = 1;
export const EXIT_USAGE = 2;

function labelText(label: Label): string {
  if (typeof label === 'number') return `${label}`;
  return /^[^\s"\\]+$/.test(label) && printable(label) === label ? label : inertJson(label);
}

/** Separated by spaces; a name that could be misread is quoted as in JSON. */
export function labelList(labels: readonly Label[]): string {
  let text = '';
  for (const label of labels) text += text === '' ? labelText(label) : ` ${labelText(label)}`;
  return text;
}

export function print(line: string): void {
  process.stdout.write(`${line}\n`);
}

export function warn(message: string): void {
  process.stderr.write(`replique: warning: ${printable(message)}\n`);
}

export interface Failure {
  code: string;
  message: string;
  line?: number | undefined;
}

/** Prints the error and sets the exit status. */
export function reportError(error: unknown): Failure {
  const known = error instanceof RepliqueError ? error : undefined;
  const code = known?.code ?? (error as NodeJS.ErrnoException | undefined)?.code ?? 'INTERNAL';
  const message = error instanceof Error ? error.message : String(error);
  // Only that message has lines of its own; in any other, a line break came from a file's name.
  const text = code === 'ADDON_LOAD_FAILED' ? message : printable(message);
  process.stderr.write(`replique: ${text} [${code}]\n`);
  process.exitCode = code === 'INVALID_OPTION' ? EXIT_USAGE : EXIT_BAD_INPUT;
  return { code, message, line: known?.line };
}

const withCommas = (digits: string): string => digits.replace(/\B(?=(\d{3})+$)/g, ',');

export function amount(value: number): string {
  if (Number.isSafeInteger(value)) return withCommas(String(value));
  return String(Number(value.toPrecision(12)));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${amount(count)} ${count === 1 ? one : many}`;
}

export function duration(ms: number): string {
  if (ms < 9.95) return `${ms.toFixed(1)} ms`;
  if (ms < 999.5) return `${ms.toFixed(0)} ms`;
  return `${(ms / 1000).toFixed(ms < 100_000 ? 2 : 0)} s`;
}

/** Names and values, in two columns. */
export function fields(pairs: [name: string, value: string][]): string {
  const width = Math.max(...pairs.map(([name]) => name.length));
  return pairs.map(([name, value]) => `${name.padEnd(width)}  ${value}`.trimEnd()).join('\n');
}

export const SET_NAMES: Record<SetKind, string> = {
  clique: 'clique',
  'independent-set': 'independent set',
  'vertex-cover': 'vertex cover',
};
