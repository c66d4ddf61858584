import type { CliqueResult, ExactConfig, Graph } from '../../lib/index.js';
import { outsideGraphs } from '../../test/support/outside.js';
import { requireGraphs, requireHardGraph } from '../support/graphs.js';
import { type Instance, instancesOf } from '../support/instances.js';
import type { SuiteOptions } from '../support/suite.js';

export const EXACT: ExactConfig = { method: 'exact', threads: 1 };

/** Those of the public graphs with these names that the options choose, each shuffled. */
export function named(names: string[], options: SuiteOptions): AsyncGenerator<Instance> {
  requireGraphs('dimacs');
  const find = (name: string) =>
    outsideGraphs().find((file) => file.name === name) ?? requireHardGraph(name);
  return instancesOf(names.map(find), options);
}

/** Throws unless it is a proof of the known value. */
export function checked<Result extends Pick<CliqueResult, 'optimal' | 'weight' | 'vertices'>>(
  { name, value, graph }: { name: string; value: number; graph: Graph },
  result: Result,
): Result {
  if (result.optimal && result.weight === value && graph.isClique(result.vertices)) return result;
  throw new Error(`${name}: ${result.weight} is no proof of ${value}`);
}
