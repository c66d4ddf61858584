import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { fetchPackage } from '../../scripts/prebuild/downloads.mjs';
import { scratchFolder } from '../io/support.js';

const scratch = scratchFolder();

test.skipIf(process.platform === 'win32')(
  'the toolchain is fetched into its own folder, whatever an outer npm pack was told',
  () => {
    const [source, outer, inner] = ['source', 'outer', 'inner'].map((name) => join(scratch, name));
    for (const folder of [source, outer, inner]) mkdirSync(folder);
    writeFileSync(join(source, 'package.json'), '{ "name": "tool", "version": "1.0.0" }');
    vi.stubEnv('npm_config_pack_destination', outer);
    vi.stubEnv('npm_config_dry_run', 'true');

    const tarball = fetchPackage(inner, source);
    expect([tarball, existsSync(tarball)]).toEqual([join(inner, 'tool-1.0.0.tgz'), true]);
    expect(readdirSync(outer)).toEqual([]);
  },
);
