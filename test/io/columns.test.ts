// Which columns of a table are the ends of its edges.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseGraph } from '../../lib/index.js';
import { runScript } from '../support/child.js';
import { edgesOf, refusal, scratchFolder } from './support.js';

const folder = scratchFolder();
const PATH = 'w-x x-y y-z';
const RELATIVES = 'A\tw\tA\tx\t0.5\nA\tx\tB\ty\t0.5\nB\ty\tB\tz\t0.5\n';

test.each([
  'a,b,lon1,lon2\nw,x,1.5,2.5\nx,y,2.5,3.5\ny,z,3.5,4.5\n',
  'a;b;size_a;size_b\nw;x;1,5;2,5\nx;y;2,5;3,5\ny;z;3,5;4,5\n',
  'a,b,x1,y1,x2,y2\nw,x,1,1,2,2\nx,y,2,2,3,3\ny,z,3,3,4,4\n',
  'gene1,score,gene2\nw,0.5,x\nx,0.7,y\ny,0.9,z\n',
  'year,score,gene1,gene2\n1,2,w,x\n2,3,x,y\n3,1,y,z\n',
  'source,target,kind1,kind2\nw,x,p,q\nx,y,q,p\ny,z,p,p\n',
])('%j has one reading', async (content) => {
  const graph = await parseGraph(content, { header: true });
  expect([edgesOf(graph), graph.warnings]).toEqual([PATH, []]);
});

test.each([
  ['a,b,age1,age2\nw,x,30,40\nx,y,40,50\ny,z,50,60\n', '"a" and "b"', '"age1" and "age2"'],
  [`#FID1\tID1\tFID2\tID2\tKIN\n${RELATIVES}`, '"ID1" and "ID2"', '"FID1" and "FID2"'],
  [`FID1\tID1\tFID2\tID2\tKIN\n${RELATIVES}`, '"ID1" and "ID2"', '"FID1" and "FID2"'],
  ['a,b,from,to\n1,2,w,x\n2,3,x,y\n3,1,y,z\n', '"from" and "to"', '"a" and "b"'],
  ['w x p q\nx y q r\ny z r p\n', '1 and 2', '3 and 4'],
])('%j has two, which the warning names', async (content, chosen, other) => {
  const graph = await parseGraph(content);
  const warning = new RegExp(`columns ${chosen} are read.*columns ${other} would do.*--columns`);
  expect([edgesOf(graph), graph.warnings]).toEqual([PATH, [expect.stringMatching(warning)]]);
});

test.each([
  ['lon1,lon2,a,b\n1.5,2.5,w,x\n2.5,3.5,x,y\n', /"lon1" and "lon2" are read.*"a" and "b" would do/],
  [RELATIVES, /columns 1 and 2 are read.*would do too/],
  ['1 5 7\n2 7 9\n3 9 5\n', /columns 1 and 2 are read.*columns 2 and 3 would do/],
  [',p,q\nw,3,0\nx,0,2\ny,4,4\nz,1,0\n', /the rows and the columns seem to name different things/],
])('%j is a doubt that columns settles', async (content, message) => {
  expect((await parseGraph(content)).warnings).toContainEqual(expect.stringMatching(message));
  expect((await parseGraph(content, { columns: [1, 2] })).warnings.join()).not.toMatch(/columns/);
});

test.each([
  ',p,q\nw,1,0\nx,0,1\ny,1,1\nz,1,0\n',
  'who,p,q,r,s\nw,1,0,0,1\nx,0,1,1,1\n',
  ',p,q\nw,1,\ny,,1\nz,1,1\nv,1,\n',
])('%j is no graph', async (content) => {
  expect((await refusal(content)).message).toMatch(/rows and the columns .* different things/);
});

test.each([
  ['from,to\nw,x\nx,"y\n', 'more\n', 3],
  ['w,x\nx,"y\n', 'more words\n', 2],
  ['from,to,note\nw,x,"', 'a long note\n', 2],
])('a quotation that stays open after %j names its line', async (start, line, number) => {
  for (const end of ['', '"\n']) {
    const error = await refusal(start + line.repeat(1100) + end);
    expect([error.line, error.message]).toEqual([number, expect.stringMatching(/not closed/)]);
  }
});

test('replique info shows the columns that were used', async () => {
  const [named, bare] = [join(folder, 'named.csv'), join(folder, 'bare.txt')];
  writeFileSync(named, 'id,to,from,weight\n1,x,y,2\n');
  writeFileSync(bare, 'x -- y\n');
  const { stdout } = await runScript(`
    const main = require.resolve(ROOT + '/dist/cli/main.js');
    const [named, bare] = ${JSON.stringify([named, bare])};
    for (const args of [[named], [bare, '--json'], [named, bare]]) {
      require('node:child_process').spawnSync(process.execPath, [main, 'info', ...args], { stdio: 'inherit' });
    }`);
  expect(stdout).toMatch(/columns +"from" and "to", with the edges' weights in "weight"\n/);
  expect(stdout).toMatch(/"columns":\[1,3\]/);
  expect(stdout).toMatch(/columns\n.* from,to,weight\n.* 1,3$/);
});
