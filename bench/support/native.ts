import { execFileSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';

const root = join(__dirname, '..', '..');
const buildFolder = join(root, 'build-bench');

/** Builds bench/native/<name>.cpp against the core and returns the executable's path. */
export function buildProgram(name: string): string {
  const cmake = (...args: string[]): void => {
    execFileSync('cmake', args, { stdio: ['ignore', 'ignore', 'inherit'] });
  };
  cmake('-S', root, '-B', buildFolder, '-DREPLIQUE_BENCH=ON');
  cmake('--build', buildFolder, '-j', String(availableParallelism()), '-t', `bench-${name}`);
  return join(buildFolder, `bench-${name}`);
}

/** Runs a program that prints one JSON value. */
export function runJson<T>(path: string, args: (string | number)[], env = process.env): T {
  const stdout = execFileSync(path, args.map(String), {
    env,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  return JSON.parse(stdout) as T;
}
