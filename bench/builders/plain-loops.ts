// What a careful user would write in JavaScript. Each only counts the edges.

/** Myers's bit-parallel edit distance, in Hyyrö's form, for ASCII words of one length up to 31. */
export function countWithinEdits(words: string[], atMost: number): number {
  const length = words[0]?.length ?? 0;
  const letters = Buffer.from(words.join(''), 'latin1');
  const placesOf = new Int32Array(128);
  const last = length - 1;
  let edges = 0;
  for (let v = 0; v < words.length; v++) {
    placesOf.fill(0);
    for (let i = 0; i < length; i++) {
      const letter = letters[v * length + i] as number;
      placesOf[letter] = (placesOf[letter] as number) | (1 << i);
    }
    for (let at = 0; at < v * length; at += length) {
      let rises = -1;
      let falls = 0;
      let distance = length;
      for (let i = 0; i < length; i++) {
        const equal = (placesOf[letters[at + i] as number] as number) | falls;
        const level = (((equal & rises) + rises) ^ rises) | equal;
        const up = falls | ~(level | rises);
        const down = rises & level;
        distance += ((up >> last) & 1) - ((down >> last) & 1);
        falls = ((up << 1) | 1) & level;
        rises = (down << 1) | ~((up << 1) | 1 | level);
      }
      if (distance <= atMost) edges++;
    }
  }
  return edges;
}

export function countPairs(order: number, predicate: (u: number, v: number) => boolean): number {
  let edges = 0;
  for (let u = 0; u < order; u++) {
    for (let v = u + 1; v < order; v++) if (predicate(u, v)) edges++;
  }
  return edges;
}
