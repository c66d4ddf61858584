import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { LIBOMP_VERSION, libompSource } from './libomp.mjs';
import { zigFolder } from './zig.mjs';

/**
 * The licences of what is linked into a prebuild besides replique.
 * @param {import('./platforms.mjs').Platform} platform
 */
export function noticeFor({ libc, system }) {
  const zig = zigFolder();
  const libraries = join(zig, 'lib', 'zig');
  const parts = [
    ["Zig's compiler runtime", join(zig, 'LICENSE')],
    ["LLVM's libc++, libc++abi and libunwind", join(libraries, 'libcxx', 'LICENSE.TXT')],
  ];
  if (libc === 'glibc') {
    const changes = 'changed to read no environment variable and to register in no shared memory';
    parts.push([
      `LLVM's OpenMP runtime ${LIBOMP_VERSION}, ${changes}`,
      join(libompSource(), 'openmp', 'LICENSE.TXT'),
    ]);
  }
  if (system === 'Windows')
    parts.push(["MinGW-w64's runtime", join(libraries, 'libc', 'mingw', 'COPYING')]);
  const sections = parts.map(
    ([what, file = '']) => `This binary contains ${what}:\n\n${readFileSync(file, 'utf8')}`,
  );
  return sections.join('\n\n');
}
