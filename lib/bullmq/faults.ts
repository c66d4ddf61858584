import { RepliqueError } from '../errors.js';

export function corrupt(fault: string): RepliqueError {
  return new RepliqueError('PARSE_ERROR', `the encoded graph is corrupt: ${fault}`);
}

export function tooNew(what: string, version: number, known: number): RepliqueError {
  return new RepliqueError(
    'PARSE_ERROR',
    `${what} is of version ${version}, and this replique reads up to version ${known}: upgrade it`,
  );
}

/** Ends a job for good. BullMQ keeps only an error's message, so the code goes there. */
export class JobRefused extends Error {
  constructor(code: string, message: string) {
    super(`${code}: ${message}`);
    // BullMQ knows a failure that must not be retried by this name, from any copy of BullMQ.
    this.name = 'UnrecoverableError';
  }
}

/** The code and the message in a job's `failedReason`. One with no code is INTERNAL. */
export function parseFailure(failedReason: string): { code: string; message: string } {
  const [, code = 'INTERNAL', message = failedReason] =
    /^([A-Z_]+): (.*)/s.exec(failedReason) ?? [];
  return { code, message };
}

/** For a job whose children failed, with the code that one of them gave. */
export function refusalFor(what: string, failedReason: string): JobRefused {
  const { code, message } = parseFailure(failedReason);
  return new JobRefused(code, `${what}: ${message}`);
}

/** Ends a run, but not its job, which is or will be in other hands. It uses no attempt. */
export class RunEnded extends Error {
  constructor(message: string) {
    super(message);
    // By this name BullMQ knows to leave the job as it is.
    this.name = 'WaitingError';
  }
}

/** Ends a run whose job is still to be put back in the queue. */
export class WorkerStopping extends Error {
  constructor() {
    super('the worker is stopping');
  }
}

// Another worker, or the same one later, may have the memory, the room or the file system.
const PASSING = new Set([
  'OUT_OF_MEMORY',
  'QUEUE_FULL',
  'IO_ERROR',
  'ADDON_LOAD_FAILED',
  'INTERNAL',
]);

/** What a processor throws for `error`. */
export function jobFailure(error: unknown): unknown {
  if (!(error instanceof RepliqueError)) return error;
  if (!PASSING.has(error.code)) return new JobRefused(error.code, error.message);
  return new RepliqueError(error.code, `${error.code}: ${error.message}`, { cause: error });
}
