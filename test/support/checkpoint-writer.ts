// A writer of checkpoints that follows docs/checkpoints.md, and shares no code with the core.
import type { Graph } from '../../lib/index.js';

const wrap = (value: bigint) => BigInt.asUintN(64, value);

function scramble(value: bigint): bigint {
  let z = wrap((value ^ (value >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = wrap((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

const digest = (table: [place: bigint, entry: bigint][], start = 0n) =>
  table.reduce(
    (sum, [place, entry]) => (entry ? wrap(sum + scramble(scramble(place + 1n) ^ entry)) : sum),
    start,
  );

function edgeDigest(graph: Graph): bigint {
  const byNonEdges = graph.density > 0.5;
  const words = new Map<bigint, bigint>();
  for (let v = 0; v < graph.order; v++) {
    for (let u = 0; u < graph.order; u++) {
      if (u === v || graph.hasEdge(u, v) === byNonEdges) continue;
      const place = (BigInt(v) << 32n) + BigInt(u >> 6);
      words.set(place, (words.get(place) ?? 0n) | (1n << BigInt(u & 63)));
    }
  }
  return digest([...words], BigInt(byNonEdges));
}

const word = (value: bigint) => [...new Uint8Array(BigUint64Array.of(value).buffer)];
const real = (value: number) => [...new Uint8Array(Float64Array.of(value).buffer)];
const varint = (n: number): number[] => (n < 128 ? [n] : [(n & 127) | 128, ...varint(n >> 7)]);
const list = (vertices: number[]) => [
  ...varint(vertices.length),
  ...vertices.flatMap((v, i) => {
    const step = v - (vertices[i - 1] ?? 0);
    return varint(step >= 0 ? 2 * step : -2 * step - 1);
  }),
];

export interface Written {
  pieces: [clique: number[], candidates: number[], approach?: number, family?: number][];
  best?: number[];
  share?: number;
}

export function writeCheckpoint(
  graph: Graph,
  { pieces, best = [], share = 0 }: Written,
): Uint8Array {
  const weights = graph.weights() ?? new Float64Array(graph.order).fill(1);
  const bits = [...new BigUint64Array(weights.buffer)];
  const bytes = [
    ...Buffer.from('RPLC'),
    ...[1, 0, ...varint(graph.order)],
    ...[edgeDigest(graph), digest(bits.map((entry, v) => [BigInt(v), entry])), 0n].flatMap(word),
    ...[share, ...[1e9, 0, 0].flatMap(real), ...list(best), ...varint(pieces.length)],
    ...pieces.flatMap(([clique, candidates, approach = 0, family = 0]) => [
      ...[...list(clique), ...list(candidates)],
      ...[approach, family, ...real(Infinity)],
    ]),
  ];
  const step = (sum: bigint, byte: number) => wrap((sum ^ BigInt(byte)) * 0x100000001b3n);
  return Uint8Array.from([...bytes, ...word(bytes.reduce(step, 0xcbf29ce484222325n))]);
}
