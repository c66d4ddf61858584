import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect, test } from 'vitest';
import { usage } from '../../lib/index.js';
import { packageRoot } from '../support/child.js';

// Runs in each worker, from its source text.
async function storm(require) {
  const { parentPort, workerData } = require('node:worker_threads');
  const { configure, generate, maxClique } = require(workerData.root);
  let state = workerData.seed;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  const methods = ['replicator', 'annealed', 'auto', 'exact'];
  const counts = { solved: 0, stopped: 0, wrong: 0 };

  async function request() {
    const graph = await generate.random(20 + below(600), (1 + below(9)) / 10, { seed: below(99) });
    const witness = graph.complement().complement();
    const controller = new AbortController();
    const action = below(6);
    const solving = maxClique(graph, {
      method: methods[below(4)],
      threads: 1 + below(4),
      timeLimitMs: below(8),
      signal: controller.signal,
      onProgress: ({ vertices, improved }) => {
        if (improved && !witness.isClique(vertices)) counts.wrong++;
        if (action === 0) throw 'stop';
        if (action === 1) controller.abort('stop');
      },
    });
    if (action === 2) controller.abort('stop');
    if (action === 3) setTimeout(() => controller.abort('stop'), below(4));
    if (action === 4) configure({ threads: 1 + below(4), concurrency: 1 + below(3) });
    graph.dispose();
    try {
      const { vertices } = await solving;
      counts[vertices.length > 0 && witness.isClique(vertices) ? 'solved' : 'wrong']++;
    } catch (error) {
      if (error !== 'stop') throw error;
      counts.stopped++;
    }
  }

  const client = async () => {
    for (let i = 0; i < 25; i++) await request();
  };
  await Promise.all(Array.from({ length: 10 }, client));
  parentPort.postMessage(counts);
}

test('workers solve, abort, throw, dispose and reconfigure at once, and nothing is lost', async () => {
  const outcomes = [1, 2, 3].map(async (seed) => {
    const workerData = { root: packageRoot, seed };
    const worker = new Worker(`(${storm})(require)`, { eval: true, workerData });
    const [[counts]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
    return counts;
  });
  for (const { solved, stopped, wrong } of await Promise.all(outcomes)) {
    expect([solved + stopped, wrong]).toEqual([250, 0]);
    expect(Math.min(solved, stopped)).toBeGreaterThan(25);
  }
  expect(usage()).toEqual({ running: 0, queued: 0, memoryBytes: 0 });
});
