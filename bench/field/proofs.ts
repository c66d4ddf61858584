import { requireFieldGraphs, requireHardGraph } from '../support/graphs.js';
import { type Instance, instancesOf, proofMs } from '../support/instances.js';
import { countOf, type Report, type Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { proveByHighs } from './highs.js';
import { proveByLearnAndReduce } from './learn-and-reduce.js';

const SECONDS = 3;
const LARGE_REF = 'ref-60-500.wclq.gz';

async function attempt(instance: Instance, options: SuiteOptions): Promise<Row> {
  const { name, graph, value, solve } = instance;
  const { learnAndReduce, highs } = options;
  const result = await solve(SECONDS);
  const { weight, upperBound } = result;
  if (weight > value) throw new Error(`${name}: a weight of ${weight} is above the optimum`);
  const row: Row = { graph: name, optimum: value, weight, upperBound, ms: proofMs(result) };
  const conflicts = graph.complement();
  if (learnAndReduce) {
    row['LearnAndReduce ms'] = await proveByLearnAndReduce(learnAndReduce, conflicts, SECONDS);
  }
  if (highs) row['HiGHS ms'] = proveByHighs(conflicts, SECONDS);
  return row;
}

/** The problems whose optimum is known. */
export async function proofs(report: Report, options: SuiteOptions): Promise<void> {
  const files = requireFieldGraphs().filter(({ status }) => status === 'optimal');
  const rows: Row[] = [];
  for await (const instance of instancesOf([...files, requireHardGraph(LARGE_REF)], options)) {
    rows.push(await attempt(instance, options));
  }
  if (rows.length === 0) return;
  report.table(`Proofs in ${SECONDS} s`, rows);
  const field = rows.filter((row) => row.graph !== LARGE_REF);
  const ref = rows.filter((row) => row.graph === LARGE_REF);
  if (field.length > 0) report.target(`proved, of ${field.length}`, countOf(field, 'ms'), '>=', 15);
  if (ref.length > 0) report.target(`${LARGE_REF}: proved`, countOf(ref, 'ms'), '>=', 1);
}
