import { Option } from 'commander';
import type { Report } from './report.js';
import type { Suite, SuiteOptions } from './suite.js';

/** The parts of a suite by name, each of which can be run alone. */
type Parts = Record<string, Suite['run']>;

export function partOptions(parts: Parts): Option[] {
  return [
    new Option('--only <part>').choices(Object.keys(parts)),
    new Option('--graphs <regex>', 'only the graphs whose names match'),
    new Option('--seed <n>', 'of the shuffle and of our search').default('1'),
  ];
}

export async function runParts(parts: Parts, report: Report, options: SuiteOptions): Promise<void> {
  for (const [name, part] of Object.entries(parts)) {
    if (options.only === undefined || options.only === name) await part(report, options);
  }
}
