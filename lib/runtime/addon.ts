import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { RepliqueError } from '../errors.js';
import { BUNDLING_REMEDY } from './bundling.js';
import { defaultBudgets } from './limits.js';

interface CoreAddon {
  setErrorClass(errorClass: typeof RepliqueError): void;
  configure(budgets: object, asDefaults: boolean): void;
  closePort(): void;
}

// Turns of libgomp's wait loop before a thread sleeps: a fraction of a millisecond, where its
// default keeps a core from other jobs for several.
const SPIN_COUNT = '10000';

let loaded: CoreAddon | undefined;

function isPackageRoot(folder: string): boolean {
  try {
    return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).name === 'replique';
  } catch {
    return false;
  }
}

/** In a bundle this file is no longer inside the package, which may yet be installed nearby. */
function packageRoot(): string {
  const own = join(__dirname, '..', '..');
  if (isPackageRoot(own)) return own;
  return dirname(dirname(createRequire(__filename).resolve('replique')));
}

/** libgomp reads its settings once, as it loads, so child processes need never see this one. */
function withShortSpin<T>(load: () => T): T {
  const { env } = process;
  if (env.GOMP_SPINCOUNT !== undefined || env.OMP_WAIT_POLICY !== undefined) return load();
  env.GOMP_SPINCOUNT = SPIN_COUNT;
  try {
    return load();
  } finally {
    delete env.GOMP_SPINCOUNT;
  }
}

function loadFailure(cause: unknown): RepliqueError {
  const reason = (cause instanceof Error ? cause.message : String(cause)).trim().split('\n')[0];
  const lines = [
    `replique could not load its native addon on ${process.platform}-${process.arch}: ${reason}`,
    '- To build it from source, install CMake and a C++20 compiler, then run `npm rebuild replique`' +
      ' (in a checkout of replique, `npm run build`).',
    '- If node_modules came from another machine or image, install it again on this one.',
    `- ${BUNDLING_REMEDY}`,
  ];
  return new RepliqueError('ADDON_LOAD_FAILED', lines.join('\n'), { cause });
}

function load(): CoreAddon {
  let core: CoreAddon;
  try {
    const findAndLoad = require('node-gyp-build') as (root: string) => CoreAddon;
    core = withShortSpin(() => findAndLoad(packageRoot()));
  } catch (cause) {
    throw loadFailure(cause);
  }
  core.setErrorClass(RepliqueError);
  core.configure(defaultBudgets(), true);
  // Node waits for pool work before it exits, and runs no cleanup hook first.
  process.once('exit', () => core.closePort());
  return core;
}

/** The native addon, loaded on first use. Each caller declares the functions that it uses as T. */
export function addon<T>(): T {
  loaded ??= load();
  return loaded as T;
}
