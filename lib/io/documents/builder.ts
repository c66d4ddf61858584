import { type ErrorCode, RepliqueError } from '../../errors.js';
import { runJob } from '../../runtime/jobs.js';
import { type DocumentTraits, type NativeFile, native } from '../native.js';
import type { ReadOptions } from '../options.js';

export interface NodeRecord {
  id?: string | undefined;
  /** Its best name, and the next best. */
  name?: string | undefined;
  otherName?: string | undefined;
  weight?: string | undefined;
}

export interface EdgeRecord {
  source?: string | undefined;
  target?: string | undefined;
  weight?: string | undefined;
  directed: boolean;
}

// NUL parts the fields of a record, and UTF-8 would turn all lone surrogates into one character.
const UNFIT = /[\0\p{Surrogate}]/u;

/** Sends a document's nodes and edges to the core, which keeps them outside JavaScript's heap. */
export class Builder {
  /** The parser keeps these two up to date. */
  line = 1;
  readonly traits: DocumentTraits = { directed: false, weighted: false };
  readonly #document;
  #records = '';

  constructor(readonly options: ReadOptions) {
    this.#document = native().newDocument(options);
  }

  addNode({ id, name, otherName, weight }: NodeRecord, line = this.line): void {
    this.#add('node', line, [id, name, otherName, weight?.trim()]);
  }

  addEdge({ source, target, weight, directed }: EdgeRecord, line = this.line): void {
    this.traits.directed ||= directed;
    this.#add(directed ? 'edge' : 'both', line, [source, target, weight?.trim()]);
  }

  fail(message: string, code: ErrorCode = 'PARSE_ERROR'): never {
    throw new RepliqueError(code, `line ${this.line}: ${message}`, { line: this.line });
  }

  async flush(): Promise<void> {
    if (this.#records === '') return;
    const records = Buffer.from(this.#records);
    this.#records = '';
    await runJob((ticket) => native().addRecords(ticket, this.#document, records), this.options);
  }

  async finish(): Promise<NativeFile> {
    await this.flush();
    return runJob(
      (ticket) => native().finishDocument(ticket, this.#document, this.traits),
      this.options,
    );
  }

  drop(): void {
    native().dropDocument(this.#document);
  }

  /** native/binding/calls/documents.cpp reads the fields back. One that is absent is empty. */
  #add(kind: string, line: number, fields: (string | undefined)[]): void {
    if (fields.some((field) => field && UNFIT.test(field))) {
      this.fail('a name holds a NUL or half of a surrogate pair');
    }
    this.#records += `${kind}\0${line}\0${fields.join('\0')}\0`;
  }
}
