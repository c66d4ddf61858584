import { type Command, Option } from 'commander';
import type { Graph } from '../graph/graph.js';
import { inertJson } from '../io/inert.js';
import { type CliqueCounts, countCliques, countMaximalCliques } from '../listing/count.js';
import type { Clique } from '../listing/native.js';
import type { ListingOptions } from '../listing/options.js';
import { allCliques, maximalCliques, maximumCliques } from '../listing/stream.js';
import { topCliques } from '../listing/top.js';
import { configure } from '../runtime/settings.js';
import {
  addInputOptions,
  FORMATS_HELP,
  type InputOptions,
  integerFrom,
  kindOf,
  timeSpan,
} from './arguments.js';
import { interruptibly } from './interrupt.js';
import { labelList, print, warn } from './output.js';
import { Printer } from './printer.js';
import { load, NAMES_HELP, type Recipe, recipe } from './sources.js';
import { addLabelOptions, constraintsFrom, type LabelOptions } from './vertices.js';

interface ListOptions extends InputOptions, LabelOptions {
  generate?: Recipe;
  independentSet?: boolean;
  weights: boolean;
  minSize?: number;
  maxSize?: number;
  all?: boolean;
  maximum?: boolean;
  top?: number;
  count?: boolean;
  timeLimit?: number;
  threads?: number;
  json?: boolean;
}

async function printAll(
  cliques: Iterable<Clique> | AsyncIterable<Clique>,
  { json, signal }: { json?: boolean; signal?: AbortSignal },
): Promise<void> {
  const printer = new Printer();
  try {
    for await (const clique of cliques) {
      printer.print(json ? inertJson(clique) : labelList(clique.labels));
      if (printer.isBehind) await printer.catchUp(signal);
    }
  } finally {
    printer.flush();
  }
}

async function printTop(
  graph: Graph,
  count: number,
  options: ListOptions,
  listing: ListingOptions,
): Promise<void> {
  const config = { ...listing, timeLimitMs: options.timeLimit };
  const { cliques, optimal } = await topCliques(graph, count, config);
  if (!optimal && !options.quiet) {
    warn('these are the best that were found, without a proof; --time-limit searches for longer');
  }
  await printAll(cliques, { ...options, ...listing });
}

async function countMaximum(graph: Graph, listing: ListingOptions): Promise<CliqueCounts> {
  const counts: CliqueCounts = { total: 0, bySize: [] };
  for await (const { size } of maximumCliques(graph, listing)) {
    while (counts.bySize.length <= size) counts.bySize.push(0);
    counts.bySize[size] = (counts.bySize[size] ?? 0) + 1;
    counts.total++;
  }
  return counts;
}

/** JSON.stringify refuses a bigint, though JSON has room for all its digits. */
function printCounts(
  { total, bySize }: CliqueCounts<number | bigint>,
  { json }: ListOptions,
): void {
  print(json ? `{"total":${total},"bySize":[${bySize.join(',')}]}` : String(total));
}

function listerFor({ all, maximum }: ListOptions) {
  if (all) return { stream: allCliques, count: countCliques };
  if (maximum) return { stream: maximumCliques, count: countMaximum };
  return { stream: maximalCliques, count: countMaximalCliques };
}

async function list(file: string, options: ListOptions, signal: AbortSignal): Promise<void> {
  const read = await (options.generate?.make({ signal }) ??
    load(file, options, kindOf(options), signal));
  const graph = options.independentSet ? read.complement() : read;
  const { minSize, maxSize, weights: weighted } = options;
  const listing = { ...constraintsFrom(graph, options), minSize, maxSize, weighted, signal };
  if (options.top !== undefined) return printTop(graph, options.top, options, listing);
  const { stream, count } = listerFor(options);
  if (options.count) return printCounts(await count(graph, listing), options);
  return printAll(stream(graph, listing), { json: options.json, signal });
}

async function run(
  path: string | undefined,
  options: ListOptions,
  command: Command,
): Promise<void> {
  const file = options.generate?.name ?? path;
  if (file === undefined) command.error('error: give a file, - or --generate <name>');
  if (options.generate && path !== undefined) {
    command.error('error: give a file or --generate, not both');
  }
  if (options.timeLimit !== undefined && options.top === undefined) {
    command.error('error: --time-limit needs --top');
  }
  if (options.threads !== undefined) configure({ threads: options.threads });
  await interruptibly((signal) => list(file, options, signal));
}

export function listCommand(program: Command): void {
  const command = program
    .command('list')
    .summary('list or count cliques')
    .description('Prints each maximal clique on a line, as the labels of its vertices.')
    .argument('[file]', 'a graph')
    .optionsGroup('Problem:')
    .option('-g, --generate <name>', 'use a generated graph, such as keller4', recipe)
    .option('-i, --independent-set', "list the complement's cliques")
    .option('--no-weights', 'ignore vertex weights');
  addLabelOptions(command)
    .option('--min-size <n>', 'only cliques of n vertices or more', integerFrom(0))
    .option('--max-size <n>', 'only cliques of n vertices or fewer', integerFrom(0))
    .addOption(new Option('--all', 'every clique, maximal or not').conflicts(['maximum', 'top']))
    .option('--maximum', 'only those of the greatest size or weight')
    .addOption(
      new Option('--top <k>', 'only the k largest or heaviest, best first')
        .argParser(integerFrom(1))
        .conflicts(['minSize', 'maxSize', 'maximum', 'count']),
    )
    .optionsGroup('Search:')
    .option('-t, --time-limit <time>', 'for --top, such as 500ms, 2s or 5m', timeSpan)
    .option('--threads <n>', 'default: every core', integerFrom(1, 4096));
  addInputOptions(command)
    .optionsGroup('Output:')
    .option('--count', 'only their number; with --json, of each size too')
    .option('--json', 'a line of JSON for each clique')
    .addHelpText(
      'after',
      `
${FORMATS_HELP}

${NAMES_HELP}

Examples:
  replique list friends.csv --min-size 5 | head
  replique list friends.csv --containing Ann --top 3
  replique list friends.csv --all --min-size 3 --max-size 3 --count
  replique list --generate keller4 --count`,
    )
    .action(run);
}
