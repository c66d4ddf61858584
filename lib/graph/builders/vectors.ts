import { checkArgument, integer, invalid, oneOf, optionsChecker } from '../../options.js';
import { runJob } from '../../runtime/jobs.js';
import { capabilities, usage } from '../../runtime/settings.js';
import { dropStaged, newStaged, type Staged } from '../../runtime/staging.js';
import type { Label } from '../attributes.js';
import type { GraphHandle } from '../native.js';
import { BLOCK_ROWS, builders } from './native.js';
import {
  type BuilderOptions,
  builderSchemas,
  type RangeOptions,
  rangeOf,
  rangeSchemas,
} from './options.js';
import { densityOf, type Plan } from './plan.js';
import { VectorRows } from './vector-rows.js';

/** Row after row in one array, or an array of rows. */
export type Vectors = ArrayLike<number> | ArrayLike<ArrayLike<number>>;

export interface VectorOptions<L extends Label = Label> extends BuilderOptions<L>, RangeOptions {
  /** What the range is of: the cosine similarity, from −1 to 1, or the distance. */
  metric: 'cosine' | 'euclidean';
  /** The numbers in a row. A flat array needs it. */
  dimensions?: number;
}

const MAX_DIMENSIONS = 2 ** 24;
// The core may not read the user's array from its threads, and a copy would double the memory. So it
// holds one panel of rows at a time, and the later rows go past that in smaller panels.
const HELD_BYTES = 24 * 2 ** 20;
const PASSING_PER_HELD = 6;
// Under a tight budget the held panel has at most this share of what is free.
const HELD_SHARE = 1 / 8;

const metric = oneOf('cosine', 'euclidean');
const checkOptions = optionsChecker<VectorOptions>('fromVectors', {
  metric,
  dimensions: integer(1, MAX_DIMENSIONS),
  ...rangeSchemas,
  ...builderSchemas,
});

function panelRows(rows: VectorRows): { held: number; passing: number } {
  const free = capabilities().maxMemoryBytes - usage().memoryBytes;
  const heldBytes = Math.min(HELD_BYTES, free * HELD_SHARE);
  const rowsIn = (bytes: number): number =>
    Math.max(1, Math.floor(bytes / rows.rowBytes / BLOCK_ROWS)) * BLOCK_ROWS;
  return { held: rowsIn(heldBytes), passing: rowsIn(heldBytes / PASSING_PER_HELD) };
}

async function joinVectors(rows: VectorRows, options: VectorOptions): Promise<GraphHandle> {
  const { count, dimensions, single } = rows;
  const core = builders();
  const { held, passing } = panelRows(rows);
  const cosine = options.metric === 'cosine';
  const vectors = core.newVectors(count, dimensions, cosine, ...rangeOf(options));
  // New memory is slow to write to, so panels of one size share theirs.
  let staged: Staged | undefined;
  const send = async (
    take: typeof core.holdVectors,
    first: number,
    most: number,
  ): Promise<void> => {
    const bytes = Math.min(count - first, most) * rows.rowBytes;
    if (staged && staged.length !== bytes) dropStaged(staged);
    const panel = staged?.length === bytes ? staged : newStaged(bytes);
    staged = panel;
    await rows.stage(first, panel, options.signal);
    staged = await runJob((ticket) => take(ticket, vectors, first, single, panel), options);
  };
  try {
    for (let first = 0; first < count; first += held) {
      await send(core.holdVectors, first, held);
      for (let later = first + held; later < count; later += passing) {
        await send(core.compareVectors, later, passing);
      }
      core.releaseVectors(vectors);
    }
    return await runJob((ticket) => core.finishVectors(ticket, vectors), options);
  } finally {
    if (staged) dropStaged(staged);
    core.dropVectors(vectors);
  }
}

/** @internal */
export function vectorsPlan(values: unknown, given: unknown): Plan {
  const options = checkOptions(given);
  checkArgument('metric', metric, options.metric, 'INVALID_OPTION');
  rangeOf(options);
  const rows = VectorRows.of(values, options.dimensions);
  if (rows.dimensions > MAX_DIMENSIONS) {
    throw invalid('row 0', `at most ${MAX_DIMENSIONS} numbers`, rows.dimensions, 'LIMIT_EXCEEDED');
  }
  return {
    order: rows.count,
    options,
    densityAmong: (sample) => densityOf(joinVectors(rows.pick(sample), options)),
    build: () => joinVectors(rows, options),
  };
}
