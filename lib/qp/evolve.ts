import { Graph, partsOf } from '../graph/graph.js';
import { flag, integer, invalid, number, numbers, optionsChecker } from '../options.js';
import { runJob } from '../runtime/jobs.js';
import { inLoop, type Loop } from '../runtime/loop.js';
import { type QpDynamicsOptions, qpDynamicsSchemas, qpRequest } from './config.js';
import { checkMatrix, type Matrix, withNativeMatrix } from './matrix.js';
import { ownDoubles, qpAddon } from './native.js';
import { payoffRange } from './payoff-range.js';

export interface EvolveConfig extends QpDynamicsOptions {
  /** Only the ratios matter. Default: the barycenter. */
  start?: ArrayLike<number>;
  /** Steps from one state to the next. Default 1. */
  every?: number;
  /** For a graph: the payoff matrix is A + αI. Below 1; default ½. */
  alpha?: number;
  /** For a graph: false ignores its weights. */
  weighted?: boolean;
  /** For a matrix: c, in x'Ax + c'x. */
  linear?: ArrayLike<number>;
}

export interface EvolutionState {
  step: number;
  /** On the simplex. Each state has its own array. */
  x: Float64Array;
  value: number;
  /** Zero at a stationary point. */
  residual: number;
}

const common = {
  ...qpDynamicsSchemas,
  start: numbers,
  every: integer(1),
};
const checkForMatrix = optionsChecker<Omit<EvolveConfig, 'alpha' | 'weighted'>>(
  'evolve on a matrix',
  {
    ...common,
    linear: numbers,
  },
);
const checkForGraph = optionsChecker<Omit<EvolveConfig, 'linear'>>('evolve on a graph', {
  ...common,
  alpha: number('a number from -1e9 to below 1', (x) => x >= -1e9 && x < 1),
  weighted: flag,
});

function begin(game: Graph | Matrix, config: unknown) {
  if (!(game instanceof Graph)) {
    const checked = checkForMatrix(config);
    const matrix = checkMatrix(game, checked.linear);
    const request = qpRequest(checked, () => payoffRange(matrix));
    const evolution = withNativeMatrix(matrix, (native) => qpAddon().newEvolution(native, request));
    return { checked, evolution };
  }
  const checked = checkForGraph(config);
  const { alpha = 0.5, weighted = true } = checked;
  if (game.order === 0) throw invalid('graph', 'at least one vertex', 0);
  const request = qpRequest(checked, () => [Math.min(alpha, 0), 1]);
  return {
    checked,
    evolution: qpAddon().newEvolution(partsOf(game).handle, request, alpha, weighted),
  };
}

async function* states(
  game: Graph | Matrix,
  config: unknown,
  loop: Loop,
): AsyncGenerator<EvolutionState, void> {
  const { checked, evolution } = begin(game, config);
  const { every = 1, signal, threads, timeLimitMs = Number.POSITIVE_INFINITY } = checked;
  const deadline = performance.now() + timeLimitMs;
  try {
    for (let previous = -1, steps = 0; ; steps = every) {
      const { last, ...state } = await runJob<EvolutionState & { last: boolean }>(
        (ticket) => qpAddon().advanceEvolution(ticket, evolution, steps),
        { signal, threads, loop, timeLimitMs: Math.max(deadline - performance.now(), 0) },
      );
      if (state.step > previous) yield { ...state, x: ownDoubles(state.x) };
      if (last) return;
      previous = state.step;
    }
  } catch (error) {
    if (!loop.left) throw error;
  } finally {
    qpAddon().endEvolution(evolution);
  }
}

/**
 * The states along one trajectory, from the start to a stationary point, which may be a saddle:
 * nothing perturbs it. Each is computed when it is asked for, and the game is copied for the first.
 */
export function evolve(
  game: Graph | Matrix,
  config?: EvolveConfig,
): AsyncGenerator<EvolutionState, void> {
  return inLoop((loop) => states(game, config, loop));
}
