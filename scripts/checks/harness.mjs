import { spawnSync } from 'node:child_process';
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const TIME_LIMIT_MS = 30 * 60_000;

const scratch = mkdtempSync(join(tmpdir(), 'replique-check-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

// What a user's shell would have: `npm run` adds settings that tie npm to the checkout.
const CHECKOUT_ONLY =
  /^(npm_(package|lifecycle|config_(local_prefix|loglevel))|REPLIQUE_|LD_LIBRARY_PATH$|NODE_PATH$)/;
export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !CHECKOUT_ONLY.test(name)),
);

/**
 * A new folder outside the checkout, deleted at exit.
 * @param {string} name
 */
export function newFolder(name) {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** @typedef {{ cwd?: string, env?: Record<string, string | undefined>, timeLimitMs?: number }} RunOptions */

/**
 * Runs a command, whether or not it succeeds. It gets files and not pipes, which Node cannot use
 * under Wine.
 * @param {string[]} command
 * @param {RunOptions} [options]
 */
export function attempt(
  [program = '', ...args],
  { cwd = scratch, env, timeLimitMs = TIME_LIMIT_MS } = {},
) {
  const [out, err] = [join(scratch, 'stdout'), join(scratch, 'stderr')];
  // New files, as a server that the last command left running may still write to the old ones.
  for (const file of [out, err]) rmSync(file, { force: true });
  const files = [openSync(out, 'w'), openSync(err, 'w')];
  const { status, signal, error } = spawnSync(program, args, {
    cwd,
    env: { ...userEnv, ...env },
    stdio: ['ignore', ...files],
    timeout: timeLimitMs,
    killSignal: 'SIGKILL',
  });
  for (const file of files) closeSync(file);
  if (error) throw new Error(`cannot run ${program}: ${error.message}`);
  const [stdout, stderr] = [readFileSync(out, 'utf8'), readFileSync(err, 'utf8')];
  return { status: status ?? signal, stdout, stderr };
}

/**
 * Runs a command that must succeed, and returns its stdout.
 * @param {string[]} command
 * @param {RunOptions} [options]
 */
export function run(command, options) {
  const { status, stdout, stderr } = attempt(command, options);
  if (status === 0) return stdout;
  throw new Error(`${command.join(' ')} ended with ${status}\n${(stdout + stderr).slice(-4000)}`);
}

/**
 * @template T
 * @param {() => T} make
 * @returns {() => T}
 */
export function once(make) {
  /** @type {[T] | undefined} */
  let made;
  return () => {
    made ??= [make()];
    return made[0];
  };
}

/**
 * Runs the named checks, or all. Each throws, or returns a few words on what it saw.
 * @param {Record<string, () => string>} checks
 * @param {string[]} names
 */
export async function runChecks(checks, names) {
  const known = Object.keys(checks);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`${unknown} is not a check; there are ${known.join(', ')}`);
  const failed = [];
  for (const [name, check] of Object.entries(checks)) {
    if (names.length > 0 && !names.includes(name)) continue;
    // The checks block, so a signal is heard only between them.
    await setTimeout(1);
    const start = performance.now();
    try {
      const seen = check();
      console.log(`ok    ${name}: ${seen} (${Math.round((performance.now() - start) / 1000)} s)`);
    } catch (error) {
      console.log(`FAIL  ${name}: ${error instanceof Error ? error.message : error}`);
      failed.push(name);
    }
  }
  if (failed.length > 0) throw new Error(`failed: ${failed.join(', ')}`);
}
