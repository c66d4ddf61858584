import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/native-build.mjs';

/** @import { Platform } from './platforms.mjs' */

const MINGW_NOTICE = '/usr/share/doc/mingw-w64-common/copyright';

/** @param {string} name */
function licence(name) {
  return readFileSync(join(root, 'scripts', 'prebuild', 'licences', name), 'utf8');
}

/**
 * The OpenMP runtime of a finished build: the library to put beside the addon, unless it is linked
 * in, and the notice that must go with it.
 * @param {Platform} platform
 * @returns {{ library?: string, notice?: string }}
 */
export function runtimeOf({ name, folder, defines }) {
  if (defines.REPLIQUE_OPENMP === 'OFF') return {};
  const { compiler, openmp, libgomp } = JSON.parse(
    readFileSync(join(root, folder, 'toolchain.json'), 'utf8'),
  );
  if (!compiler.startsWith('GNU ') || openmp !== 'TRUE') {
    throw new Error(
      `a prebuild needs GCC with OpenMP, but ${folder}/ was configured with ${compiler}` +
        `${openmp === 'TRUE' ? '' : ' and no OpenMP'}: delete it and set CXX=g++`,
    );
  }
  const windows = name.startsWith('win32');
  const what = windows
    ? 'replique.node contains libgomp, libstdc++ and libgcc'
    : 'libgomp.so.1 is the OpenMP runtime';
  const notice = [
    `${what} of GCC ${compiler.slice(4)}, unmodified.\n` +
      'Copyright (C) Free Software Foundation, Inc. Its licence is version 3 or later of the GNU\n' +
      'General Public License, with the GCC Runtime Library Exception; both follow.\n' +
      'The source is at https://gcc.gnu.org/.\n',
    licence('GCC-exception-3.1.txt'),
    licence('GPL-3.0.txt'),
  ];
  if (windows) {
    notice.push(
      'replique.node also contains the run-time and thread libraries of MinGW-w64:\n',
      readFileSync(MINGW_NOTICE, 'utf8'),
    );
  }
  return { library: windows ? undefined : libgomp, notice: notice.join('\n\n') };
}
