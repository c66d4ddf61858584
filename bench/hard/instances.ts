import { requireHardGraphs } from '../support/graphs.js';
import { type Instance, instancesOf } from '../support/instances.js';
import type { SuiteOptions } from '../support/suite.js';

/** The chosen graphs of these groups of the harder public sets. */
export function instances(options: SuiteOptions, ...groups: string[]): AsyncGenerator<Instance> {
  return instancesOf(requireHardGraphs(...groups), options);
}
