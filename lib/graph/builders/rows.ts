import { callback, checkArgument, integer, optionsChecker } from '../../options.js';
import { SliceClock } from '../../runtime/slices.js';
import { buildLater } from '../drafts.js';
import { type Draft, native } from '../native.js';
import { type BuilderOptions, builderSchemas } from './options.js';
import type { Plan } from './plan.js';
import { RowOutlook, refuseIfRowsTooLong } from './room.js';
import { type VertexList, VertexReader } from './vertex-lists.js';

/** Some or all of a vertex's neighbours. They are read before the next call, so it may reuse an array. */
export type NeighborsOf = (vertex: number) => VertexList;

const checkOptions = optionsChecker<BuilderOptions>('fromRows', builderSchemas);

function writePairs(
  v: number,
  others: Uint32Array,
  count: number,
  to: Uint32Array,
  at: number,
): void {
  for (let i = 0; i < count; i++) {
    to[at + 2 * i] = v;
    to[at + 2 * i + 1] = others[i] as number;
  }
}

function* copyRows(draft: Draft, order: number, neighborsOf: NeighborsOf): Generator<void> {
  const clock = new SliceClock();
  const reader = new VertexReader(order, (vertex) => `row ${vertex}`);
  const mostPerRead = 2 * reader.vertices.length;
  const ends = new Uint32Array(4 * mostPerRead);
  const outlook = new RowOutlook(order);
  const open = (vertex: number): number => reader.open(neighborsOf(vertex), vertex);
  let filled = 0;
  for (let vertex = 0; vertex < order; vertex++) {
    if (outlook.isBleakAfter(vertex)) yield* refuseIfRowsTooLong(order, vertex, open);
    outlook.add(open(vertex));
    do {
      const count = reader.read();
      writePairs(vertex, reader.vertices, count, ends, filled);
      filled += 2 * count;
      if (filled + mostPerRead > ends.length) {
        native().draftEdges(draft, ends.subarray(0, filled));
        filled = 0;
      }
      if (clock.isUp) {
        yield;
        clock.restart();
      }
    } while (!reader.isDone);
  }
  native().draftEdges(draft, ends.subarray(0, filled));
}

/** @internal */
export function rowsPlan(order: number, neighborsOf: NeighborsOf, given: unknown): Plan {
  checkArgument('order', integer(0), order);
  checkArgument('neighborsOf', callback(), neighborsOf);
  const options = checkOptions(given);
  const copy = (draft: Draft): Generator<void> => copyRows(draft, order, neighborsOf);
  return {
    order,
    options,
    build: () => buildLater({ order, asMatrix: false, copy }, undefined, options),
  };
}
