// What `replique worker` and `replique solve --redis` share. BullMQ is loaded only for them.
import type { ConnectionOptions } from 'bullmq';
import { type Command, InvalidArgumentError } from 'commander';
import { RepliqueError } from '../errors.js';
import { warn } from './output.js';

export interface RedisOptions {
  redis?: ConnectionOptions;
  queue?: string;
}

export const DEFAULT_QUEUE = 'cliques';
const RETRY_MS = 500;
// A socket that never opened would keep the process alive for ioredis's default of 2 s.
const DISCONNECT_MS = 100;
const WARNING_MS = 10_000;

function connectionTo(where: string): ConnectionOptions {
  if (/^rediss?:\/\//i.test(where) && URL.canParse(where)) return { url: where };
  // Anything else with a colon is more likely a host and a port than a file.
  if (where !== '' && !where.includes(':')) return { path: where };
  throw new InvalidArgumentError("Expected a URL such as redis://host:6379, or a socket's path.");
}

function queueName(text: string): string {
  if (text !== '' && !text.includes(':')) return text;
  throw new InvalidArgumentError('Expected a name with no colon.');
}

export function addRedisOptions(command: Command, description: string): Command {
  return command
    .option('--redis <where>', `${description}: a URL, or a socket's path`, connectionTo)
    .option('--queue <name>', `default: ${DEFAULT_QUEUE}`, queueName);
}

/** Call it before importing anything that needs BullMQ. */
export function requireBullmq(): void {
  try {
    // BullMQ 5 has an ioredis of its own, and 6 looks for the user's.
    require.resolve('ioredis', { paths: [require.resolve('bullmq')] });
  } catch {
    const message = '--redis needs BullMQ: run `npm install bullmq ioredis` beside replique';
    throw new RepliqueError('INVALID_OPTION', message);
  }
}

/** A Queue or a Worker. */
interface Client {
  on(event: 'error', listener: (error: Error) => void): unknown;
  waitUntilReady(): Promise<unknown>;
  close(force: boolean): Promise<void>;
}

/** Fails if Redis does not answer at first, which is likely a mistake. Later it waits for Redis. */
export async function connect<T extends Client>(
  where: ConnectionOptions,
  make: (connection: ConnectionOptions) => T,
): Promise<T> {
  let isUp = false;
  let firstError: Error | undefined;
  let warnedAt = Number.NEGATIVE_INFINITY;
  const retryStrategy = (): number | null => (isUp ? RETRY_MS : null);
  const settings = { retryStrategy, maxRetriesPerRequest: null, disconnectTimeout: DISCONNECT_MS };
  const client = make({ ...where, ...settings } as ConnectionOptions);
  client.on('error', (error) => {
    firstError ??= error;
    if (!isUp || performance.now() < warnedAt + WARNING_MS) return;
    warnedAt = performance.now();
    warn(reasonOf(error));
  });
  try {
    await client.waitUntilReady();
  } catch (cause) {
    await client.close(true).catch(() => {});
    const message = `cannot reach Redis: ${reasonOf(firstError ?? (cause as Error))}`;
    throw new RepliqueError('IO_ERROR', message, { cause });
  }
  isUp = true;
  return client;
}

/** Where a host has several addresses, the error that stands for them all has no message. */
function reasonOf(error: NodeJS.ErrnoException): string {
  return error.message || (error.code ?? error.name);
}
