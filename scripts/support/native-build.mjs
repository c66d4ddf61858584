import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));
export const { resolve } = createRequire(import.meta.url);

/**
 * Runs a tool in the package's folder. Its output goes to stderr, which leaves stdout to the
 * command that asked for the build.
 * @param {string} command
 * @param {string[]} args
 */
export function runTool(command, args) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(error?.message ?? `${[command, ...args].join(' ')} failed`);
}

/** @param {string} command */
export function isInstalled(command) {
  return !spawnSync(command, ['--version'], { stdio: 'ignore' }).error;
}

/**
 * Configures a build folder and brings its targets up to date. The options that change the objects
 * are set each time, so nothing that an earlier build left in the folder's cache gets into these.
 * @param {{ folder?: string, targets?: string[], defines?: Record<string, string> }} [build]
 */
export function buildNative({ folder = 'build', targets = ['replique'], defines = {} } = {}) {
  if (!isInstalled('cmake')) throw new Error('CMake is not installed');
  const out = join(root, folder);
  const options = Object.entries({
    REPLIQUE_OPENMP: process.env.REPLIQUE_OPENMP || 'ON',
    REPLIQUE_SANITIZE: '',
    REPLIQUE_FUZZ: 'OFF',
    ...(targets.includes('core-tests') && { REPLIQUE_TESTS: 'ON' }),
    ...defines,
  });
  runTool(process.execPath, [
    resolve('cmake-js/bin/cmake-js'),
    'configure',
    '--log-level=error',
    `--out=${out}`,
    // Left to itself, cmake-js picks Visual Studio, which cannot compile the kernels.
    ...(process.platform === 'win32' ? ['--generator=MinGW Makefiles'] : []),
    '--',
    '--log-level=WARNING',
    ...options.map(([name, value]) => `-D${name}=${value}`),
  ]);
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL || String(availableParallelism());
  runTool('cmake', ['--build', out, '--parallel', jobs, '--target', ...targets]);
}

/**
 * Runs a script's body, and ends with a one-line message in place of a stack.
 * @param {() => unknown} body
 */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    console.error(`replique: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 1;
  }
}
