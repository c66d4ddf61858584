import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';

// The C++ tests of test/native, which `npm run build` compiles.
const program = join(__dirname, '..', 'build', 'core-tests');
const names = execFileSync(program, ['--list'], { encoding: 'utf8' }).trim().split('\n');

test.each(names)('%s', (name) => {
  const { stdout, status } = spawnSync(program, [name], { encoding: 'utf8' });
  expect(stdout).toBe('core: 1 passed, 0 failed\n');
  expect(status).toBe(0);
});
