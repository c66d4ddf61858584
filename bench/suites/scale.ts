import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Option } from 'commander';

import type { HugeRun } from '../support/huge-graph.js';
import { runJson } from '../support/native.js';
import { timeProduct } from '../support/product.js';
import type { Row } from '../support/report.js';
import type { Suite } from '../support/suite.js';

export const suite: Suite = {
  description: "'annealed' on graphs of up to a million vertices: size, time and peak memory",
  options: [new Option('--threads <count>', 'for the solves').default('2')],
  async run(report, options) {
    const threads = Number(options.threads);
    const folder = mkdtempSync(join(tmpdir(), 'replique-'));
    const script = join(__dirname, '..', 'support', 'huge-graph.ts');
    const rows: Row[] = [];
    const run = (graph: string): HugeRun => {
      const args = [...process.execArgv, script, graph, threads, join(folder, 'planted.clq.b')];
      const result = runJson<HugeRun>(process.execPath, args);
      rows.push({ graph, ...result });
      return result;
    };
    try {
      const hamming = run('hamming16-2');
      report.target('hamming16-2, size', hamming.size, '>=', 32768);
      report.target('hamming16-2, peak MB', hamming.peakMB, '<=', 300);
      for (const graph of ['hamming16-4', 'hamming20-2', 'keller7']) run(graph);

      const productMs = timeProduct(65536, 0.5, threads).productUs / 1000;
      for (const graph of ['planted', 'planted, from its file']) {
        const { size, solveMs, peakMB } = run(graph);
        report.target(`${graph}, size`, size, '>=', 384);
        report.target(`${graph}, time in full products`, solveMs / productMs, '<=', 500);
        report.target(`${graph}, peak MB`, peakMB, '<=', 800);
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
    report.table(`Threads = ${threads}; planted is G(65536, ½) with a clique of 384`, rows);
  },
};
