import { buildProgram, runJson } from '../support/native.js';
import { bestOpenBlas } from '../support/openblas.js';
import type { Row } from '../support/report.js';
import type { Suite } from '../support/suite.js';

const ORDER = 4096;

export const suite: Suite = {
  description: "a whole iteration on a dense matrix beside OpenBLAS's symmetric product",
  async run(report) {
    const blas = bestOpenBlas();
    const program = buildProgram('qp_iteration');
    const rows: Row[] = [];
    for (const bits of [32, 64] as const) {
      for (const threads of [1, 2]) {
        const { symvUs } = blas.time(ORDER, bits, threads);
        const ours = runJson<{ iterationUs: number; productsPerIteration: number }>(program, [
          ORDER,
          bits,
          threads,
        ]);
        rows.push({ entries: `float${bits}`, threads, symvUs, ...ours });
        report.target(
          `iteration / symv, float${bits}, threads = ${threads}`,
          ours.iterationUs / symvUs,
          '<=',
          1,
        );
      }
    }
    report.table(`n = ${ORDER}`, rows);
  },
};
