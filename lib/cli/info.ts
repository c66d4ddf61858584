import type { Command } from 'commander';
import { inertJson, printable } from '../io/inert.js';
import type { GraphFile } from '../io/read.js';
import {
  addInputOptions,
  addStyleOptions,
  FORMATS_HELP,
  type InputOptions,
  requireOneStandardInput,
} from './arguments.js';
import { amount, fields, labelList, print, reportError } from './output.js';
import { displayName, loadAll, reportWarnings } from './sources.js';
import { type Column, type Listing, listing, type StyleOptions } from './table.js';

interface Facts {
  format: string;
  /** Of an edge list, as --columns takes them: the ends, and perhaps the edges' weights. */
  columns: (string | number)[] | undefined;
  order: number;
  edgeCount: number;
  density: number;
  minDegree: number;
  maxDegree: number;
  isolated: number;
  weighted: boolean;
  layout: string;
  bytes: number;
  warnings: readonly string[];
}

const SAMPLE_LABELS = 5;

const COLUMNS: Column<Facts>[] = [
  { name: 'format', width: 16, text: true, cell: ({ format }) => format },
  { name: 'order', width: 9, cell: ({ order }) => order },
  { name: 'edges', width: 11, cell: ({ edgeCount }) => edgeCount },
  { name: 'density', width: 9, cell: ({ density }) => Number(density.toPrecision(3)) },
  { name: 'minDegree', width: 0, cell: ({ minDegree }) => minDegree },
  { name: 'maxDegree', width: 0, cell: ({ maxDegree }) => maxDegree },
  { name: 'weighted', width: 0, text: true, cell: ({ weighted }) => weighted },
  {
    name: 'columns',
    width: 0,
    text: true,
    cell: ({ columns }) => columns && printable(columns.join()),
  },
];

function factsOf(file: GraphFile): Facts {
  const { graph, format } = file;
  const columns = file.columns?.map((column) => (typeof column === 'number' ? column + 1 : column));
  const { order, edgeCount, density, weighted, layout, bytes, warnings } = graph;
  const degrees = { minDegree: order, maxDegree: 0, isolated: 0 };
  for (let vertex = 0; vertex < order; vertex++) {
    const degree = graph.degree(vertex);
    degrees.minDegree = Math.min(degrees.minDegree, degree);
    degrees.maxDegree = Math.max(degrees.maxDegree, degree);
    if (degree === 0) degrees.isolated++;
  }
  return {
    format,
    columns,
    order,
    edgeCount,
    density,
    ...degrees,
    weighted,
    layout,
    bytes,
    warnings,
  };
}

function describeColumns({ columns }: Facts): [string, string][] {
  if (!columns) return [];
  const [source, target, weight] = columns.map(inertJson);
  const weights = weight === undefined ? '' : `, with the edges' weights in ${weight}`;
  return [['columns', `${source} and ${target}${weights}`]];
}

function describe(file: string, { graph }: GraphFile, facts: Facts): string {
  const { order, edgeCount, minDegree, maxDegree, isolated } = facts;
  const mean = Number(((2 * edgeCount) / Math.max(1, order)).toFixed(1));
  const labels = Array.from({ length: Math.min(order, SAMPLE_LABELS) }, (_, v) => graph.label(v));
  const weights = graph.weights()?.sort();
  return fields([
    ['file', printable(displayName(file))],
    ['format', facts.format],
    ['vertices', amount(order) + (isolated > 0 ? ` (${amount(isolated)} isolated)` : '')],
    ['edges', amount(edgeCount)],
    ['density', String(Number(facts.density.toPrecision(3)))],
    ['degrees', `${amount(minDegree)} to ${amount(maxDegree)}, mean ${amount(mean)}`],
    ['weights', weights ? `${amount(weights[0] ?? 0)} to ${amount(weights.at(-1) ?? 0)}` : 'none'],
    ['labels', labelList(labels) + (order > SAMPLE_LABELS ? ' ...' : '')],
    ...describeColumns(facts),
    ['memory', `${amount(facts.bytes)} bytes, layout ${facts.layout}`],
  ]);
}

type InfoOptions = InputOptions & StyleOptions;

async function addRows(
  file: string,
  series: AsyncIterable<GraphFile[]>,
  rows: Listing<Facts>,
): Promise<void> {
  let index = 0;
  for await (const batch of series) {
    for (const loaded of batch) {
      const facts = factsOf(loaded);
      rows.add(file, facts, facts, index++);
      loaded.graph.dispose();
    }
    if (rows.printer.isBehind) await rows.printer.catchUp(undefined);
  }
}

async function run(files: string[], options: InfoOptions, command: Command): Promise<void> {
  requireOneStandardInput(command, files);
  const rows = files.length > 1 || options.csv ? listing(COLUMNS, files, options) : undefined;
  for (const file of files) {
    try {
      const { only, series } = await loadAll(file, options);
      if (!only) {
        await addRows(file, series, rows ?? listing(COLUMNS, files, options));
        continue;
      }
      reportWarnings(file, only, options);
      const facts = factsOf(only);
      if (rows) rows.add(file, facts, facts);
      else print(options.json ? inertJson(facts) : describe(file, only, facts));
      only.graph.dispose();
    } catch (error) {
      const failure = reportError(error);
      rows?.fail(file, failure);
    }
  }
}

export function infoCommand(program: Command): void {
  const command = program
    .command('info')
    .summary('describe graph files')
    .description("Prints a graph's format, size, degrees and weights, and what is odd about it.")
    .argument('<files...>', 'graphs; several give one table');
  addStyleOptions(addInputOptions(command), 'a line of JSON for each graph')
    .addHelpText('after', `\n${FORMATS_HELP}`)
    .action(run);
}
