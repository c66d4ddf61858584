// A user's projects, and the Node binaries to run them with.
import { cpSync, readdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromCondaForge } from '../prebuild/downloads.mjs';
import { buildNative, root } from '../support/native-build.mjs';
import { newFolder, once, run } from './harness.mjs';

export const INSTALL = ['npm', 'install', '--prefer-offline', '--no-audit', '--no-fund'];

/** Packs the checkout as a release would be packed, and returns the tarball's path. */
export function pack() {
  const folder = newFolder('tarball');
  run(['npm', 'pack', '--pack-destination', folder], { cwd: root });
  return join(folder, readdirSync(folder)[0] ?? '');
}

/**
 * As pack(), but with the everyday build in the place of the host's prebuild, which spares the
 * minutes that the pinned toolchain takes to set up.
 */
export function packEverydayBuild() {
  const cwd = newFolder('everyday');
  buildNative();
  run(['npm', 'pack', '--ignore-scripts', '--pack-destination', cwd], { cwd: root });
  const tarball = join(cwd, readdirSync(cwd)[0] ?? '');
  run(['tar', '-xzf', tarball, '--exclude=package/prebuilds'], { cwd });
  const prebuild = join(cwd, 'package', 'prebuilds', `${process.platform}-${process.arch}`);
  cpSync(join(root, 'build', 'Release'), prebuild, { recursive: true });
  run(['tar', '-czf', tarball, 'package'], { cwd });
  return tarball;
}

/**
 * An empty project, with the programs of scripts/checks/user.
 * @param {string} name
 */
export function newProject(name) {
  const folder = newFolder(name);
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  cpSync(join(root, 'scripts', 'checks', 'user'), folder, { recursive: true });
  return folder;
}

/** @type {Record<string, string>} */
const CONDA_PLATFORMS = {
  'linux-x64': 'linux-64',
  'win32-x64': 'win-64',
};

/**
 * conda-forge's build of Node, which is kept with the toolchain.
 * @param {string} platform As the prebuilds name it.
 * @param {number} major
 */
export function nodeBinary(platform, major) {
  const folder = fromCondaForge('nodejs', String(major), CONDA_PLATFORMS[platform] ?? platform);
  return platform.startsWith('win') ? join(folder, 'node.exe') : join(folder, 'bin', 'node');
}

const tools = once(() =>
  ['sh', 'npm', 'npx'].map((name) => ({
    name,
    path: realpathSync(run(['sh', '-c', `command -v ${name}`]).trim()),
  })),
);

/**
 * The environment of a machine that has this Node, npm and a shell, and nothing to build with.
 * @param {string} name
 * @param {string} node
 */
export function withoutCompiler(name, node) {
  const folder = newFolder(`${name}-bin`);
  symlinkSync(node, join(folder, 'node'));
  for (const tool of tools()) symlinkSync(tool.path, join(folder, tool.name));
  return { PATH: folder };
}

/**
 * Runs user/smoke.cjs, which throws at any wrong answer, and returns what it reports.
 * @param {string[]} node The command that starts Node.
 * @param {import('./harness.mjs').RunOptions} options
 * @returns {import('replique').Capabilities & { node: string, team: number, libraries: string[] }}
 */
export function smoke(node, options) {
  return JSON.parse(run([...node, 'smoke.cjs'], options));
}
