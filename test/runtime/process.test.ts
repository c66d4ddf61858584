import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { capabilities } from '../../lib/index.js';
import { packageRoot, runScript } from '../support/child.js';

const linux = process.platform === 'linux';
const clean = (stdout, status = 0) => ({ status, stdout, stderr: '' });

const ENDLESS = `
  const r = require(ROOT);
  const hard = await r.generate.random(1000, 0.9);
  const endless = (config) => r.maxClique(hard, { method: 'exact', ...config });
  const started = () => new Promise((onProgress) => { endless({ onProgress }); });`;

const WORKERS = `
  const { Worker } = require('node:worker_threads');
  const { once } = require('node:events');
  const spawn = (body) => new Worker(
    'const { parentPort, workerData: ROOT } = require("node:worker_threads");' +
      '(async () => {' + body + '})()',
    { eval: true, workerData: ROOT });
  const ENDLESS = ${JSON.stringify(ENDLESS)};`;

test('import and require give the same package', async () => {
  const script = `
    const required = require(ROOT);
    const imported = await import(require('node:url').pathToFileURL(require.resolve(ROOT)));
    console.log(Object.keys(required).filter((name) => imported[name] !== required[name]));
    console.log((await imported.maxClique(required.Graph.fromEdges(2, [0, 1]))).size);`;
  expect(await runScript(script)).toEqual(clean('[]\n2'));
});

describe('ending during a solve', () => {
  test('process.exit()', async () => {
    const script = `${ENDLESS} await started(); for (let i = 0; i < 8; i++) endless(); process.exit(7);`;
    expect(await runScript(script)).toEqual(clean('', 7));
  });

  test('an uncaught error', async () => {
    const result = await runScript(`${ENDLESS} await started(); throw new Error('unlucky');`);
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('unlucky') });
  });

  test('process.exit() while only a worker solves', async () => {
    const script = `${WORKERS}
      await once(spawn(ENDLESS + 'await started(); parentPort.postMessage(0);'), 'message');
      process.exit(7);`;
    expect(await runScript(script)).toEqual(clean('', 7));
  });

  test('50 workers are terminated, with the addon loaded only in them', async () => {
    const script = `${WORKERS}
      for (let i = 0; i < 25; i++) {
        await Promise.all([0, 1].map(async (queued) => {
          const worker = spawn(ENDLESS + 'await started(); parentPort.postMessage(0);' +
            (queued && i % 2 ? 'setTimeout(() => { for (;;) r.generate.keller(2).catch(() => {}); });' : ''));
          await once(worker, 'message');
          await worker.terminate();
        }));
      }
      const { running, queued, memoryBytes } = require(ROOT).usage();
      console.log(running, queued, memoryBytes);`;
    expect(await runScript(script)).toEqual(clean('0 0 0'));
  });
});

describe('worker threads', () => {
  test('share the budgets, and leave a pool thread free between them', async () => {
    const script = `${WORKERS}
      const r = require(ROOT);
      r.configure({ threads: 1, maxQueued: 77 });
      const body = ENDLESS + \`
        parentPort.postMessage(r.capabilities().maxQueued);
        await require('node:events').once(parentPort, 'message');
        endless(); endless(); endless();\`;
      const workers = [spawn(body), spawn(body)];
      console.log(...(await Promise.all(workers.map((w) => once(w, 'message')))).flat());
      for (const worker of workers) worker.postMessage(0);
      while (r.usage().running < 3 || r.usage().queued < 3) await new Promise(setImmediate);
      await require('node:fs/promises').stat('.');
      const waiting = r.generate.keller(4);
      console.log(r.usage().running, r.usage().queued);
      for (const worker of workers) worker.terminate();
      console.log((await waiting).order);`;
    expect(await runScript(script, { UV_THREADPOOL_SIZE: '4' })).toEqual(clean('77 77\n3 4\n171'));
  });

  test("one's stream of jobs does not starve another", async () => {
    const script = `${WORKERS}
      const r = require(ROOT);
      r.configure({ concurrency: 1 });
      const worker = spawn(\`
        const r = require(ROOT);
        const graph = await r.generate.random(2000, 0.5);
        const again = () => r.maxClique(graph, { method: 'replicator' }).then(again);
        for (let i = 0; i < 40; i++) again();
        parentPort.postMessage(0);\`);
      await once(worker, 'message');
      console.log((await r.generate.keller(4)).order);
      await worker.terminate();`;
    expect(await runScript(script)).toEqual(clean('171'));
  });
});

describe('memory', () => {
  test('a graph that is collected during a solve is freed after it', async () => {
    const script = `
      const r = require(ROOT);
      const expected = await r.generate.random(1000, 0.9);
      let collected = false;
      const registry = new FinalizationRegistry(() => { collected = true; });
      const solving = await r.generate.random(1000, 0.9).then((graph) => {
        registry.register(graph);
        return [r.maxClique(graph, { method: 'exact', timeLimitMs: 300 })];
      });
      while (!collected) { gc(); await new Promise(setImmediate); }
      console.log(expected.isClique((await solving[0]).vertices));
      expected.dispose();
      while (r.usage().memoryBytes > 0) { gc(); await new Promise(setImmediate); }`;
    expect(await runScript(script)).toEqual(clean('true'));
  });

  test('V8 collects forgotten graphs by itself, since it knows their size', async () => {
    const script = `
      const r = require(ROOT);
      r.configure({ maxMemoryBytes: 600e6 });
      for (let i = 0; i < 200; i++) await r.Graph.fromEdgesAsync(1e6, []);
      console.log('done');`;
    expect(await runScript(script)).toEqual(clean('done'));
  });

  test.runIf(linux)('memory and threads stay level over 100,000 solves', async () => {
    const script = `
      const r = require(ROOT);
      const graph = await r.generate.random(12, 0.5);
      const { signal } = new AbortController();
      async function measure(solves) {
        await Promise.all(Array.from({ length: 50 }, async (_, client) => {
          const onProgress = client % 10 ? undefined : () => {};
          for (let i = 0; i < solves / 50; i++) {
            await r.maxClique(graph, { method: 'replicator', signal, onProgress });
          }
        }));
        gc();
        const { rss, heapUsed, heapTotal } = process.memoryUsage();
        const threads = require('node:fs').readdirSync('/proc/self/task').length;
        return { outsideHeap: rss - heapTotal, heapUsed, threads, native: r.usage().memoryBytes };
      }
      console.log(JSON.stringify([await measure(30000), await measure(100000)]));`;
    const [before, after] = JSON.parse((await runScript(script)).stdout);
    expect(after).toMatchObject({ threads: before.threads, native: before.native });
    expect(after.heapUsed - before.heapUsed).toBeLessThan(1e6);
    expect(after.outsideHeap - before.outsideHeap).toBeLessThan(12e6);
  });
});

describe('the environment', () => {
  test.runIf(linux && !spawnSync('taskset', ['-V']).error)('the budget follows affinity', () => {
    const allowed = execFileSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
    const cpu = /: (\d+)/.exec(allowed)[1];
    const script = `require(${JSON.stringify(packageRoot)}).capabilities().threads`;
    expect(Number(execFileSync('taskset', ['-c', cpu, process.execPath, '-p', script]))).toBe(1);
  });

  test('the concurrency follows the size of the pool', async () => {
    const script = 'console.log(require(ROOT).capabilities().concurrency)';
    expect(await runScript(script, { UV_THREADPOOL_SIZE: '9' })).toEqual(clean('8'));
    expect(await runScript(script, { UV_THREADPOOL_SIZE: '1' })).toEqual(clean('1'));
  });

  test.runIf(linux && capabilities().openmp)("libgomp's spin is short, unless set", async () => {
    const script = 'require(ROOT).capabilities(); console.log(process.env.GOMP_SPINCOUNT)';
    const env = { OMP_DISPLAY_ENV: 'verbose', OMP_WAIT_POLICY: undefined };
    for (const [given, used] of [
      [undefined, '10000'],
      ['77', '77'],
    ]) {
      expect(await runScript(script, { ...env, GOMP_SPINCOUNT: given })).toMatchObject({
        stdout: String(given),
        stderr: expect.stringContaining(`GOMP_SPINCOUNT = '${used}'`),
      });
    }
  });

  test('REPLIQUE_KERNEL forces a kernel, and a bad one is an error', async () => {
    const script = `
      const r = require(ROOT);
      const solving = r.generate.keller(3).then((graph) => r.maxClique(graph));
      console.log(await solving.then(({ stats }) => stats.kernel, ({ code }) => code));`;
    expect(await runScript(script, { REPLIQUE_KERNEL: 'scalar' })).toEqual(clean('scalar'));
    expect(await runScript(script, { REPLIQUE_KERNEL: 'mmx' })).toEqual(clean('INVALID_OPTION'));
  });
});
