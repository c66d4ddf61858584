import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';

/** The folder of public graphs and their expected.csv. Tests that need it skip without it. */
export const graphsFolder: string | undefined = process.env.REPLIQUE_GRAPHS || undefined;

/** The harder public graphs, laid out in the same way. */
export const hardFolder: string | undefined =
  process.env.REPLIQUE_HARD || (graphsFolder && join(graphsFolder, '..', 'hard'));

/** Problems of the kinds that users bring, laid out in the same way. */
export const fieldFolder: string | undefined =
  process.env.REPLIQUE_FIELD || (graphsFolder && join(graphsFolder, '..', 'field'));

export interface OutsideGraph {
  name: string;
  group: string;
  path: string;
  vertices: number;
  edges: number;
  problem: string;
  value: number;
  /** `optimal` where the value is proved. Otherwise it is only a lower bound. */
  status: string;
  /** Another solver's result, in words, where the file has such a column. */
  peer: string;
}

/** Reads a CSV file that has a header row and no quoted cells. */
export function readCsv(path: string): Record<string, string>[] {
  const [header = [], ...rows] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i] ?? ''])));
}

/** The rows of expected.csv, or of one of its sub-folders; none without REPLIQUE_GRAPHS. */
export function outsideGraphs(group?: string, folder = graphsFolder): OutsideGraph[] {
  if (!folder) return [];
  return readCsv(join(folder, 'expected.csv'))
    .map(({ file = '', vertices, edges, problem = '', value, status = '', peer = '' }) => ({
      name: basename(file).replace(/\.clq\.b$/, ''),
      group: file.split('/')[0] ?? '',
      path: join(folder, file),
      vertices: Number(vertices),
      edges: Number(edges),
      problem,
      value: Number(value),
      status,
      peer,
    }))
    .filter((graph) => group === undefined || graph.group === group);
}
