import type { Label } from '../graph/attributes.js';
import { type Graph, partsOf } from '../graph/graph.js';
import {
  checkArgument,
  deadline,
  flag,
  integer,
  oneOf,
  optionsChecker,
  seed,
  signal,
  threads,
  timeLimitMs,
} from '../options.js';
import { runJob } from '../runtime/jobs.js';
import { capabilities } from '../runtime/settings.js';
import type { CommonOptions } from '../solve/config.js';
import { startSchemas } from '../solve/constraints.js';
import { type SolveStats, STOP_REASONS, type StopReason } from '../solve/result.js';
import { solveArguments } from '../solve/solve.js';
import { type Clique, cliqueAt, listingAddon, type NativeBatch } from './native.js';

export interface TopCliquesConfig extends Omit<CommonOptions, 'target' | 'onProgress'> {
  /** With no time limit, 'auto' stops after a few seconds of work and 'exact' never. Default 'auto'. */
  method?: 'auto' | 'exact';
}

export interface TopCliquesResult<L extends Label = Label> {
  /** Distinct and maximal, heaviest first. */
  cliques: Clique<L>[];
  /** True only when proved: no maximal clique that is left out is heavier than one that is here. */
  optimal: boolean;
  stopReason: StopReason;
  stats: SolveStats;
}

type NativeTop = NativeBatch & Omit<SolveStats, 'kernel'> & { stopReason: number };

const check = optionsChecker<TopCliquesConfig>('topCliques', {
  method: oneOf('auto', 'exact'),
  seed,
  threads,
  timeLimitMs,
  deadline,
  weighted: flag,
  signal,
  ...startSchemas,
});

/** The `count` heaviest maximal cliques, or all if there are fewer. At a limit, the best so far. */
export async function topCliques<L extends Label = Label>(
  graph: Graph<L>,
  count: number,
  config?: TopCliquesConfig,
): Promise<TopCliquesResult<L>> {
  const { labelOf } = partsOf(graph);
  checkArgument('count', integer(1), count);
  const checked = check(config);
  const solve = solveArguments(graph, checked, undefined, 'clique');
  const top = await runJob<NativeTop>(
    (ticket) => listingAddon().topCliques(ticket, ...solve, count),
    checked,
  );
  const { elapsedMs, foundAtMs, iterations, products } = top;
  const { kernel } = capabilities();
  const stopReason = STOP_REASONS[top.stopReason] as StopReason;
  return {
    cliques: Array.from({ length: top.offsets.length - 1 }, (_, i) => cliqueAt(top, i, labelOf)),
    optimal: stopReason === 'optimal',
    stopReason,
    stats: { elapsedMs, foundAtMs, iterations, products, kernel, threads: top.threads },
  };
}
