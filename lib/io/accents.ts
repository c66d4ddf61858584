// "é" is one character on most systems, and "e" with a combining accent on others. The core has no
// Unicode tables, so it says only that a file has combining marks, and the names are compared here.
import type { LabelOf } from '../graph/attributes.js';
import type { GraphParts } from '../graph/graph.js';
import { type GraphHandle, native as graphs } from '../graph/native.js';
import { runJob } from '../runtime/jobs.js';
import { breathe } from '../runtime/slices.js';
import { inertJson } from './inert.js';
import { native } from './native.js';
import type { ReadOptions } from './options.js';

const NAMES_PER_TURN = 4096;

type NamedParts = GraphParts & { labelOf: LabelOf; warnings: readonly string[] };

async function eachName(
  { handle, labelOf }: NamedParts,
  signal: AbortSignal | undefined,
  visit: (vertex: number, name: string) => void,
): Promise<void> {
  for (let vertex = 0; vertex < handle.order; vertex++) {
    if (vertex % NAMES_PER_TURN === 0) await breathe(signal);
    visit(vertex, String(labelOf(vertex)));
  }
}

/** For each vertex whose name is another spelling of an earlier one's, that earlier vertex. */
async function findTwins(parts: NamedParts, signal?: AbortSignal): Promise<Map<number, number>> {
  const firstWith = new Map<string, number | undefined>();
  await eachName(parts, signal, (_, name) => {
    const composed = name.normalize();
    if (composed !== name) firstWith.set(composed, undefined);
  });
  const twins = new Map<number, number>();
  await eachName(parts, signal, (vertex, name) => {
    const composed = name.normalize();
    const first = firstWith.get(composed);
    if (first !== undefined) twins.set(vertex, first);
    else if (firstWith.has(composed)) firstWith.set(composed, vertex);
  });
  return twins;
}

/** Warns of vertices whose names differ only in how an accent is spelled, and perhaps merges them. */
export async function settleAccents(
  parts: NamedParts,
  merges: boolean,
  options: ReadOptions,
): Promise<GraphParts> {
  const { handle, labelOf } = parts;
  const twins = await findTwins(parts, options.signal);
  const [twin] = twins.keys();
  if (twin === undefined) return parts;
  const outcome = merges
    ? 'one vertex; if they are two, set exactNames (--exact-names)'
    : 'two vertices; if they are one, normalise the file to NFC, or for names without quotes set ' +
      'exactNames to false (--no-exact-names)';
  const spelled = `${inertJson(labelOf(twin))} is spelled with a combining accent and without`;
  const isAsked = merges && options.exactNames === false;
  const warnings = [...parts.warnings, ...(isAsked ? [] : [`${spelled}, and read as ${outcome}`])];
  if (!merges) return { ...parts, warnings };

  const newVertices = new Uint32Array(handle.order);
  const kept = new Uint32Array(handle.order - twins.size);
  let count = 0;
  await eachName(parts, options.signal, (vertex) => {
    const first = twins.get(vertex);
    if (first === undefined) kept[count] = vertex;
    newVertices[vertex] = first === undefined ? count++ : (newVertices[first] as number);
  });
  const merged = await runJob<GraphHandle>(
    (ticket) => native().mergeVertices(ticket, handle, newVertices),
    options,
  );
  graphs().dispose(handle);
  return { handle: merged, labelOf: (vertex) => labelOf(kept[vertex] as number), warnings };
}
