import { describe, expect, test } from 'vitest';
import {
  Graph,
  generate,
  maxClique,
  maxIndependentSet,
  minVertexCover,
  type Progress,
  solveBatch,
  solveMany,
} from '../../lib/index.js';
import { type Written, writeCheckpoint } from '../support/checkpoint-writer.js';

const EXACT = { method: 'exact', threads: 1 } as const;
const endless = () => generate.random(600, 0.9);

/** The checkpoint of a solve that had no time. */
async function first(graph: Graph, config = {}, solver = maxClique): Promise<Uint8Array> {
  const result = await solver(graph, { ...config, timeLimitMs: 0, checkpoint: true });
  return result.checkpoint as Uint8Array;
}

describe('a checkpoint', () => {
  test.each([
    ['clique', maxClique, false],
    ['independent set', maxIndependentSet, true],
    ['cover', minVertexCover, true],
  ] as const)('carries the proof of a %s through many short runs', async (_, solver, flipped) => {
    const dense = await generate.random(170, 0.9, { seed: 4 });
    const weights = Array.from({ length: dense.order }, (_, v) => 20 + (v % 7));
    const graph = (flipped ? dense.complement() : dense).withWeights(weights);
    const config = { method: 'exact', excluding: [7] } as const;
    const whole = await solver(graph, config);
    let resume: Uint8Array | undefined;
    let gap = Infinity;
    for (let run = 0; ; run++) {
      const limits = { timeLimitMs: 10 * run, threads: 1 + (run % 2) };
      const result = await solver(graph, { ...config, ...limits, resume, checkpoint: true });
      const bound = 'upperBound' in result ? result.upperBound : result.lowerBound;
      expect(Math.abs(bound - whole.weight)).toBeLessThanOrEqual(gap);
      gap = Math.abs(bound - whole.weight);
      resume = result.checkpoint;
      expect(resume === undefined).toBe(result.optimal);
      if (!result.optimal) continue;
      expect([result.weight, gap, run > 1]).toEqual([whole.weight, 0, true]);
      break;
    }
  });

  test('has the pieces of the tree, even where that is hopeless', async () => {
    const graph = await endless();
    const { length } = await first(graph);
    const controller = new AbortController();
    const onCheckpoint = (bytes: Uint8Array) =>
      bytes.length > 4 * length && controller.abort('split');
    const config = { ...EXACT, signal: controller.signal, onCheckpoint, checkpointEveryMs: 50 };
    await expect(maxClique(graph, config)).rejects.toBe('split');
  });

  test('comes at intervals, and before an abort rejects', async () => {
    const graph = await endless();
    const controller = new AbortController();
    const saved: Uint8Array[] = [];
    let latest: Progress | undefined;
    const solving = maxClique(graph, {
      ...EXACT,
      signal: controller.signal,
      checkpointEveryMs: 20,
      onProgress: (progress) => {
        latest = progress;
      },
      onCheckpoint: (bytes) => saved.push(bytes) === 3 && controller.abort('enough'),
    });
    await expect(solving).rejects.toBe('enough');
    expect(saved.length).toBeGreaterThan(3);
    const resumed = await maxClique(graph, { resume: saved.at(-1), timeLimitMs: 0 });
    expect(resumed.size).toBeGreaterThanOrEqual(latest.size);
    expect(resumed.upperBound).toBeLessThanOrEqual(latest.upperBound);
    expect(resumed).not.toHaveProperty('checkpoint');
  });

  test('of a finished proof gives the answer at once', async () => {
    const graph = await generate.keller(4);
    let resume = await first(graph);
    const onCheckpoint = (bytes: Uint8Array) => {
      resume = bytes;
    };
    await maxClique(graph, { ...EXACT, resume, onCheckpoint });
    const again = await maxClique(graph, { resume, timeLimitMs: 0 });
    expect(again).toMatchObject({ size: 11, optimal: true, stats: { foundBy: 'checkpoint' } });
  });

  test('that version 1 wrote still resumes', async () => {
    // Never change this: users have stored checkpoints like it.
    const resume = Buffer.from(
      'UlBMQwEAvgGUjgI/c+71PzWDoaested+AAAAAAAAAAAAAAAAAAAASUCWBRN/NCuDQAAAACKzSKtBJw4ECgowDAYEAgYEBAYgFAIMAh4MBgIMAgIEEAIQCAIICAICGAQGDAQEkAGPAYYCPV60Ai89qAHZAqgBWhjdAc4BlQJkcpsBtgITyQIcogJ9rwHqAVZ9KQN4YRwjHZUBwgLLAoYBWi5jvAGnAhGuAh2LAjMyLNQB3wHiAeMB9gFpDSulAaABao8BpAEbEZEBvgEmDbcCVKACsQIxzgJNP2NdlgKvAZgBnQEmC2ER3ALPAoABsAFvrwFINpQBdQEAC6JEehVGN0ECkAGPAXO0AmumAWnvAYoClQK0AVpPWcIB3QHmAS7JAsQBpwGeAWkIfiMdlQHAAn2vAeoB1wEGoAIHeXdZ3ALVAVouY4QBuwFRvgGPAcgBYUY2R4IBA6cCESAK3gEOaTwmDSKXAaUBBlKYAeEBKeYCZasBggGeAckBESkrMbgCwwLaAokBlwEziAJ5OmMoC2ERkAFzwAKzAa0BEoQCPUWwAdcBaFknWnYfNJMBHgEAlGFNaYsRSkEBkAGEAe4CTxgxxwGqATyZAsACWUYeHgspnwLEARdDS8QCHZkCkgEPngHDAkzwAXkXVKEBZaQBkwGYAn9JCYgBI1UqDp8BhAIEkQGKAY0BUb4Bf/4BvQJsOs8BWkOMAjRjGYwBowGmAV8mEO0BJeoBHQzRAT50Sz+iAp8BngHrASLIAd8BRyMjlgGDASQ2KzFI8AGjAXMr2gL7AY4CmwEXhAGxAsACxwFCpwE+IegB3QE9pgIpCidzLhgRnAF1TzJQcQEAb25fIAigVkEAnQHeAReoAU+bAV8EHa4CCSdlZ8QCHRNZqwEFDYYCTw8PTewBwQFnGT6QAXfeAa8BN/ABczk/WUCOARc2Hm2VAZ4BO2WQAgGTArQBCbAB+QFJPrABKp8CoAFJCYgCWSV6BVts+wFLA7oBhwHgAaMBEaoBzwEHogLfAUnAAY0B2AEZSaMBggGnAeoBOdUB8gFURykLJXWIAk2MAdsCGZQBMy0nA9oC+wGOArMCmAEXqAE1lQGDAYQCX3+IAtEBbQ56PdoB4QGMAkl9P8gBJxQxGQQLIQd6CESjAm5ZmgEpEQEAzHS+HKyjZkHsnWsQA9QCQw==',
      'base64',
    );
    const result = await maxClique(await generate.random(190, 0.9), { ...EXACT, resume });
    expect(result).toMatchObject({ size: 39, optimal: true });
  });

  test.each([0.005, 0.3, 0.9, 0.995])('is as the docs say, at a density of %f', async (density) => {
    const graph = await generate.random(90, density);
    const all = Array.from({ length: graph.order }, (_, v) => graph.order - 1 - v);
    const { size } = await maxClique(graph, EXACT);
    // With advice that is unknown or makes no sense, and candidates that are repeated or do not fit.
    for (const advice of [0, 1, 2, 3, 77]) {
      const pieces: Written['pieces'] = [
        [[0], [...all, 5], advice],
        [[], all.slice(0, -1), advice, advice % 2],
      ];
      const resume = writeCheckpoint(graph, { pieces });
      expect(await maxClique(graph, { ...EXACT, resume })).toMatchObject({ size, optimal: true });
    }
  });

  test('that is damaged anywhere is refused', async () => {
    const graph = await generate.keller(3);
    const bytes = await first(graph);
    const refused = (resume: Uint8Array, message: RegExp) =>
      expect(maxClique(graph, { resume })).rejects.toMatchObject({
        code: 'PARSE_ERROR',
        message: expect.stringMatching(message),
      });
    for (let at = 0; at < bytes.length; at++) {
      await refused(bytes.with(at, bytes[at] ^ (1 << (at % 8))), /checkpoint/);
      await refused(bytes.subarray(0, at), /checkpoint/);
    }
    await refused(bytes.with(4, 2), /version 2.*upgrade/);
    await refused(writeCheckpoint(graph, { pieces: [[[], [graph.order]]] }), /out of range/);
    await refused(writeCheckpoint(graph, { pieces: [[[1, 1], []]] }), /does not fit/);
    await refused(
      writeCheckpoint(graph, { pieces: [], best: [...Array(20).keys()] }),
      /does not fit/,
    );
  });

  test('of another graph or problem is refused', async () => {
    const graph = await generate.random(60, 0.5);
    const resume = await first(graph);
    const batch = { orders: [1], offsets: [0, 0], edges: [] };
    const heavy = graph.withWeights(Array(60).fill(2));
    const share = writeCheckpoint(graph, { pieces: [[[], [1]]], share: 1 });
    for (const [solve, message] of [
      [() => maxClique(Graph.fromEdges(3, []), { resume }), /another graph, of 60 vertices/],
      [() => maxClique(graph.complement(), { resume }), /other edges/],
      [() => maxClique(heavy, { resume }), /other weights/],
      [() => maxClique(graph, { resume, excluding: [0] }), /containing or excluding/],
      [() => maxIndependentSet(graph, { resume }), /for a clique, not an independent set/],
      [() => minVertexCover(graph, { resume }), /not a vertex cover/],
      [() => maxClique(graph, { resume: share }), /one worker's share/],
      [() => maxClique(graph, { resume: 'RPLC' } as never), /^resume: expected a Uint8Array/],
      [() => maxClique(graph, { method: 'annealed', resume } as never), /^resume: /],
      [() => solveMany([graph], { resume }).next(), /^resume: expected none in solveMany/],
      [() => solveBatch(batch, { resume } as never), /^resume: expected none in a batch/],
    ] as const) {
      const error = { code: 'INVALID_OPTION', message: expect.stringMatching(message) };
      await expect(solve()).rejects.toMatchObject(error);
    }
    expect((await maxClique(heavy, { resume, weighted: false })).optimal).toBe(true);
  });
});

describe('the estimate', () => {
  test('says when a proof is far off', async () => {
    const controller = new AbortController();
    const onProgress = ({ proof }: Progress) => proof && controller.abort(proof);
    const config = { ...EXACT, signal: controller.signal, onProgress };
    const proof = await maxClique(await endless(), config).catch((reason) => reason);
    // It would take decades. The first estimate rests on a few paths, but must say over a day.
    expect(proof.remainingMs).toBeGreaterThan(24 * 3_600_000);
    expect(proof.fraction).toBeLessThan(1e-4);
  });

  test('ends at 1, and neither it nor checkpoints change the search', async () => {
    const graph = await generate.random(200, 0.9);
    const plain = await maxClique(graph, EXACT);
    for (const checkpoint of [false, true]) {
      const events: Progress[] = [];
      const onProgress = (progress: Progress) => events.push(progress);
      const watched = await maxClique(graph, { ...EXACT, checkpoint, onProgress });
      expect(watched.stats.iterations).toBe(plain.stats.iterations);
      expect(events.at(-1).proof).toEqual({ fraction: 1, remainingMs: 0 });
    }
  });
});
