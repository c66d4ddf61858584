import { Option } from 'commander';

import { maxClique, readGraph } from '../../lib/index.js';
import { requireGraphs } from '../support/graphs.js';
import { buildProgram, runJson } from '../support/native.js';
import { bestOpenBlas } from '../support/openblas.js';
import { paperTable } from '../support/paper-tables.js';

import type { Suite } from '../support/suite.js';
import { sum } from '../support/trials.js';

interface Literal {
  size: number;
  ms: number;
  levels: number;
  products: number;
}

export const suite: Suite = {
  description: 'annealed exponential beside the literal algorithm on an OpenBLAS product',
  options: [new Option('--threads <count>', 'for both').default('1')],
  async run(report, options) {
    const threads = Number(options.threads);
    const blas = bestOpenBlas();
    const program = buildProgram('blas_literal');
    const published = paperTable('dimacs');
    const files = requireGraphs('dimacs').filter(({ name }) =>
      published.some(({ graph }) => graph === name),
    );

    const rows = [];
    for (const { name, path } of files) {
      const literal = runJson<Literal>(program, [path, threads], blas.env);
      const { size, stats } = await maxClique(await readGraph(path), {
        method: 'annealed',
        threads,
      });
      rows.push({
        graph: name,
        size,
        ms: stats.elapsedMs,
        products: stats.products,
        literalSize: literal.size,
        literalMs: literal.ms,
        literalProducts: literal.products,
      });
    }
    const size = sum(rows.map((row) => row.size));
    const ms = sum(rows.map((row) => row.ms));
    const literalSize = sum(rows.map((row) => row.literalSize));
    const literalMs = sum(rows.map((row) => row.literalMs));
    report.table(`Threads = ${threads}, OpenBLAS on ${blas.core}`, [
      ...rows,
      { graph: 'total', size, ms, literalSize, literalMs },
    ]);
    report.target('literal time / ours', literalMs / ms, '>=', 50);
    report.target(
      'total size',
      size,
      '>=',
      sum(published.map((row) => Number(row.aih_exponential))),
    );
  },
};
