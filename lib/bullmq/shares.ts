// The state of a shared proof. It lives in fields of the proof's own job, so that it goes when that
// is removed. Their names are part of the stored format.
//
// A *share* is a checkpoint with some of the open pieces. The shares that are stored always hold all
// of them between them: a worker can only replace a share by what it has made of that very version,
// in one step. So no job that is lost, retried or run twice can drop a piece, and nor can a Redis
// that restarts from an older state. The proof is whole exactly when no share is left.
import { randomUUID } from 'node:crypto';
import type { CliqueJob, CliqueJobResult } from './job-data.js';
import { keyOf } from './marks.js';
import { type QueueAccess, runScript, type Script } from './redis.js';

/** Followed by a share's id: its version, a space, and the estimate of its milliseconds if any. */
const SHARE = 'replique:share:';
/** Likewise: its checkpoint in base64. The first share has none until it has had a slice. */
const BYTES = 'replique:bytes:';
/** The result with the best clique, and that clique's weight. */
const BEST = 'replique:best';
const WEIGHT = 'replique:weight';
const BOUND = 'replique:bound';
/** Sums over the slices that were settled. The first is there once the proof has been opened. */
const SLICES = 'replique:slices';
const SPENT = 'replique:spentMs';
const ITERATIONS = 'replique:iterations';
/** By Redis's clock: when a share was first taken, and when progress was last published. */
const BEGAN = 'replique:beganAt';
const SHOWN = 'replique:shownAt';
/** The count of slices when jobs were last added for all the shares, and how often it had not risen. */
const ROUND = 'replique:round';
const BARREN = 'replique:barrenRounds';

const PROGRESS_MS = 250;

// Each script has the keys of keysOf(). This is the start of them all.
const PRELUDE = `
  local job = KEYS[1]
  local time = redis.call('TIME')
  local now = time[1] * 1000 + math.floor(time[2] / 1000)
  local function field(name) return redis.call('HGET', job, name) or '' end
  local function elapsed() return now - (tonumber(field('${BEGAN}')) or now) end
  local function waiting()
    return redis.call('LLEN', KEYS[2]) + redis.call('LLEN', KEYS[3]) + redis.call('ZCARD', KEYS[4])
  end
  local function summary()
    local shares = {}
    for _, name in ipairs(redis.call('HKEYS', job)) do
      if name:sub(1, ${SHARE.length}) == '${SHARE}' then
        shares[#shares + 1] = { name:sub(${SHARE.length + 1}), field(name) }
      end
    end
    return { shares, field('${BEST}'), field('${BOUND}'), field('${SLICES}'), field('${SPENT}'),
      field('${ITERATIONS}'), elapsed(), waiting() }
  end`;

function script(name: string, body: string): Script {
  return { name, numberOfKeys: 4, lua: PRELUDE + body };
}

// ARGV: the job's timestamp; the first share's id and value.
const OPEN = script(
  'repliqueOpenProof',
  `
  if field('timestamp') ~= ARGV[1] then return false end
  if redis.call('HSETNX', job, '${SLICES}', 0) == 1 then
    redis.call('HSET', job, '${SHARE}' .. ARGV[2], ARGV[3])
  end
  return summary()`,
);

// ARGV: the share's id.
const TAKE = script(
  'repliqueTakeShare',
  `
  local share = field('${SHARE}' .. ARGV[1])
  if share ~= '' then redis.call('HSETNX', job, '${BEGAN}', string.format('%.0f', now)) end
  return { share, field('${BYTES}' .. ARGV[1]), field('${BEST}'), elapsed(), waiting() }`,
);

// ARGV: the share's id and value; 6 figures of a slice, or empty; an id, a value and bytes for each
// share that takes its place.
const SETTLE = script(
  'repliqueSettleShare',
  `
  if field('${SHARE}' .. ARGV[1]) ~= ARGV[2] then return false end
  redis.call('HDEL', job, '${SHARE}' .. ARGV[1], '${BYTES}' .. ARGV[1])
  for i = 9, #ARGV, 3 do
    redis.call('HSET', job, '${SHARE}' .. ARGV[i], ARGV[i + 1], '${BYTES}' .. ARGV[i], ARGV[i + 2])
  end
  local slices, spent, iterations, best, weight, bound = unpack(ARGV, 3, 8)
  if slices == '' then return {} end
  redis.call('HINCRBY', job, '${SLICES}', slices)
  redis.call('HINCRBYFLOAT', job, '${SPENT}', spent)
  redis.call('HINCRBYFLOAT', job, '${ITERATIONS}', iterations)
  if tonumber(weight) > (tonumber(field('${WEIGHT}')) or -1) then
    redis.call('HSET', job, '${BEST}', best, '${WEIGHT}', weight)
  end
  if bound ~= '' and tonumber(bound) < (tonumber(field('${BOUND}')) or math.huge) then
    redis.call('HSET', job, '${BOUND}', bound)
  end
  if now - (tonumber(field('${SHOWN}')) or 0) < ${PROGRESS_MS} then return {} end
  redis.call('HSET', job, '${SHOWN}', string.format('%.0f', now))
  return summary()`,
);

// ARGV: the count of slices before the round's jobs were added.
const COUNT_ROUND = script(
  'repliqueCountRound',
  `
  if field('${SLICES}') == '' then return 0 end
  if field('${ROUND}') ~= ARGV[1] then redis.call('HDEL', job, '${BARREN}') end
  redis.call('HSET', job, '${ROUND}', ARGV[1])
  return redis.call('HINCRBY', job, '${BARREN}', 1) - 1`,
);

export interface Share {
  id: string;
  /** Undefined for the whole problem. */
  bytes: Uint8Array | undefined;
  /** For one worker. It is infinite if unknown. */
  remainingMs: number;
}

export interface Summary {
  shares: Pick<Share, 'id' | 'remainingMs'>[];
  best: CliqueJobResult | undefined;
  upperBound: number;
  slices: number;
  /** By all workers together. */
  spentMs: number;
  iterations: number;
  elapsedMs: number;
  /** The jobs of any kind that no worker has taken. */
  waiting: number;
}

export interface Taken extends Pick<Summary, 'best' | 'elapsedMs' | 'waiting'> {
  /** Undefined once it is closed. */
  share: (Share & { value: string }) | undefined;
}

/** What a worker has learnt from running a share for a while. */
export interface SliceFigures {
  spentMs: number;
  iterations: number;
  /** What it pruned with. Even if it came from Redis, that may have lost it in a restart since. */
  best: CliqueJobResult;
  /** If it holds for the whole problem. */
  upperBound: number | undefined;
}

function keysOf(queue: QueueAccess, proof: CliqueJob): string[] {
  return [keyOf(queue, proof), ...['wait', 'paused', 'prioritized'].map((key) => queue.toKey(key))];
}

function newValue(remainingMs: number): string {
  return `${randomUUID()} ${remainingMs}`;
}

function remainingIn(value: string): number {
  return Number(value.split(' ')[1]);
}

function toSummary(reply: unknown): Summary {
  type Reply = [[string, string][], string, string, string, string, string, number, number];
  const [shares, best, bound, slices, spentMs, iterations, elapsedMs, waiting] = reply as Reply;
  return {
    shares: shares.map(([id, value]) => ({ id, remainingMs: remainingIn(value) })),
    best: best ? JSON.parse(best) : undefined,
    upperBound: bound ? Number(bound) : Number.POSITIVE_INFINITY,
    slices: Number(slices),
    spentMs: Number(spentMs),
    iterations: Number(iterations),
    elapsedMs,
    waiting,
  };
}

/** The first call stores the whole problem as one share. Undefined if the job has been removed. */
export async function openProof(
  queue: QueueAccess,
  proof: CliqueJob,
): Promise<Summary | undefined> {
  const args = [String(proof.timestamp), randomUUID(), newValue(Number.POSITIVE_INFINITY)];
  const reply = await runScript(queue, OPEN, [...keysOf(queue, proof), ...args]);
  return reply ? toSummary(reply) : undefined;
}

/** The share stays where it is. */
export async function takeShare(queue: QueueAccess, proof: CliqueJob, id: string): Promise<Taken> {
  const reply = await runScript(queue, TAKE, [...keysOf(queue, proof), id]);
  const [value, text, best, elapsedMs, waiting] = reply as [string, string, string, number, number];
  const bytes = text ? Buffer.from(text, 'base64') : undefined;
  return {
    share: value ? { id, value, bytes, remainingMs: remainingIn(value) } : undefined,
    best: best ? JSON.parse(best) : undefined,
    elapsedMs,
    waiting,
  };
}

/**
 * Replaces a share that was taken, unless another run has since. Gives a summary when it is time to
 * publish progress.
 */
export async function settleShare(
  queue: QueueAccess,
  proof: CliqueJob,
  taken: NonNullable<Taken['share']>,
  successors: Share[],
  slice?: SliceFigures,
): Promise<{ isSettled: boolean; summary?: Summary }> {
  const { spentMs, iterations, best, upperBound } = slice ?? {};
  const figures = [slice && 1, spentMs, iterations, JSON.stringify(best), best?.weight, upperBound];
  const reply = (await runScript(queue, SETTLE, [
    ...keysOf(queue, proof),
    ...[taken.id, taken.value, ...figures.map((figure) => String(figure ?? ''))],
    ...successors.flatMap(({ id, remainingMs, bytes = [] }) => [
      id,
      newValue(remainingMs),
      Buffer.from(bytes).toString('base64'),
    ]),
  ])) as unknown[] | null;
  return { isSettled: reply !== null, summary: reply?.length ? toSummary(reply) : undefined };
}

/** How many rounds in a row have ended with no slice settled. */
export async function countRound(
  queue: QueueAccess,
  proof: CliqueJob,
  { slices }: Summary,
): Promise<number> {
  return (await runScript(queue, COUNT_ROUND, [...keysOf(queue, proof), String(slices)])) as number;
}
