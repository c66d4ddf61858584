// A graph that is too large for a bit matrix may yet fit as lists, and learning for sure that it does
// not could take hours. So it is refused if a sample leaves no real doubt.
import { capabilities, usage } from '../../runtime/settings.js';
import { builders } from './native.js';

/** The share of edges among some of the pairs of these vertices, each pair as likely as any. */
export type DensityAmong = (sample: Uint32Array) => Promise<number | undefined>;

const MOST_SAMPLED = 8192;
// A sample has at most one vertex in so many, which keeps its cost small beside the whole.
const VERTICES_PER_SAMPLED = 8;
// The root of a count of rare events varies by about ½, so this is six standard deviations.
const ROOT_MARGIN = 3;

const MOST_SAMPLED_ROWS = 256;
// The rows are first judged once they have listed this many neighbours, and again at each doubling.
const FIRST_ENTRIES = 2 ** 20;
// A neighbour that a row lists is kept with the row's own vertex.
const BYTES_PER_ENTRY = 2 * Uint32Array.BYTES_PER_ELEMENT;

/** The least chance of an event that came up so often. */
function leastChance(hits: number, trials: number): number {
  return Math.max(0, Math.sqrt(hits) - ROOT_MARGIN) ** 2 / trials;
}

function randomVertices(order: number, count: number): Uint32Array {
  const chosen = new Set<number>();
  while (chosen.size < count) chosen.add(Math.floor(Math.random() * order));
  return Uint32Array.from(chosen);
}

/**
 * A sample's pairs tell at least as much as would half as many separate pairs as it has vertices
 * (Hoeffding, 1963).
 */
export async function refuseIfTooLarge(order: number, densityAmong?: DensityAmong): Promise<void> {
  builders().requireRoom(order, 0, 0);
  if (!densityAmong || builders().fitsAsMatrix(order)) return;
  const trials = Math.floor(Math.min(MOST_SAMPLED, order / VERTICES_PER_SAMPLED) / 2);
  const density = trials > 0 ? await densityAmong(randomVertices(order, 2 * trials)) : undefined;
  if (density === undefined) return;
  const pairs = (order * (order - 1)) / 2;
  const fewest = (share: number): number => pairs * leastChance(share * trials, trials);
  builders().requireRoom(order, fewest(density), fewest(1 - density));
}

/** Whether rows that went on like those so far would be too many for the budget. */
export class RowOutlook {
  #entries = 0;
  #judgedAt = FIRST_ENTRIES;

  constructor(private readonly order: number) {}

  add(entries: number): void {
    this.#entries += entries;
  }

  isBleakAfter(rows: number): boolean {
    if (this.#entries < this.#judgedAt) return false;
    this.#judgedAt = 2 * this.#entries;
    if (builders().fitsAsMatrix(this.order)) return false;
    const bytesToCome = (this.#entries / rows) * (this.order - rows) * BYTES_PER_ENTRY;
    return bytesToCome > capabilities().maxMemoryBytes - usage().memoryBytes;
  }
}

/** If the i longest of a sample have some length, so have at least leastChance(i) of all. */
function leastMeanLength(lengths: number[]): number {
  const trials = lengths.length;
  let mean = 0;
  for (const [i, length] of lengths.toSorted((a, b) => b - a).entries()) {
    mean += length * (leastChance(i + 1, trials) - leastChance(i, trials));
  }
  return mean;
}

/**
 * The first rows may be those of hubs, so only a sample of the rows from `first` on can condemn a
 * graph. It yields after each.
 */
export function* refuseIfRowsTooLong(
  order: number,
  first: number,
  lengthOf: (vertex: number) => number,
): Generator<void> {
  const left = order - first;
  const count = Math.min(MOST_SAMPLED_ROWS, Math.floor(left / VERTICES_PER_SAMPLED));
  const lengths: number[] = [];
  for (const offset of randomVertices(left, count)) {
    lengths.push(lengthOf(first + offset));
    builders().requireRoom(order, left * leastMeanLength(lengths), Number.POSITIVE_INFINITY);
    yield;
  }
}
