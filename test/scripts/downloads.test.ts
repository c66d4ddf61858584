import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { scratchFolder } from '../io/support.js';

const scratch = scratchFolder();

/** The module, on a machine whose only program is this micromamba, if any. */
async function downloadsWith(name: string, micromamba?: string) {
  const [bin, toolchain] = [join(scratch, name, 'bin'), join(scratch, name, 'toolchain')];
  mkdirSync(bin, { recursive: true });
  if (micromamba) {
    const script = `#!/bin/sh\n[ "$1" = --version ] && exit\n${micromamba}\n`;
    writeFileSync(join(bin, 'micromamba'), script, { mode: 0o755 });
  }
  vi.stubEnv('PATH', bin);
  vi.stubEnv('REPLIQUE_TOOLCHAIN', toolchain);
  vi.resetModules();
  return import('../../scripts/prebuild/downloads.mjs');
}

describe.skipIf(process.platform === 'win32')('a program of the toolchain', () => {
  test('is fetched once, from conda-forge alone, wherever an outer npm pack writes', async () => {
    const log = join(scratch, 'calls.txt');
    const { fromCondaForge, toolchain } = await downloadsWith('once', `echo "$*" >> '${log}'`);
    vi.stubEnv('npm_config_pack_destination', join(scratch, 'outer'));

    const folder = fromCondaForge('tool', '1.2', 'linux-64');
    expect(fromCondaForge('tool', '1.2', 'linux-64')).toBe(folder);
    expect(folder).toBe(join(toolchain, 'tool-1.2-linux-64', 'environment'));
    expect(readdirSync(toolchain)).toEqual(['tool-1.2-linux-64']);
    expect(readFileSync(log, 'utf8').trim().split('\n')).toEqual([
      expect.stringMatching(/--override-channels --channel conda-forge .* tool=1\.2$/),
    ]);
  });

  test('is not taken for whole after a failed fetch', async () => {
    const { fromCondaForge, toolchain } = await downloadsWith('failed', 'exit 1');
    expect(() => fromCondaForge('tool', '1.2', 'linux-64')).toThrow(/micromamba create/);
    expect(existsSync(join(toolchain, 'tool-1.2-linux-64'))).toBe(false);
  });

  test('says what to install if there is no micromamba', async () => {
    const { fromCondaForge } = await downloadsWith('missing');
    expect(() => fromCondaForge('tool', '1.2', 'linux-64')).toThrow(/install micromamba/);
  });
});
