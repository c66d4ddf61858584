import type { StrategyStats } from '../solve/result.js';
import type { Outcome } from './answer.js';
import { duration } from './output.js';
import { type Column, table } from './table.js';

interface Row extends StrategyStats {
  isFinder: boolean;
}

const COLUMNS: Column<Row>[] = [
  { name: 'strategy', width: 17, text: true, cell: ({ name }) => name },
  { name: 'work', width: 15, cell: ({ work }) => work },
  { name: 'time', width: 8, cell: ({ elapsedMs }) => duration(elapsedMs) },
  { name: 'cliques', width: 0, cell: ({ cliques }) => cliques },
  { name: 'bounds', width: 0, cell: ({ bounds }) => bounds },
  { name: '', width: 0, text: true, cell: ({ isFinder }) => (isFinder ? 'found the best' : '') },
];

/** Who did what in a solve; nothing for one that was interrupted. */
export function strategyTable({ result: { stats } }: { result: Outcome }): string | undefined {
  const rows = stats.strategies?.map((row) => ({ ...row, isFinder: row.name === stats.foundBy }));
  return rows && table(COLUMNS, rows);
}
