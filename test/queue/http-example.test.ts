import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, request } from 'node:http';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { generate } from '../../lib/index.js';
import { start, stop } from './support.js';

let server: Awaited<ReturnType<typeof start>>;
const post = (body: string | Buffer, signal?: AbortSignal) =>
  fetch(server.lines[0] as string, { method: 'POST', body, signal });
const usage = async () => (await fetch(server.lines[0] as string)).json();

beforeAll(async () => {
  const example = join(__dirname, '..', '..', 'examples', 'http-server.mjs');
  server = await start(process.execPath, [example], /^http:/, {
    PORT: '0',
    TIME_LIMIT_MS: '600000',
  });
});
afterAll(() => stop(server.child));

test('it answers a graph with its clique', async () => {
  const response = await post('p edge 4 4\ne 1 2\ne 2 3\ne 2 4\ne 3 4\n');
  expect(await response.json()).toMatchObject({ labels: [2, 3, 4], optimal: true });
});

test('it refuses a bad file and a long body', async () => {
  const response = await post('p edge 2 1\ne 1 3\n');
  expect([response.status, await response.json()]).toMatchObject([400, { code: 'PARSE_ERROR' }]);
  expect((await post('c'.repeat(17 * 2 ** 20))).status).toBe(413);
});

test('it stops the solve when the client goes away', async () => {
  const graph = await generate.random(600, 0.9);
  const ends = graph.edges();
  const lines = [`p edge ${graph.order} ${graph.edgeCount}`];
  for (let i = 0; i < ends.length; i += 2) lines.push(`e ${ends[i] + 1} ${ends[i + 1] + 1}`);

  const client = new AbortController();
  const reply = post(lines.join('\n'), client.signal);
  // Ten polls in a row, so that it is the solve that is running and not the parser.
  let streak = 0;
  await expect
    .poll(async () => (streak = (await usage()).running === 1 ? streak + 1 : 0), {
      timeout: 30_000,
    })
    .toBe(10);
  client.abort();
  await expect(reply).rejects.toMatchObject({ name: 'AbortError' });
  await expect.poll(usage, { timeout: 30_000 }).toEqual({ running: 0, queued: 0, memoryBytes: 0 });
});

test('it serves others while three uploads that fill its budget are stalled', async () => {
  const longestBody = 16 * 2 ** 20;
  const allButLastByte = Buffer.from('p edge 1 0\n'.padEnd(longestBody - 1, '\n'));
  const stalled = Array.from({ length: 3 }, () =>
    request(server.lines[0] as string, {
      method: 'POST',
      headers: { 'content-length': longestBody },
    }),
  );
  for (const upload of stalled) await new Promise((sent) => upload.write(allButLastByte, sent));

  // The server takes some turns to read what the sockets still hold.
  const triangle = `p edge 3 3\nc ${'-'.repeat(1000)}\ne 1 2\ne 2 3\ne 1 3\n`;
  for (let i = 0; i < 20; i++)
    expect(await (await post(triangle)).json()).toMatchObject({ size: 3 });

  for (const upload of stalled) {
    const [response] = (await once(upload.end('\n'), 'response')) as [IncomingMessage];
    expect([200, 503]).toContain(response.resume().statusCode);
  }
});

test.runIf(process.platform === 'linux')(
  'its memory stays bounded under 40 large uploads',
  async () => {
    const peak = () => {
      const status = readFileSync(`/proc/${server.child.pid}/status`, 'utf8');
      return 1024 * Number(/VmHWM:\s*(\d+)/.exec(status)[1]);
    };
    const body = Buffer.from(`p edge 2 1\n${`c ${'-'.repeat(1021)}\n`.repeat(15 * 1024)}e 1 2\n`);
    const before = peak();
    const replies = await Promise.all(Array.from({ length: 40 }, () => post(body)));
    expect(
      [...new Set(replies.map(({ status }) => status))].filter((status) => status !== 503),
    ).toEqual([200]);
    // Holding them all would take 630 MB, and as much again to parse them.
    expect(peak() - before).toBeLessThan(300e6);
  },
);
