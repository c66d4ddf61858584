import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test } from 'vitest';
import {
  type CliqueJobProgress,
  cancel,
  encodeGraph,
  submit,
  submitSeeds,
} from '../../lib/bullmq/index.js';
import { Graph, generate, maxClique, usage } from '../../lib/index.js';
import { ENDLESS, hard, PATIENT, withRedis } from './harness.js';
import { redisIsMissing, startRedis, stop } from './support.js';

const triangle = Graph.fromEdges(3, [0, 1, 1, 2, 0, 2]);

describe.skipIf(redisIsMissing)('faults in a queue', () => {
  const setUp = withRedis();

  describe('an id that is used again gives the new graph its own clique', () => {
    const seeds = 3;

    test.each([3, 1])('after a cancel, with %i attempts and removeOnFail', async (attempts) => {
      const { queue, work, finished } = await setUp();
      const job = { jobId: 'same', attempts, removeOnFail: true };
      const first = await submitSeeds(queue, await generate.keller(4), { seeds, job });
      const worker = work();
      // The first seed proves its clique of 11, and the job is cancelled before the last one.
      await new Promise((resolve) => worker.once('completed', () => resolve(worker.close())));
      expect(await cancel(queue, first)).toBe(true);
      work();
      await expect.poll(() => queue.getJob('same'), PATIENT).toBeUndefined();

      const result = await finished(await submitSeeds(queue, triangle, { seeds, job }));
      expect(result).toMatchObject({ vertices: [0, 1, 2], optimal: true, failures: [] });
    });

    test('after a seed failed, with removeOnComplete', async () => {
      const { queue, work, finished } = await setUp();
      const job = { jobId: 'same', removeOnComplete: true };
      await submitSeeds(queue, await generate.keller(4), { seeds, job });
      await cancel(queue, (await queue.getWaiting())[0]);
      const worker = work();
      await expect.poll(() => queue.getJob('same'), PATIENT).toBeUndefined();
      await worker.close();

      const second = await submitSeeds(queue, triangle, { seeds, job: { jobId: 'same' } });
      work();
      await expect.poll(() => second.getState(), PATIENT).toBe('completed');
      expect(await finished(second)).toMatchObject({ size: 3, failures: [] });
    });

    test('while a seed of the earlier graph is still running', async () => {
      const { queue, work, finished, running, redis } = await setUp();
      const job = { jobId: 'same' };
      const first = await submitSeeds(queue, await hard(), { seeds, job, config: ENDLESS });
      work({ concurrency: 2 });
      await running(first);
      await redis.del(queue.toKey('same'), queue.toKey('same:dependencies'));

      const result = await finished(await submitSeeds(queue, triangle, { seeds, job }));
      expect(result).toMatchObject({ size: 3, failures: [] });
      await expect.poll(() => usage().running, PATIENT).toBe(0);
    });
  });

  test('an id that another graph holds is refused', async () => {
    const { queue } = await setUp();
    const job = { jobId: 'taken' };
    await submit(queue, triangle, { job });
    expect((await submit(queue, triangle, { job })).id).toBe('taken');
    const other = await generate.keller(3);
    await expect(submit(queue, other, { job })).rejects.toThrow(/^jobId: /);
    await expect(submit(queue, triangle, { job, problem: 'independent-set' })).rejects.toThrow(
      /^jobId: /,
    );
    await expect(submitSeeds(queue, other, { job, seeds: 2 })).rejects.toThrow(/^jobId: /);
    expect(await queue.count()).toBe(1);
  });

  test("a seed's value counts only if it is a maximal clique of the job's graph", async () => {
    const { queue, work, finished, redis } = await setUp();
    const job = await submitSeeds(queue, triangle, { seeds: 1 });
    const strays = [
      await generate.keller(4),
      Graph.fromEdges(2, [0, 1]),
      triangle.withWeights([2, 2, 2]),
    ];
    for (const [i, graph] of strays.entries()) {
      await redis.hset(
        queue.toKey(`${job.id}:processed`),
        `stray${i}`,
        JSON.stringify(await maxClique(graph)),
      );
    }
    work();
    const result = await finished(job);
    expect(result).toMatchObject({ vertices: [0, 1, 2], weight: 3, upperBound: 3 });
    expect(result.failures).toEqual(strays.map(() => expect.stringMatching(/does not fit/)));
  });

  test('seeds that the first release stored still run', async () => {
    const { queue, work, finished, flows } = await setUp();
    const graph = Buffer.from(await encodeGraph(triangle)).toString('base64');
    // Never change this shape: jobs like it are waiting in users' queues.
    const { job } = await flows().add({
      name: 'best',
      queueName: queue.name,
      data: { version: 1, task: 'best', problem: 'clique', config: {}, graph },
      opts: { jobId: 'old' },
      children: [1, 2].map((seed) => ({
        name: 'seed',
        queueName: queue.name,
        data: { version: 1, task: 'seed', seed },
        opts: { jobId: `old-seed-${seed}`, ignoreDependencyOnFailure: true },
      })),
    });
    work();
    expect(await finished(job)).toMatchObject({ size: 3, seed: 1, failures: [] });
  });

  test("a hundred seeds do not push out another job's result", async () => {
    const { queue, work, finished, stored } = await setUp();
    work({ concurrency: 4 });
    const job = { removeOnComplete: 100 };
    const first = await submit(queue, triangle, { job });
    await finished(first);
    await finished(await submitSeeds(queue, triangle, { seeds: 100, job }));
    expect((await stored(first)).returnvalue.size).toBe(3);
  });

  test('a run that has lost its lock stops, and cancel stops the one that took over', async () => {
    const { queue, work, running, redis, finished, stored } = await setUp();
    const job = await submit(queue, await hard(), { config: ENDLESS });
    const first = work({ skipLockRenewal: true, skipStalledCheck: true });
    await running(job);
    await first.pause(true);
    await redis.del(queue.toKey(`${job.id}:lock`));
    await expect.poll(() => usage().running, PATIENT).toBe(0);
    work({ stalledInterval: 100 });
    await expect.poll(() => usage().running, PATIENT).toBe(1);

    await cancel(queue, job);
    await expect(finished(job)).rejects.toThrow(/^CANCELLED/);
    await expect.poll(() => usage().running, PATIENT).toBe(0);
    expect((await stored(job)).attemptsMade).toBe(1);
  });

  test('a job ends well after Redis was away for longer than its lock', async () => {
    const { queue, work, running, finished, stored, server } = await setUp();
    const job = await submit(queue, await hard(), { config: { ...ENDLESS, timeLimitMs: 3000 } });
    // The worker reports that it could not renew the lock.
    work({ concurrency: 2, lockDuration: 800, stalledInterval: 50 }).on('error', () => {});
    await running(job);
    server.child.kill('SIGSTOP');
    await setTimeout(1000);
    server.child.kill('SIGCONT');
    expect(await finished(job)).toMatchObject({ stopReason: 'time-limit' });
    expect(await stored(job)).toMatchObject({ stalledCounter: 1, attemptsMade: 1 });
  });

  describe('in a deploy', () => {
    test.each([
      ['a job', submit, {}],
      ['a seed', submitSeeds, { seeds: 1 }],
    ])('%s goes back to the queue with its progress, and uses no attempt', async (_, add, more) => {
      const { queue, work, running, finished, stored } = await setUp();
      const options = { ...more, config: { ...ENDLESS, timeLimitMs: 1000 }, job: { attempts: 1 } };
      const job = await add(queue, await hard(), options as never);
      const deploy = new AbortController();
      const old = work({ signal: deploy.signal });
      await running(job);
      const progress = (await stored(job)).progress as CliqueJobProgress;
      deploy.abort();
      await old.close();
      expect(usage().running).toBe(0);
      const [waiting] = await queue.getWaiting();
      expect(waiting).toMatchObject({ attemptsMade: 0, stalledCounter: 0 });

      work();
      const { size, upperBound, stats } = await finished(job);
      expect(size).toBeGreaterThanOrEqual(progress.size);
      expect(upperBound).toBeLessThanOrEqual(progress.upperBound);
      expect(stats.strategies[0]).toMatchObject({ name: 'checkpoint', cliques: 1 });
      expect(stats.elapsedMs).toBeGreaterThanOrEqual(1000);
    });

    test('a worker that is not closed takes no more jobs', async () => {
      const { queue, work } = await setUp();
      const job = await submit(queue, triangle, { config: { method: 'annealed' } });
      const worker = work({ signal: AbortSignal.abort() });
      await expect.poll(() => worker.isPaused(), PATIENT).toBe(true);
      await expect.poll(() => job.getState(), PATIENT).toBe('waiting');
    });

    test('the solve stops after close(true)', async () => {
      const { queue, work, running } = await setUp();
      const worker = work();
      await running(await submit(queue, await hard(), { config: ENDLESS }));
      await worker.close(true);
      await expect.poll(() => usage().running, PATIENT).toBe(0);
    });

    test('a job whose checkpoint does not fit starts afresh', async () => {
      const { queue, work, finished, redis } = await setUp();
      const job = await submit(queue, triangle);
      const { checkpoint } = await maxClique(await hard(), { timeLimitMs: 0, checkpoint: true });
      const run = { elapsedMs: 1, checkpoint: Buffer.from(checkpoint).toString('base64') };
      await redis.hset(queue.toKey(job.id), 'replique:checkpoint', JSON.stringify(run));
      work();
      expect(await finished(job)).toMatchObject({ size: 3, optimal: true });
    });
  });

  test('a deduplication id that another graph holds is refused', async () => {
    const { queue } = await setUp();
    const job = { deduplication: { id: 'shared' } };
    const first = await submit(queue, triangle, { job });
    expect((await submit(queue, triangle, { job })).id).toBe(first.id);
    await expect(submit(queue, await generate.keller(3), { job })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(/^deduplication: .*'shared'/),
    });
    expect(await queue.count()).toBe(1);

    // To replace a delayed job is what this option is for.
    const replacing = { deduplication: { id: 'latest', replace: true }, delay: 60_000 };
    await submit(queue, triangle, { job: replacing });
    const second = await submit(queue, await generate.keller(3), { job: replacing });
    expect((await queue.getDelayed()).map(({ data }) => data)).toEqual([second.data]);
  });

  test('30 queues leave no listener on the connection that they share', async () => {
    const { connection } = await setUp();
    const shared = new Redis(connection);
    onTestFinished(() => shared.disconnect());
    await shared.ping();
    const listeners = () => shared.eventNames().map((name) => [name, shared.listenerCount(name)]);
    const before = listeners();
    for (let i = 0; i < 30; i++) {
      const queue = new Queue(`shared${i}`, { connection: shared });
      await submitSeeds(queue, triangle, { seeds: 2 });
      await queue.close();
    }
    expect(listeners()).toEqual(before);
    expect(await shared.ping()).toBe('PONG');
  });

  test('with the settings in the docs, a job outlives a killed Redis', async () => {
    const page = readFileSync(join(__dirname, '..', '..', 'docs', 'queue.md'), 'utf8');
    const settings = /^\$ redis-server (.*)$/m.exec(page)[1].split(' ');
    const folder = mkdtempSync(join(tmpdir(), 'replique-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const withQueue = async (use) => {
      const { child, connection } = await startRedis([...settings, '--dir', folder]);
      const queue = new Queue('lasting', { connection });
      try {
        return await use(queue);
      } finally {
        await queue.close();
        await stop(child);
      }
    };
    const { id, data } = await withQueue((queue) => submit(queue, triangle));
    expect((await withQueue((queue) => queue.getJob(id))).data).toEqual(data);
  });
});
