import { type Command, Option } from 'commander';
import { configure } from '../runtime/settings.js';
import { checkConfig, type Method, type SolveConfig } from '../solve/config.js';
import {
  addInputOptions,
  addKindOptions,
  addStyleOptions,
  FORMATS_HELP,
  integerFrom,
  nonNegative,
  requireOneStandardInput,
  timeSpan,
} from './arguments.js';
import { interruptibly } from './interrupt.js';
import { addRedisOptions, requireBullmq } from './redis.js';
import { optionForOneGraph, Run, type RunOptions } from './solving.js';
import { NAMES_HELP, recipe, refuseToOverwrite } from './sources.js';
import { addLabelOptions } from './vertices.js';

interface SolveOptions extends RunOptions {
  method?: Method;
  dynamics?: 'linear' | 'exponential';
  restarts?: number;
  timeLimit?: number;
  target?: number;
  threads?: number;
}

function configOf(options: SolveOptions, command: Command): SolveConfig {
  const { dynamics, restarts, timeLimit: timeLimitMs, target, seed, weights: weighted } = options;
  const ofThePaper = dynamics !== undefined || restarts !== undefined;
  const method = options.method ?? (ofThePaper ? 'annealed' : 'auto');
  if (ofThePaper && (method === 'auto' || method === 'exact')) {
    command.error('error: --dynamics and --restarts need --method replicator or annealed');
  }
  if (options.checkpoint !== undefined && method !== 'auto' && method !== 'exact') {
    command.error('error: --checkpoint needs --method auto or exact');
  }
  const config = { method, dynamics, restarts, timeLimitMs, target, seed, weighted };
  return checkConfig(config) as SolveConfig;
}

async function run(files: string[], options: SolveOptions, command: Command): Promise<void> {
  const { generate, output, plot: picture, checkpoint, threads } = options;
  const file = generate?.name ?? files[0];
  if (file === undefined) command.error('error: give a file, - or --generate <name>');
  if (generate && files.length > 0) command.error('error: give files or --generate, not both');
  const option = files.length > 1 && optionForOneGraph(options);
  if (option) command.error(`error: ${option} can take only one graph`);
  if (checkpoint === undefined && options.checkpointEvery !== undefined) {
    command.error('error: --checkpoint-every needs --checkpoint');
  }
  requireOneStandardInput(command, files);
  for (const path of [output, picture, checkpoint]) {
    if (path === '' || path === '-') {
      command.error('error: --output, --plot and --checkpoint take a file name');
    }
    if (!generate) refuseToOverwrite(command, file, path);
  }
  const config = configOf(options, command);
  if (options.redis) {
    if (checkpoint ?? picture ?? options.vertexCover) {
      command.error('error: --redis cannot be used with --checkpoint, --plot or --vertex-cover');
    }
    requireBullmq();
    config.threads = threads;
  } else if (options.queue !== undefined) {
    command.error('error: --queue needs --redis');
  }
  if (threads !== undefined) configure({ threads });
  await interruptibly((signal) => {
    const solver = new Run(options, { ...config, signal, onProgress: undefined });
    return files.length > 1 ? solver.solveEach(files) : solver.solveOne(file);
  });
}

export function solveCommand(program: Command): void {
  const command = program
    .command('solve')
    .summary('find a maximum clique, independent set or minimum vertex cover')
    .description('Finds a largest clique, or a heaviest one where the vertices have weights.')
    .argument('[files...]', 'graphs; several, or a graph6 file of several, give one table')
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
    .option('--seed <n>', 'of the search, and of a random graph (default: 1)', integerFrom(0))
    .optionsGroup('Long proofs:')
    .option('--checkpoint <file>', 'save there as it runs, and resume from it if it exists')
    .option('--checkpoint-every <time>', 'default: 10s', timeSpan);
  addRedisOptions(command, 'have workers solve it, who share an exact proof');
  addStyleOptions(addInputOptions(command), 'the result as JSON; a line for each graph')
    .option('--verbose', 'also print what each strategy spent and found')
    .option('-o, --output <file>', 'also write a DIMACS solution, or a .graphml with it marked')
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
  replique solve brock800_4.clq.b --method exact --checkpoint brock.ckpt
  replique solve graphs/*.clq --csv > results.csv
  nauty-geng 9 | replique solve - --json`,
    )
    .action(run);
}
