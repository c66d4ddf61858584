// The textbook definitions, for the tests and benchmarks to check the builders by.

/** By the plain dynamic program, over code points. */
export function editDistance(a: string, b: string): number {
  const others = [...b];
  let row = Array.from({ length: others.length + 1 }, (_, j) => j);
  for (const symbol of a) {
    const next = [(row[0] as number) + 1];
    for (const [j, other] of others.entries()) {
      const changed = (row[j] as number) + Number(symbol !== other);
      next.push(Math.min(changed, (row[j + 1] as number) + 1, (next[j] as number) + 1));
    }
    row = next;
  }
  return row[others.length] as number;
}

export function hammingDistance(a: string, b: string): number {
  const others = [...b];
  return [...a].filter((symbol, i) => symbol !== others[i]).length;
}

export function euclideanDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let square = 0;
  for (let i = 0; i < a.length; i++) {
    const gap = (a[i] as number) - (b[i] as number);
    square += gap * gap;
  }
  return Math.sqrt(square);
}

function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += (a[i] as number) * (b[i] as number);
  return sum;
}

export function cosineSimilarity(a: ArrayLike<number>, b: ArrayLike<number>): number {
  return Math.max(-1, Math.min(1, dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))));
}
