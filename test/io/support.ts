import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect } from 'vitest';
import { type Graph, parseGraph, type ReadOptions, RepliqueError } from '../../lib/index.js';
import type { PlainGraph } from '../support/graph_files.js';

/** A folder that is removed after the file's tests. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'replique-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** The edges by their labels, such as "1-2 2-3". */
export function edgesOf(graph: Graph) {
  const ends = Array.from(graph.edges(), (vertex) => String(graph.label(vertex)));
  const pairs = Array.from({ length: graph.edgeCount }, (_, i) => ends.slice(2 * i, 2 * i + 2));
  return pairs
    .map((pair) => pair.sort().join('-'))
    .sort()
    .join(' ');
}

export function expectGraph(graph: Graph, { order, edges, weights }: PlainGraph) {
  expect([graph.order, graph.edgeCount]).toEqual([order, edges.length]);
  expect(edges.filter(([u, v]) => !graph.hasEdge(u, v))).toEqual([]);
  expect(graph.weights()).toEqual(weights && Float64Array.from(weights));
}

export async function refusal(content: string | Uint8Array, options?: ReadOptions) {
  const outcome = await parseGraph(content, options).catch((error: unknown) => error);
  expect(outcome).toBeInstanceOf(RepliqueError);
  return outcome as RepliqueError;
}
