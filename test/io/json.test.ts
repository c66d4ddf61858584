// The syntax of JSON, against JSON.parse. documents.test.ts has the layouts of graphs.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseGraph } from '../../lib/index.js';
import { runScript } from '../support/child.js';
import { edgesOf, refusal } from './support.js';

const withAttribute = (value: string) => `{"nodes": [{"id": 1, "x": ${value}}], "links": []}`;

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

test('names are decoded as JSON.parse decodes them, beside any other attribute', async () => {
  const name = fc.string({ unit: 'binary', minLength: 1 }).filter((text) => !text.includes('\0'));
  const asEscapes = (text: string) =>
    text.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const property = fc.asyncProperty(name, fc.jsonValue({ maxDepth: 5 }), async (id, x) => {
    const text = JSON.stringify({ nodes: [{ x, id: `_${id}` }], x, links: [] }, null, '\t');
    for (const spelling of [text, asEscapes(text)]) {
      expect((await parseGraph(spelling)).labels()).toEqual([`_${id}`]);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a value that is skipped is checked as JSON.parse checks it', async () => {
  const token = fc.constantFrom(
    ...'[ ] [ ] { } , : "a" "a": 1 -2e3 null tru " \\ \\u12'.split(' '),
  );
  const property = fc.asyncProperty(fc.array(token, { maxLength: 6 }), async (tokens) => {
    const text = withAttribute(tokens.join(' '));
    const outcome = await parseGraph(text).then(
      () => 'read',
      (error) => error.code,
    );
    expect(outcome).toBe(isJson(text) ? 'read' : 'PARSE_ERROR');
  });
  await fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('a token may lie across the pieces in which the input arrives', async () => {
  const link = '{"source":"é\\ud83d\\ude00","target":1.0e1}';
  for (let before = 0; before <= link.length; before++) {
    const text = `${'{"links":['.padEnd(2 ** 16 - before)}${link}]}`;
    expect(edgesOf(await parseGraph(text))).toBe('10-é😀');
  }
});

test('half of a surrogate pair is refused in a name, and nowhere else', async () => {
  expect((await refusal('{"links": [["\\ud83d", "b"]]}')).message).toMatch(/surrogate/);
  expect((await parseGraph(withAttribute('"\\ud83d"'))).order).toBe(1);
});

test('names that are not UTF-8 are read as Windows-1252, also as keys', async () => {
  const text = '{"nodes": {"\xe9": {}, "x": {}}, "edges": [["\xe9", "x"]]}';
  const graph = await parseGraph(Buffer.from(text, 'latin1'));
  expect([graph.order, edgesOf(graph)]).toEqual([2, 'x-é']);
  expect(graph.warnings).toEqual([expect.stringMatching(/1252/)]);
});

test('a tuple names a node, however it is spaced', async () => {
  const text = '{"nodes": [{"id": [0, "a"]}, [1, "b"]], "links": [[[0,"a"], [ 1, "b" ]]]}';
  expect(edgesOf(await parseGraph(text))).toBe('[0,"a"]-[1,"b"]');
});

test('pairs that would also do as a matrix get a warning', async () => {
  const { warnings } = await parseGraph('[[0, 1, 1], [1, 0, 1], [1, 1, 0]]');
  expect(warnings).toContainEqual(expect.stringMatching(/read as an edge.*matrix/));
});

test('five million objects in an attribute are passed over on a small heap', async () => {
  const script = `
    const { configure, parseGraph } = require(ROOT);
    const [head, tail] = ${JSON.stringify(withAttribute('[@{}]').split('@'))};
    const parts = [Buffer.from(head), Buffer.alloc(15e6, '{},'), Buffer.from(tail)];
    const body = require('node:zlib').gzipSync(Buffer.concat(parts));
    configure({ maxMemoryBytes: 2 ** 24 });
    console.log(String((await parseGraph(body)).order));`;
  const result = await runScript(script, { NODE_OPTIONS: '--max-old-space-size=32' });
  expect(result).toMatchObject({ status: 0, stdout: '1' });
});

test('a decimal weight is the number that JSON.parse gives', async () => {
  const digits = fc.stringMatching(/^[0-9]{1,12}$/);
  const decimal = fc.tuple(fc.nat(), digits).map((parts) => parts.join('.'));
  await fc.assert(
    fc.asyncProperty(fc.array(decimal, { minLength: 1 }), async (weights) => {
      const nodes = weights.map((weight, id) => `{"id": ${id}, "w": ${weight}}`);
      const graph = await parseGraph(`{"nodes": [${nodes}], "links": []}`, { weight: 'w' });
      expect(graph.weights()).toEqual(Float64Array.from(weights, Number));
    }),
  );
});

test('a tiny body gives the same graph as a long one, and still lets the event loop turn', async () => {
  const body = '{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":"a","target":"b"}]}';
  const [tiny, long] = [await parseGraph(body), await parseGraph(body + ' '.repeat(16_384))];
  expect([tiny.labels, edgesOf(tiny)]).toEqual([long.labels, edgesOf(long)]);
  await expect(parseGraph(body, { signal: AbortSignal.abort('no') })).rejects.toBe('no');

  let turned = false;
  setImmediate(() => {
    turned = true;
  });
  for (let reads = 0; reads < 10_000 && !turned; reads++) (await parseGraph(body)).dispose();
  expect(turned).toBe(true);
});
