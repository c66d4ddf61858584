import { FlowProducer, Queue, QueueEvents, Worker, type WorkerOptions } from 'bullmq';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { type CliqueJob, createProcessor, type ProcessorOptions } from '../../lib/bullmq/index.js';
import { generate } from '../../lib/index.js';
import { startRedis, stop } from './support.js';

export const PATIENT = { timeout: 30_000 };
export const ENDLESS = { method: 'exact', threads: 1 } as const;
export const hard = () => generate.random(600, 0.9);

/** Starts a Redis for a group of tests, and returns the function that gives each its own queue. */
export function withRedis() {
  let server: Awaited<ReturnType<typeof startRedis>>;
  let redis: Redis;
  let queues = 0;
  beforeAll(async () => {
    server = await startRedis();
    redis = new Redis(server.connection);
  });
  afterAll(async () => {
    redis?.disconnect();
    if (server) await stop(server.child);
  });

  return async (prefix = 'bull') => {
    const name = `cliques${queues++}`;
    const { connection } = server;
    const options = { connection, prefix };
    const queue = new Queue(name, { ...options, defaultJobOptions: { attempts: 3 } });
    const events = new QueueEvents(name, { ...options, lastEventId: '0' });
    onTestFinished(async () => {
      await Promise.all([events.close(), queue.close()]);
    });
    const stored = async (job: CliqueJob) => (await queue.getJob(job.id as string)) as CliqueJob;
    return {
      queue,
      connection,
      redis,
      stored,
      server,
      finished: (job: CliqueJob) => job.waitUntilFinished(events),
      running: (job: CliqueJob) =>
        expect.poll(async () => (await stored(job)).progress, PATIENT).toHaveProperty('size'),
      work({ root, signal, ...settings }: ProcessorOptions & Partial<WorkerOptions> = {}) {
        const processor = createProcessor({ root, signal });
        const worker = new Worker(name, processor, { ...options, ...settings });
        onTestFinished(() => {
          worker.cancelAllJobs();
          return worker.close();
        });
        return worker;
      },
      flows() {
        const producer = new FlowProducer(options);
        onTestFinished(() => producer.close());
        return producer;
      },
      async refused(job: CliqueJob, reason: RegExp) {
        await expect(job.waitUntilFinished(events)).rejects.toThrow(reason);
        expect((await stored(job)).attemptsMade).toBe(1);
      },
    };
  };
}
