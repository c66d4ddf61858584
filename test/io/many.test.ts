import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { readGraph, readGraphs } from '../../lib/index.js';
import * as files from '../support/graph_files.js';
import { expectGraph, scratchFolder } from './support.js';

const folder = scratchFolder();
const graphs = Array.from({ length: 700 }, (_, i) => files.plainGraph(2 + (i % 70), 0.3));
const text = graphs.map((graph) => `${String(files.graph6(graph)).trim()}\n`).join('');

function fileOf(content: string | Buffer) {
  const path = join(folder, 'graphs');
  writeFileSync(path, content);
  return path;
}

async function ordersIn(content: string) {
  const orders = [];
  for await (const { order } of readGraphs(fileOf(content))) orders.push(order);
  return orders;
}

test.each([
  ['plain', text],
  ['gzipped, with a header', gzipSync(`>>graph6<<${text}`)],
])('the graphs of a file come in order: %s', async (_, content) => {
  let count = 0;
  for await (const graph of readGraphs(fileOf(content))) {
    expectGraph(graph, graphs[count++] as files.PlainGraph);
  }
  expect(count).toBe(graphs.length);
});

test('other files give one graph, and an empty one none', async () => {
  expect(await ordersIn('a b\nb c\n')).toEqual([3]);
  expect(await ordersIn('{"links": [[1, 2]]}')).toEqual([2]);
  expect(await ordersIn(':Fa@x^\nBw\n')).toEqual([7, 3]);
  expect(await ordersIn('')).toEqual([]);
});

test('the graphs before a fault are given, and the fault has its line', async () => {
  const reading = readGraphs(fileOf('Bw\nA_\nB\nBw\n'), { format: 'graph6' });
  expect([(await reading.next()).value.order, (await reading.next()).value.order]).toEqual([3, 2]);
  await expect(reading.next()).rejects.toMatchObject({ code: 'PARSE_ERROR', line: 3 });
});

test('an abort ends the loop at the next graph', async () => {
  const stopper = new AbortController();
  const reading = readGraphs(fileOf(text), { signal: stopper.signal });
  await reading.next();
  stopper.abort();
  await expect(reading.next()).rejects.toBe(stopper.signal.reason);
});

test('readGraph points to readGraphs', async () => {
  await expect(readGraph(fileOf(text))).rejects.toThrow(/readGraphs/);
});
