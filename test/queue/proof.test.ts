import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Queue, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cancel, createProcessor, submitProof } from '../../lib/bullmq/index.js';
import { openProof, settleShare, takeShare } from '../../lib/bullmq/shares.js';
import { Graph, usage } from '../../lib/index.js';
import { hard, PATIENT, withRedis } from './harness.js';
import { HIDDEN_SIZE, submitHidden } from './hidden.js';
import { redisIsMissing, start, startRedis, stop } from './support.js';

const config = { threads: 1 };
const PROVED = { size: HIDDEN_SIZE, upperBound: HIDDEN_SIZE, optimal: true, stopReason: 'optimal' };
const QUICKLY = { ...PATIENT, interval: 5 };

describe.skipIf(redisIsMissing)('a shared proof', () => {
  const setUp = withRedis();

  test('is parted among the workers, and leaves nothing once it is removed', async () => {
    const { queue, work, finished, stored, redis } = await setUp();
    const job = await submitHidden(queue, 1);
    const shares = [0, 0];
    for (const i of [0, 1]) {
      work().on('completed', ({ name, data }, value) => {
        if (name === 'share' && !data.graph && !value.optimal) shares[i]++;
      });
    }
    expect(await finished(job)).toMatchObject(PROVED);
    expect(Math.min(...shares)).toBeGreaterThan(0);
    expect((await stored(job)).progress).toMatchObject({ proof: { fraction: 1, remainingMs: 0 } });

    await job.remove();
    const names = (await redis.keys(queue.toKey('*'))).map((key) => key.split(':').at(-1));
    const ofTheQueue = ['meta', 'id', 'events', 'marker', 'stalled', 'stalled-check'];
    expect(names.filter((name) => !ofTheQueue.includes(name))).toEqual([]);
  });

  test('keeps weights, labels, the problem and constraints', async () => {
    const { queue, work, finished } = await setUp();
    work();
    const path = Graph.fromEdges(4, [0, 1, 1, 2, 2, 3], {
      labels: [...'abcd'],
      weights: [1, 5, 3, 0.5],
    });
    const options = { problem: 'independent-set', config: { excluding: [1] } } as const;
    const result = await finished(await submitProof(queue, path, options));
    expect(result).toMatchObject({ labels: ['a', 'c'], weight: 4, optimal: true });
    const annealed = { config: { method: 'annealed' } } as never;
    await expect(submitProof(queue, path, annealed)).rejects.toThrow(/^method: /);
    const resuming = { config: { checkpoint: true } } as never;
    await expect(submitProof(queue, path, resuming)).rejects.toThrow(/^checkpoint: /);
  });

  test('ends at its time limit, at its target, when cancelled, or when no share can run', async () => {
    const { queue, work, finished, running, refused } = await setUp();
    work({ concurrency: 2 });
    const graph = await hard();
    for (const [limit, stopReason] of [
      [{ timeLimitMs: 0 }, 'time-limit'],
      [{ timeLimitMs: 500 }, 'time-limit'],
      [{ deadline: Date.now() }, 'time-limit'],
      [{ target: 45 }, 'target'],
    ] as const) {
      const result = await finished(
        await submitProof(queue, graph, { config: { ...config, ...limit } }),
      );
      expect(result).toMatchObject({ optimal: false, stopReason });
      expect(graph.isClique(result.vertices) && result.upperBound <= graph.order).toBe(true);
    }
    await refused(
      await submitProof(queue, { path: 'a.clq' }),
      /^INVALID_ARGUMENT: .*reads no files/,
    );

    const job = await submitProof(queue, graph, { config });
    await running(job);
    await cancel(queue, job);
    await refused(job, /^CANCELLED/);
    expect([usage().running, await queue.count()]).toEqual([0, 0]);
  });

  test('accepts a share only from the run that took its present version', async () => {
    const { queue, redis } = await setUp();
    const job = await submitProof(queue, await hard());
    const [{ id }] = (await openProof(queue, job)).shares;
    const [one, other] = [await takeShare(queue, job, id), await takeShare(queue, job, id)];
    const before = await redis.dumpBuffer(queue.toKey(job.id));
    const halves = [id, 'half'].map((id) => ({ id, bytes: Uint8Array.of(1), remainingMs: 1 }));
    expect((await settleShare(queue, job, one.share, halves)).isSettled).toBe(true);
    expect((await settleShare(queue, job, other.share, [])).isSettled).toBe(false);

    // Redis forgets the division while a worker closes its half.
    const half = await takeShare(queue, job, id);
    await redis.restore(queue.toKey(job.id), 0, before, 'REPLACE');
    expect((await settleShare(queue, job, half.share, [])).isSettled).toBe(false);
    expect((await openProof(queue, job)).shares).toHaveLength(1);
  });

  test('outlives jobs that are removed or run twice, and a deploy', async () => {
    const { queue, work, finished, redis } = await setUp();
    const job = await submitHidden(queue, 2);
    const deploy = new AbortController();
    const old = work({ signal: deploy.signal });
    await expect.poll(() => queue.getWaitingCount(), QUICKLY).toBeGreaterThan(1);
    deploy.abort();
    await old.close();

    const [lost, ...others] = await queue.getWaiting();
    await lost.remove();
    for (const { data, parentKey, parent } of others) {
      await queue.add('share', data, { parent: { id: parent.id, queue: parent.queueKey } });
      expect(await redis.exists(parentKey)).toBe(1);
    }
    work({ concurrency: 3 });
    expect(await finished(job)).toMatchObject(PROVED);
  });

  test('outlives a worker that is killed', async () => {
    const { queue, finished, connection } = await setUp();
    const args = [join(__dirname, 'worker.mjs'), String(connection.port), queue.name];
    const workers = await Promise.all([0, 1].map(() => start(process.execPath, args, /^ready$/)));
    for (const { child } of workers) onTestFinished(() => stop(child));
    const job = await submitHidden(queue, 3);
    await expect.poll(() => queue.getActiveCount(), QUICKLY).toBe(2);
    await setTimeout(100 * Math.random());
    await stop(workers[0].child);
    expect(await finished(job)).toMatchObject(PROVED);
  });

  test('outlives a Redis that restarts from an older state', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'replique-'));
    let server = await startRedis(['--dir', folder]);
    const connection = { ...server.connection, retryStrategy: () => 20 };
    const queue = new Queue('restarted', { connection });
    const redis = new Redis(connection);
    const settings = {
      concurrency: 2,
      lockDuration: 1000,
      stalledInterval: 100,
      runRetryDelay: 50,
    };
    const worker = new Worker(queue.name, createProcessor(), { connection, ...settings });
    for (const client of [queue, redis, worker]) (client as Worker).on('error', () => {});
    onTestFinished(async () => {
      await Promise.all([worker.close(true), queue.close(), redis.disconnect()]);
      await stop(server.child);
      rmSync(folder, { recursive: true });
    });

    const job = await submitHidden(queue, 4);
    await expect.poll(() => queue.getActiveCount(), QUICKLY).toBe(2);
    await redis.save();
    await setTimeout(300 * Math.random());
    await stop(server.child);
    server = await startRedis(['--dir', folder], connection.port);
    await expect.poll(() => job.getState(), PATIENT).toBe('completed');
    expect((await queue.getJob(job.id)).returnvalue).toMatchObject(PROVED);
  });
});
