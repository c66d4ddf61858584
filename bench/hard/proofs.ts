import { runClisat, runWeGotYouCovered } from '../support/exact-peers.js';
import { type Instance, proofMs } from '../support/instances.js';
import { countOf, type Report, type Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { instances } from './instances.js';

const SECONDS = 2;
const SECONDS_TO_MATCH = 5;
// CliSAT is for dense graphs of a few thousand vertices, and takes no weights.
const CLISAT_MAX_ORDER = 4096;

async function attempt({ name, graph, solve }: Instance): Promise<Row> {
  const result = await solve(SECONDS);
  const { size, upperBound } = result;
  return { graph: name, vertices: graph.order, size, upperBound, ms: proofMs(result) };
}

/** Runs CliSAT, and gives us longer on a graph that only it has proved. */
async function addClisat(
  row: Row,
  { graph, solve }: Instance,
  { clisat }: SuiteOptions,
): Promise<void> {
  if (!clisat || graph.order > CLISAT_MAX_ORDER) return;
  const { ms } = await runClisat(clisat, graph, SECONDS);
  row['CliSAT ms'] = ms;
  if (ms !== null && row.ms === null) row.lost = !(await solve(SECONDS_TO_MATCH)).optimal;
}

function reportLosses(report: Report, set: string, rows: Row[], { clisat }: SuiteOptions): void {
  const lost = rows.filter((row) => row.lost).length;
  if (clisat) report.target(`${set}: proved by CliSAT in 2 s, and not by us in 5`, lost, '<=', 0);
}

export async function pace(report: Report, options: SuiteOptions): Promise<void> {
  const { wegotyoucovered } = options;
  const rows: Row[] = [];
  for await (const instance of instances(options, 'pace2019')) {
    const row = await attempt(instance);
    if (wegotyoucovered) {
      const theirs = await runWeGotYouCovered(
        wegotyoucovered,
        instance.graph.complement(),
        SECONDS,
      );
      row['WeGotYouCovered ms'] = theirs.ms;
    }
    if (row.ms === null) await addClisat(row, instance, options);
    rows.push(row);
  }
  report.table(
    `PACE 2019, of which WeGotYouCovered proves ${countOf(rows, 'WeGotYouCovered ms')}`,
    rows,
  );
  report.target('PACE: proved in 2 s', countOf(rows, 'ms'), '>=', 85);
  const unproved = rows.filter((row) => row.ms === null);
  if (wegotyoucovered) {
    report.target(
      'PACE: proved by WeGotYouCovered alone',
      countOf(unproved, 'WeGotYouCovered ms'),
      '<=',
      0,
    );
  }
  reportLosses(report, 'PACE', rows, options);
}

export async function evil(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  for await (const instance of instances(options, 'evil')) {
    const row = await attempt(instance);
    await addClisat(row, instance, options);
    rows.push(row);
  }
  report.table(`EVIL, of which CliSAT proves ${countOf(rows, 'CliSAT ms')}`, rows);
  report.target('EVIL: proved in 2 s', countOf(rows, 'ms'), '>=', 18);
  reportLosses(report, 'EVIL', rows, options);
}

/** CliSAT runs only where we have no proof. */
export async function otherDense(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  const groups = ['monoton', 'sloane', 'bhoslib', 'pointcloud', 'dimacs'];
  for await (const instance of instances(options, ...groups)) {
    const row = await attempt(instance);
    if (row.ms === null) await addClisat(row, instance, options);
    rows.push(row);
  }
  report.table('The other dense graphs', rows);
  reportLosses(report, 'The others', rows, options);
}
