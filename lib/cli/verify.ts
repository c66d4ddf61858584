import { createReadStream } from 'node:fs';
import type { Command } from 'commander';
import { RepliqueError } from '../errors.js';
import { clashIn, completed, weightOf } from '../graph/cliques.js';
import type { Graph } from '../graph/graph.js';
import { inertJson } from '../io/inert.js';
import { naming } from '../io/native.js';
import { parseSolution, readText } from '../io/solution.js';
import { otherVertices, type SetKind } from '../solve/constraints.js';
import {
  addInputOptions,
  addKindOptions,
  FORMATS_HELP,
  type InputOptions,
  type KindOptions,
  kindOf,
  requireOneStandardInput,
} from './arguments.js';
import { amount, counted, EXIT_BAD_INPUT, labelList, print, SET_NAMES } from './output.js';
import { displayName, load } from './sources.js';
import { findLabels } from './vertices.js';

interface VerifyOptions extends InputOptions, KindOptions {
  json?: boolean;
}

/** Labels come first, since they survive a change of format. */
interface Claim {
  labels?: unknown[];
  vertices?: unknown[];
  size?: unknown;
}

type Verdict =
  | ({ valid: true; size: number; weight: number } & ({ maximal: boolean } | { minimal: boolean }))
  | { valid: false; reason: string };

function parseClaim(text: string): Claim {
  if (!/^\s*[[{]/.test(text)) return { vertices: parseSolution(text) };
  let value: Claim | unknown[];
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new RepliqueError('PARSE_ERROR', `expected one JSON value: ${(cause as Error).message}`);
  }
  if (Array.isArray(value)) return { labels: value };
  if (Array.isArray(value.labels)) return { labels: value.labels, size: value.size };
  if (Array.isArray(value.vertices)) return { vertices: value.vertices, size: value.size };
  throw new RepliqueError('PARSE_ERROR', 'expected "labels" or "vertices" in the JSON object');
}

/** The vertices, or what is wrong with them. */
function resolve(graph: Graph, { labels, vertices = [] }: Claim): number[] | string {
  if (!labels) {
    const inRange = (v: unknown): boolean => Number.isInteger(v) && (v as number) >= 0;
    if (!vertices.every(inRange)) return 'the vertices are not all indices';
    const beyond = (vertices as number[]).find((vertex) => vertex >= graph.order);
    if (beyond === undefined) return vertices as number[];
    return `vertex number ${beyond + 1} is past the graph's ${amount(graph.order)}`;
  }
  const key = (label: unknown): string => (typeof label === 'string' ? label : inertJson(label));
  const found = findLabels(graph, labels.map(key));
  const resolved = labels.map((label) => found.get(key(label)) ?? -1);
  const missing = resolved.indexOf(-1);
  return missing < 0 ? resolved : `the graph has no vertex ${labelList([key(labels[missing])])}`;
}

function judge(graph: Graph, claim: Claim, kind: SetKind): Verdict {
  const invalid = (reason: string): Verdict => ({ valid: false, reason });
  const named = (vertex: number): string => labelList([graph.label(vertex)]);
  const vertices = resolve(graph, claim);
  if (typeof vertices === 'string') return invalid(vertices);
  const size = vertices.length;
  if (claim.size !== undefined && claim.size !== size) {
    return invalid(`its size is given as ${inertJson(claim.size)}, but it lists ${size}`);
  }
  const repeated = vertices.sort((a, b) => a - b).find((vertex, i) => vertex === vertices[i + 1]);
  if (repeated !== undefined) return invalid(`${named(repeated)} is listed twice`);

  const isCover = kind === 'vertex-cover';
  const independent = kind !== 'clique';
  const set = isCover ? otherVertices(graph.order, vertices) : vertices;
  const clash = clashIn(graph, set, independent);
  if (clash) {
    const fault = `are ${independent ? '' : 'not '}adjacent${isCover ? ', and neither is in it' : ''}`;
    return invalid(`${clash.map(named).join(' and ')} ${fault}`);
  }
  const tight = completed(graph, set, independent).length === set.length;
  const weight = weightOf(graph, vertices);
  return { valid: true, size, weight, ...(isCover ? { minimal: tight } : { maximal: tight }) };
}

function describe(verdict: Verdict, graph: Graph, kind: string): string {
  if (!verdict.valid) return `not a valid ${kind}: ${verdict.reason}`;
  const size = counted(verdict.size, 'vertex', 'vertices');
  const weight = graph.weighted ? `, weight ${amount(verdict.weight)}` : '';
  const [word, holds] =
    'maximal' in verdict ? ['maximal', verdict.maximal] : ['minimal', verdict.minimal];
  return `valid ${kind}: ${size}${weight}, ${holds ? '' : 'not '}${word}`;
}

async function run(
  file: string,
  solution: string,
  options: VerifyOptions,
  command: Command,
): Promise<void> {
  requireOneStandardInput(command, [file, solution]);
  const text = readText(solution === '-' ? process.stdin : createReadStream(solution));
  const claim = await naming(displayName(solution), text.then(parseClaim));
  const graph = await load(file, options, kindOf(options));
  const verdict = judge(graph, claim, kindOf(options));
  if (!verdict.valid) process.exitCode = EXIT_BAD_INPUT;
  const kind = SET_NAMES[kindOf(options)];
  print(options.json ? inertJson(verdict) : describe(verdict, graph, kind));
}

export function verifyCommand(program: Command): void {
  const command = program
    .command('verify')
    .summary('check a solution against its graph')
    .description('Checks that a solution is a clique of the graph. Exits with 1 if it is not.')
    .argument('<graph>', 'a graph')
    .argument('<solution>', 'a DIMACS solution, the output of --json, or a JSON array of labels')
    .option('--json', 'the verdict as JSON');
  addInputOptions(addKindOptions(command, 'check for'))
    .addHelpText(
      'after',
      `\n${FORMATS_HELP}\n\nExample:\n  replique solve g.clq --json | replique verify g.clq -`,
    )
    .action(run);
}
