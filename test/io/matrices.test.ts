// Adjacency matrices as spreadsheets and textbooks lay them out.
import { expect, test } from 'vitest';
import { parseGraph } from '../../lib/index.js';
import { edgesOf, refusal } from './support.js';

const NAMED = 'w-x x-y y-z';
const NUMBERED = '0-1 1-2 2-3';
const ROWS = ['0,1,0,0', '1,0,1,0', '0,1,0,1', '0,0,1,0'];

const text = (rows: string[]) => `${rows.join('\n')}\n`;
const named = (rows: string[], header = ',w,x,y,z') =>
  text([header, ...rows.map((row, i) => `${'wxyz'[i]},${row}`)]);
const changed = (rows: string[], i: number, j: number, cell: string) =>
  rows.with(i, rows[i].split(',').with(j, cell).join());
const withDiagonal = (cell: string) => ROWS.map((_, i) => changed(ROWS, i, i, cell)[i]);

test.each([
  [named(withDiagonal('-'), 'who,w,x,y,z'), NAMED],
  [named(withDiagonal('X')), NAMED],
  [named(ROWS.map((row) => row.replaceAll('0', '–'))), NAMED],
  [named(ROWS, ',V1,V2,V3,V4'), NAMED],
  [text(withDiagonal('-')), NUMBERED],
  [text(['4', ...ROWS]).replaceAll(',', ' '), NUMBERED],
  [text(['4', '0,1,0,0', '0,0,1,0', '0,0,0,1', '0,0,0,0']), NUMBERED],
])('%j', async (content, edges) => {
  const graph = await parseGraph(content);
  expect([graph.order, edgesOf(graph), graph.warnings]).toEqual([4, edges, []]);
});

test('a last row and column of sums are left out, whatever they are called', async () => {
  const rows = ROWS.map((row, i) => `${row},${[1, 2, 2, 1][i]}`);
  const graph = await parseGraph(`${named(rows, ',w,x,y,z,Summe')}Summe,1,2,2,1,6\n`);
  expect([graph.labels().join(''), edgesOf(graph)]).toEqual(['wxyz', NAMED]);
  expect(graph.warnings).toEqual([expect.stringMatching(/line 6: .*sums/)]);
  // Each row of a triangle but the last would pass for a sum.
  expect((await parseGraph('0 1 1\n1 0 1\n1 1 0\n')).edgeCount).toBe(3);
});

test('a square table of two kinds of things gets a warning', async () => {
  const content = named(ROWS, ',golf,judo,polo,yoga');
  const warning = expect.stringMatching(/rows and the columns .* different things.*--format/);
  expect((await parseGraph(content)).warnings).toEqual([warning]);
  expect((await parseGraph(content, { format: 'adjacency-matrix' })).warnings).toEqual([]);
});

test.each([
  ['0 2 5\n3 0 7\n4 6 0\n', /read as adjacency-matrix.*set format to edge-list/],
  ['1 2 7\n2 3 8\n7 8 9\n', /read as edge-list.*set format to adjacency-matrix/],
])('%j would do as a table and as a matrix', async (content, message) => {
  expect((await parseGraph(content)).warnings).toContainEqual(expect.stringMatching(message));
});

test('a few edges with many measures are no faulty matrix', async () => {
  const graph = await parseGraph('w,x,2008,1,5\nw,y,2007,1,8\nx,z,2006,3,4\n');
  expect([edgesOf(graph), graph.warnings]).toEqual(['w-x w-y x-z', []]);
});

test('one bad cell, wherever it is, is an error with its line', async () => {
  for (const i of ROWS.keys()) {
    for (const j of [...ROWS.keys()].filter((column) => column !== i)) {
      const rows = changed(ROWS, i, j, 'l');
      expect((await refusal(text(rows))).message).toMatch(`line ${i + 1}: expected a number`);
      expect((await refusal(named(rows))).message).toMatch(`line ${i + 2}: expected a number`);
    }
    expect((await refusal(named(ROWS.with(i, ROWS[i].slice(0, -2))))).line).toBe(i + 2);
  }
});

test('a square table that is read as edges names the other reading', async () => {
  const rows = ROWS.map((row, i) => `${row.replaceAll('1', '0.5')},${'wxyz'[i]}`);
  const { warnings } = await parseGraph(text(['w,x,y,z,', ...rows]));
  expect(warnings).toContainEqual(expect.stringMatching(/--columns.*adjacency-matrix/));
});

test('a row whose name has its accent spelled apart is told so', async () => {
  const content = named(ROWS, ',w,x,\u00fd,z').replace('\ny', '\ny\u0301');
  expect((await refusal(content)).message).toMatch(/line 4: no column .*combining accent/);
});
