// Usage: npm run check:platforms [-- CHECK...]
// Inspects every prebuild, and runs those that can be run under emulation, from an x64 Linux host.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fromDebian } from '../prebuild/apt.mjs';
import { prebuilds } from '../prebuild/freshness.mjs';
import { buildFor, PLATFORMS, platformNamed } from '../prebuild/platforms.mjs';
import { main, root, runTool } from '../support/native-build.mjs';
import { inspect } from './binaries.mjs';
import { attempt, newFolder, once, run, runChecks } from './harness.mjs';
import { INSTALL, newProject, nodeBinary, pack, smoke } from './projects.mjs';

/** @typedef {{ command: string[], env: Record<string, string> }} Emulator */

/** @returns {Emulator} */
const qemu = () => ({ command: ['qemu-aarch64', '-L', '/usr/aarch64-linux-gnu'], env: {} });

/** @type {() => Emulator} */
const wine = once(() => {
  const env = {
    WINEPREFIX: newFolder('wine'),
    WINEDEBUG: '-all',
    // Without these Wine offers to download Mono and Gecko, and adds to the desktop's menus.
    WINEDLLOVERRIDES: 'mscoree,mshtml,winemenubuilder.exe=',
    LC_ALL: 'C.UTF-8',
  };
  // It ends the server of this prefix alone, which would outlive the folder.
  process.prependListener('exit', () => attempt(['wineserver', '-k'], { env }));
  run(['wine', 'winecfg', '-v', 'win10'], { env });
  return { command: ['wine'], env };
});

/** @returns {Emulator} */
function nodeOnArm() {
  // Debian 13 has Node 20.
  const system = fromDebian('nodejs', 'trixie', 'arm64');
  return { command: ['qemu-aarch64', '-L', system, join(system, 'usr', 'bin', 'node')], env: {} };
}

/** @returns {Emulator} */
function nodeOnWindows() {
  const { command, env } = wine();
  return { command: [...command, nodeBinary('win32-x64', 20)], env };
}

/**
 * @param {string} name
 * @param {string} program
 * @param {() => Emulator} emulator
 */
function coreTests(name, program, emulator) {
  const platform = platformNamed(name);
  buildFor(platform, ['core-tests']);
  const { command, env } = emulator();
  return run([...command, join(root, platform.folder, program)], { env }).trim();
}

/**
 * @param {string} name
 * @param {string} kernel The one that the platform must have.
 * @param {() => Emulator} emulatedNode
 */
function api(name, kernel, emulatedNode) {
  runTool(process.execPath, ['scripts/prebuild/main.mjs', name]);
  const cwd = newProject(name);
  run([...INSTALL, '--ignore-scripts', pack()], { cwd });
  const { command: node, env } = emulatedNode();
  const report = smoke(node, { cwd, env });
  assert.ok(
    report.kernels.some((available) => available === kernel),
    `no ${kernel} kernel`,
  );
  assert.deepEqual([report.openmp, report.team], [platformNamed(name).libc === 'glibc', 4]);
  const solve = ['node_modules/replique/dist/cli/main.js', 'solve', '--generate', 'hamming6-2'];
  assert.equal(JSON.parse(run([...node, ...solve, '--json'], { cwd, env })).size, 32);
  return `the tarball on Node ${report.node}, with the ${report.kernel} kernel`;
}

/** @param {import('../prebuild/platforms.mjs').Platform} platform */
function inspection(platform) {
  return () => {
    runTool(process.execPath, ['scripts/prebuild/main.mjs', platform.name]);
    return inspect(platform, join(prebuilds, platform.file));
  };
}

/** @returns {Emulator} */
const directly = () => ({ command: [], env: {} });

const checks = {
  ...Object.fromEntries(PLATFORMS.map((platform) => [platform.name, inspection(platform)])),
  'x64-core': () => coreTests('linux-x64', 'core-tests', directly),
  'musl-core': () => coreTests('linux-x64-musl', 'core-tests', directly),
  'arm64-musl-core': () => coreTests('linux-arm64-musl', 'core-tests', qemu),
  'arm64-core': () => coreTests('linux-arm64', 'core-tests', qemu),
  'arm64-api': () => api('linux-arm64', 'neon', nodeOnArm),
  'win32-core': () => coreTests('win32-x64', 'core-tests.exe', wine),
  'win32-api': () => api('win32-x64', 'avx2', nodeOnWindows),
};

main(() => runChecks(checks, process.argv.slice(2)));
