import { execFileSync, spawnSync } from 'node:child_process';

// Debian gives nauty's programs a prefix.
const prefix = ['nauty-', ''].find((name) => !spawnSync(`${name}copyg`, ['-help']).error);

/** Whether the tests that need nauty must skip. With REPLIQUE_REQUIRE_TOOLS they never do. */
export const lacksNauty: boolean = prefix === undefined && !process.env.REPLIQUE_REQUIRE_TOOLS;

export function nautyProgram(tool: string): string {
  return `${prefix ?? ''}${tool}`;
}

export function nauty(tool: string, args: string[], input?: string): string {
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 30, stdio: 'pipe' } as const;
  return execFileSync(nautyProgram(tool), args, options);
}

/** The sum of the clique numbers, from what `countg --k` prints. */
export function totalOfCounts(printed: string): number {
  const lines = [...printed.matchAll(/(\d+) graphs? : maxclique=(\d+)/g)];
  return lines.reduce((total, [, count, size]) => total + Number(count) * Number(size), 0);
}

export interface FlatGraphs {
  orders: Uint32Array;
  offsets: Uint32Array;
  edges: Uint32Array;
}

/** Lines of graph6, of up to 4,095 vertices each, as `solveBatch` takes them. */
export function flatGraphs(lines: string[]): FlatGraphs {
  const orders = new Uint32Array(lines.length);
  const offsets = new Uint32Array(lines.length + 1);
  const edges: number[] = [];
  for (const [index, line] of lines.entries()) {
    const sextet = (at: number): number => line.charCodeAt(at) - 63;
    const [order, start] = line[0] === '~' ? [64 * sextet(2) + sextet(3), 4] : [sextet(0), 1];
    for (let v = 0, bit = 6 * start; v < order; v++) {
      for (let u = 0; u < v; u++, bit++) {
        if (sextet(Math.floor(bit / 6)) & (32 >> (bit % 6))) edges.push(u, v);
      }
    }
    orders[index] = order;
    offsets[index + 1] = edges.length;
  }
  return { orders, offsets, edges: Uint32Array.from(edges) };
}
