import { writeFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';

export type Cell = string | number | boolean | null;
export type Row = Record<string, Cell>;

/** The rows that have a number in this column. */
export function countOf(rows: Row[], column: string): number {
  return rows.filter((row) => typeof row[column] === 'number').length;
}

function format(cell: Cell | undefined): string {
  if (cell === null || cell === undefined) return '-';
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell === 'string' || Number.isInteger(cell)) return String(cell);
  return Math.abs(cell) >= 1000 ? cell.toFixed(0) : String(Number(cell.toPrecision(4)));
}

function markdown(rows: Row[]): string {
  const columns = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const lines = [columns, ...rows.map((row) => columns.map((column) => format(row[column])))];
  const widths = columns.map((_, i) => Math.max(...lines.map((line) => line[i]?.length ?? 0)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  return lines
    .map((line) => `| ${line.map((cell, i) => cell.padEnd(widths[i] ?? 0)).join(' | ')} |`)
    .join('\n');
}

/** Prints a suite's tables as they arrive, and all of them as JSON at the end. */
export class Report {
  readonly #tables: Record<string, Row[]> = {};
  readonly #targets: Row[] = [];
  readonly #machine =
    `${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.version}`;

  constructor(readonly suite: string) {
    console.log(`# ${suite} (${this.#machine})`);
  }

  table(title: string, rows: Row[]): void {
    this.#tables[title] = rows;
    console.log(`\n## ${title}\n\n${markdown(rows)}`);
  }

  /** Records a measured figure beside the goal that it should meet. */
  target(figure: string, measured: number, relation: '>=' | '<=', goal: number): void {
    const met = relation === '>=' ? measured >= goal : measured <= goal;
    this.#targets.push({ figure, measured, goal: `${relation} ${format(goal)}`, met });
  }

  finish(jsonPath?: string): void {
    if (this.#targets.length > 0) this.table('Targets', this.#targets);
    const json = JSON.stringify({ suite: this.suite, machine: this.#machine, ...this.#tables });
    if (jsonPath) writeFileSync(jsonPath, `${json}\n`);
    else console.log(`\n${json}`);
  }
}
