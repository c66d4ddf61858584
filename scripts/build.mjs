// Usage: node scripts/build.mjs [lib] [addon] [core-tests]
import { chmodSync, existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildNative, main, resolve, root, runTool } from './support/native-build.mjs';

function buildLibrary() {
  runTool(process.execPath, [resolve('typescript/bin/tsc')]);
  // tsc leaves the output of a deleted source behind, and it would be published.
  const dist = join(root, 'dist');
  for (const file of readdirSync(dist, { recursive: true, encoding: 'utf8' })) {
    const source = join(root, 'lib', file.replace(/\.(js|d\.ts)$/, '.ts'));
    if (!existsSync(source)) rmSync(join(dist, file), { recursive: true, force: true });
  }
  const command = join(dist, 'cli', 'main.js');
  if (existsSync(command)) chmodSync(command, 0o755);
}

main(() => {
  const parts = process.argv.slice(2);
  const targets = parts
    .filter((part) => part !== 'lib')
    .map((part) => (part === 'addon' ? 'replique' : part));
  if (targets.length > 0) buildNative({ targets });
  if (parts.includes('lib')) buildLibrary();
});
