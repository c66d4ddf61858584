import type { Option } from 'commander';
import type { Report } from './report.js';

export type SuiteOptions = Record<string, string | undefined>;

/** What each file in bench/suites exports as `suite`. */
export interface Suite {
  description: string;
  options?: Option[];
  run(report: Report, options: SuiteOptions): Promise<void>;
}
