import { createHash } from 'node:crypto';
import { RepliqueError } from '../errors.js';
import { adoptGraph, type Graph, partsOf } from '../graph/graph.js';
import { type GraphHandle, native } from '../graph/native.js';
import { bytesOf } from '../io/content.js';
import { optionsChecker, signal as signalSchema } from '../options.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import { breathe, inSlices } from '../runtime/slices.js';
import { dropStaged, fillStaged, readStaged, type Staged } from '../runtime/staging.js';
import { corrupt, tooNew } from './faults.js';
import { decodeLabels, encodeLabels } from './labels.js';

// A stored format, laid out in docs/queue.md: header, edges and weights, labels, checksum.
const MAGIC = 'RPLQ';
const VERSION = 1;
const HEADER_BYTES = 9;
const CHECKSUM_BYTES = 8;
// In base64 this stays below the longest string of both V8 and Redis.
const MAX_BYTES = 256 * 2 ** 20;

export interface EncodingOptions {
  /** Rejects with `signal.reason`. */
  signal?: AbortSignal;
}

/** Edges and weights cross as staged bytes: see native/binding/calls/packed.cpp. */
interface PackedAddon {
  packGraph(ticket: JobTicket, graph: GraphHandle, maxBytes: number): JobId;
  unpackGraph(ticket: JobTicket, packed: Staged): JobId;
}

const core: () => PackedAddon = addon;
const checkOptions = optionsChecker<EncodingOptions>('the encoding', { signal: signalSchema });

async function checksum(bytes: Buffer, signal: AbortSignal | undefined): Promise<Buffer> {
  const hash = createHash('sha256');
  await inSlices(bytes.length - CHECKSUM_BYTES, signal, (begin, end) => {
    hash.update(bytes.subarray(begin, end));
  });
  return hash.digest().subarray(0, CHECKSUM_BYTES);
}

/** @internal */
export async function encodeToBuffer(graph: Graph, signal?: AbortSignal): Promise<Buffer> {
  const { handle, labelOf } = partsOf(graph);
  const packed = await runJob<Staged>((ticket) => core().packGraph(ticket, handle, MAX_BYTES), {
    signal,
  });
  try {
    const lines = await encodeLabels(handle.order, labelOf, signal);
    let at = HEADER_BYTES + packed.length;
    const length = lines.reduce((sum, line) => sum + line.length, at + CHECKSUM_BYTES);
    if (length > MAX_BYTES) {
      const need = `the graph would take ${length} bytes encoded, and the limit is ${MAX_BYTES}`;
      throw new RepliqueError('LIMIT_EXCEEDED', `${need}; pass it as a file`);
    }
    const bytes = Buffer.alloc(length);
    bytes.write(MAGIC);
    bytes.writeUInt8(VERSION, 4);
    bytes.writeUInt32LE(packed.length, 5);
    await readStaged(packed, bytes.subarray(HEADER_BYTES, at), signal);
    for (const [i, line] of lines.entries()) {
      if (i % 16 === 15) await breathe(signal);
      at += line.copy(bytes, at);
    }
    bytes.set(await checksum(bytes, signal), at);
    return bytes;
  } finally {
    dropStaged(packed);
  }
}

/** The graph with its weights and labels, in a form that every later release will decode. */
export async function encodeGraph(graph: Graph, options?: EncodingOptions): Promise<Uint8Array> {
  return encodeToBuffer(graph, checkOptions(options).signal);
}

async function checkEnvelope(bytes: Buffer, signal: AbortSignal | undefined): Promise<void> {
  if (bytes.toString('latin1', 0, MAGIC.length) !== MAGIC) {
    throw new RepliqueError('PARSE_ERROR', `not an encoded graph: it does not start with ${MAGIC}`);
  }
  // Before the checksum, which a later version may compute in another way.
  const version = bytes[4] ?? VERSION;
  if (version > VERSION) throw tooNew('the encoded graph', version, VERSION);
  if (version === 0) throw corrupt('its version is 0');
  const room = bytes.length - HEADER_BYTES - CHECKSUM_BYTES;
  if (room < 0 || bytes.readUInt32LE(5) > room) throw corrupt('it ends early');
  if (!(await checksum(bytes, signal)).equals(bytes.subarray(-CHECKSUM_BYTES))) {
    throw corrupt('its checksum does not match');
  }
}

async function unpack(body: Buffer, signal: AbortSignal | undefined): Promise<GraphHandle> {
  const packed = await fillStaged(body.length, (append) =>
    inSlices(body.length, signal, (begin, end) => append(body.subarray(begin, end))),
  );
  try {
    return await runJob<GraphHandle>((ticket) => core().unpackGraph(ticket, packed), { signal });
  } finally {
    dropStaged(packed);
  }
}

/** The inverse of `encodeGraph`. Leave `encoded` unchanged until the promise settles. */
export async function decodeGraph(encoded: Uint8Array, options?: EncodingOptions): Promise<Graph> {
  const { signal } = checkOptions(options);
  const view = bytesOf('encoded', 'a Uint8Array', encoded);
  const bytes = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
  await checkEnvelope(bytes, signal);
  const labelsAt = HEADER_BYTES + bytes.readUInt32LE(5);
  const handle = await unpack(bytes.subarray(HEADER_BYTES, labelsAt), signal);
  try {
    const labels = bytes.subarray(labelsAt, -CHECKSUM_BYTES);
    return adoptGraph({ handle, labelOf: await decodeLabels(handle.order, labels, signal) });
  } catch (error) {
    native().dispose(handle);
    throw error;
  }
}
