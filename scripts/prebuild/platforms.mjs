import { buildNative, isInstalled } from '../support/native-build.mjs';

/**
 * @typedef {object} Platform
 * @property {string} name As Node's `${process.platform}-${process.arch}`.
 * @property {string} folder Where it is built.
 * @property {string} strip
 * @property {Record<string, string>} defines
 * @property {{ compiler: string, debianPackage: string }} [cross]
 */

export const HOST = `${process.platform}-${process.arch}`;

const CROSS = {
  'linux-x64': { system: 'Linux', triple: 'x86_64-linux-gnu', suffix: '' },
  'linux-arm64': { system: 'Linux', triple: 'aarch64-linux-gnu', suffix: '' },
  'win32-x64': { system: 'Windows', triple: 'x86_64-w64-mingw32', suffix: '-posix' },
};

/** @returns {Platform} */
function hostPlatform() {
  const host = { name: HOST, strip: 'strip' };
  // On Linux the everyday build's objects serve. Elsewhere its OpenMP runtime cannot be shipped.
  return process.platform === 'linux'
    ? { ...host, folder: 'build', defines: { REPLIQUE_OPENMP: 'ON' } }
    : { ...host, folder: `build-${HOST}`, defines: { REPLIQUE_OPENMP: 'OFF' } };
}

/** @type {Platform[]} The host comes first. */
export const PLATFORMS = [
  hostPlatform(),
  ...Object.entries(CROSS)
    .filter(([name]) => name !== HOST)
    .map(([name, { system, triple, suffix }]) => {
      const compiler = `${triple}-g++${suffix}`;
      const target = triple.replace('x86_64-w64-mingw32', 'mingw-w64-x86_64').replace('_', '-');
      return {
        name,
        folder: `build-${name}`,
        strip: `${triple}-strip`,
        cross: { compiler, debianPackage: `g++-${target}${suffix}` },
        defines: {
          REPLIQUE_OPENMP: 'ON',
          CMAKE_SYSTEM_NAME: system,
          CMAKE_SYSTEM_PROCESSOR: triple.slice(0, triple.indexOf('-')),
          CMAKE_CXX_COMPILER: compiler,
        },
      };
    }),
];

/** @param {string} name */
export function platformNamed(name) {
  const platform = PLATFORMS.find((candidate) => candidate.name === name);
  if (platform) return platform;
  throw new Error(`${name} is not one of ${PLATFORMS.map((known) => known.name).join(', ')}`);
}

/**
 * Why the platform cannot be built here, if it cannot.
 * @param {Platform} platform
 */
export function obstacle({ cross }) {
  if (!cross || isInstalled(cross.compiler)) return undefined;
  return `${cross.compiler} is not installed (Debian: apt install ${cross.debianPackage})`;
}

/**
 * @param {Platform} platform
 * @param {string[]} targets
 */
export function buildFor({ folder, defines }, targets) {
  buildNative({ folder, targets, defines });
}
