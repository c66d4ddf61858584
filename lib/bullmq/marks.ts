import type { CliqueJob, CliqueJobProgress, CliqueJobResult } from './job-data.js';
import { type QueueAccess, runScript, type Script } from './redis.js';

// Machines signal to each other through fields of the job's own hash, so that the signals go when
// the job is removed. Their names are part of the stored format.
const CANCELLED = 'replique:cancelled';
/** The result that stops the other seeds. */
const ANSWER = 'replique:answer';
/** Of an unfinished solve: JSON of `{ elapsedMs, checkpoint }`, with the bytes in base64. */
const CHECKPOINT = 'replique:checkpoint';

// An id may be used again once its job is removed, so a job is known by its id and its timestamp.
const ANY_TIMESTAMP = '';

// A plain HSET would bring a removed job's key back, or write to a key that is not a job's. ARGV[4]
// is HSET or HSETNX.
const MARK_UNFINISHED: Script = {
  name: 'repliqueMarkUnfinished',
  numberOfKeys: 1,
  lua: `
    if redis.call('TYPE', KEYS[1]).ok ~= 'hash' or redis.call('HEXISTS', KEYS[1], 'data') == 0
      or redis.call('HEXISTS', KEYS[1], 'finishedOn') == 1
      or (ARGV[3] ~= '' and redis.call('HGET', KEYS[1], 'timestamp') ~= ARGV[3]) then
      return 0
    end
    redis.call(ARGV[4], KEYS[1], ARGV[1], ARGV[2])
    return 1`,
};

const CLEAR_IF_LOCKED: Script = {
  name: 'repliqueClearIfLocked',
  numberOfKeys: 2,
  lua: `
    if redis.call('GET', KEYS[2]) == ARGV[2] then redis.call('HDEL', KEYS[1], ARGV[1]) end
    return 0`,
};

// Gives nothing for a job that is no longer to be run, or no longer waits for the child ARGV[2].
const READ_MARKS: Script = {
  name: 'repliqueReadMarks',
  numberOfKeys: 2,
  lua: `
    local fields = redis.call('HMGET', KEYS[1], 'timestamp', 'finishedOn', '${CANCELLED}',
      '${ANSWER}', 'progress')
    if fields[1] ~= ARGV[1] or fields[2] or fields[3]
      or (ARGV[2] ~= '' and redis.call('SISMEMBER', KEYS[2], ARGV[2]) == 0) then
      return {}
    end
    return { fields[4] or '', fields[5] or '' }`,
};

const HOLDS_LOCK: Script = {
  name: 'repliqueHoldsLock',
  numberOfKeys: 1,
  lua: `return redis.call('GET', KEYS[1]) == ARGV[1] and 1 or 0`,
};

const READ_FIELDS: Script = {
  name: 'repliqueReadFields',
  numberOfKeys: 1,
  lua: `return redis.call('HMGET', KEYS[1], unpack(ARGV))`,
};

/** What a run of a job leaves for the next. */
export interface SavedRun {
  /** Of all its runs so far. */
  elapsedMs: number;
  /** In base64. */
  checkpoint: string;
}

export interface Marks {
  /** Cancelled, removed, or finished by another run. */
  cancelled: boolean;
  /** A seed's result that no other seed need improve on. */
  answer: CliqueJobResult | undefined;
  progress: CliqueJobProgress | undefined;
}

export function keyOf(queue: QueueAccess, job: CliqueJob): string {
  return queue.toKey(job.id as string);
}

export async function markCancelled(queue: QueueAccess, id: string): Promise<boolean> {
  const args = [queue.toKey(id), CANCELLED, '1', ANY_TIMESTAMP, 'HSETNX'];
  return (await runScript(queue, MARK_UNFINISHED, args)) === 1;
}

export async function markAnswer(
  queue: QueueAccess,
  job: CliqueJob,
  answer: CliqueJobResult,
): Promise<void> {
  const args = [keyOf(queue, job), ANSWER, JSON.stringify(answer), String(job.timestamp), 'HSETNX'];
  await runScript(queue, MARK_UNFINISHED, args);
}

/**
 * So that `job.retry()` runs a job that was cancelled. A run that has lost its lock leaves the mark
 * for the run that took over.
 */
export async function clearCancelled(
  queue: QueueAccess,
  job: CliqueJob,
  token = '',
): Promise<void> {
  const key = keyOf(queue, job);
  await runScript(queue, CLEAR_IF_LOCKED, [key, `${key}:lock`, CANCELLED, token]);
}

export async function holdsLock(
  queue: QueueAccess,
  job: CliqueJob,
  token: string,
): Promise<boolean> {
  return (await runScript(queue, HOLDS_LOCK, [`${keyOf(queue, job)}:lock`, token])) === 1;
}

/** Some fields of a job's hash, which as a whole may be large. */
export async function readFields(
  queue: QueueAccess,
  id: string,
  names: string[],
): Promise<(string | null)[]> {
  return (await runScript(queue, READ_FIELDS, [queue.toKey(id), ...names])) as (string | null)[];
}

/** Any run's checkpoint is true of its job, so this needs no lock. */
export async function saveRun(queue: QueueAccess, job: CliqueJob, run: SavedRun): Promise<void> {
  const args = [keyOf(queue, job), CHECKPOINT, JSON.stringify(run), String(job.timestamp), 'HSET'];
  await runScript(queue, MARK_UNFINISHED, args);
}

export async function readRun(queue: QueueAccess, job: CliqueJob): Promise<SavedRun | undefined> {
  const [text] = await readFields(queue, job.id as string, [CHECKPOINT]);
  return text ? JSON.parse(text) : undefined;
}

export async function clearRun(queue: QueueAccess, job: CliqueJob, token = ''): Promise<void> {
  const key = keyOf(queue, job);
  await runScript(queue, CLEAR_IF_LOCKED, [key, `${key}:lock`, CHECKPOINT, token]);
}

/** With a `child`, a job that does not wait for that child counts as cancelled. */
export async function readMarks(
  queue: QueueAccess,
  job: CliqueJob,
  child?: CliqueJob,
): Promise<Marks> {
  const key = keyOf(queue, job);
  const args = [
    key,
    `${key}:dependencies`,
    String(job.timestamp),
    child ? keyOf(queue, child) : '',
  ];
  const [answer, progress] = (await runScript(queue, READ_MARKS, args)) as string[];
  return {
    cancelled: answer === undefined,
    answer: answer ? JSON.parse(answer) : undefined,
    progress: progress?.startsWith('{') ? JSON.parse(progress) : undefined,
  };
}
