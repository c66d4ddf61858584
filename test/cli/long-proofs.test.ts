import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Queue } from 'bullmq';
import { describe, expect, onTestFinished, test } from 'vitest';
import { proofStatus } from '../../lib/cli/live.js';
import { generate, maxClique } from '../../lib/index.js';
import { scratchFolder } from '../io/support.js';
import { PATIENT } from '../queue/harness.js';
import { redisIsMissing, start, startRedis, stop } from '../queue/support.js';

const main = join(__dirname, '..', '..', 'dist', 'cli', 'main.js');
const cwd = scratchFolder();
const ENDLESS = 'solve -g random1000-0.9 -m exact --threads 1 --json';

function replique(line: string, ...nodeOptions: string[]) {
  const args = [...nodeOptions, main, ...line.split(' ')];
  const child = spawn(process.execPath, args, { cwd });
  onTestFinished(() => stop(child));
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (chunk) => {
      seen[name] += chunk;
    });
  }
  return { child, ended: once(child, 'close').then(([status]) => ({ status, ...seen })) };
}

const failure = (status: number, message: RegExp) => ({
  status,
  stdout: '',
  stderr: expect.stringMatching(message),
});

describe('the live line', () => {
  test.each([
    [0.34, 51_200, '[#####-----------] 34%, 52 s left'],
    [0.999, 1, '[###############-] 99%, 1 s left'],
    [0.001, 3 * 3_600_000, '[----------------] 0%, 3 h left'],
    [1e-9, 1e12, 'proof out of reach'],
  ])('at %f shows the proof', (fraction, remainingMs, text) => {
    expect(proofStatus({ fraction, remainingMs })).toBe(text);
  });

  const hasScript = process.platform === 'linux' && !spawnSync('script', ['--version']).error;
  test.skipIf(!hasScript)('gets the estimate, on a terminal', async () => {
    const line = `exec '${process.execPath}' '${main}' ${ENDLESS}`;
    const child = spawn('script', ['-qec', line, '/dev/null'], {
      env: { ...process.env, TERM: 'xterm' },
    });
    let seen = '';
    child.stdout.on('data', (chunk) => {
      seen += chunk;
    });
    onTestFinished(async () => {
      child.stdin.write('\x03');
      await once(child, 'close');
    });
    await expect.poll(() => seen, PATIENT).toMatch(/bound \d+ {2}proof out of reach/);
  });
});

describe('--checkpoint', () => {
  test('saves as it runs and on SIGTERM, and resumes', async () => {
    const path = join(cwd, 'endless.ckpt');
    const { child, ended } = replique(
      `${ENDLESS} --checkpoint endless.ckpt --checkpoint-every 50ms`,
    );
    await expect.poll(() => existsSync(path), PATIENT).toBe(true);
    const early = readFileSync(path);
    child.kill('SIGTERM');
    const { status, stdout } = await ended;
    const { size, upperBound } = JSON.parse(stdout);
    expect([status, readdirSync(cwd)]).toEqual([143, ['endless.ckpt']]);
    expect(readFileSync(path)).not.toEqual(early);

    const again = JSON.parse(
      (await replique(`${ENDLESS} --checkpoint endless.ckpt -t 0`).ended).stdout,
    );
    expect(again.size).toBeGreaterThanOrEqual(size);
    expect(again.upperBound).toBeLessThanOrEqual(upperBound);
  });

  test('leaves a file alone that it cannot use, and says why', async () => {
    const { checkpoint } = await maxClique(await generate.keller(3), {
      timeLimitMs: 0,
      checkpoint: true,
    });
    writeFileSync(join(cwd, 'other.ckpt'), checkpoint);
    writeFileSync(join(cwd, 'notes.txt'), 'my notes');
    for (const [options, expected] of [
      ['other.ckpt', failure(2, /other.ckpt: .*another graph/)],
      ['notes.txt', failure(1, /notes.txt: not a checkpoint/)],
      ['absent/a.ckpt', failure(1, /cannot keep a checkpoint there/)],
      ['a.ckpt -m annealed', failure(2, /needs --method auto or exact/)],
    ] as const) {
      expect(await replique(`solve -g keller4 --checkpoint ${options}`).ended).toEqual(expected);
    }
    expect(readFileSync(join(cwd, 'notes.txt'), 'utf8')).toBe('my notes');
  });
});

describe('--redis', () => {
  test('says what to install, and when Redis does not answer', async () => {
    const hide = `const Module = require('node:module'), resolve = Module._resolveFilename;
      Module._resolveFilename = (name, ...rest) => resolve(name === 'bullmq' ? './absent' : name, ...rest);`;
    writeFileSync(join(cwd, 'no-bullmq.cjs'), hide);
    for (const command of ['worker', 'solve -g keller4']) {
      const line = `${command} --redis absent.sock`;
      const [without, unanswered] = [replique(line, '-r', './no-bullmq.cjs'), replique(line)];
      expect(await without.ended).toEqual(failure(2, /npm install bullmq ioredis/));
      expect(await unanswered.ended).toEqual(
        failure(1, /^replique: cannot reach Redis: .*ENOENT.*\n$/),
      );
    }
  });

  test.skipIf(redisIsMissing)('has workers solve, and hand their jobs back', async () => {
    const socket = join(cwd, 'redis.sock');
    const { child: redis, connection } = await startRedis(['--unixsocket', socket]);
    const queue = new Queue('ours', { connection });
    onTestFinished(async () => {
      await queue.close();
      await stop(redis);
    });
    const args = [main, 'worker', '--redis', socket, '--queue', 'ours', '--threads', '1'];
    const { child: worker } = await start(process.execPath, args, /working on ours/, {}, 'stderr');
    onTestFinished(() => stop(worker));
    const where = `--redis redis://${connection.host}:${connection.port} --queue ours`;
    for (const method of ['auto', 'exact']) {
      const { status, stdout } = await replique(`solve -g keller4 -m ${method} ${where}`).ended;
      expect([status, stdout]).toEqual([
        0,
        expect.stringContaining('11 vertices (proved optimal)'),
      ]);
    }

    const endless = replique(`${ENDLESS} ${where}`);
    await expect.poll(() => queue.getWaitingCount(), PATIENT).toBeGreaterThan(1);
    worker.kill('SIGTERM');
    expect(await once(worker, 'exit')).toEqual([143, null]);
    expect(await queue.getJobCountByTypes('active', 'failed')).toBe(0);

    endless.child.kill('SIGINT');
    const { status, stdout } = await endless.ended;
    expect([status, JSON.parse(stdout).stopReason]).toEqual([130, 'interrupted']);
    expect(await queue.getJobs()).toEqual([]);
  });
});
