import type { MinimalQueue } from 'bullmq';
import type { CliqueJobProgress, CliqueJobResult } from './job-data.js';

// Machines signal to each other through fields of the job's own hash, so that the signals go when
// the job is removed. Their names are part of the stored format.
const CANCELLED = 'replique:cancelled';
const ANSWER = 'replique:answer';

// A plain HSET would bring a removed job's key back, or write to a key that is not a job's.
const MARK_UNFINISHED = `
  if redis.call('TYPE', KEYS[1]).ok ~= 'hash' or redis.call('HEXISTS', KEYS[1], 'data') == 0
    or redis.call('HEXISTS', KEYS[1], 'finishedOn') == 1 then
    return 0
  end
  redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])
  return 1`;

export type QueueAccess = Pick<MinimalQueue, 'client' | 'toKey'>;

export interface Marks {
  /** Cancelled, or removed. */
  cancelled: boolean;
  /** A seed's result that no other seed need improve on. */
  answer: CliqueJobResult | undefined;
  progress: CliqueJobProgress | undefined;
}

async function mark(
  queue: QueueAccess,
  id: string,
  field: string,
  value: string,
): Promise<boolean> {
  const client = await queue.client;
  client.defineCommand('repliqueMark', { numberOfKeys: 1, lua: MARK_UNFINISHED });
  return (await client.runCommand('repliqueMark', [queue.toKey(id), field, value])) === 1;
}

export function markCancelled(queue: QueueAccess, id: string): Promise<boolean> {
  return mark(queue, id, CANCELLED, '1');
}

export async function markAnswer(
  queue: QueueAccess,
  id: string,
  answer: CliqueJobResult,
): Promise<void> {
  await mark(queue, id, ANSWER, JSON.stringify(answer));
}

/** So that `job.retry()` runs a job that was cancelled. */
export async function clearCancelled(queue: QueueAccess, id: string): Promise<void> {
  await (await queue.client).hdel(queue.toKey(id), CANCELLED);
}

export async function readMarks(queue: QueueAccess, id: string): Promise<Marks> {
  const client = await queue.client;
  const fields = ['name', CANCELLED, ANSWER, 'progress'];
  const [name, cancelled, answer, progress] = await client.hmget(queue.toKey(id), ...fields);
  return {
    cancelled: name === null || cancelled !== null,
    answer: answer ? JSON.parse(answer) : undefined,
    progress: progress?.startsWith('{') ? JSON.parse(progress) : undefined,
  };
}
