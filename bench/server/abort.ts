import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  Graph,
  generate,
  maxClique,
  maxIndependentSet,
  readGraph,
  usage,
  writeGraph,
} from '../../lib/index.js';
import type { Report, Row } from '../support/report.js';

export interface AbortOptions {
  order: number;
  points: number;
  spanMs: number;
  only: RegExp;
}

type Job = (signal: AbortSignal) => Promise<unknown>;

interface Stop {
  atMs: number;
  settledMs: number;
  /** A promise waits only so long for its thread, so this is what shows a slow phase. */
  idleMs: number;
  aborted: boolean;
}

async function abortAfter(job: Job, delayMs: number): Promise<Stop> {
  const controller = new AbortController();
  const start = performance.now();
  let abortedAt: number | undefined;
  const timer = setTimeout(() => {
    abortedAt = performance.now();
    controller.abort();
  }, delayMs);
  const value = await job(controller.signal).catch((error: unknown) => {
    if (error !== controller.signal.reason) throw error;
  });
  clearTimeout(timer);
  const settledAt = performance.now();
  while (usage().running > 0) await sleep(1);
  const idleAt = performance.now();
  if (value instanceof Graph) value.dispose();
  const from = abortedAt ?? settledAt;
  const aborted = abortedAt !== undefined;
  return { atMs: from - start, settledMs: settledAt - from, idleMs: idleAt - from, aborted };
}

/** Finds how long the job runs, up to the span, and aborts it at points all over that time. */
async function sweep(name: string, job: Job, { points, spanMs }: AbortOptions): Promise<Row> {
  const whole = await abortAfter(job, spanMs);
  const stops = [whole];
  // Closer together at the start, where the phases are short and many.
  for (let i = 1; i <= points; i++) {
    stops.push(await abortAfter(job, whole.atMs * ((i - 0.25) / points) ** 2));
  }
  const aborts = stops.filter((stop) => stop.aborted).sort((a, b) => b.idleMs - a.idleMs);
  return {
    job: name,
    'swept ms': whole.atMs,
    aborts: aborts.length,
    'settled ms': Math.max(0, ...aborts.map((stop) => stop.settledMs)),
    'idle ms': aborts[0]?.idleMs ?? 0,
    'worst at ms': aborts[0]?.atMs ?? null,
  };
}

export async function abort(report: Report, options: AbortOptions): Promise<void> {
  const { order, only } = options;
  const graph = await generate.random(order, 0.5);
  const weighted = graph.withWeights(Array.from({ length: order }, (_, v) => 1 + (v % 200)));
  const folder = mkdtempSync(join(tmpdir(), 'replique-'));
  const path = join(folder, 'graph.clq.b');
  const jobs: Record<string, Job> = {
    generate: (signal) => generate.random(order, 0.5, { signal }),
    write: (signal) => writeGraph(graph, path, { signal }),
    read: (signal) => readGraph(path, { signal }),
    replicator: (signal) => maxClique(graph, { method: 'replicator', signal }),
    annealed: (signal) => maxClique(graph, { method: 'annealed', signal }),
    'annealed linear': (signal) =>
      maxClique(graph, { method: 'annealed', dynamics: 'linear', signal }),
    auto: (signal) => maxClique(graph, { signal }),
    'auto, weighted': (signal) => maxClique(weighted, { signal }),
    'auto, independent set': (signal) => maxIndependentSet(graph, { signal }),
    exact: (signal) => maxClique(graph, { method: 'exact', signal }),
  };
  const rows: Row[] = [];
  try {
    if (only.test('read')) await writeGraph(graph, path);
    for (const [name, job] of Object.entries(jobs)) {
      if (only.test(name)) rows.push(await sweep(name, job, options));
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
    graph.dispose();
    weighted.dispose();
  }
  report.table(`Worst time from an abort, on G(${order}, ½)`, rows);
  const worst = (column: string): number => Math.max(...rows.map((row) => Number(row[column])));
  report.target('abort to settled promise, ms', worst('settled ms'), '<=', 50);
  report.target('abort to idle threads, ms', worst('idle ms'), '<=', 50);
}
