// Usage: npm run check:package [-- --quick | CHECK...]
// Installs the package as users will, in a temporary folder. It needs an x64 Linux host.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { HOST } from '../prebuild/platforms.mjs';
import { main, root } from '../support/native-build.mjs';
import { attempt, newFolder, run, runChecks } from './harness.mjs';
import { copyOfInstalled, installed, installedIn, tarball } from './installed.mjs';
import { INSTALL, newProject, nodeBinary, smoke, withoutCompiler } from './projects.mjs';
import { toolChecks } from './tools.mjs';

/** @import { RunOptions } from './harness.mjs' */

const QUICK = ['dependencies', 'install', 'types', 'bullmq', 'bundle', 'no-binary', 'jest', 'nft'];
const MOST_PACKAGES = 20;

/** @param {string} name */
const tool = (name) => join(root, 'node_modules', '.bin', name);

/** @param {RunOptions} options */
function solvesThreeWays(options) {
  const command = ['npx', '--no', 'replique', 'solve', '--generate', 'hamming6-2', '--json'];
  for (const way of [['node', 'import.mjs'], ['node', 'require.cjs'], command]) {
    assert.equal(JSON.parse(run(way, options)).size, 32, way.join(' '));
  }
}

/**
 * @param {string} name
 * @param {string} node
 */
function installsPrebuilt(name, node) {
  const env = withoutCompiler(name, node);
  let version = '';
  for (const flag of ['--ignore-scripts', '--ignore-scripts=false']) {
    const cwd = newProject(`${name}${flag}`);
    const log = run([...INSTALL, '--foreground-scripts', flag, tarball()], { cwd, env });
    assert.equal(log.includes('scripts/install.mjs'), flag.endsWith('false'), log);
    assert.ok(!existsSync(join(installedIn(cwd), 'build')), 'the install began a build');
    solvesThreeWays({ cwd, env });
    if (flag.endsWith('false')) version = smoke(['node'], { cwd, env }).node;
  }
  return `Node ${version} with no compiler, with and without scripts: import, require, npx`;
}

/** @param {number} major */
function onNode(major) {
  return () => {
    const seen = installsPrebuilt(`node${major}`, nodeBinary(HOST, major));
    assert.ok(seen.startsWith(`Node v${major}.`), seen);
    return seen;
  };
}

/**
 * @param {string} cpu
 * @param {string[]} kernels
 */
function onCpu(cpu, kernels) {
  return () => {
    const report = smoke(['qemu-x86_64', '-cpu', cpu, process.execPath], { cwd: installed() });
    assert.deepEqual([report.kernels, report.kernel], [kernels, kernels.at(-1)]);
    return `every method on an emulated ${cpu}, with the ${report.kernel} kernel`;
  };
}

/**
 * Lets ccache, where it is in use, match the objects of other folders.
 * @param {string} cwd
 */
const sharedCache = (cwd) => ({ CCACHE_BASEDIR: cwd, CCACHE_NOHASHDIR: '1' });

const checks = {
  contents() {
    const files = run(['tar', '-tzf', tarball()])
      .replace(/^package\//gm, '')
      .split('\n');
    const addons = files.filter((file) => file.endsWith('.node'));
    assert.ok(
      addons.some((file) => file.startsWith(`prebuilds/${HOST}/`)),
      'no host prebuild',
    );
    for (const addon of addons) {
      assert.ok(files.includes(`${addon}.NOTICE.txt`), `no notice beside ${addon}`);
    }
    for (const example of readdirSync(join(root, 'examples'))) {
      assert.ok(files.includes(`examples/${example}`), `no examples/${example}`);
    }
    assert.deepEqual(
      files.filter((file) => /^(build|test|bench|lib)\b/.test(file)),
      [],
    );
    return addons.join(', ');
  },

  dependencies() {
    assert.doesNotMatch(readFileSync(join(root, 'package-lock.json'), 'utf8'), /"resolved"/);
    const packages =
      run(['npm', 'ls', '--all', '--parseable'], { cwd: installed() }).trim().split('\n').length -
      1;
    assert.ok(packages <= MOST_PACKAGES, `it brings ${packages} packages`);
    return `an install has ${packages} packages`;
  },

  install: () => installsPrebuilt('install', process.execPath),

  types() {
    run([tool('publint'), '--strict', tarball()]);
    run([tool('attw'), tarball()]);
    // Neither looks inside the declarations, where an internal type may have been stripped.
    const cwd = copyOfInstalled('types');
    const settings = ['--noEmit', '--strict', '--module', 'node16', '--types', 'node'];
    const types = ['--typeRoots', join(root, 'node_modules', '@types')];
    run(
      [tool('tsc'), ...settings, ...types, '--allowJs', '--checkJs', 'import.mjs', 'require.cjs'],
      { cwd },
    );
    return 'publint, are-the-types-wrong, and tsc over the declarations';
  },

  libraries() {
    const { libraries, openmp, team } = smoke([process.execPath], { cwd: installed() });
    assert.deepEqual(
      libraries.filter((path) => !path.endsWith('.node')),
      [],
    );
    assert.deepEqual({ openmp, team }, { openmp: true, team: 4 });
    return 'a solve ran on an OpenMP team, with no OpenMP library mapped';
  },

  bullmq() {
    const cwd = copyOfInstalled('bullmq');
    const bullmq = join(cwd, 'node_modules', 'bullmq');
    assert.ok(!existsSync(bullmq), 'the optional peer was installed');
    const load = ['--input-type=module', '-e', "import { submit } from 'replique/bullmq'"];
    assert.match(attempt([process.execPath, ...load], { cwd }).stderr, /find module 'bullmq'/);
    for (const version of ['5.70', '6']) {
      const project = newProject(`bullmq-${version}`);
      run([...INSTALL, '--ignore-scripts', `bullmq@${version}`], { cwd: project });
      run([...INSTALL, '--ignore-scripts', tarball()], { cwd: project });
      run([process.execPath, ...load], { cwd: project });
    }
    return 'not installed unasked; it installs beside 5.70 and 6, and replique/bullmq loads';
  },

  bundle() {
    const cwd = copyOfInstalled('bundle');
    /** @type {(out: string, ...flags: string[]) => ReturnType<typeof attempt>} */
    const bundled = (out, ...flags) => {
      const entry = out.endsWith('.mjs') ? ['import.mjs', '--format=esm'] : ['require.cjs'];
      const common = ['--bundle', '--platform=node', `--outfile=${out}`];
      run([tool('esbuild'), ...entry, ...common, ...flags], { cwd });
      return attempt([process.execPath, out], { cwd });
    };
    for (const { stdout, stderr } of [
      bundled('out/external.cjs', '--external:replique'),
      bundled('out/external.mjs', '--external:replique'),
      bundled('out/inlined.cjs'),
    ]) {
      assert.match(stdout, /"size":32/, stderr);
    }
    const alone = join(newFolder('bundle-alone'), 'inlined.cjs');
    for (const { stderr } of [bundled('out/inlined.mjs'), bundled(alone)]) {
      assert.match(stderr, /leave replique out of the bundle[\s\S]*ADDON_LOAD_FAILED/);
    }
    return 'esbuild: three ways work, and two name the remedy';
  },

  'no-binary'() {
    const cwd = copyOfInstalled('no-binary');
    rmSync(join(installedIn(cwd), 'prebuilds', HOST), { recursive: true });
    const env = withoutCompiler('no-binary', process.execPath);
    const loading = attempt(['node', 'require.cjs'], { cwd, env });
    assert.match(loading.stderr, /npm rebuild replique[\s\S]*ADDON_LOAD_FAILED/);
    const building = attempt(['npm', 'rebuild', 'replique'], { cwd, env });
    assert.notEqual(building.status, 0);
    assert.match(building.stderr, /Install CMake/);
    return 'loading and installing both name the remedy';
  },

  ...toolChecks,

  node20: onNode(20),
  node22: onNode(22),
  node24: onNode(24),
  'no-avx': onCpu('Nehalem', ['scalar']),
  avx2: onCpu('Haswell', ['scalar', 'avx2']),

  git() {
    const cwd = newProject('git');
    run([...INSTALL, `git+${pathToFileURL(root)}`], { cwd, env: sharedCache(cwd) });
    solvesThreeWays({ cwd });
    const { libraries } = smoke([process.execPath], { cwd });
    assert.ok(libraries.some((path) => path.endsWith('/build/Release/replique.node')));
    return 'the last commit, built from source';
  },

  'no-openmp'() {
    const cwd = copyOfInstalled('no-openmp');
    rmSync(join(installedIn(cwd), 'prebuilds'), { recursive: true });
    run(['npm', 'rebuild', 'replique'], {
      cwd,
      env: { ...sharedCache(cwd), REPLIQUE_OPENMP: 'OFF' },
    });
    const { openmp, team, libraries } = smoke([process.execPath], { cwd });
    assert.deepEqual({ openmp, team }, { openmp: false, team: 4 });
    assert.deepEqual(
      libraries.filter((path) => !path.endsWith('.node')),
      [],
    );
    return 'built from the tarball without cmake-js, it solves on threads of its own';
  },
};

main(async () => {
  const { values, positionals } = parseArgs({
    options: { quick: { type: 'boolean' } },
    allowPositionals: true,
  });
  await runChecks(checks, [...(values.quick ? QUICK : []), ...positionals]);
});
