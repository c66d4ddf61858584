// Plain writers of each format, which share no code with the product's.
export interface PlainGraph {
  order: number;
  /** Distinct, as [higher, lower], from 0. */
  edges: [number, number][];
  weights?: number[];
}

export function plainGraph(order: number, density: number, seed = 1): PlainGraph {
  let state = seed * 7919 + 1;
  const edges: [number, number][] = [];
  for (let u = 0; u < order; u++) {
    for (let v = 0; v < u; v++) {
      state = (state * 48271) % 2147483647;
      if (state / 2147483647 < density) edges.push([u, v]);
    }
  }
  return { order, edges };
}

const lines = (all: string[]): string => all.map((line) => `${line}\n`).join('');

function preamble({ order, edges, weights = [] }: PlainGraph): string {
  const weightLines = weights.map((weight, v) => `n ${v + 1} ${weight}`);
  return lines(['c a test graph', `p edge ${order} ${edges.length}`, ...weightLines]);
}

export function dimacs(graph: PlainGraph): string {
  return preamble(graph) + lines(graph.edges.map(([u, v]) => `e ${u + 1} ${v + 1}`));
}

export function dimacsBinary(graph: PlainGraph): Buffer {
  const rows = Array.from({ length: graph.order }, (_, u) => Buffer.alloc((u >> 3) + 1));
  for (const [u, v] of graph.edges) {
    const row = rows[u] as Buffer;
    row[v >> 3] = (row[v >> 3] as number) | (0x80 >> (v & 7));
  }
  const text = preamble(graph);
  return Buffer.concat([Buffer.from(`${text.length}\n${text}`), ...rows]);
}

export function matrixMarket({ order, edges }: PlainGraph): string {
  return lines([
    '%%MatrixMarket matrix coordinate pattern symmetric',
    `${order} ${order} ${edges.length}`,
    ...edges.map(([u, v]) => `${u + 1} ${v + 1}`),
  ]);
}

export function metis({ order, edges, weights }: PlainGraph, edgeWeights = false): string {
  const rows = Array.from({ length: order }, (_, v) => (weights ? [`${weights[v]}`] : []));
  for (const [u, v] of edges) {
    const weight = edgeWeights ? ` ${1 + ((u + v) % 5)}` : '';
    rows[u]?.push(`${v + 1}${weight}`);
    rows[v]?.push(`${u + 1}${weight}`);
  }
  const format = (weights ? 10 : 0) + (edgeWeights ? 1 : 0);
  const header = `${order} ${edges.length}${format ? ` ${format}` : ''}`;
  return lines([header, ...rows.map((row) => row.join(' '))]);
}

export function edgeList(
  { edges }: PlainGraph,
  separator = ' ',
  name: (vertex: number) => string | number = (vertex) => vertex,
): string {
  return lines(edges.map(([u, v]) => `${name(u)}${separator}${name(v)}`));
}

/** For orders below 258,048. */
export function graph6({ order, edges }: PlainGraph): string {
  const sextets = new Array<number>(Math.ceil((order * (order - 1)) / 12)).fill(0);
  for (const [u, v] of edges) {
    const bit = (u * (u - 1)) / 2 + v;
    const index = Math.floor(bit / 6);
    sextets[index] = (sextets[index] as number) | (32 >> (bit % 6));
  }
  const head = order < 63 ? [order] : [63, order >> 12, (order >> 6) & 63, order & 63];
  return `${Buffer.from([...head, ...sextets].map((sextet) => sextet + 63))}\n`;
}
