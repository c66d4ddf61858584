import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';

/** Whether to skip the tests that need it. */
export const redisIsMissing =
  Boolean(spawnSync('redis-server', ['--version']).error) &&
  process.env.REPLIQUE_REQUIRE_TOOLS !== '1';

export async function stop(child: ChildProcess) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill('SIGKILL');
  await once(child, 'exit');
}

/** Starts a program, and resolves once it prints a line that matches. */
export function start(
  command: string,
  args: string[],
  ready: RegExp,
  env = {},
  stream: 'stdout' | 'stderr' = 'stdout',
) {
  const child = spawn(command, args, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', stream === 'stderr' ? 'pipe' : 'inherit'],
  });
  const lines: string[] = [];
  return new Promise<{ child: ChildProcess; lines: string[] }>((resolve, reject) => {
    child.on('error', reject);
    child.on('exit', () => reject(new Error(`${command} ended early:\n${lines.join('\n')}`)));
    createInterface(child[stream] as Readable).on('line', (line) => {
      lines.push(line);
      if (ready.test(line)) resolve({ child, lines });
    });
  });
}

/** A Redis of the test's own, on loopback, that saves nothing unless the settings say so. */
export async function startRedis(settings: string[] = [], wantedPort = 0) {
  const host = '127.0.0.1';
  const probe = createServer().listen(wantedPort, host);
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  const args = ['--bind', host, '--port', String(port), '--save', '', '--dir', tmpdir()];
  const { child } = await start(
    'redis-server',
    [...args, ...settings],
    /Ready to accept connections/,
  );
  return { child, connection: { host, port } };
}
