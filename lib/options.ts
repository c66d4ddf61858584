import { inspect } from 'node:util';
import { isArrayBuffer } from 'node:util/types';
import * as v from 'valibot';
import { type ErrorCode, RepliqueError } from './errors.js';

// The message of each schema here says what it expects, such as "a positive number".
export type Schema<T> = v.GenericSchema<T, T>;

function show(value: unknown): string {
  if (isDetached(value)) return 'a detached buffer';
  return inspect(value, {
    depth: 0,
    maxArrayLength: 4,
    maxStringLength: 60,
    breakLength: Number.POSITIVE_INFINITY,
    compact: true,
  }).slice(0, 120);
}

/** The one form of message for a bad value: "seed: expected an integer, got 'x'". */
export function invalid(
  name: string,
  expected: string,
  got: unknown,
  code: ErrorCode = 'INVALID_ARGUMENT',
): RepliqueError {
  return new RepliqueError(code, `${name}: expected ${expected}, got ${show(got)}`);
}

export function rule<T>(expected: string, holds: (value: unknown) => boolean): Schema<T> {
  return v.custom<T>(holds, expected);
}

export function number(expected: string, holds: (value: number) => boolean): Schema<number> {
  return rule(expected, (value) => typeof value === 'number' && holds(value));
}

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Schema<number> {
  return number(
    max === Number.MAX_SAFE_INTEGER
      ? `an integer of at least ${min}`
      : `an integer from ${min} to ${max}`,
    (value) => Number.isInteger(value) && value >= min && value <= max,
  );
}

export function oneOf<const T extends string>(...choices: T[]): Schema<T> {
  const expected = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
  return rule(expected, (value) => choices.includes(value as T));
}

export function callback<T>(): Schema<T> {
  return rule('a function', (value) => typeof value === 'function');
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A buffer that was transferred, or a view of one. It looks empty, but any use of it throws. */
export function isDetached(value: unknown): boolean {
  const buffer = ArrayBuffer.isView(value) ? value.buffer : value;
  if (!isArrayBuffer(buffer) || buffer.byteLength > 0) return false;
  try {
    new Uint8Array(buffer);
    return false;
  } catch {
    return true;
  }
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  if (Array.isArray(value)) return true;
  if (!ArrayBuffer.isView(value) || !('length' in value)) return false;
  return value.length !== 0 || !isDetached(value);
}

export const MAX_UINT32 = 2 ** 32 - 1;
export const flag: Schema<boolean> = v.boolean('true or false');
export const positive = number('a positive number', (x) => x > 0 && Number.isFinite(x));
export const numbers = rule<ArrayLike<number>>('an array of numbers', isList);
export const perturbation = number('a number above 0 and at most 1', (x) => x > 0 && x <= 1);
export const restarts = integer(0, 2 ** 31 - 1);
export const seed = integer(0);
export const threads = integer(1, 4096);
export const timeLimitMs = number('a number of milliseconds, 0 or more', (x) => x >= 0);
export const deadline = number('a time such as Date.now() gives', (x) => !Number.isNaN(x));
export const signal = rule<AbortSignal>(
  'an AbortSignal',
  (value) =>
    isRecord(value) &&
    typeof value.aborted === 'boolean' &&
    typeof value.addEventListener === 'function',
);

/** Returns a positional argument, or throws INVALID_ARGUMENT. */
export function checkArgument<T>(
  name: string,
  schema: Schema<T>,
  value: unknown,
  code: ErrorCode = 'INVALID_ARGUMENT',
): T {
  const { issues } = v.safeParse(schema, value);
  if (issues) throw invalid(name, issues[0].message, value, code);
  return value as T;
}

/** A schema for each option of T. */
export type OptionSchemas<T> = { [K in keyof T]-?: Schema<Exclude<T[K], undefined>> };

/**
 * Makes the checker of an options object, which returns a copy or throws INVALID_OPTION. Every
 * option may be left out or undefined. `owner` names the taker in the message for an unknown one.
 */
export function optionsChecker<T extends object>(
  owner: string,
  schemas: OptionSchemas<T>,
): (options: unknown) => T {
  const known = new Map<string, Schema<unknown>>(Object.entries(schemas));
  return (options = {}) => {
    if (!isRecord(options)) throw invalid('options', 'an object', options, 'INVALID_OPTION');
    const checked: Record<string, unknown> = {};
    // Only the options given are visited, which keeps a small solve cheap.
    for (const name in options) {
      const value = options[name];
      if (value === undefined) continue;
      const schema = known.get(name);
      if (!schema) {
        const expected = `an option of ${owner} (${[...known.keys()].join(', ')})`;
        throw new RepliqueError(
          'INVALID_OPTION',
          `${name}: expected ${expected}, got an unknown option`,
        );
      }
      checked[name] = checkArgument(name, schema, value, 'INVALID_OPTION');
    }
    return checked as T;
  };
}
