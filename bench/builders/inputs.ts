/** Rows of numbers that are uniform from −½ to ½, the same each time. It makes no garbage. */
export function randomVectors(count: number, dimensions: number): Float32Array {
  const values = new Float32Array(count * dimensions);
  // Marsaglia's xorshift.
  let state = 2463534242 | 0;
  for (let i = 0; i < values.length; i++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    values[i] = state / 2 ** 32;
  }
  return values;
}

/** All the words of this length over A, C, G and T. */
export function dnaWords(length: number): string[] {
  if (length === 0) return [''];
  return dnaWords(length - 1).flatMap((start) => [...'ACGT'].map((letter) => start + letter));
}
