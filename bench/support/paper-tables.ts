import { join } from 'node:path';

import { graphsFolder, readCsv } from '../../test/support/outside.js';

/** The paper's tables as CSV: in REPLIQUE_PAPER, or else in paper/ beside the graphs' folder. */
export function paperTable(name: 'dimacs' | 'random'): Record<string, string>[] {
  const folder = process.env.REPLIQUE_PAPER ?? join(graphsFolder ?? '.', '..', 'paper');
  return readCsv(join(folder, `${name}-tables.csv`));
}
