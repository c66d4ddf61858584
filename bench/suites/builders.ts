import { join } from 'node:path';
import { Option } from 'commander';
import { timeGram } from '../builders/gram.js';
import type { MeasuredBuild, PredicateName, Problem, Task } from '../builders/measured-build.js';
import { runJson } from '../support/native.js';
import { runParts } from '../support/parts.js';
import type { Report, Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import { isChosen, positive } from '../support/trials.js';

const SCRIPT = join(__dirname, '..', 'builders', 'measured-build.ts');
const GRAPH_ALLOWANCE = 1.2;
const SPARE_MB = 150;
const PREDICATES: PredicateName[] = [
  'last bits differ',
  'slots overlap',
  'discs overlap',
  'matches agree',
];
const PREDICATE_ORDER = 30_000;
// The cosine of two random vectors is about normal. These thresholds, in standard deviations, give a
// few edges; the most that lists hold; and half of the pairs, with the most near the threshold.
const DEVIATIONS = [3.1, 2.2, 0];

function measure(problem: Problem, plain: boolean, rounds: number): MeasuredBuild {
  const task: Task = { problem, plain, rounds };
  return runJson(process.execPath, [...process.execArgv, SCRIPT, JSON.stringify(task)]);
}

function rowOf({ ms, edges, layout, graphMB, inputMB, peakMB }: MeasuredBuild): Row {
  const allowedMB = GRAPH_ALLOWANCE * graphMB + inputMB + SPARE_MB;
  return { edges, layout, graphMB, peakMB, allowedMB, ms };
}

function besidePlainLoop(problem: Problem, rounds: number, plainRounds: number): Row {
  const ours = measure(problem, false, rounds);
  const plain = measure(problem, true, plainRounds);
  if (plain.edges !== ours.edges)
    throw new Error(`the loop counts ${plain.edges}, not ${ours.edges}`);
  return { ...rowOf(ours), 'loop, ms': plain.ms };
}

function worst(rows: Row[], column: string, over: string): number {
  return Math.max(...rows.map((row) => Number(row[column]) / Number(row[over])));
}

function reportMemory(report: Report, builder: string, rows: Row[]): void {
  report.target(
    `${builder}: peak / allowed, at worst`,
    worst(rows, 'peakMB', 'allowedMB'),
    '<=',
    1,
  );
}

async function vectors(report: Report, options: SuiteOptions): Promise<void> {
  const threads = positive(options, 'threads');
  const rounds = positive(options, 'rounds');
  const rows: Row[] = [];
  for (const count of [20_000, 65_536]) {
    for (const dimensions of [64, 768]) {
      const shape = `${count}x${dimensions}`;
      if (!isChosen(shape, options)) continue;
      const blas = timeGram(count, dimensions, threads, rounds);
      for (const deviations of DEVIATIONS) {
        const atLeast = deviations / Math.sqrt(dimensions);
        const rule = { metric: 'cosine', dimensions, atLeast, threads } as const;
        const ours = measure({ kind: 'vectors', count, options: rule }, false, rounds);
        const peer = { 'OpenBLAS, ms': blas.ms, 'its best': `${blas.core}, ${blas.block}` };
        rows.push({ vectors: shape, atLeast, ...rowOf(ours), ...peer });
      }
    }
  }
  report.table(`fromVectors by cosine on ${threads} threads, the fastest of ${rounds}`, rows);
  report.target('fromVectors / OpenBLAS, at worst', worst(rows, 'ms', 'OpenBLAS, ms'), '<=', 1);
  reportMemory(report, 'fromVectors', rows);
}

async function strings(report: Report, options: SuiteOptions): Promise<void> {
  const threads = positive(options, 'threads');
  const rounds = positive(options, 'rounds');
  const rows = [2, 3].map((atMost) => {
    const rule = { metric: 'edit', atMost, threads } as const;
    return { atMost, ...besidePlainLoop({ kind: 'strings', length: 8, options: rule }, rounds, 1) };
  });
  report.table(`fromStrings on all words of eight letters, by edits, on ${threads} threads`, rows);
  report.target('the loop / fromStrings, at worst', 1 / worst(rows, 'ms', 'loop, ms'), '>=', 30);
  reportMemory(report, 'fromStrings', rows);
}

async function predicate(report: Report, options: SuiteOptions): Promise<void> {
  const rounds = positive(options, 'rounds');
  const rows = PREDICATES.flatMap((name) =>
    [false, true].map((afterOthers) => {
      const problem = { kind: 'predicate', order: PREDICATE_ORDER, name, afterOthers } as const;
      return {
        predicate: name,
        'after others': afterOthers,
        ...besidePlainLoop(problem, rounds, rounds),
      };
    }),
  );
  report.table(`fromPredicate on ${PREDICATE_ORDER} vertices, the fastest of ${rounds}`, rows);
  report.target('fromPredicate / the loop, at worst', worst(rows, 'ms', 'loop, ms'), '<=', 1.5);
  reportMemory(report, 'fromPredicate', rows);
}

const PARTS = { vectors, strings, predicate };

export const suite: Suite = {
  description: 'graphs from vectors, strings and a predicate, beside OpenBLAS and plain loops',
  options: [
    new Option('--only <part>').choices(Object.keys(PARTS)),
    new Option('--graphs <regex>', 'only the vectors whose shapes match, such as 20000x64'),
    new Option('--threads <count>', 'for replique and OpenBLAS').default('2'),
    new Option('--rounds <count>', 'of each; the fastest counts').default('3'),
  ],
  run: (report, options) => runParts(PARTS, report, options),
};
