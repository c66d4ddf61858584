/** Seeded numbers in [0, 1). */
export function randomSource(seed) {
  let state = (seed * 7919 + 1) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export function symmetric(order, entry) {
  const matrix = Array.from({ length: order }, () => new Array(order).fill(0));
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) matrix[i][j] = matrix[j][i] = entry(i, j);
  }
  return matrix;
}

export function sparseForm(matrix) {
  const cells = matrix.flatMap((row, i) =>
    row.flatMap((value, j) => (value ? [[i, j, value]] : [])),
  );
  const [rows, columns, values] = [0, 1, 2].map((k) => cells.map((cell) => cell[k]));
  return { order: matrix.length, rows, columns, values };
}

export const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
export const payoffs = (matrix, x) => matrix.map((row) => dot(row, x));

export function kktResidual(matrix, x) {
  const payoff = payoffs(matrix, x);
  const mean = dot(payoff, x);
  return Math.max(0, ...payoff.map((own, i) => (x[i] > 0 ? Math.abs(own - mean) : own - mean)));
}

/** Solves by elimination without pivoting; undefined unless the matrix is negative definite. */
function solveNegativeDefinite(matrix, right) {
  const rows = matrix.map((row, i) => [...row, right[i]]);
  for (const [i, pivot] of rows.entries()) {
    if (!(pivot[i] < 0)) return undefined;
    for (const row of rows.filter((other) => other !== pivot)) {
      const factor = row[i] / pivot[i];
      for (let k = 0; k < row.length; k++) row[k] -= factor * pivot[k];
    }
  }
  return rows.map((row, i) => row.at(-1) / row[i]);
}

/** Every strict local maximum, by trying each support. */
export function localMaxima(a) {
  const maxima = [];
  for (let set = 1; set < 2 ** a.length; set++) {
    const support = [...a.keys()].filter((i) => (set >> i) & 1);
    const [b, ...rest] = support;
    const curvature = rest.map((i) => rest.map((j) => a[i][j] - a[i][b] - a[b][j] + a[b][b]));
    const shares = solveNegativeDefinite(
      curvature,
      rest.map((i) => a[b][b] - a[i][b]),
    );
    if (!shares) continue;
    const x = new Array(a.length).fill(0);
    for (const [k, i] of rest.entries()) x[i] = shares[k];
    x[b] = 1 - shares.reduce((sum, share) => sum + share, 0);
    if (support.every((i) => x[i] > 0) && kktResidual(a, x) < 1e-10) {
      maxima.push({ x, support, value: dot(payoffs(a, x), x) });
    }
  }
  return maxima;
}

export const allDynamics = [
  ['linear', 'linear'],
  ['exponential', 'exponential'],
  ['infection-immunization', 'infection-immunization'],
  ['custom', { phi: (payoff) => Math.atan(payoff) + payoff / 10 }],
];
