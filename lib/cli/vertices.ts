import { type Command, InvalidArgumentError } from 'commander';
import { RepliqueError } from '../errors.js';
import type { Graph } from '../graph/graph.js';
import type { ConstraintOptions } from '../solve/constraints.js';
import { labelList } from './output.js';

/** Each value of a repeated option, as it was typed. */
export interface LabelOptions {
  containing?: string[];
  excluding?: string[];
}

/** The first vertex with each of these labels, among those that the graph has. */
export function findLabels(graph: Graph, labels: Iterable<string>): Map<string, number> {
  const wanted = new Set(labels);
  const found = new Map<string, number>();
  for (let vertex = 0; vertex < graph.order && found.size < wanted.size; vertex++) {
    const label = String(graph.label(vertex));
    if (wanted.has(label) && !found.has(label)) found.set(label, vertex);
  }
  return found;
}

const commaParts = (text: string): string[] => text.split(',').map((part) => part.trim());

/** A value is one label if the graph has it, commas and all; otherwise it is a list. */
function verticesNamed(graph: Graph, flag: string, values?: string[]): number[] | undefined {
  if (!values) return undefined;
  const found = findLabels(graph, [...values, ...values.flatMap(commaParts)]);
  const labels = values.flatMap((value) => (found.has(value) ? value : commaParts(value)));
  return labels.map((label) => {
    const vertex = found.get(label);
    if (vertex !== undefined) return vertex;
    const message = `${flag}: the graph has no vertex ${labelList([label])}`;
    throw new RepliqueError('INVALID_OPTION', message);
  });
}

export function constraintsFrom(graph: Graph, options: LabelOptions): ConstraintOptions {
  return {
    containing: verticesNamed(graph, '--containing', options.containing),
    excluding: verticesNamed(graph, '--excluding', options.excluding),
  };
}

function collect(value: string, earlier: string[] = []): string[] {
  if (value === '') throw new InvalidArgumentError('Expected labels, separated by commas.');
  return [...earlier, value];
}

export function addLabelOptions(command: Command): Command {
  return command
    .option('--containing <labels>', 'vertices that must be in, such as 3,17', collect)
    .option('--excluding <labels>', 'vertices that must be out', collect);
}
