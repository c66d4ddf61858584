// Zig is Clang 20 with the C and C++ libraries of every target, so one compiler builds them all.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromCondaForge, toolchain } from './downloads.mjs';

const VERSION = '0.15.2';

export const ZIG_HOST = 'linux-x64';

/**
 * A package's licence stays in conda's cache, which may be cleaned. The prebuilds' notices need it.
 * @param {string} environment
 */
function keepLicence(environment) {
  const records = join(environment, 'conda-meta');
  const record = readdirSync(records).find((name) => name.startsWith('zig_impl_')) ?? '';
  const unpacked = JSON.parse(readFileSync(join(records, record), 'utf8')).extracted_package_dir;
  const licence = join(unpacked, 'info', 'licenses', 'zig-source', 'LICENSE');
  copyFileSync(licence, join(environment, 'LICENSE'));
}

export function zigFolder() {
  return fromCondaForge('zig', VERSION, 'linux-64', keepLicence);
}

/**
 * CMake's settings for a target. It wants each tool as one program, so each gets a script.
 * @param {import('./platforms.mjs').Platform} platform
 * @returns {Record<string, string>}
 */
export function zigDefines({ system, triple }) {
  const zig = join(zigFolder(), 'bin', 'zig');
  const folder = join(toolchain, `tools-${triple}`);
  mkdirSync(folder, { recursive: true });
  /** @type {(name: string, flags?: string) => string} */
  const tool = (name, flags = '') => {
    const script = `#!/bin/sh\nexec '${zig}' ${name} ${flags} "$@"\n`;
    writeFileSync(join(folder, name), script, { mode: 0o755 });
    return join(folder, name);
  };
  // Without -s, Zig writes debugging information even in a release build.
  const flags = `-target ${triple} -s`;
  return {
    CMAKE_SYSTEM_NAME: system,
    CMAKE_SYSTEM_PROCESSOR: triple.slice(0, triple.indexOf('-')),
    CMAKE_C_COMPILER: tool('cc', flags),
    CMAKE_CXX_COMPILER: tool('c++', flags),
    CMAKE_AR: tool('ar'),
    CMAKE_RANLIB: tool('ranlib'),
    ...(system === 'Windows' && { CMAKE_DLLTOOL: tool('dlltool'), CMAKE_RC_COMPILER: tool('rc') }),
    ...(system === 'Darwin' && { CMAKE_INSTALL_NAME_TOOL: 'true' }),
  };
}
