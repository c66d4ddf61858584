import { monitorEventLoopDelay } from 'node:perf_hooks';
import type { CliqueResult, Graph } from '../../lib/index.js';
import { replique } from '../support/package.js';

const { generate, maxClique } = replique;

export const GRAPHS = 100;

/** The same graphs as in bench/native/small_solves.cpp. */
export function smallGraphs(): Promise<Graph[]> {
  return Promise.all(
    Array.from({ length: GRAPHS }, (_, seed) => generate.random(200, 0.5, { seed })),
  );
}

export function solveSmall(graphs: Graph[], index: number): Promise<CliqueResult> {
  return maxClique(graphs[index % GRAPHS] as Graph, { method: 'replicator' });
}

/** Each client asks again as soon as it has its answer. Returns the sum of the clique sizes. */
export async function runClients(
  ask: (index: number) => Promise<CliqueResult>,
  clients: number,
  more: (started: number) => boolean,
): Promise<number> {
  let started = 0;
  let totalSize = 0;
  const client = async (): Promise<void> => {
    while (more(started)) {
      const { size } = await ask(started++);
      totalSize += size;
    }
  };
  await Promise.all(Array.from({ length: clients }, client));
  return totalSize;
}

export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))] ?? Number.NaN;
}

export const DELAY = 'loop delay p99 ms';
export const MOST_DELAY_MS = 5;

/** Runs a load, and gives the event loop's delay meanwhile. That includes the timer's own 1 ms. */
export async function watched<T>(load: () => Promise<T>): Promise<{ value: T; delayMs: number }> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  const value = await load();
  delays.disable();
  return { value, delayMs: delays.percentile(99) / 1e6 };
}
