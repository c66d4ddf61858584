import { types } from 'node:util';
import { RepliqueError } from '../../errors.js';
import { invalid, isList } from '../../options.js';
import { SliceClock } from '../../runtime/slices.js';
import { type Staged, writeStaged } from '../../runtime/staging.js';

type List = ArrayLike<unknown>;
type Floats = Float32Array | Float64Array;

// Numbers are converted through an array of about this many, which stays in the cache.
const SCRATCH_LENGTH = 1 << 14;
// Each number in an array of these kinds is exactly a float.
const WITHIN_FLOAT = [
  types.isFloat32Array,
  types.isInt8Array,
  types.isUint8Array,
  types.isUint8ClampedArray,
  types.isInt16Array,
  types.isUint16Array,
];

function isWithinFloat(list: unknown): boolean {
  return WITHIN_FLOAT.some((isKind) => isKind(list));
}

function holdsOnlyNumbers(list: List): list is Floats {
  return types.isTypedArray(list) && typeof list[0] === 'number';
}

/** The user's vectors, flat or in rows, which are read where they lie. */
export class VectorRows {
  readonly rowBytes: number;

  private constructor(
    readonly count: number,
    readonly dimensions: number,
    /** Whether they go to the core as floats, or else as doubles. */
    readonly single: boolean,
    private readonly copyRow: (row: number, to: Floats, at: number) => void,
  ) {
    this.rowBytes = dimensions * (single ? Float32Array : Float64Array).BYTES_PER_ELEMENT;
  }

  static of(values: unknown, dimensions: number | undefined): VectorRows {
    if (!isList(values)) throw invalid('values', 'a typed array, or an array of rows', values);
    if (values.length === 0) return VectorRows.#flat(values, dimensions ?? 1);
    if (typeof values[0] === 'object') return VectorRows.#inRows(values, dimensions);
    if (dimensions !== undefined) return VectorRows.#flat(values, dimensions);
    throw invalid(
      'dimensions',
      'the length of a row of the flat array',
      dimensions,
      'INVALID_OPTION',
    );
  }

  static #flat(values: List, dimensions: number): VectorRows {
    const { length } = values;
    if (length % dimensions) throw invalid('values', `a multiple of ${dimensions} numbers`, length);
    return new VectorRows(length / dimensions, dimensions, isWithinFloat(values), (row, to, at) => {
      if (values.length !== length) throw changed();
      copyNumbers(row, values, row * dimensions, dimensions, to, at);
    });
  }

  static #inRows(rows: List, given: number | undefined): VectorRows {
    const dimensions = given ?? (isList(rows[0]) ? rows[0].length : 0);
    if (dimensions === 0) throw invalid('row 0', 'an array of one or more numbers', rows[0]);
    const single = Array.prototype.every.call(rows, isWithinFloat);
    return new VectorRows(rows.length, dimensions, single, (row, to, at) => {
      const numbers = rows[row];
      if (!isList(numbers))
        throw invalid(`row ${row}`, `an array of ${dimensions} numbers`, numbers);
      if (numbers.length !== dimensions) {
        throw invalid(`row ${row}`, `${dimensions} numbers`, numbers.length);
      }
      copyNumbers(row, numbers, 0, dimensions, to, at);
    });
  }

  pick(rows: Uint32Array): VectorRows {
    return new VectorRows(rows.length, this.dimensions, this.single, (i, to, at) =>
      this.copyRow(rows[i] as number, to, at),
    );
  }

  /** Fills the staged bytes with the rows from `first` on. */
  async stage(first: number, staged: Staged, signal: AbortSignal | undefined): Promise<void> {
    const { dimensions, rowBytes } = this;
    const clock = new SliceClock();
    const total = staged.length / rowBytes;
    const atOnce = Math.min(total, Math.ceil(SCRATCH_LENGTH / dimensions));
    const scratch = new (this.single ? Float32Array : Float64Array)(atOnce * dimensions);
    for (let done = 0; done < total; done += atOnce) {
      const count = Math.min(atOnce, total - done);
      for (let i = 0; i < count; i++) this.copyRow(first + done + i, scratch, i * dimensions);
      writeStaged(staged, done * rowBytes, scratch.subarray(0, count * dimensions));
      if (clock.isUp) await clock.breathe(signal);
    }
  }
}

function changed(): RepliqueError {
  return new RepliqueError('INVALID_ARGUMENT', 'values: the array changed while it was read');
}

/** The core checks that they are finite. */
function copyNumbers(
  row: number,
  from: List,
  first: number,
  count: number,
  to: Floats,
  at: number,
): void {
  if (holdsOnlyNumbers(from)) {
    to.set(count === from.length ? from : from.subarray(first, first + count), at);
    return;
  }
  for (let i = 0; i < count; i++) {
    const value = from[first + i];
    if (typeof value !== 'number') throw invalid(`row ${row}`, `a number at index ${i}`, value);
    to[at + i] = value;
  }
}
