import { Option } from 'commander';
import { editDistance, hammingDistance } from '../../test/support/distances.js';
import { dnaWords } from '../builders/inputs.js';
import { replique } from '../support/package.js';
import type { Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import { isChosen, positive } from '../support/trials.js';

const { Graph, maxClique } = replique;

const DISTANCES = { edit: editDistance, hamming: hammingDistance };

type Entry = [metric: keyof typeof DISTANCES, length: number, distance: number, table: number];

// Lower bounds from Houghten's "Bounds on Optimal Fixed-Length Quaternary Edit-Metric Codes", and from
// Brouwer's table of quaternary codes. Our copies may be out of date.
const ENTRIES: Entry[] = [
  ['edit', 6, 3, 114],
  ['edit', 6, 4, 28],
  ['edit', 7, 3, 356],
  ['edit', 7, 4, 65],
  ['edit', 7, 5, 18],
  ['edit', 8, 3, 1132],
  ['edit', 8, 4, 176],
  ['hamming', 8, 3, 2048],
  ['hamming', 8, 4, 352],
  ['hamming', 8, 5, 76],
];

const nameOf = ([metric, length, distance]: Entry): string => `${metric}-${length}-${distance}`;

/** By the plain definition, which shares nothing with the builder. */
function check(code: string[], [metric, , distance]: Entry): void {
  for (const [i, word] of code.entries()) {
    const near = code.slice(0, i).find((other) => DISTANCES[metric](word, other) < distance);
    if (near !== undefined) throw new Error(`${word} and ${near} are nearer than ${distance}`);
  }
}

async function measure(entry: Entry, options: SuiteOptions): Promise<Row> {
  const [metric, length, atLeast, table] = entry;
  const threads = positive(options, 'threads');
  const start = performance.now();
  const graph = await Graph.fromStrings(dnaWords(length), { metric, atLeast, threads });
  const buildMs = performance.now() - start;
  const timeLimitMs = Math.max(0, 1000 * positive(options, 'seconds') - buildMs);
  const seed = positive(options, 'seed');
  const { labels, size, stats } = await maxClique(graph, { threads, timeLimitMs, seed });
  graph.dispose();
  check(labels.map(String), entry);
  const found = { 'found at, s': stats.foundAtMs / 1000, 'found by': stats.foundBy };
  return { code: nameOf(entry), table, size, buildMs, ...found };
}

export const suite: Suite = {
  description: 'DNA barcodes, from the words to a checked set, beside published lower bounds',
  options: [
    new Option('--graphs <regex>', 'only the codes whose names match, such as edit-8-3'),
    new Option('--seconds <s>', 'for each, with building its graph').default('60'),
    new Option('--threads <count>').default('2'),
    new Option('--seed <n>').default('1'),
  ],
  async run(report, options) {
    const rows: Row[] = [];
    for (const entry of ENTRIES) {
      if (isChosen(nameOf(entry), options)) rows.push(await measure(entry, options));
    }
    const limits = `${options.seconds} s on ${options.threads} threads`;
    report.table(`Barcodes in ${limits}; our copies of the tables may be out of date`, rows);
    for (const { code, table, size } of rows) {
      const aimedAt = String(code).startsWith('edit') || code === 'hamming-8-3';
      if (aimedAt) report.target(`${code}, size`, Number(size), '>=', Number(table));
    }
  },
};
