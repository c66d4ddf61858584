// The DIMACS graphs whose proofs take minutes, and those that take too long.
import { type CliqueResult, maxClique, type Progress } from '../../lib/index.js';
import { requireGraphs, requireHardGraph } from '../support/graphs.js';
import { type Instance, instancesOf } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { checked, named } from './proofs.js';

/** Seconds: the better of CliSAT and MoMC in the appendix of San Segundo and others (2023). */
const PUBLISHED: Record<string, number> = {
  brock800_1: 1828,
  brock800_2: 1867,
  brock800_3: 752,
  brock800_4: 1220,
  'p_hat1500-2': 566,
  'p_hat1000-3': 14_453,
};
const CONFIG = { method: 'exact', threads: 2 } as const;
const RUN_MS = 20_000;
const LONGEST_PROOF_MS = 2 * 3_600_000;

/** Stops after each run, and goes on from nothing but the checkpoint's bytes. */
async function proveInRuns(instance: Instance): Promise<Row> {
  const [start, startCpu] = [performance.now(), process.cpuUsage()];
  let result: CliqueResult | undefined;
  let runs = 0;
  do {
    const resume: Uint8Array | undefined = result?.checkpoint;
    const config = { ...CONFIG, timeLimitMs: RUN_MS, checkpoint: true, resume };
    result = await maxClique(instance.graph, config);
    runs++;
  } while (!result.optimal && performance.now() - start < LONGEST_PROOF_MS);
  if (result.optimal) checked(instance, result);
  const { user, system } = process.cpuUsage(startCpu);
  return {
    graph: instance.name,
    size: result.size,
    proved: result.optimal,
    runs,
    s: (performance.now() - start) / 1000,
    'CPU, s': (user + system) / 1e6,
    'published, s': PUBLISHED[instance.name] ?? null,
  };
}

export async function records(report: Report, options: SuiteOptions): Promise<void> {
  for await (const instance of named(Object.keys(PUBLISHED), options)) {
    report.table(`${instance.name}, through checkpoints`, [await proveInRuns(instance)]);
  }
}

/** The estimate for each other DIMACS graph that one run does not prove. */
export async function unproved(report: Report, options: SuiteOptions): Promise<void> {
  const files = [...requireGraphs('dimacs'), requireHardGraph('C4000.5')];
  const others = files.filter(({ name }) => !(name in PUBLISHED));
  const rows: Row[] = [];
  for await (const instance of instancesOf(others, options)) {
    let remainingMs: number | undefined;
    const onProgress = ({ proof }: Progress): void => {
      remainingMs = proof?.remainingMs ?? remainingMs;
    };
    const result = await maxClique(instance.graph, { ...CONFIG, timeLimitMs: RUN_MS, onProgress });
    if (result.optimal) {
      checked(instance, result);
      continue;
    }
    const left = remainingMs === undefined ? null : (remainingMs / 1000).toExponential(0);
    rows.push({
      graph: instance.name,
      size: result.size,
      bound: result.upperBound,
      's left': left,
    });
  }
  if (rows.length > 0) report.table(`Not proved in ${RUN_MS / 1000} s on two threads`, rows);
}
