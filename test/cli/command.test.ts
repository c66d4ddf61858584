import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { capabilities, generate } from '../../lib/index.js';
import { scratchFolder } from '../io/support.js';

const main = join(__dirname, '..', '..', 'dist', 'cli', 'main.js');
const cwd = scratchFolder();
const HOSTILE = ['=cmd|x', '\x1b[2J\u009b', '<script>&'];

for (const [name, content] of Object.entries({
  'friends.csv': 'from,to\nann,bob\nbob,cy\ncy,ann\ncy,di\n',
  'heavy.clq': 'p edge 4 4\nn 1 1\nn 2 1\nn 3 1\nn 4 9.5\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n',
  'bad.clq': 'p edge 2 1\ne 1 3\n',
  'hostile.csv': `from,to\n${HOSTILE.map((a, i) => `${a},${HOSTILE[(i + 1) % 3]}\n`).join('')}`,
})) {
  writeFileSync(join(cwd, name), content);
}

function replique(line: string, input?: string | Buffer) {
  const args = [main, ...line.split(' ').filter(Boolean)];
  return spawnSync(process.execPath, args, { cwd, input, encoding: 'utf8' });
}

function json(line: string, input?: string | Buffer) {
  const { status, stdout, stderr } = replique(`${line} --json`, input);
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

function start(file: string, args: string[]) {
  const child = spawn(file, args, { cwd, env: { ...process.env, TERM: 'xterm' } });
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].on('data', (chunk) => {
      seen[name] += chunk;
    });
  }
  return { child, seen, closed: once(child, 'close') };
}

describe('solve', () => {
  test('prints a readable result with the kernel and threads', () => {
    const { status, stdout, stderr } = replique('solve --generate hamming10-2 --method annealed');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/1,024 vertices, 518,656 edges.*\nclique +512 vertices/);
    expect(stdout).toMatch(new RegExp(`annealed, ${capabilities().kernel} kernel, \\d+ thread`));
  });

  test('takes gzip on standard input, and gives one result as JSON', () => {
    const result = json(
      'solve - --time-limit 20s',
      gzipSync(readFileSync(join(cwd, 'friends.csv'))),
    );
    expect(result).toMatchObject({ vertices: [0, 1, 2], labels: ['ann', 'bob', 'cy'], size: 3 });
    expect(Object.keys(result).join()).toBe(
      'vertices,labels,size,weight,upperBound,optimal,stopReason,stats',
    );
  });

  test('passes its options on', () => {
    expect(json('solve heavy.clq').weight).toBe(10.5);
    expect(json('solve heavy.clq --no-weights --threads 1').size).toBe(3);
    expect(json('solve friends.csv --independent-set').size).toBe(2);
    expect(json('solve -g random900-0.9 --restarts 999999 -t 30ms').stopReason).toBe('time-limit');
    expect(json('solve -g keller4 --dynamics linear --target 2').stopReason).toBe('target');
  });

  test('goes on past a bad file, in a table, JSON lines or CSV', () => {
    const run = (style: string) => {
      const { status, stdout, stderr } = replique(`solve friends.csv bad.clq heavy.clq ${style}`);
      expect([status, stderr]).toEqual([1, expect.stringMatching(/bad.clq: line 2.*PARSE_ERROR/)]);
      return stdout.trimEnd().split('\n');
    };
    expect(run('')).toEqual(
      [/^file +order/, /^friends.csv +4 +4 +3 /, /failed/, /10\.5/].map((row) =>
        expect.stringMatching(row),
      ),
    );
    expect(run('--json').map((line) => JSON.parse(line))).toMatchObject([
      { file: 'friends.csv', size: 3 },
      { file: 'bad.clq', error: { code: 'PARSE_ERROR', line: 2 } },
      { file: 'heavy.clq', labels: [3, 4] },
    ]);
    const rows = run('--csv').map((line) => line.split(','));
    expect(new Set(rows.map((row) => row.length)).size).toBe(1);
    expect(rows.map((row) => row.at(-2))).toEqual(['labels', 'ann bob cy', '', '3 4']);
  });

  test('draws four curves', () => {
    json('solve -g keller4 -m annealed --plot run.svg');
    const svg = readFileSync(join(cwd, 'run.svg'), 'utf8');
    expect(svg).toMatch(/Objective.*α.*Support size.*Best clique/s);
    expect(svg.match(/<circle/g)).toHaveLength(4);
    expect(svg).not.toMatch(/NaN|Infinity/);
  });

  test('keeps labels text', () => {
    const { stdout } = replique('solve hostile.csv --plot hostile.svg');
    const svg = readFileSync(join(cwd, 'hostile.svg'), 'utf8');
    const csv = replique('solve hostile.csv --csv').stdout;
    const asJson = replique('solve hostile.csv --json').stdout;
    for (const text of [stdout, svg, csv, asJson]) {
      expect(text).toContain('\\u001b[2J\\u009b');
      expect(text.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
    }
    expect(svg).toContain('&#60;script&#62;&#38;');
    expect(csv).toContain(`,"'=cmd|x `);
    expect(JSON.parse(asJson).labels).toEqual(HOSTILE);
  });

  const hasScript = process.platform === 'linux' && !spawnSync('script', ['--version']).error;
  test.skipIf(!hasScript)('on a terminal, shows progress and answers Ctrl-C', async () => {
    const line = `exec '${process.execPath}' '${main}' solve -g random900-0.9 --restarts 999999 -t 60s --threads 1 --json`;
    const { child, seen, closed } = start('script', ['-qec', line, '/dev/null']);
    const live = /best [1-9]\d* +bound \d+ +[\d.]+ s/;
    while (child.exitCode === null && !live.test(seen.stdout)) await setTimeout(20);
    child.stdin.write('\x03');
    expect((await closed)[0]).toBe(130);
    const { vertices, stopReason } = JSON.parse(/\{"vertices.*\}/.exec(seen.stdout)?.[0] ?? '');
    const graph = await generate.random(900, 0.9);
    expect([stopReason, graph.isClique(vertices)]).toEqual(['interrupted', true]);
    expect(vertices.length).toBeGreaterThan(30);
  });
});

test('the flags that the readers name in their warnings settle them', () => {
  const relations = '*Vertices 3\n*Arcs :1 "helps"\n1 2\n*Arcs :2 "owes"\n2 3\n';
  expect(json('info - --relation owes', relations)).toMatchObject({ edgeCount: 1, warnings: [] });
  const spellings = 'source,target\n1,2\n1,2.0\n';
  expect(json('info - --quiet', spellings).order).toBe(3);
  expect(json('info - --no-exact-names', spellings)).toMatchObject({ order: 2, warnings: [] });
});

test('info describes a file, and reports what is odd', () => {
  expect(json('info heavy.clq')).toMatchObject({ format: 'dimacs', maxDegree: 3, weighted: true });
  const { stdout, stderr } = replique('info -', 'My graph of two\n5 6\n6 7\n');
  expect(stdout).toMatch(/format +edge-list\nvertices +3\nedges +2\n/);
  expect(stderr).toMatch(/warning: standard input: line 1: .*title/);
  expect(json('info - --header', '3 2\n1 2\n1 3\n').edgeCount).toBe(2);
});

test('generate and convert write files and standard output', () => {
  expect(replique('generate johnson8-2-4 j.clq.b').status).toBe(0);
  const { stdout } = replique('convert j.clq.b --to matrix-market --complement');
  expect(stdout).toContain(`\n28 28 ${28 * 13.5 - 210}\n`);
  const refused = replique('convert heavy.clq heavy.mtx');
  expect([refused.status, existsSync(join(cwd, 'heavy.mtx'))]).toEqual([1, false]);
  expect(refused.stderr).toContain('--no-weights');
  expect(replique('convert heavy.clq heavy.mtx --no-weights').status).toBe(0);
});

test('verify accepts solutions, and says what is wrong with others', () => {
  const result = JSON.stringify(json('solve heavy.clq --output heavy.sol'));
  const verdict = (line: string, input?: string) => {
    const { status, stdout } = replique(`verify ${line}`, input);
    return `${status} ${stdout.trim()}`;
  };
  expect(verdict('heavy.clq heavy.sol')).toBe('0 valid clique: 2 vertices, weight 10.5, maximal');
  expect(verdict('heavy.clq -', result)).toMatch(/^0 valid/);
  expect(verdict('friends.csv - -i', '["ann"]')).toMatch(/^0 valid independent set.*not maximal/);
  expect(verdict('friends.csv -', '["di","cy","ann"]')).toMatch(/^1 .*ann and di are not adjacent/);
  expect(verdict('friends.csv -', '["zed"]')).toMatch(/^1 .*no vertex zed/);
  expect(verdict('friends.csv -', 'v 5\n')).toMatch(/^1 .*number 5 is past/);
});

test.each([
  ['', 2, /Usage/],
  ['solv', 2, /Did you mean solve/],
  ['solve', 2, /give a file/],
  ['solve friends.csv --time-limit soon', 2, /500ms/],
  ['solve friends.csv --method exact --dynamics linear', 2, /--method/],
  ['solve --generate petersen', 2, /hamming10-2/],
  ['solve friends.csv --output friends.csv', 2, /overwritten/],
  ['solve hamming6-2', 1, /IO_ERROR/],
  ['solve -', 1, /standard input: .*empty/],
])('"replique %s" exits with %i', (line, status, message) => {
  expect(replique(line)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('--help and --version succeed', () => {
  expect(replique('solve --help')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/--plot/),
  });
  expect(replique('--version').stdout).toMatch(/^\d+\.\d+\.\d+/);
});

test.each(['generate hamming14-2', 'solve friends.csv heavy.clq'])(
  '%s ends quietly when its reader has gone',
  async (line) => {
    const { child, seen, closed } = start(process.execPath, [main, ...line.split(' ')]);
    child.stdout.destroy();
    expect([(await closed)[0], seen.stderr]).toEqual([0, '']);
  },
);

test('--verbose prints the strategies, and keeps them out of JSON', () => {
  const finder = /^strategy +work +time +cliques +bounds\n(.*\n)*.* found the best$/m;
  expect(replique('solve -g keller4').stdout).not.toMatch(finder);
  expect(replique('solve -g keller4 --verbose').stdout).toMatch(finder);
  const { stdout, stderr } = replique('solve -g keller4 --verbose --json');
  expect(stderr).toMatch(finder);
  expect(JSON.parse(stdout).size).toBe(11);
});

describe('constraints and covers', () => {
  test('vertices are named by their labels', () => {
    expect(json('solve friends.csv --containing di').labels).toEqual(['cy', 'di']);
    expect(json('solve friends.csv --excluding cy,di').labels).toEqual(['ann', 'bob']);
    const commas = 'from,to\n"Lee, A",b\nb,c\nc,d\nb,d\n';
    const args = [main, 'solve', '-', '--json', '--containing', 'Lee, A'];
    const { stdout } = spawnSync(process.execPath, args, { input: commas, encoding: 'utf8' });
    expect(JSON.parse(stdout).labels).toEqual(['Lee, A', 'b']);
    expect(replique('solve friends.csv --containing zed').stderr).toMatch('no vertex zed');
    expect(replique('solve friends.csv --containing ann,di').stderr).toMatch(/"ann".*"di"/);
  });

  test('a vertex cover is found, shown and verified', () => {
    const cover = json('solve heavy.clq --vertex-cover');
    expect(cover).toMatchObject({ weight: 2, lowerBound: 2, optimal: true });
    expect(replique('solve heavy.clq --vertex-cover').stdout).toMatch(/vertex cover +2 vertices/);
    expect(replique('solve heavy.clq --vertex-cover --csv').stdout).toMatch(',lowerBound,');
    const verify = (claim) => replique('verify heavy.clq - --vertex-cover', JSON.stringify(claim));
    expect(verify(cover).stdout).toBe('valid vertex cover: 2 vertices, weight 2, minimal\n');
    expect(verify([1, 2])).toMatchObject({ status: 1, stdout: expect.stringMatching('3 and 4') });
  });
});

describe('list', () => {
  const lines = (line) => replique(line).stdout.trimEnd().split('\n');

  test('prints cliques as text, as JSON or as a count', () => {
    expect(lines('list friends.csv').sort()).toEqual(['ann bob cy', 'cy di']);
    expect(lines('list friends.csv --max-size 2')).toEqual(['cy di']);
    expect(lines('list heavy.clq --top 2')).toEqual(['3 4', '1 2 3']);
    expect(lines('list friends.csv -i --maximum --count')).toEqual(['2']);
    expect(json('list friends.csv --count')).toEqual({ total: 2, bySize: [0, 0, 1, 1] });
    expect(json('list friends.csv --min-size 3')).toMatchObject({ vertices: [0, 1, 2], size: 3 });
    expect(replique('list friends.csv --top 1 --count').status).toBe(2);
  });

  test('ends quietly when its reader has seen enough', () => {
    const pipeline = `set -o pipefail; "$0" "$1" list --generate random300-0.9 | head -n 2`;
    const run = spawnSync('bash', ['-c', pipeline, process.execPath, main], { encoding: 'utf8' });
    expect(run).toMatchObject({ status: 0, stderr: '' });
    expect(run.stdout).toMatch(/^([\d ]+\n){2}$/);
  });
});

describe('files as people have them', () => {
  test('many graphs give a line each, in order', () => {
    const geng = 'Bw\nA_\nC?\n'.repeat(400);
    const { stdout, status } = replique('solve - --json', geng);
    const lines = stdout.trim().split('\n');
    const rows = lines.map((line) => JSON.parse(line)).map(({ index, size }) => [index, size]);
    expect([status, rows]).toEqual([0, Array.from({ length: 1200 }, (_, i) => [i, 3 - (i % 3)])]);
    expect(replique('info -', 'Bw\nA_\n').stdout).toMatch(/-\[1\] +graph6 +2 /);
    expect(replique('solve - -o many.sol', geng).status).toBe(2);
  });

  test('a fault among many comes after the graphs before it', () => {
    const { stdout, stderr, status } = replique('solve - --csv -f graph6', 'Bw\nB\n');
    expect([status, stdout.trim().split('\n').length]).toEqual([1, 2]);
    expect(stderr).toMatch(/line 2/);
  });

  test('a pipe that stays open gets its answers', async () => {
    const child = spawn(process.execPath, [main, 'solve', '-', '--json']);
    child.stdin.write('Bw\nA_\n');
    const [first] = await once(child.stdout, 'data');
    expect(String(first)).toMatch(/"index":0.*"size":3/);
    child.stdin.end();
    expect(await once(child, 'close')).toEqual([0, null]);
  });

  test('the read options are flags', () => {
    const table = Buffer.from('n:a:b:w\n1:\xe9:y:2\n2:y:\xe9:2\n3:y:z:2\n4:z:y:0\n', 'latin1');
    const flags = '--separator : --encoding latin1 --min-edge-weight 1 --mutual --header';
    for (const columns of ['2,3,4', 'a,b,w']) {
      expect(json(`solve - --columns ${columns} ${flags}`, table).labels).toEqual(['é', 'y']);
    }
    expect(replique('solve - --columns 0,1', table).status).toBe(2);
  });

  test('a dropped loop is mentioned where it matters', () => {
    for (const content of ['p edge 2 1\ne 1 1\n', 'a a\na b\nb c\n']) {
      expect(replique('solve -', content).stderr).toBe('');
      expect(replique('solve - -i', content).stderr).toMatch(/loop was dropped/);
      expect(replique('solve - --vertex-cover', content).stderr).toMatch(/loop was dropped/);
    }
  });

  test('--output marks the clique in GraphML', () => {
    json('solve friends.csv -o marked.graphml');
    const text = readFileSync(join(cwd, 'marked.graphml'), 'utf8');
    const marked = [...text.matchAll(/<node id="(\w+)".*>true</g)].map((match) => match[1]);
    expect(marked).toEqual(['ann', 'bob', 'cy']);
    expect(json('info marked.graphml')).toMatchObject({ format: 'graphml', edgeCount: 4 });
  });
});
