import { once } from 'node:events';
import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { printable } from '../io/inert.js';
import { capabilities, configure } from '../runtime/settings.js';
import { integerFrom } from './arguments.js';
import { interruptibly } from './interrupt.js';
import { counted, warn } from './output.js';
import {
  addRedisOptions,
  connect,
  DEFAULT_QUEUE,
  type RedisOptions,
  requireBullmq,
} from './redis.js';

interface WorkerOptions extends RedisOptions {
  threads?: number;
  root?: string;
  quiet?: boolean;
}

// A job goes on from its checkpoint, so it may as well outlive many workers. But one that kills each
// of them must end.
const MOST_STALLS = 20;

async function run(options: WorkerOptions, command: Command): Promise<void> {
  const { redis, queue = DEFAULT_QUEUE, threads, root, quiet } = options;
  if (!redis) command.error("error: required option '--redis <where>' not specified");
  if (root !== undefined && !statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    command.error('error: --root takes a folder');
  }
  requireBullmq();
  const { Worker } = await import('bullmq');
  const { createProcessor } = await import('../bullmq/processor.js');
  configure({ threads });
  await interruptibly(async (signal) => {
    const processor = createProcessor({ root, signal });
    const settings = { maxStalledCount: MOST_STALLS, autorun: false };
    const worker = await connect(
      redis,
      (connection) => new Worker(queue, processor, { connection, ...settings }),
    );
    if (!quiet) {
      const threadCount = counted(capabilities().threads, 'thread');
      process.stderr.write(`replique: working on ${printable(queue)} with ${threadCount}\n`);
      worker.on('failed', (job, error) => warn(`job ${job?.id} failed: ${error.message}`));
    }
    if (!signal.aborted) await Promise.race([worker.run(), once(signal, 'abort')]);
    await worker.close();
  });
}

export function workerCommand(program: Command): void {
  const command = program
    .command('worker')
    .summary('run the jobs of a queue in Redis')
    .description('Runs jobs of a BullMQ queue, such as those of `replique solve --redis`.');
  addRedisOptions(command, 'required')
    .option('--threads <n>', 'default: every core', integerFrom(1, 4096))
    .option('--root <folder>', 'whose files jobs may name')
    .option('-q, --quiet', 'print nothing but faults of the connection')
    .addHelpText(
      'after',
      `
Ctrl-C or SIGTERM hands the running job back to the queue, with its progress.

Example:
  replique worker --redis redis://127.0.0.1:6379`,
    )
    .action(run);
}
