import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { type FlowJob, FlowProducer, type JobsOptions, type QueueOptions } from 'bullmq';
import { Graph } from '../graph/graph.js';
import { fileOptionsOf } from '../io/options.js';
import {
  checkArgument,
  invalid,
  isRecord,
  type OptionSchemas,
  oneOf,
  optionsChecker,
  rule,
  signal,
} from '../options.js';
import { toBase64 } from '../runtime/slices.js';
import { encodeToBuffer } from './encoding.js';
import { checkJobPath, fileSchemas, type GraphFile } from './files.js';
import {
  type CliqueJob,
  type CliqueJobData,
  type CliqueQueue,
  JOB_VERSION,
  type JobConfig,
  type Problem,
  problem,
  storableConfig,
} from './job-data.js';
import { markCancelled } from './marks.js';
import { clientOf } from './redis.js';

export interface SubmitOptions {
  /** Default 'clique'. */
  problem?: Problem;
  config?: JobConfig;
  /** BullMQ's own: `attempts`, `priority`, `jobId`, `removeOnComplete` and the rest. */
  job?: JobsOptions;
  /** Stops the encoding. To stop a job that has been added, use `cancel`. */
  signal?: AbortSignal;
}

const NOT_FOR_SEEDS = ['repeat', 'deduplication', 'debounce'] as const;

export interface SubmitSeedsOptions extends SubmitOptions {
  /** The seeds, or a count n for 1 … n. */
  seeds: number | readonly number[];
  config?: JobConfig & { seed?: never };
  job?: Omit<JobsOptions, (typeof NOT_FOR_SEEDS)[number]>;
}

export interface SubmitProofOptions extends SubmitOptions {
  config?: JobConfig & { method?: 'exact' };
}

const MAX_SEEDS = 10_000;

function isSeedList(value: unknown): boolean {
  const isCount = (n: number): boolean => Number.isInteger(n) && n >= 1 && n <= MAX_SEEDS;
  if (!Array.isArray(value)) return typeof value === 'number' && isCount(value);
  const isSeed = (seed: number): boolean => Number.isSafeInteger(seed) && seed >= 0;
  return isCount(value.length) && value.every(isSeed) && new Set(value).size === value.length;
}

const seeds = rule<SubmitSeedsOptions['seeds']>(
  `a count from 1 to ${MAX_SEEDS}, or as many distinct seeds`,
  isSeedList,
);
const anyQueue = rule<CliqueQueue>(
  "a Queue of BullMQ's",
  (value) =>
    isRecord(value) && typeof value.add === 'function' && typeof value.toKey === 'function',
);
const schemas: OptionSchemas<SubmitOptions> = {
  problem,
  config: rule('an object', isRecord),
  job: rule('an object', isRecord),
  signal,
};
const checkOptions = optionsChecker<SubmitOptions>('submit', schemas);
const checkProofOptions = optionsChecker<SubmitOptions>('submitProof', schemas);
const checkSeedsOptions = optionsChecker<SubmitOptions & Pick<SubmitSeedsOptions, 'seeds'>>(
  'submitSeeds',
  { ...schemas, seeds },
);
const checkFile = optionsChecker<GraphFile>('a file', fileSchemas);

async function jobData(
  task: CliqueJobData['task'],
  input: Graph | GraphFile,
  { problem = 'clique', config, signal }: SubmitOptions,
): Promise<CliqueJobData> {
  const data = { version: JOB_VERSION, task, problem, config: storableConfig(config) };
  signal?.throwIfAborted();
  if (input instanceof Graph) {
    return { ...data, graph: await toBase64(await encodeToBuffer(input, signal), signal) };
  }
  if (!isRecord(input) || !('path' in input)) throw invalid('input', 'a Graph or { path }', input);
  const file = checkFile(input);
  return { ...data, ...file, path: checkJobPath(file.path) };
}

/** The parts of a job that say what is asked, and not how hard to try. */
function questionOf(data: CliqueJobData | undefined): unknown[] {
  const { problem, graph, path, config } = data ?? {};
  return [problem, graph, path, fileOptionsOf(data ?? {}), config?.containing, config?.excluding];
}

/**
 * The job that has this id, if any. BullMQ adds nothing under an id that is taken, so the caller
 * would get that job's result, which had better be for the same graph.
 */
async function holderOf(
  queue: CliqueQueue,
  id: string,
  data: CliqueJobData,
): Promise<CliqueJob | undefined> {
  const job = await queue.getJob(id);
  if (!job || asksTheSame(job.data, data)) return job;
  throw taken('jobId', id);
}

function asksTheSame(one: CliqueJobData, other: CliqueJobData): boolean {
  return isDeepStrictEqual(questionOf(one), questionOf(other));
}

function taken(option: string, id: string): Error {
  return invalid(
    option,
    'an id that no job for another graph or problem has',
    id,
    'INVALID_OPTION',
  );
}

/** Adds a job that has no children yet. Under an id that is taken, BullMQ gives the holder's id back. */
async function add(
  queue: CliqueQueue,
  data: CliqueJobData,
  given?: JobsOptions,
): Promise<CliqueJob> {
  const options: JobsOptions & { debounce?: { id: string } } = {
    ...queue.defaultJobOptions,
    ...given,
  };
  const shared = options.deduplication ?? options.debounce;
  if (!shared) {
    const job = await queue.add(data.task, data, given);
    if (options.jobId !== undefined) await holderOf(queue, options.jobId, data);
    return job;
  }
  // The holder may end, and be removed, just after the job is turned away, so it is read first too.
  const earlierId = await queue.getDeduplicationJobId(shared.id);
  const earlier = earlierId ? await queue.getJob(earlierId) : undefined;
  const job = await queue.add(data.task, data, given);
  const holder = job.id === earlier?.id ? earlier : await queue.getJob(job.id as string);
  if (!holder || asksTheSame(holder.data, data)) return job;
  if (job.id === options.jobId) throw taken('jobId', options.jobId as string);
  throw taken(options.deduplication ? 'deduplication' : 'debounce', shared.id);
}

/** Adds a job that solves one graph. Its return value is the result. */
export async function submit(
  queue: CliqueQueue,
  input: Graph | GraphFile,
  options?: SubmitOptions,
): Promise<CliqueJob> {
  checkArgument('queue', anyQueue, queue);
  const checked = checkOptions(options);
  return add(queue, await jobData('solve', input, checked), checked.job);
}

/** Adds a job whose proof the workers share. Its return value is the result. */
export async function submitProof(
  queue: CliqueQueue,
  input: Graph | GraphFile,
  options?: SubmitProofOptions,
): Promise<CliqueJob> {
  checkArgument('queue', anyQueue, queue);
  const checked = checkProofOptions(options);
  const method = checked.config?.method ?? 'exact';
  checkArgument('method', oneOf('exact'), method, 'INVALID_OPTION');
  const config = { ...checked.config, method } as JobConfig;
  return add(queue, await jobData('proof', input, { ...checked, config }), checked.job);
}

/** A producer listens on the queue's connection, which may outlive the queue, so none is kept. */
async function addFlow(queue: CliqueQueue, flow: FlowJob): Promise<CliqueJob> {
  const connection = (await clientOf(queue)) as QueueOptions['connection'];
  const { prefix = 'bull', telemetry } = queue.opts;
  const producer = new FlowProducer({ connection, prefix, skipVersionCheck: true, telemetry });
  // The queue reports the errors of the connection that the two share.
  producer.on('error', () => {});
  try {
    return (await producer.add(flow)).job;
  } finally {
    await producer.close();
  }
}

/**
 * A count or an age would make room for the seeds by removing other jobs. Their results are kept
 * with their parent, so they can go at once.
 */
function removalOfSeeds(removal: JobsOptions['removeOnComplete']): boolean | undefined {
  return removal === undefined ? undefined : removal !== false;
}

/** Adds a job for each seed, and returns the job that waits for them and keeps the best result. */
export async function submitSeeds(
  queue: CliqueQueue,
  input: Graph | GraphFile,
  options: SubmitSeedsOptions,
): Promise<CliqueJob> {
  checkArgument('queue', anyQueue, queue);
  const checked = checkSeedsOptions(options);
  const given = checkArgument('seeds', seeds, checked.seeds, 'INVALID_OPTION');
  const list =
    typeof given === 'number' ? Array.from({ length: given }, (_, i) => i + 1) : [...given];
  if (checked.config?.seed !== undefined) {
    throw invalid('seed', 'none beside seeds', checked.config.seed, 'INVALID_OPTION');
  }
  for (const name of NOT_FOR_SEEDS) {
    const value = checked.job?.[name];
    if (value) throw invalid(name, 'none beside seeds', value, 'INVALID_OPTION');
  }
  const merged: JobsOptions = { ...queue.defaultJobOptions, ...checked.job };
  const { delay, jobId = randomUUID(), ...opts } = merged;
  const { attempts, backoff, priority, lifo } = opts;
  const removeOnComplete = removalOfSeeds(opts.removeOnComplete);
  const removeOnFail = removalOfSeeds(opts.removeOnFail);
  const inherited = { attempts, backoff, priority, lifo, delay, removeOnComplete, removeOnFail };
  // Seeds may outlast their parent, whose id may then be used again.
  const stem = merged.jobId === undefined ? jobId : `${jobId}-${randomUUID()}`;
  const data = await jobData('best', input, checked);
  const existing = await holderOf(queue, jobId, data);
  if (existing) return existing;
  const job = await addFlow(queue, {
    name: 'best',
    queueName: queue.name,
    data,
    opts: { ...opts, jobId },
    children: list.map((seed) => ({
      name: 'seed',
      queueName: queue.name,
      data: { version: JOB_VERSION, task: 'seed', seed } satisfies CliqueJobData,
      opts: {
        ...Object.fromEntries(Object.entries(inherited).filter(([, value]) => value !== undefined)),
        jobId: `${stem}-seed-${seed}`,
        ignoreDependencyOnFailure: true,
      },
    })),
  });
  // Another submission may have taken the id in the meantime.
  if (merged.jobId !== undefined) await holderOf(queue, jobId, data);
  return job;
}

/**
 * From any machine, makes a job fail with CANCELLED: a running one within a moment, a waiting one
 * when its turn comes. Resolves false if the job has finished or does not exist.
 */
export async function cancel(queue: CliqueQueue, job: CliqueJob | string): Promise<boolean> {
  checkArgument('queue', anyQueue, queue);
  const id = typeof job === 'string' ? job : job?.id;
  if (typeof id !== 'string' || id === '') throw invalid('job', 'a job or its id', job);
  return markCancelled(queue, id);
}
