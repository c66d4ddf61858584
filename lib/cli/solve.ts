import { type Command, Option } from 'commander';
import type { Graph } from '../graph/graph.js';
import { inertJson } from '../io/inert.js';
import { writeText } from '../io/native.js';
import { writeSolution } from '../io/solution.js';
import { configure } from '../runtime/settings.js';
import { checkConfig, type Method, type SolveConfig } from '../solve/config.js';
import { minVertexCover, type VertexCoverProgress } from '../solve/cover.js';
import type { Progress } from '../solve/progress.js';
import { maxClique, maxIndependentSet } from '../solve/solve.js';
import {
  type Answer,
  answerColumns,
  boundOf,
  describe,
  interruptedOutcome,
  type Problem,
} from './answer.js';
import {
  addInputOptions,
  addKindOptions,
  addStyleOptions,
  FORMATS_HELP,
  type InputOptions,
  integerFrom,
  type KindOptions,
  kindOf,
  nonNegative,
  requireOneStandardInput,
  timeSpan,
} from './arguments.js';
import { interruptibly } from './interrupt.js';
import { LiveLine } from './live.js';
import { print, reportError } from './output.js';
import { plot } from './plot.js';
import {
  displayName,
  load,
  NAMES_HELP,
  type Recipe,
  recipe,
  refuseToOverwrite,
  reportWarnings,
} from './sources.js';
import { strategyTable } from './strategies.js';
import { listing, type StyleOptions } from './table.js';
import { Trace } from './trace.js';
import { addLabelOptions, constraintsFrom, type LabelOptions } from './vertices.js';

interface SolveOptions extends InputOptions, StyleOptions, KindOptions, LabelOptions {
  generate?: Recipe;
  method?: Method;
  dynamics?: 'linear' | 'exponential';
  restarts?: number;
  timeLimit?: number;
  target?: number;
  threads?: number;
  seed?: number;
  weights: boolean;
  output?: string;
  plot?: string;
  verbose?: boolean;
}

const SOLVERS = {
  clique: maxClique,
  'independent-set': maxIndependentSet,
  'vertex-cover': minVertexCover,
};

function configOf(options: SolveOptions, command: Command): SolveConfig {
  const { dynamics, restarts, timeLimit: timeLimitMs, target, seed, weights: weighted } = options;
  const ofThePaper = dynamics !== undefined || restarts !== undefined;
  const method = options.method ?? (ofThePaper ? 'annealed' : 'auto');
  if (ofThePaper && (method === 'auto' || method === 'exact')) {
    command.error('error: --dynamics and --restarts need --method replicator or annealed');
  }
  const config = { method, dynamics, restarts, timeLimitMs, target, seed, weighted };
  return checkConfig(config) as SolveConfig;
}

async function obtain(file: string, options: SolveOptions, signal: AbortSignal): Promise<Graph> {
  const { generate, seed, quiet } = options;
  // Someone may be typing the graph.
  const shown = LiveLine.wanted(quiet) && !(file === '-' && process.stdin.isTTY);
  const activity = generate ? `generating ${file}` : `reading ${displayName(file)}`;
  const live = shown ? new LiveLine(activity) : undefined;
  try {
    return await (generate?.make({ seed, signal }) ?? (await load(file, options, signal)).graph);
  } finally {
    live?.stop();
  }
}

async function solveFile(
  file: string,
  options: SolveOptions,
  config: SolveConfig & { signal: AbortSignal },
  trace?: Trace,
): Promise<Answer> {
  const graph = await obtain(file, options, config.signal);
  reportWarnings(file, graph, options);
  const problem: Problem = {
    name: displayName(file),
    graph,
    method: config.method ?? 'auto',
    kind: kindOf(options),
    constraints: constraintsFrom(graph, options),
    weighted: graph.weighted && options.weights,
  };
  const live = LiveLine.wanted(options.quiet) ? new LiveLine('solving') : undefined;
  const start = performance.now();
  let latest: Progress | VertexCoverProgress | undefined;
  let foundAtMs = 0;
  const onProgress = (progress: Progress | VertexCoverProgress): void => {
    latest = progress;
    if (progress.improved) foundAtMs = progress.elapsedMs;
    live?.update(progress, boundOf(progress));
    if ('upperBound' in progress) trace?.add(progress);
  };
  try {
    const settings = { ...config, ...problem.constraints, onProgress };
    return { ...problem, result: await SOLVERS[problem.kind](graph, settings) };
  } catch (error) {
    if (error !== config.signal.reason) throw error;
    const times = { elapsedMs: performance.now() - start, foundAtMs };
    return { ...problem, result: interruptedOutcome(problem, latest, times) };
  } finally {
    live?.stop();
    graph.dispose();
  }
}

/** On standard error if the output is meant for a program. */
function explain(answer: Answer, { verbose, json, csv }: SolveOptions): void {
  const table = verbose && strategyTable(answer);
  if (table) (json || csv ? process.stderr : process.stdout).write(`\n${table}\n\n`);
}

async function solveOne(
  file: string,
  options: SolveOptions,
  config: SolveConfig & { signal: AbortSignal },
): Promise<void> {
  const trace = options.plot === undefined ? undefined : new Trace();
  const answer = await solveFile(file, options, config, trace);
  // The files come first, since a closed pipe ends the process; but if one of them cannot be
  // written, the result is still printed.
  const { output, plot: picture } = options;
  if (output !== undefined) await writeSolution(answer.result, output).catch(reportError);
  if (picture !== undefined && trace) {
    await writeText(picture, plot(answer, trace)).catch(reportError);
  }
  if (options.csv)
    listing(answerColumns(kindOf(options)), [file], options).add(file, answer, answer.result);
  else print(options.json ? inertJson(answer.result) : describe(answer));
  explain(answer, options);
}

async function solveEach(
  files: string[],
  options: SolveOptions,
  config: SolveConfig & { signal: AbortSignal },
): Promise<void> {
  const rows = listing(answerColumns(kindOf(options)), files, options);
  for (const file of files) {
    try {
      const answer = await solveFile(file, options, config);
      rows.add(file, answer, answer.result);
      explain(answer, options);
    } catch (error) {
      if (error !== config.signal.reason) rows.fail(file, reportError(error));
    }
    if (config.signal.aborted) return;
  }
}

async function run(files: string[], options: SolveOptions, command: Command): Promise<void> {
  const { generate, output, plot: picture, threads } = options;
  const file = generate?.name ?? files[0];
  if (file === undefined) command.error('error: give a file, - or --generate <name>');
  if (generate && files.length > 0) command.error('error: give files or --generate, not both');
  if (files.length > 1 && (output ?? picture) !== undefined) {
    command.error('error: --output and --plot take one graph');
  }
  requireOneStandardInput(command, files);
  for (const path of [output, picture]) {
    if (path === '' || path === '-') command.error('error: --output and --plot take a file name');
    if (!generate) refuseToOverwrite(command, file, path);
  }
  const config = configOf(options, command);
  if (threads !== undefined) configure({ threads });
  await interruptibly((signal) =>
    files.length > 1
      ? solveEach(files, options, { ...config, signal })
      : solveOne(file, options, { ...config, signal }),
  );
}

export function solveCommand(program: Command): void {
  const command = program
    .command('solve')
    .summary('find a maximum clique, independent set or minimum vertex cover')
    .description('Finds a largest clique, or a heaviest one where the vertices have weights.')
    .argument('[files...]', 'graphs; several give one table')
    .optionsGroup('Problem:')
    .option('-g, --generate <name>', 'solve a generated graph, such as hamming10-2', recipe);
  addLabelOptions(addKindOptions(command, 'find'))
    .option('--no-weights', 'ignore vertex weights')
    .optionsGroup('Search:')
    .addOption(
      new Option('-m, --method <name>', 'default: auto, or annealed with the next two').choices([
        'auto',
        'exact',
        'replicator',
        'annealed',
      ]),
    )
    .addOption(
      new Option('--dynamics <name>', 'of replicator and annealed').choices([
        'exponential',
        'linear',
      ]),
    )
    .option('--restarts <n>', 'of replicator and annealed', integerFrom(0, 2 ** 31 - 1))
    .option('-t, --time-limit <time>', 'for each graph, such as 500ms, 2s or 5m', timeSpan)
    .option('--target <n>', 'stop at this size or weight', nonNegative)
    .option('--threads <n>', 'default: every core', integerFrom(1, 4096))
    .option('--seed <n>', 'of the search, and of a random graph (default: 1)', integerFrom(0));
  addStyleOptions(addInputOptions(command), 'the result as JSON; a line for each file')
    .option('--verbose', 'also print what each strategy spent and found')
    .option('-o, --output <file>', 'also write a DIMACS solution file')
    .addOption(new Option('--plot <file.svg>', 'also draw the run').conflicts('vertexCover'))
    .addHelpText(
      'after',
      `
${FORMATS_HELP}

${NAMES_HELP}

Ctrl-C stops the search and prints the best clique so far.

Examples:
  replique solve brock800_4.clq.b --time-limit 2s
  replique solve --generate keller5 --method annealed --plot run.svg
  replique solve graphs/*.clq --csv > results.csv`,
    )
    .action(run);
}
