import { checkArgument, invalid, oneOf, optionsChecker } from '../../options.js';
import { runJob } from '../../runtime/jobs.js';
import { SliceClock } from '../../runtime/slices.js';
import type { Label } from '../attributes.js';
import type { GraphHandle } from '../native.js';
import { builders } from './native.js';
import {
  type BuilderOptions,
  builderSchemas,
  type RangeOptions,
  rangeOf,
  rangeSchemas,
} from './options.js';
import { densityOf, type Plan } from './plan.js';
import { isIterable } from './vertex-lists.js';
import { WordList } from './word-list.js';

export interface StringOptions<L extends Label = Label> extends BuilderOptions<L>, RangeOptions {
  /** 'hamming' counts the places that differ; 'edit' insertions, deletions and substitutions. */
  metric: 'hamming' | 'edit';
}

// Code points between two looks at the clock.
const RUN = 1 << 14;
const LAST_IN_ONE_UNIT = 0xffff;

const metric = oneOf('hamming', 'edit');
const checkOptions = optionsChecker<StringOptions>('fromStrings', {
  metric,
  ...rangeSchemas,
  ...builderSchemas,
});

/** Takes a run of the string's code points from the code unit `from` on, and returns where it ends. */
function pushRun(codePoints: WordList, text: string, from: number): number {
  const end = Math.min(text.length, from + RUN);
  let unit = from;
  while (unit < end) {
    const codePoint = text.codePointAt(unit) as number;
    codePoints.push(codePoint);
    unit += codePoint > LAST_IN_ONE_UNIT ? 2 : 1;
  }
  return unit;
}

async function encode(
  strings: readonly unknown[],
  options: StringOptions,
): Promise<{ codePoints: WordList; offsets: Uint32Array }> {
  const clock = new SliceClock();
  const codePoints = new WordList('the strings');
  const offsets = new Uint32Array(strings.length + 1);
  for (const [row, text] of strings.entries()) {
    if (typeof text !== 'string') throw invalid(`row ${row}`, 'a string', text);
    let unit = 0;
    do {
      unit = pushRun(codePoints, text, unit);
      if (clock.isUp) await clock.breathe(options.signal);
    } while (unit < text.length);
    offsets[row + 1] = codePoints.length;
    if (
      options.metric === 'hamming' &&
      codePoints.length - (offsets[row] as number) !== offsets[1]
    ) {
      const expected = `${offsets[1]} code points as in row 0, for the Hamming distance`;
      throw invalid(`row ${row}`, expected, text);
    }
  }
  return { codePoints, offsets };
}

/** @internal */
export function stringsPlan(input: unknown, given: unknown): Plan {
  if (!isIterable(input)) throw invalid('strings', 'an array or an iterable of strings', input);
  const options = checkOptions(given);
  const edit = checkArgument('metric', metric, options.metric, 'INVALID_OPTION') === 'edit';
  const range = rangeOf(options);
  const strings = Array.from(input);
  const join = async (some: readonly unknown[]): Promise<GraphHandle> => {
    const { codePoints, offsets } = await encode(some, options);
    return codePoints.withStaged(options.signal, (staged) =>
      runJob((ticket) => builders().joinStrings(ticket, staged, offsets, edit, ...range), options),
    );
  };
  return {
    order: strings.length,
    options,
    labelOf: (vertex) => strings[vertex] as string,
    densityAmong: (sample) => densityOf(join(Array.from(sample, (vertex) => strings[vertex]))),
    build: () => join(strings),
  };
}
