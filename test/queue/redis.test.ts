import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cancel, submit, submitSeeds } from '../../lib/bullmq/index.js';
import { Graph, generate, maxClique, usage } from '../../lib/index.js';
import { ENDLESS, hard, withRedis } from './harness.js';
import { redisIsMissing, start, stop } from './support.js';

describe.skipIf(redisIsMissing)('with redis-server', () => {
  const setUp = withRedis();

  test('a job keeps weights, labels and its config', async () => {
    const { queue, work, finished, stored } = await setUp();
    work();
    const path = Graph.fromEdges(3, Uint32Array.of(0, 1, 1, 2), {
      labels: ['a', 'b', 'c'],
      weights: [1, 2.5, 2],
    });
    const clique = await submit(queue, path, { config: { timeLimitMs: Infinity } });
    expect(await finished(clique)).toMatchObject({ labels: ['b', 'c'], weight: 4.5 });
    expect((await stored(clique)).progress).toMatchObject({ size: 2, weight: 4.5 });
    const set = await submit(queue, path, { problem: 'independent-set' });
    expect(await finished(set)).toMatchObject({ labels: ['a', 'c'], weight: 3 });
    const config = {
      method: 'replicator',
      start: Float64Array.of(1, 1, 0),
      weighted: false,
    } as const;
    expect(await finished(await submit(queue, path, { config }))).toMatchObject({
      labels: ['a', 'b'],
      weight: 2,
    });
  });

  test('a job keeps to its constraints, alone or by seeds', async () => {
    const { queue, work, finished } = await setUp();
    work();
    const triangleWithTail = Graph.fromEdges(4, [0, 1, 1, 2, 0, 2, 2, 3]);
    const ask = async (add, options) => finished(await add(queue, triangleWithTail, options));
    const config = { containing: Uint32Array.of(3), initial: [2] };
    const job = { jobId: 'tail' };
    expect(await ask(submit, { config, job })).toMatchObject({ vertices: [2, 3], optimal: true });
    await expect(ask(submit, { job })).rejects.toThrow('jobId');
    const seeds = { seeds: 2, config: { excluding: [2] } };
    expect(await ask(submitSeeds, seeds)).toMatchObject({ vertices: [0, 1], failures: [] });
    await expect(ask(submit, { config: { containing: [0, 3] } })).rejects.toThrow('0 and 3');
    await expect(ask(submit, { config: { excluding: [-1] } })).rejects.toThrow('excluding[0]');
  });

  test('a job of version 1 still runs', async () => {
    const { queue, work, finished } = await setUp();
    work();
    // Never change this: jobs like it are waiting in users' queues.
    const data =
      '{"version":1,"task":"solve","problem":"clique","config":{"method":"exact"},"graph":"UlBMUQEmAAAABAIAAAAAAADgPwAAAAAAAPA/AAAAAAAAAEAAAAAAAAAIQAABAwRbImEiLCLDqVxuIiw3LCI3Il0KP8RwRPEJ3Ag="}';
    expect(await finished(await queue.add('solve', JSON.parse(data)))).toMatchObject({
      labels: [7, '7'],
      weight: 5,
      optimal: true,
    });
  });

  test('what cannot be stored is refused before it is added', async () => {
    const { queue } = await setUp();
    const graph = Graph.fromEdges(1, []);
    for (const config of [
      { onProgress() {} },
      { sede: 1 },
      { method: 'annealed', dynamics: { phi: Math.exp } },
    ]) {
      await expect(submit(queue, graph, { config } as never)).rejects.toMatchObject({
        code: 'INVALID_OPTION',
      });
    }
    for (const seeds of [0, [], [1, 1], undefined]) {
      await expect(submitSeeds(queue, graph, { seeds } as never)).rejects.toThrow(/^seeds: /);
    }
    for (const path of ['/a', '../a', 'a/../../b', 'C:a', '..\\a', '']) {
      await expect(submit(queue, { path })).rejects.toThrow(/relative to the worker's root/);
    }
    expect(await queue.count()).toBe(0);
  });

  test('a bad job fails at once, without its retries', async () => {
    const { queue, work, refused } = await setUp();
    work();
    const solve = { version: 1, task: 'solve' };
    for (const [data, reason] of [
      [{ hello: 1 }, /^INVALID_ARGUMENT: not a job/],
      [{ version: 2 }, /^PARSE_ERROR: the job is of version 2/],
      [solve, /either a graph or a path/],
      [{ ...solve, graph: 'UlBMUQE=' }, /^PARSE_ERROR: .* corrupt/],
      [{ ...solve, graph: '', config: { seed: -1 } }, /^INVALID_OPTION: seed/],
      [{ ...solve, path: 'a.clq' }, /reads no files/],
      [{ version: 1, task: 'seed', seed: 1 }, /graph is gone/],
    ] as const) {
      await refused(await queue.add('solve', data), reason);
    }
  });

  test('a worker reads only regular files under its root', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'replique-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const root = join(folder, 'root');
    mkdirSync(join(root, 'sub'), { recursive: true });
    for (const file of ['root/sub/a.clq', 'root-private']) {
      writeFileSync(join(folder, file), 'p edge 3 1\ne 2 3\n');
    }
    writeFileSync(join(root, 'bad.clq'), 'p edge 3 1\ne 2 9\n');
    symlinkSync(join(folder, 'root-private'), join(root, 'link'));
    execFileSync('mkfifo', [join(root, 'pipe')]);

    const { queue, work, finished, refused } = await setUp();
    work({ root });
    expect((await finished(await submit(queue, { path: 'sub/a.clq' }))).labels).toEqual([2, 3]);
    writeFileSync(join(root, 'scores.csv'), '1,x,y,0\n2,y,z,5\n');
    const scores = { path: 'scores.csv', columns: [1, 2, 3], minEdgeWeight: 1 };
    const job = { jobId: 'scores' };
    expect((await finished(await submit(queue, scores, { job }))).labels).toEqual(['y', 'z']);
    await expect(submit(queue, { ...scores, minEdgeWeight: 0 }, { job })).rejects.toThrow(/jobId/);
    for (const path of ['link', 'pipe', 'sub', 'absent']) {
      await refused(await submit(queue, { path }), /there is no file/);
    }
    for (const path of ['../root-private', join(folder, 'root-private')]) {
      await refused(await queue.add('solve', { version: 1, task: 'solve', path }), /relative to/);
    }
    const bad = await submit(queue, { path: 'bad.clq' });
    await refused(bad, /^PARSE_ERROR: /);
    await expect(finished(bad)).rejects.not.toThrow(folder);
  });

  test("a fault of the worker's is tried again", async () => {
    const { queue, work, finished, stored } = await setUp();
    work({ root: join(__dirname, 'not-mounted') });
    const job = await submit(queue, { path: 'a.clq' });
    await expect(finished(job)).rejects.toThrow(/^IO_ERROR: /);
    expect((await stored(job)).attemptsMade).toBe(3);
  });

  test('cancel stops running, waiting and seeded jobs', async () => {
    const { queue, work, finished, running, refused } = await setUp();
    const active = await submit(queue, await hard(), { config: ENDLESS });
    const waiting = await submit(queue, await generate.hamming(4, 2));
    const seeded = await submitSeeds(queue, await hard(), { seeds: 3, config: ENDLESS });
    work();
    await running(active);
    expect([await cancel(queue, waiting), await cancel(queue, active)]).toEqual([true, true]);
    await refused(active, /^CANCELLED/);
    await refused(waiting, /^CANCELLED/);
    await running(seeded);
    await cancel(queue, seeded.id as string);
    await refused(seeded, /^CANCELLED/);
    expect(usage().running).toBe(0);

    for (const job of [active, 'absent', 'meta', 'events'])
      expect(await cancel(queue, job)).toBe(false);
    await waiting.retry();
    expect((await finished(waiting)).size).toBe(8);
  });

  test("the worker's own cancelJob stops the solve", async () => {
    const { queue, work, finished, running } = await setUp();
    const worker = work();
    const job = await submit(queue, await hard(), { config: ENDLESS, job: { attempts: 1 } });
    await running(job);
    worker.cancelJob(job.id as string, 'shutting down');
    await expect(finished(job)).rejects.toThrow('ABORTED: shutting down');
  });

  test('seeds give the best of the same solves run here, from one stored graph', async () => {
    const { queue, work, finished } = await setUp('other');
    // A regular graph, where the noise that leaves the barycenter decides the outcome.
    const graph = await generate.hamming(9, 4);
    const config = { method: 'replicator' } as const;
    const seeds = [3, 1, 4, 5, 9, 2];
    const local = await Promise.all(seeds.map((seed) => maxClique(graph, { ...config, seed })));
    expect(new Set(local.map((result) => result.size)).size).toBeGreaterThan(1);

    const options = { seeds, config, job: { jobId: 'once', removeOnComplete: 1 } };
    const job = await submitSeeds(queue, graph, options);
    await submitSeeds(queue, graph, { ...options, seeds: [7] });
    const children = await queue.getWaiting();
    expect(children.map((child) => child.data)).toEqual(
      seeds.map((seed) => ({ version: 1, task: 'seed', seed })),
    );
    work({ concurrency: 2 });
    const best = await finished(job);
    expect(best.size).toBe(Math.max(...local.map((result) => result.size)));
    expect(best.vertices).toEqual(local[seeds.indexOf(best.seed as number)]?.vertices);
    expect(best).toMatchObject({ optimal: false, failures: [] });
  });

  test('a proof by one seed spares the others, and one failed seed spoils nothing', async () => {
    const { queue, work, finished } = await setUp();
    const job = await submitSeeds(queue, await generate.keller(4), { seeds: 4, config: ENDLESS });
    await cancel(queue, `${job.id}-seed-1`);
    work();
    expect(await finished(job)).toMatchObject({
      size: 11,
      optimal: true,
      seed: 2,
      failures: [expect.stringMatching(/^CANCELLED/)],
    });
    const results = Object.values(await job.getChildrenValues());
    expect(results.map((result) => result.seed)).toEqual([2, 2, 2]);
  });

  test('if every seed fails, so does the job', async () => {
    const { queue, work, refused } = await setUp();
    work();
    const job = await submitSeeds(queue, { path: 'a.clq' }, { seeds: 2 });
    await refused(job, /^INVALID_ARGUMENT: every seed failed: this worker reads no files/);
  });

  test('no job is lost when one of two worker processes is killed mid-job', async () => {
    const { queue, finished, running, stored, connection } = await setUp();
    const spawnWorker = async () => {
      const args = [join(__dirname, 'worker.mjs'), String(connection.port), queue.name];
      const worker = await start(process.execPath, args, /^ready$/);
      onTestFinished(() => stop(worker.child));
      return worker;
    };
    const workers = await Promise.all([spawnWorker(), spawnWorker()]);
    const graph = await hard();
    const long = await submit(queue, graph, {
      config: { ...ENDLESS, timeLimitMs: 2000 },
      job: { attempts: 1 },
    });
    const config = { ...ENDLESS, timeLimitMs: 50 };
    const jobs = [long, await submitSeeds(queue, graph, { seeds: 3, config })];
    for (let i = 0; i < 4; i++) jobs.push(await submit(queue, graph, { config }));

    await running(long);
    const [victim, survivor] = workers[0].lines.includes(long.id as string)
      ? workers
      : workers.reverse();
    await stop(victim.child);
    expect(await long.getState()).toBe('active');

    for (const result of await Promise.all(jobs.map(finished))) {
      expect(result.size).toBeGreaterThan(20);
      expect(graph.isClique(result.vertices)).toBe(true);
    }
    expect(survivor.lines).toContain(long.id);
    expect((await stored(long)).stalledCounter).toBe(1);
    expect(await queue.getJobCounts('completed', 'failed')).toEqual({ completed: 9, failed: 0 });
  });
});
