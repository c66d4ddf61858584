// Solves each graph file that is posted to it, and stops a solve whose client has gone away.
//   node examples/http-server.mjs
//   curl --data-binary @graph.clq http://127.0.0.1:3000/
import { createServer } from 'node:http';
import { configure, maxClique, parseGraph, RepliqueError, usage } from 'replique';

const MAX_BODY_BYTES = 16 * 2 ** 20;
const MAX_HELD_BYTES = 3 * MAX_BODY_BYTES;
const TIME_LIMIT_MS = Number(process.env.TIME_LIMIT_MS ?? 2000);

/** @type {Partial<Record<import('replique').ErrorCode, number>>} */
const STATUS = { PARSE_ERROR: 400, LIMIT_EXCEEDED: 413, QUEUE_FULL: 503, OUT_OF_MEMORY: 503 };

configure({ maxQueued: 32, maxMemoryBytes: 2 ** 30 });

/** @typedef {{ chunks: Buffer[], refused: boolean }} Upload */

// The budgets of `configure` do not cover bodies, so the server has one of its own.
let heldBytes = 0;
/** @type {Set<Upload>} Those still arriving. The one that has been quiet for longest is first. */
const arriving = new Set();

/** @param {Upload} upload */
function release(upload) {
  arriving.delete(upload);
  for (const chunk of upload.chunks.splice(0)) heldBytes -= chunk.length;
}

/** @param {Upload} upload */
function refuse(upload) {
  upload.refused = true;
  release(upload);
}

/**
 * Where there is no room for a chunk, the quietest uploads give up theirs, so that a client that
 * stalls cannot keep the others out.
 * @param {Upload} upload
 * @param {Buffer} chunk
 */
function hold(upload, chunk) {
  upload.chunks.push(chunk);
  heldBytes += chunk.length;
  arriving.delete(upload);
  arriving.add(upload);
  for (const quietest of arriving) {
    if (heldBytes <= MAX_HELD_BYTES) break;
    refuse(quietest);
  }
}

/**
 * A body that is refused is read to its end but not kept, which lets the client see the answer.
 * @param {import('node:http').IncomingMessage} request
 * @param {AbortSignal} signal
 */
async function receive(request, signal) {
  /** @type {Upload} */
  const upload = { chunks: [], refused: false };
  let length = 0;
  try {
    for await (const chunk of request) {
      length += chunk.length;
      if (length > MAX_BODY_BYTES) refuse(upload);
      if (!upload.refused) hold(upload, chunk);
    }
    arriving.delete(upload);
    if (length > MAX_BODY_BYTES) throw new RepliqueError('LIMIT_EXCEEDED', 'the body is too long');
    if (upload.refused) throw new RepliqueError('QUEUE_FULL', 'too many uploads at once');
    return await parseGraph(Buffer.concat(upload.chunks), { signal });
  } finally {
    release(upload);
  }
}

/**
 * @param {import('node:http').IncomingMessage} request
 * @param {AbortSignal} signal
 */
async function solve(request, signal) {
  const graph = await receive(request, signal);
  try {
    return await maxClique(graph, { timeLimitMs: TIME_LIMIT_MS, signal });
  } finally {
    graph.dispose();
  }
}

const server = createServer(async (request, response) => {
  /** @type {(status: number, body: object) => void} */
  const reply = (status, body) => {
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  };
  if (request.method !== 'POST') return reply(200, usage());

  // The request's own 'close' comes as soon as its body is read; the response's, with the socket's.
  const client = new AbortController();
  response.on('close', () => client.abort());
  try {
    reply(200, await solve(request, client.signal));
  } catch (error) {
    if (client.signal.aborted || request.errored) return;
    const status = error instanceof RepliqueError && STATUS[error.code];
    if (status) return reply(status, { code: error.code, message: error.message });
    console.error(error);
    reply(500, { code: 'INTERNAL' });
  }
});

server.listen(Number(process.env.PORT ?? 3000), '127.0.0.1', () => {
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  console.log(`http://127.0.0.1:${port}/`);
});
