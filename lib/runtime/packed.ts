/** Reads, in order, the numbers that a native task's pack() wrote. */
export class Packed {
  position = 0;

  constructor(private readonly numbers: Float64Array) {}

  next(): number {
    const value = this.numbers[this.position++] as number;
    // V8 would box each number from a Float64Array, whole or not, unless it is made an integer.
    const whole = value | 0;
    return whole === value ? whole : value;
  }
}
