import { percentBelow } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import { runChils, runRedumis } from '../support/search-peers.js';
import type { SuiteOptions } from '../support/suite.js';
import { instances } from './instances.js';

const SECONDS = 5;
const BHOSLIB_SECONDS = 10;
const LARGEST_BHOSLIB = 'frb100-40';

export async function largeSets(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  const shares: number[] = [];
  for await (const { name, graph, solve } of instances(options, 'road', 'mesh', 'weighted-ref')) {
    const { weight, upperBound } = await solve(SECONDS);
    const sparse = graph.complement();
    const { redumis, chils } = options;
    const ReduMIS = redumis && !graph.weighted ? await runRedumis(redumis, sparse, SECONDS) : null;
    const CHILS = chils ? await runChils(chils, sparse, SECONDS) : null;
    const gap = percentBelow(weight, upperBound);
    rows.push({ graph: name, replique: weight, ReduMIS, CHILS, upperBound, 'gap, %': gap });
    if (ReduMIS ?? CHILS) shares.push(weight / Math.max(ReduMIS ?? 0, CHILS ?? 0));
  }
  report.table(`Roads, meshes and REF in ${SECONDS} s`, rows);
  if (shares.length === 0) return;
  report.target(
    'no smaller than the better peer',
    shares.filter((share) => share >= 1).length,
    '>=',
    11,
  );
  report.target('most below the better peer, %', 100 * (1 - Math.min(...shares)), '<=', 0.1);
}

/** The optimum serves only to stop the clock. */
export async function bhoslib(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  let optima = 0;
  for await (const { name, value, solve } of instances(options, 'bhoslib')) {
    const { size, stats } = await solve(BHOSLIB_SECONDS, { threads: 2, target: value });
    rows.push({ graph: name, optimum: value, size, 'found at ms': stats.foundAtMs });
    if (name.startsWith(LARGEST_BHOSLIB)) report.target(LARGEST_BHOSLIB, size, '>=', 96);
    else if (size === value) optima++;
  }
  report.table(`BHOSLIB in ${BHOSLIB_SECONDS} s on two threads`, rows);
  report.target('frb50 to frb59: optima', optima, '>=', 6);
}
