// The install script: keeps a prebuild that loads here, and otherwise builds from source.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildNative, main, root } from './support/native-build.mjs';

const isCheckout = existsSync(join(root, 'lib'));
const fromSource = ['true', 'replique'].includes(process.env.npm_config_build_from_source ?? '');

/** In a child process, as a binary for another system may crash the one that loads it. */
function addonLoads() {
  const load = "require('node-gyp-build')(process.cwd())";
  return spawnSync(process.execPath, ['-e', load], { cwd: root, stdio: 'ignore' }).status === 0;
}

/** An install for another machine, with `npm install --os --cpu`, needs only that prebuild. */
function foreignPrebuildExists() {
  const { npm_config_os: os = process.platform, npm_config_cpu: cpu = process.arch } = process.env;
  const foreign = os !== process.platform || cpu !== process.arch;
  return foreign && existsSync(join(root, 'prebuilds', `${os}-${cpu}`));
}

main(() => {
  // npm installs a git dependency twice: in a clone that it packs and throws away, then for real.
  if (isCheckout && process.env._PACOTE_NO_PREPARE_) return;
  // A checkout's prebuilds may be older than its sources.
  if (!isCheckout && !fromSource && (foreignPrebuildExists() || addonLoads())) return;
  try {
    buildNative();
  } catch (error) {
    throw new Error(
      `the addon for ${process.platform}-${process.arch} must be built from source, and that ` +
        `failed: ${error instanceof Error ? error.message : error}\n` +
        'Install CMake 3.18 or later, Make or Ninja, and GCC or Clang with C++20, then try again.',
    );
  }
  if (!addonLoads()) throw new Error('the addon was built from source, but does not load');
});
