import type { Job, Queue } from 'bullmq';
import { RepliqueError } from '../errors.js';
import { checkVertices } from '../graph/drafts.js';
import type { FileOptions } from '../io/options.js';
import {
  checkArgument,
  integer,
  invalid,
  isRecord,
  MAX_UINT32,
  oneOf,
  optionsChecker,
  rule,
} from '../options.js';
import { type CheckpointOptions, refuseCheckpoints } from '../solve/checkpoints.js';
import { checkConfig, type SolveConfig } from '../solve/config.js';
import { CONSTRAINT_NAMES } from '../solve/constraints.js';
import type { ProofProgress } from '../solve/progress.js';
import { paperRequest } from '../solve/request.js';
import type { CliqueResult } from '../solve/result.js';
import { tooNew } from './faults.js';
import { fileSchemas } from './files.js';

export const JOB_VERSION = 1;

export type Problem = 'clique' | 'independent-set';

/**
 * The config of a solve, less what cannot be stored: callbacks, a signal and a φ of your own. A job
 * keeps its own checkpoints.
 */
export type JobConfig = SolveConfig & {
  signal?: never;
  onProgress?: never;
  dynamics?: 'linear' | 'exponential';
} & { [Name in keyof CheckpointOptions]?: never };

/** A stored format: whatever a release has written, every later one must run. */
export interface CliqueJobData extends FileOptions {
  version: number;
  /**
   * A 'seed' takes all but its seed from its parent, a 'best', which picks among its children.
   * Likewise a 'share' is a child of a 'proof'.
   */
  task: 'solve' | 'seed' | 'best' | 'proof' | 'share';
  problem?: Problem;
  config?: JobConfig;
  /** `encodeGraph`'s bytes in base64. */
  graph?: string;
  /** Relative to the worker's `root`. */
  path?: string;
  seed?: number;
  /** The id under which the parent keeps it. */
  share?: string;
}

export interface CliqueJobResult extends CliqueResult {
  /** Of `submitSeeds`: the seed that found the clique. */
  seed?: number;
  /** Of `submitSeeds`: the reason of each seed that failed. */
  failures?: string[];
}

/** A job's `progress`, once it has any. */
export interface CliqueJobProgress {
  elapsedMs: number;
  size: number;
  weight: number;
  upperBound: number;
  /** Once there is an estimate. */
  proof?: ProofProgress;
}

export type CliqueJob = Job<CliqueJobData, CliqueJobResult>;
export type CliqueQueue = Queue<CliqueJobData, CliqueJobResult>;

/** @internal */
export const problem = oneOf<Problem>('clique', 'independent-set');
const text = rule<string>('a string', (value) => typeof value === 'string');

/** @internal Checks a config as a solve would, and returns a copy that JSON keeps as it is. */
export function storableConfig(config: unknown): JobConfig {
  const checked = checkConfig(config);
  for (const name of ['signal', 'onProgress'] as const) {
    if (checked[name]) throw invalid(name, 'none in a job', checked[name], 'INVALID_OPTION');
  }
  refuseCheckpoints(checked, 'in a job');
  if (typeof checked.dynamics === 'object') {
    const expected = "'linear' or 'exponential' in a job";
    throw invalid('dynamics', expected, checked.dynamics, 'INVALID_OPTION');
  }
  paperRequest(checked);
  if (checked.start) checked.start = Array.from(checked.start);
  for (const name of CONSTRAINT_NAMES) {
    const vertices = checked[name];
    if (vertices)
      checked[name] = Array.from(checkVertices(name, vertices, MAX_UINT32, 'INVALID_OPTION'));
  }
  // It means no limit, and JSON would turn it into null.
  if (checked.timeLimitMs === Number.POSITIVE_INFINITY) delete checked.timeLimitMs;
  return checked as JobConfig;
}

const task = oneOf('solve', 'seed', 'best', 'proof', 'share');
const checkFields = optionsChecker<CliqueJobData>('a job', {
  version: integer(1),
  task,
  problem,
  config: rule('an object', isRecord),
  graph: text,
  ...fileSchemas,
  seed: integer(0),
  share: text,
});

/** @internal Anyone who can write to Redis may have made `data`. */
export function checkJobData(data: unknown): CliqueJobData {
  if (!isRecord(data) || typeof data.version !== 'number') {
    throw new RepliqueError('INVALID_ARGUMENT', 'not a job of replique: add jobs with submit()');
  }
  if (data.version > JOB_VERSION) throw tooNew('the job', data.version, JOB_VERSION);
  const checked = checkFields(data);
  if (checkArgument('task', task, checked.task) === 'seed') {
    checkArgument('seed', integer(0), checked.seed);
  } else if (checked.task === 'share') {
    checkArgument('share', text, checked.share);
  } else if ((checked.graph === undefined) === (checked.path === undefined)) {
    throw new RepliqueError('INVALID_ARGUMENT', 'a job needs either a graph or a path');
  }
  return { ...checked, config: storableConfig(checked.config) };
}
