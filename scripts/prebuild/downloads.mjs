import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/native-build.mjs';

/** Where the pinned toolchain is kept. A user's install never comes here. */
export const toolchain = process.env.REPLIQUE_TOOLCHAIN || join(root, 'build-toolchain');

/**
 * Returns a folder of the toolchain. If it is missing, `make` fills a scratch folder, which takes its
 * name only once it is whole.
 * @param {string} name
 * @param {(folder: string) => void} make
 */
export function kept(name, make) {
  const folder = join(toolchain, name);
  if (existsSync(folder)) return folder;
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  mkdirSync(partial, { recursive: true });
  make(partial);
  renameSync(partial, folder);
  return folder;
}

/**
 * @param {string} cwd
 * @param {string[]} command
 */
export function runIn(cwd, [program = '', ...args]) {
  execFileSync(program, args, { cwd, stdio: ['ignore', 'ignore', 'inherit'] });
}

/**
 * Fetches an npm package into an empty folder, and returns its tarball's path. Under `npm pack`, npm
 * hands its own settings down to us, so those that say where the tarball goes are given again.
 * @param {string} folder
 * @param {string} spec
 */
export function fetchPackage(folder, spec) {
  const settings = ['--pack-destination=.', '--dry-run=false', '--loglevel=error'];
  runIn(folder, ['npm', 'pack', ...settings, spec]);
  return join(folder, readdirSync(folder)[0] ?? '');
}

/**
 * Unpacks an archive into its own folder, less its top folder, and deletes it.
 * @param {string} archive
 * @param {string} sha512 In base64, as npm gives it.
 * @param {string[]} [members]
 */
export function unpackPinned(archive, sha512, members = []) {
  const digest = createHash('sha512').update(readFileSync(archive)).digest('base64');
  if (digest !== sha512)
    throw new Error(`${archive} is not the pinned file: its SHA-512 is ${digest}`);
  runIn(join(archive, '..'), [
    'tar',
    '-xf',
    archive,
    '--strip-components=1',
    '--wildcards',
    ...members,
  ]);
  rmSync(archive);
}
