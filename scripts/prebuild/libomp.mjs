// LLVM's OpenMP runtime, built from Debian's copy of its source and linked into the glibc prebuilds.
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile, runTool } from '../support/native-build.mjs';
import { downloadSource } from './apt.mjs';
import { kept, unpackPinned } from './downloads.mjs';
import { zigDefines } from './zig.mjs';

const PACKAGE = 'llvm-toolchain-19';
export const LIBOMP_VERSION = '19.1.7';
const SHA512 =
  'iWhp8Ru3Aohf8xmsVaW+BzyYG8om6tnpId5wOAor8juxcBYTnAxWKEYCgsenStdFQV2U6rGjlOnmJoU6CaW/OA==';

/**
 * A runtime that is linked into an addon is a guest in its process. Each entry is a file of its
 * source, a line there, and what to put in its place.
 */
const CHANGES = [
  // It would mark the process as its own in /dev/shm, and abort on meeting any other copy's mark.
  ['kmp_runtime.cpp', 'void __kmp_register_library_startup(void) {', '$& return;'],
  ['kmp_runtime.cpp', 'void __kmp_unregister_library(void) {', '$& return;'],
  // The host's OMP_ and KMP_ variables are meant for other code. These stand in for all of them.
  [
    'kmp_environment.cpp',
    'extern char **environ;',
    `static const char *const own_environ[] = {"KMP_AFFINITY=disabled", "KMP_BLOCKTIME=200us",
      "KMP_WARNINGS=false", "KMP_INIT_AT_FORK=false", "OMP_STACKSIZE=8M", 0};
    #define environ ((char **)own_environ)`,
  ],
];
const changesDigest = createHash('sha256').update(JSON.stringify(CHANGES)).digest('hex');
const REVISION = `${LIBOMP_VERSION}-${changesDigest.slice(0, 8)}`;

export function libompSource() {
  return kept(`libomp-${REVISION}`, (folder) => {
    downloadSource(folder, PACKAGE);
    const archive = join(folder, `${PACKAGE}_${LIBOMP_VERSION}.orig.tar.xz`);
    unpackPinned(archive, SHA512, ['--no-wildcards-match-slash', '*/openmp', '*/cmake']);
    for (const [name = '', line = '', replacement = ''] of CHANGES) {
      const file = join(folder, 'openmp', 'runtime', 'src', name);
      const text = readFileSync(file, 'utf8');
      if (!text.includes(line)) throw new Error(`${file} has no line ${line}`);
      writeFileSync(file, text.replace(line, replacement));
    }
  });
}

/**
 * Returns the settings that link a target with it.
 * @param {import('./platforms.mjs').Platform} platform
 */
export function libompDefines(platform) {
  const folder = kept(`libomp-${REVISION}-${platform.triple}`, (partial) => {
    const build = join(partial, 'build');
    const defines = Object.entries({
      ...zigDefines(platform),
      CMAKE_BUILD_TYPE: 'Release',
      CMAKE_POSITION_INDEPENDENT_CODE: 'ON',
      OPENMP_ENABLE_LIBOMPTARGET: 'OFF',
      OPENMP_ENABLE_OMPT_TOOLS: 'OFF',
      LIBOMP_ENABLE_SHARED: 'OFF',
      LIBOMP_OMPT_SUPPORT: 'OFF',
      LIBOMP_OMPD_SUPPORT: 'OFF',
      LIBOMP_USE_ITT_NOTIFY: 'OFF',
      LIBOMP_USE_ADAPTIVE_LOCKS: 'OFF',
      LIBOMP_USE_QUAD_PRECISION: 'OFF',
      LIBOMP_USE_VERSION_SYMBOLS: 'OFF',
    }).map(([name, value]) => `-D${name}=${value}`);
    const source = join(libompSource(), 'openmp');
    runTool('cmake', ['-S', source, '-B', build, '--log-level=ERROR', '-Wno-dev', ...defines]);
    compile(build, ['omp']);
    for (const file of ['libomp.a', 'omp.h'])
      copyFileSync(join(build, 'runtime', 'src', file), join(partial, file));
    rmSync(build, { recursive: true });
  });
  return { REPLIQUE_OPENMP_LIBRARY: join(folder, 'libomp.a'), REPLIQUE_OPENMP_INCLUDE: folder };
}
