import { type Command, Option } from 'commander';
import type { Graph } from '../graph/graph.js';
import { WRITABLE_FORMATS, type WritableFormat } from '../io/formats.js';
import { printable } from '../io/inert.js';
import { outputFormat, writeGraphFile } from '../io/write.js';
import { addInputOptions, FORMATS_HELP, type InputOptions, integerFrom } from './arguments.js';
import { interruptibly } from './interrupt.js';
import { load, NAMES_HELP, type Recipe, recipe } from './sources.js';

interface OutputOptions {
  to?: WritableFormat;
  complement?: boolean;
  weights?: boolean;
}

const OUTPUT_HELP = `Without --to, the output's extension decides: .b is binary DIMACS, .mtx is Matrix
Market, .graph is METIS, .graphml is GraphML, and .txt, .edges, .csv and .tsv are
edge lists. Others are DIMACS. An existing file is replaced only once the new
one is whole.`;

function hasUnprintableLabel(graph: Graph): boolean {
  return graph.labels().some((label) => typeof label === 'string' && printable(label) !== label);
}

/** The output is checked first, since making the graph may take long. */
async function write(
  make: (signal: AbortSignal) => Promise<Graph>,
  output: string,
  { to, complement, weights }: OutputOptions,
  command: Command,
): Promise<void> {
  const path = output === '-' ? undefined : output;
  const onTerminal = path === undefined && process.stdout.isTTY;
  const refuse = (what: string): never =>
    command.error(`error: ${what} cannot be shown on a terminal; give an output file`);
  let format: WritableFormat;
  try {
    format = outputFormat(path, to);
  } catch (error) {
    command.error(`error: ${(error as Error).message}`);
  }
  if (path === '') command.error('error: the output has no name');
  if (onTerminal && format === 'dimacs-binary') refuse('binary DIMACS');
  await interruptibly(async (signal) => {
    const graph = await make(signal);
    if (onTerminal && hasUnprintableLabel(graph)) refuse('labels with control characters');
    await writeGraphFile(complement ? graph.complement() : graph, path, {
      format,
      weights,
      signal,
    });
  });
}

function addOutputOptions(command: Command): Command {
  return command
    .argument('[output]', 'a file, or - for standard output', '-')
    .optionsGroup('Output:')
    .addOption(new Option('--to <format>', 'what to write').choices(WRITABLE_FORMATS))
    .option('--complement', 'write the complement of the graph');
}

export function convertCommand(program: Command): void {
  const command = program
    .command('convert')
    .summary('write a graph in another format')
    .description('Writes a graph in another format, with its labels and weights.')
    .argument('<input>', 'a graph');
  addOutputOptions(addInputOptions(command))
    .option('--no-weights', 'leave out vertex weights, which not every format can hold')
    .addHelpText(
      'after',
      `\n${FORMATS_HELP}\n\n${OUTPUT_HELP}\n\nExample:\n  replique convert friends.csv friends.clq`,
    )
    .action((input: string, output: string, options: InputOptions & OutputOptions) =>
      write((signal) => load(input, options, undefined, signal), output, options, command),
    );
}

export function generateCommand(program: Command): void {
  const command = program
    .command('generate')
    .summary('write a DIMACS benchmark graph or a random one')
    .description('Writes a graph of a DIMACS family, made from its definition, or a random graph.')
    .argument('<name>', 'such as hamming10-2', recipe)
    .option('--seed <n>', 'of a random graph (default: 1)', integerFrom(0));
  addOutputOptions(command)
    .addHelpText(
      'after',
      `\n${NAMES_HELP}\n\n${OUTPUT_HELP}\n\nExample:\n  replique generate keller5 keller5.clq.b`,
    )
    .action((named: Recipe, output: string, options: OutputOptions & { seed?: number }) =>
      write((signal) => named.make({ seed: options.seed, signal }), output, options, command),
    );
}
