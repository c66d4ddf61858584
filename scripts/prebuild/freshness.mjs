import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolve, root } from '../support/native-build.mjs';

const INPUTS = ['CMakeLists.txt', 'native', 'scripts/prebuild', 'scripts/support/native-build.mjs'];
const STAMP = 'sources.sha256';

export const prebuilds = join(root, 'prebuilds');

/** A digest of everything in the project that a prebuild is made from. */
export function fingerprint() {
  const hash = createHash('sha256').update(readFileSync(resolve('node-addon-api/package.json')));
  for (const input of INPUTS) {
    const path = join(root, input);
    const inside = statSync(path).isDirectory()
      ? readdirSync(path, { recursive: true, encoding: 'utf8' }).sort()
      : [''];
    for (const file of inside.filter((name) => statSync(join(path, name)).isFile())) {
      hash.update(`${input}/${file}\0`).update(readFileSync(join(path, file)));
    }
  }
  return `${hash.digest('hex')}\n`;
}

/**
 * @param {string} name
 * @param {string} sources
 */
export function stamp(name, sources) {
  writeFileSync(join(prebuilds, name, STAMP), sources);
}

/**
 * Deletes each prebuild that is unfinished or was made from other sources, and returns their names.
 * @param {string} sources
 */
export function removeStale(sources) {
  const stale = readdirSync(prebuilds, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .filter((name) => {
      const file = join(prebuilds, name, STAMP);
      return !existsSync(file) || readFileSync(file, 'utf8') !== sources;
    });
  for (const name of stale) rmSync(join(prebuilds, name), { recursive: true });
  return stale;
}
