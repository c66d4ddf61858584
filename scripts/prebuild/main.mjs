// Usage: npm run prebuildify [-- PLATFORM...]
// With no platform it builds all that it has a compiler for. With --for-pack, only the host.
import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs, promisify } from 'node:util';
import { main, root } from '../support/native-build.mjs';
import { fingerprint, prebuilds, removeStale, stamp } from './freshness.mjs';
import { buildFor, HOST, obstacle, PLATFORMS, platformNamed } from './platforms.mjs';
import { runtimeOf } from './runtime.mjs';

const prebuildify = promisify(createRequire(import.meta.url)('prebuildify'));

/**
 * @param {import('./platforms.mjs').Platform} target
 * @param {string} sources
 */
async function prebuild(target, sources) {
  const { name, folder } = target;
  rmSync(join(prebuilds, name), { recursive: true, force: true });
  buildFor(target, ['replique']);
  const { library, notice } = runtimeOf(target);

  // prebuildify has no CMake back end, and takes its files away from build/Release. So it is given
  // copies of what CMake built, and a node-gyp that does nothing.
  const stage = mkdtempSync(join(tmpdir(), 'replique-prebuild-'));
  try {
    const release = join(stage, 'build', 'Release');
    mkdirSync(release, { recursive: true });
    copyFileSync(join(root, folder, 'Release', 'replique.node'), join(release, 'replique.node'));
    if (library) copyFileSync(library, join(release, 'libgomp.so.1'));
    const [platform, arch] = name.split('-');
    await prebuildify({
      name: 'replique',
      cwd: stage,
      cache: stage,
      out: root,
      nodeGyp: 'true',
      napi: true,
      platform,
      arch,
      tagLibc: platform === 'linux',
      strip: true,
      stripBin: target.strip,
    });
  } finally {
    rmSync(stage, { recursive: true });
  }
  if (notice) writeFileSync(join(prebuilds, name, 'NOTICE.txt'), notice);
  stamp(name, sources);
  console.error(`prebuilds/${name}: built`);
}

main(async () => {
  const { values, positionals } = parseArgs({
    options: { 'for-pack': { type: 'boolean' } },
    allowPositionals: true,
  });
  const named = (values['for-pack'] ? [HOST] : positionals).map(platformNamed);
  const targets = named.length > 0 ? named : PLATFORMS;
  const sources = fingerprint();
  for (const name of removeStale(sources)) {
    if (targets.some((target) => target.name === name)) continue;
    console.error(`prebuilds/${name}: removed as stale; \`npm run prebuildify\` makes it again`);
  }
  for (const target of targets) {
    const reason = obstacle(target);
    if (!reason) await prebuild(target, sources);
    else if (named.length > 0) throw new Error(`cannot build ${target.name}: ${reason}`);
    else console.error(`prebuilds/${target.name}: skipped, as ${reason}`);
  }
});
