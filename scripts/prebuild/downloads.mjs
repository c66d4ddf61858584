import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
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
 * Installs a package of conda-forge with what it needs, unless it is there already, and returns the
 * folder of that environment.
 * @param {string} name
 * @param {string} version Or its first parts.
 * @param {string} platform As conda names it.
 * @param {(environment: string) => void} [finish] Runs once, after the install.
 */
export function fromCondaForge(name, version, platform, finish) {
  const folder = kept(`${name}-${version}-${platform}`, (partial) => {
    if (spawnSync('micromamba', ['--version']).error) {
      throw new Error(`${name} ${version} comes from conda-forge: install micromamba to fetch it`);
    }
    const environment = join(partial, 'environment');
    const create = ['micromamba', 'create', '--yes', '--quiet', '--prefix', environment];
    const source = ['--override-channels', '--channel', 'conda-forge', '--platform', platform];
    runIn(partial, [...create, ...source, `${name}=${version}`]);
    finish?.(environment);
  });
  return join(folder, 'environment');
}

/**
 * Unpacks an archive into its own folder, less its top folder, and deletes it.
 * @param {string} archive
 * @param {string} sha512 In base64.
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
