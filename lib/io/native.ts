import { isAbsolute, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { RepliqueError } from '../errors.js';
import type { GraphHandle } from '../graph/native.js';
import { invalid } from '../options.js';
import { addon } from '../runtime/addon.js';
import { type JobId, type JobTicket, runJob } from '../runtime/jobs.js';
import type { Staged } from '../runtime/staging.js';
import type { Format, WritableFormat } from './formats.js';
import type { PackedLabels } from './labels.js';
import type { FileOptions } from './options.js';

/** What fileValue returns in native/binding/convert/graph_files.cpp. */
export interface NativeFile extends GraphHandle {
  /** A number is the first of a run. */
  labels: number | PackedLabels;
  warnings?: string[];
  columns?: FileOptions['columns'];
  /** How many were dropped, and whether files of its kind often have them. */
  loops?: number;
  loopsAreUsual?: boolean;
  /** Set if names may differ only in their accents' spelling: true to merge them, false to warn. */
  mergesAccents?: boolean;
}

/** An open input, and a document's nodes and edges so far. One job at a time may use each. */
export type InputHandle = { readonly brand: unique symbol };
export type DocumentHandle = { readonly brand: unique symbol };

/** One graph in a format that the core reads comes at once. Otherwise the input stays open. */
export type Opened = { format: Format } & (
  | { file: NativeFile; input?: undefined }
  | { input: InputHandle; file?: undefined }
);

/** A path, a file's content, or undefined for standard input. */
export type Origin = string | Uint8Array | Staged | undefined;

/** As Reader::Purpose. */
export const PURPOSES = { graph: 0, graphs: 1, bytes: 2 } as const;

/** A part of Document::Traits in native/formats/parts/document.h. */
export interface DocumentTraits {
  directed: boolean;
  weighted: boolean;
}

interface FormatsAddon {
  openInput(ticket: JobTicket, origin: Origin, options: FileOptions, purpose: number): JobId;
  /** On the calling thread. Undefined if it is not valid JSON that can be read at once. */
  readJsonNow(bytes: Uint8Array, options: FileOptions): NativeFile | undefined;
  /** These two give something empty at the end. */
  someGraphs(ticket: JobTicket, input: InputHandle): JobId;
  someBytes(ticket: JobTicket, input: InputHandle): JobId;
  closeInput(input: InputHandle): void;
  mergeVertices(ticket: JobTicket, graph: GraphHandle, newVertices: Uint32Array): JobId;

  newDocument(options: FileOptions): DocumentHandle;
  addRecords(ticket: JobTicket, document: DocumentHandle, records: Uint8Array): JobId;
  finishDocument(ticket: JobTicket, document: DocumentHandle, traits: DocumentTraits): JobId;
  dropDocument(document: DocumentHandle): void;

  /** An undefined path is standard output. */
  writeGraph(
    ticket: JobTicket,
    path: string | undefined,
    graph: GraphHandle,
    labels: PackedLabels,
    format: WritableFormat,
    separator: number,
    weights: boolean,
    markName: string | undefined,
    marked: Uint32Array | undefined,
  ): JobId;
  writeBytes(ticket: JobTicket, path: string, bytes: Uint8Array): JobId;
}

export const native: () => FormatsAddon = addon;

export function checkPath(path: unknown): string {
  try {
    const text = path instanceof URL ? fileURLToPath(path) : path;
    if (typeof text === 'string' && text !== '' && !text.includes('\0')) return text;
  } catch {
    // A URL of another scheme is refused below.
  }
  throw invalid('path', 'a path or a file: URL', path);
}

/** The working folder may change while a job waits in the queue. */
export function anchored(path: string): string {
  if (process.platform === 'win32') return resolve(path);
  // resolve() would fold `link/..` without following the link.
  return isAbsolute(path) ? path : `${process.cwd()}/${path}`;
}

/** Puts the file's name in front of what is wrong with it. */
export async function naming<T>(name: string, job: Promise<T>, signal?: AbortSignal): Promise<T> {
  try {
    return await job;
  } catch (error) {
    if (!(error instanceof RepliqueError) || error === signal?.reason) throw error;
    throw new RepliqueError(error.code, `${name}: ${error.message}`, error);
  }
}

/** Replaces the file only once the new one is whole. */
export function writeText(path: string, text: string): Promise<void> {
  const bytes = Buffer.from(text);
  return naming(
    path,
    runJob<void>((ticket) => native().writeBytes(ticket, anchored(path), bytes)),
  );
}
