import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { maxClique, maxIndependentSet, minVertexCover, parseGraph } from '../../lib/index.js';
import { packageRoot } from '../support/child.js';
import { lacksNauty, nauty, totalOfCounts } from '../support/nauty.js';

function solve(input, ...flags) {
  const args = [join(packageRoot, 'dist', 'cli', 'main.js'), 'solve', '-', ...flags];
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 28 };
  return execFileSync(process.execPath, args, options).trim().split('\n');
}

describe.skipIf(lacksNauty)('a long stream', () => {
  const random = (...args) => nauty('genrang', ['-S1', ...args]);

  test('has a row for each graph, in order, with the sizes that countg gives', () => {
    const text = nauty('geng', ['8']);
    const rows = solve(text, '--csv').map((line) => line.split(','));
    const [name, size] = ['file', 'size'].map((column) => rows[0].indexOf(column));
    expect(rows.slice(1).filter((row, i) => row[name] !== `'-[${i}]`)).toEqual([]);
    expect(new Set(rows.map((row) => row.length)).size).toBe(1);
    const total = rows.slice(1).reduce((sum, row) => sum + Number(row[size]), 0);
    expect(total).toBe(totalOfCounts(nauty('countg', ['--k'], text)));
  });

  test.each([
    [[], maxClique],
    [['--independent-set'], maxIndependentSet],
    [['--vertex-cover'], minVertexCover],
  ])('with %j gives what single solves give, around larger graphs too', async (flags, alone) => {
    const small = random('-g', '-P1/2', '12', '300');
    const text =
      small + random('-g', '-P1/2', '513', '1') + random('-s', '-P1/3', '20', '40') + small;
    const rows = solve(text, '--json', '--threads', '1', '--time-limit', '60s', ...flags);
    const lines = text.trim().split('\n');
    expect(rows.length).toBe(lines.length);
    for (const [index, line] of lines.entries()) {
      const { stats, ...result } = await alone(await parseGraph(line), { threads: 1 });
      const row = JSON.parse(rows[index]);
      expect(row).toMatchObject({ index, size: result.size, optimal: true });
      if (line.length < 100) expect(row).toEqual({ file: '-', index, ...result, stats: row.stats });
      expect(Object.keys(row.stats)).toEqual(Object.keys(stats));
    }
  });
});
