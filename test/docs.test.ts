import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { editDistance } from './support/distances.js';

const root = join(__dirname, '..');
const pages = [
  'README.md',
  ...readdirSync(join(root, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

/** An empty project with this checkout installed in it. */
function project() {
  const folder = mkdtempSync(join(tmpdir(), 'replique-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'node_modules', '.bin'), { recursive: true });
  symlinkSync(root, join(folder, 'node_modules', 'replique'));
  symlinkSync(join(root, 'node_modules', 'graphology'), join(folder, 'node_modules', 'graphology'));
  symlinkSync(
    join(root, 'dist', 'cli', 'main.js'),
    join(folder, 'node_modules', '.bin', 'replique'),
  );
  return folder;
}

function run(folder, command, ...args) {
  const env = { ...process.env, npm_config_offline: 'true', FORCE_COLOR: '0' };
  const { status, stdout, stderr } = spawnSync(command, args, {
    cwd: folder,
    env,
    encoding: 'utf8',
  });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

/** What the comments after an example's calls of console.log say that it prints. */
function promisedLines(code) {
  return [...code.matchAll(/^console\.log\(.*; \/\/ (.*)$/gm)].map(([, line]) => line);
}

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8');
  const blocks = (language) =>
    [...text.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms'))].map(
      ([, code]) => code,
    );

  test('its links lead to files', () => {
    const links = [...text.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)].map(([, path]) => path);
    expect(links.filter((path) => !existsSync(join(root, dirname(page), path)))).toEqual([]);
  });

  for (const [index, code] of blocks('js').entries()) {
    test(`example ${index + 1} runs`, () => {
      const folder = project();
      writeFileSync(join(folder, 'example.mjs'), code);
      const printed = run(folder, process.execPath, 'example.mjs').split('\n');
      if (page.endsWith('recipes.md'))
        expect(printed).toEqual(expect.arrayContaining(promisedLines(code)));
    });
  }

  const commands = blocks('sh').filter((code) => code.startsWith('npx replique'));
  if (commands.length > 0) {
    test('its commands run', () =>
      run(project(), 'bash', '-eo', 'pipefail', '-c', commands.join('')));
  }
});

test('the point-matching example keeps the right matches', () => {
  const example = join(root, 'examples', 'point-matches.mjs');
  const { stdout } = spawnSync(process.execPath, [example], { encoding: 'utf8' });
  expect(stdout).toMatch('with 50 of the 50 right ones');
});

test('the barcode example prints words that are far enough apart', () => {
  const example = join(root, 'examples', 'barcodes.mjs');
  const { stdout } = spawnSync(process.execPath, [example, '5', '3', '0.1'], { encoding: 'utf8' });
  const words = stdout.trim().split('\n');
  expect(words.length).toBeGreaterThan(10);
  const distances = words.flatMap((word, i) =>
    words.slice(0, i).map((other) => editDistance(word, other)),
  );
  expect(Math.min(...distances)).toBe(3);
});
