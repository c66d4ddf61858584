import type { ErrorCode } from '../errors.js';
import { checkArgument, integer, invalid, isList, isRecord } from '../options.js';
import type { NativeMatrix } from './native.js';

/** All `order`² entries, by rows. A Float32Array is stored in single precision. */
export interface DenseMatrix {
  order: number;
  values: ArrayLike<number>;
}

/**
 * Entry `values[k]` is at `(rows[k], columns[k])`. List both sides of the diagonal. Repeats add
 * up.
 */
export interface SparseMatrix {
  order: number;
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
  values: ArrayLike<number>;
}

/** Real and symmetric. */
export type Matrix = readonly ArrayLike<number>[] | DenseMatrix | SparseMatrix;

const MAX_ORDER = 2 ** 31 - 1024;

/** @internal The core checks that the numbers are finite. */
export function doublesOf(name: string, list: unknown, code?: ErrorCode): Float64Array {
  if (list instanceof Float64Array) return list;
  if (!isList(list)) throw invalid(name, 'an array of numbers', list, code);
  for (let i = 0; i < list.length; i++) {
    if (typeof list[i] !== 'number') throw invalid(`${name}[${i}]`, 'a number', list[i], code);
  }
  return new Float64Array(list as ArrayLike<number>);
}

function indicesOf(name: string, list: unknown, order: number, count: number): Uint32Array {
  if (!isList(list) || list.length !== count) {
    throw invalid(name, `${count} indices, one for each value`, list);
  }
  for (let k = 0; k < count; k++) {
    const index = list[k] as number;
    if (!(Number.isInteger(index) && index >= 0 && index < order)) {
      throw invalid(`${name}[${k}]`, `an integer from 0 to ${order - 1}`, index);
    }
  }
  return list instanceof Uint32Array ? list : new Uint32Array(list as ArrayLike<number>);
}

function flatten(rows: unknown[]): Float64Array {
  const order = rows.length;
  // The shape is checked first, so that a long list of anything else allocates nothing.
  for (const [i, row] of rows.entries()) {
    if (!isList(row) || row.length !== order)
      throw invalid(`matrix[${i}]`, `a row of ${order} numbers`, row);
  }
  const values = new Float64Array(order * order);
  for (const [i, row] of rows.entries()) values.set(doublesOf(`matrix[${i}]`, row), i * order);
  return values;
}

/** @internal */
export function nativeMatrix(
  matrix: unknown,
  linearTerm: ArrayLike<number> | undefined,
): NativeMatrix {
  const linear = doublesOf('linear', linearTerm ?? [], 'INVALID_OPTION');
  if (Array.isArray(matrix)) return { order: matrix.length, values: flatten(matrix), linear };
  if (!isRecord(matrix) || !('values' in matrix) || isList(matrix)) {
    throw invalid('matrix', 'an array of rows, or { order, values }', matrix);
  }
  const order = checkArgument('matrix.order', integer(1, MAX_ORDER), matrix.order);
  const dense = matrix.rows === undefined && matrix.columns === undefined;
  if (dense && matrix.values instanceof Float32Array)
    return { order, values: matrix.values, linear };
  const values = doublesOf('matrix.values', matrix.values);
  if (dense) return { order, values, linear };
  const rows = indicesOf('matrix.rows', matrix.rows, order, values.length);
  const columns = indicesOf('matrix.columns', matrix.columns, order, values.length);
  return { order, values, rows, columns, linear };
}

function rangeOf(...lists: Iterable<number>[]): [number, number] {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (const list of lists) {
    for (const value of list) {
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : [0, 0];
}

function summedEntries({ order, values, rows, columns }: NativeMatrix): Iterable<number> {
  if (!rows || !columns) return values;
  const sums = new Map<number, number>();
  values.forEach((value, k) => {
    const key = (rows[k] as number) * order + (columns[k] as number);
    sums.set(key, (sums.get(key) ?? 0) + value);
  });
  return sums.size < order * order ? [...sums.values(), 0] : sums.values();
}

/** @internal An interval that holds every payoff. */
export function payoffRange(matrix: NativeMatrix): [number, number] {
  const [low, high] = rangeOf(
    summedEntries(matrix),
    matrix.diagonal === undefined ? [] : [matrix.diagonal],
  );
  const [linearLow, linearHigh] = rangeOf(matrix.linear);
  const range: [number, number] = [low + linearLow, high + linearHigh];
  return range[0] < range[1] ? range : [range[0], range[0] + Math.abs(range[0]) + 1];
}
