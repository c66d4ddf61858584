import type { Label } from '../graph/attributes.js';
import {
  callback,
  checkArgument,
  deadline,
  flag,
  integer,
  isRecord,
  MAX_UINT32,
  number,
  numbers,
  type OptionSchemas,
  oneOf,
  optionsChecker,
  perturbation,
  restarts,
  seed,
  signal,
  threads,
  timeLimitMs,
} from '../options.js';
import { type CheckpointOptions, checkpointSchemas } from './checkpoints.js';
import { type StartOptions, startSchemas } from './constraints.js';
import { type DynamicsOptions, dynamicsSchemas } from './dynamics.js';
import type { Progress } from './progress.js';

export type Method = 'auto' | 'exact' | 'replicator' | 'annealed';

/** What every method takes. */
export interface CommonOptions<L extends Label = Label> extends StartOptions {
  /** Default 1. */
  seed?: number;
  /** The most to use. Default and upper limit: the budget of `configure`. */
  threads?: number;
  /** Resolves with the best clique so far. Time spent in the queue does not count. */
  timeLimitMs?: number;
  /** A `Date.now()` by which it resolves with its best, time in the queue included. */
  deadline?: number;
  /** Stops at a clique of this weight, which without weights is its size. */
  target?: number;
  /** False ignores the graph's weights. */
  weighted?: boolean;
  /** Rejects with `signal.reason`. */
  signal?: AbortSignal;
  /** If it throws, the solve stops and rejects with that error. */
  onProgress?: (progress: Progress<L>) => void;
}

export interface AutoOptions {
  /** Whether annealed dynamics guide the search. Default true. */
  useDynamics?: boolean;
}

/** What the paper's two methods take. */
export interface PaperOptions extends DynamicsOptions {
  /** α̂, between 0 and 1. Default ½. */
  finalAlpha?: number;
  /** The relative noise added at a saddle point or a new level, above 0 and at most 1. */
  perturbation?: number;
  /** A share for each vertex; only the ratios matter. Default: the barycenter. */
  start?: ArrayLike<number>;
  /** Trajectories after the first. Default 0. */
  restarts?: number;
}

export interface AnnealingOptions {
  /** 'literal' visits every level of the paper's schedule. Default 'merged'. */
  schedule?: 'merged' | 'literal';
  /** Of the merged schedule. */
  levels?: number;
  /** δ of equation 6.7, between 0 and 1. Default 0.01. */
  delta?: number;
  /** The first estimate, in place of equation 6.10. */
  cliqueSizeEstimate?: number;
}

// A union alone would let through a foreign option in a config that is not an object literal.
type Without<T> = { [K in keyof T]?: never };

export interface AutoConfig<L extends Label = Label>
  extends CommonOptions<L>,
    AutoOptions,
    CheckpointOptions,
    Without<PaperOptions & AnnealingOptions> {
  method?: 'auto';
}

export interface ExactConfig<L extends Label = Label>
  extends CommonOptions<L>,
    CheckpointOptions,
    Without<AutoOptions & PaperOptions & AnnealingOptions> {
  method: 'exact';
}

export interface ReplicatorConfig<L extends Label = Label>
  extends CommonOptions<L>,
    PaperOptions,
    Without<AutoOptions & CheckpointOptions & AnnealingOptions> {
  method: 'replicator';
}

export interface AnnealedConfig<L extends Label = Label>
  extends CommonOptions<L>,
    PaperOptions,
    AnnealingOptions,
    Without<AutoOptions & CheckpointOptions> {
  method: 'annealed';
}

export type SolveConfig<L extends Label = Label> =
  AutoConfig<L> | ExactConfig<L> | ReplicatorConfig<L> | AnnealedConfig<L>;

/** @internal */
export type AnyConfig = CommonOptions &
  AutoOptions &
  CheckpointOptions &
  PaperOptions &
  AnnealingOptions & { method?: Method };

const method = oneOf<Method>('auto', 'exact', 'replicator', 'annealed');
const fraction = number('a number between 0 and 1, exclusive', (x) => x > 0 && x < 1);

const common: OptionSchemas<CommonOptions & { method?: Method }> = {
  method,
  seed,
  threads,
  timeLimitMs,
  deadline,
  target: number('a finite number that is not negative', (x) => x >= 0 && Number.isFinite(x)),
  weighted: flag,
  signal,
  onProgress: callback(),
  ...startSchemas,
};
const auto: OptionSchemas<AutoOptions> = { useDynamics: flag };
const paper: OptionSchemas<PaperOptions> = {
  ...dynamicsSchemas,
  finalAlpha: fraction,
  perturbation,
  start: numbers,
  restarts,
};
const annealing: OptionSchemas<AnnealingOptions> = {
  schedule: oneOf('merged', 'literal'),
  levels: integer(1, 1_000_000),
  delta: fraction,
  cliqueSizeEstimate: integer(1, MAX_UINT32),
};

function checker(name: Method, ...groups: object[]): (config: unknown) => AnyConfig {
  return optionsChecker<AnyConfig>(`method '${name}'`, Object.assign({}, common, ...groups));
}

const checkers = {
  auto: checker('auto', auto, checkpointSchemas),
  exact: checker('exact', checkpointSchemas),
  replicator: checker('replicator', paper),
  annealed: checker('annealed', paper, annealing),
};

/** @internal */
export function hasPaperOptions(config: AnyConfig): boolean {
  for (const name in config) if (name in paper || name in annealing) return true;
  return false;
}

/** @internal Returns a copy, or throws INVALID_OPTION. */
export function checkConfig(config: unknown): AnyConfig {
  const name = isRecord(config) && config.method !== undefined ? config.method : 'auto';
  // Any checker will refuse an unknown method, but might first blame one of its options.
  if (typeof name !== 'string' || !Object.hasOwn(checkers, name)) {
    checkArgument('method', method, name, 'INVALID_OPTION');
  }
  return checkers[name as Method](config);
}
