import {
  type CliqueResult,
  type Graph,
  generate,
  maxClique,
  type Progress,
} from '../../lib/index.js';
import type { Problem } from '../support/instances.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { isChosen } from '../support/trials.js';
import { checked, EXACT, named } from './proofs.js';

const GRAPHS = [
  'brock400_1',
  'brock400_2',
  'sanr400_0.7',
  'p_hat1000-2',
  'p_hat700-3',
  'DSJC1000.5',
  'C250.9',
  'monoton-8.clq.gz',
];
const GENERATED: Record<string, () => Promise<Graph>> = {
  'G(3000, 0.27)': () => generate.random(3000, 0.27),
  'G(300, 0.9), weighted': async () =>
    (await generate.random(300, 0.9)).withWeights(
      Array.from({ length: 300 }, (_, v) => 1 + (v % 200)),
    ),
};
const EARLY = 0.2;
const RUN_MS = 500;

/** The time of the proof, and the estimate of what is left, over the truth, at some parts of it. */
async function inOneRun(
  instance: Problem,
): Promise<{ ms: number; errorAt(part: number): number | null }> {
  const events: Progress[] = [];
  const onProgress = (progress: Progress) => events.push(progress);
  const ms = checked(instance, await maxClique(instance.graph, { ...EXACT, onProgress })).stats
    .elapsedMs;
  const errorAt = (part: number) => {
    const event = events.find(({ elapsedMs }) => elapsedMs >= part * ms);
    return event?.proof ? event.proof.remainingMs / (ms - event.elapsedMs) : null;
  };
  return { ms, errorAt };
}

async function inShortRuns(instance: Problem): Promise<{ ms: number; bytes: number }> {
  const start = performance.now();
  let result: CliqueResult | undefined;
  let bytes = 0;
  do {
    const resume: Uint8Array | undefined = result?.checkpoint;
    bytes = Math.max(bytes, resume?.length ?? 0);
    result = await maxClique(instance.graph, {
      ...EXACT,
      timeLimitMs: RUN_MS,
      checkpoint: true,
      resume,
    });
  } while (!result.optimal);
  checked(instance, result);
  return { ms: performance.now() - start, bytes };
}

/** The value of a generated graph is that of a proof which is neither watched nor stopped. */
async function* problems(options: SuiteOptions): AsyncGenerator<Problem> {
  yield* named(GRAPHS, options);
  for (const [name, make] of Object.entries(GENERATED)) {
    if (!isChosen(name, options)) continue;
    const graph = await make();
    yield { name, graph, value: (await maxClique(graph, { method: 'exact' })).weight };
  }
}

export async function checkpoints(report: Report, options: SuiteOptions): Promise<void> {
  const rows: Row[] = [];
  const slowdowns: number[] = [];
  let close = 0;
  for await (const instance of problems(options)) {
    const { ms, errorAt } = await inOneRun(instance);
    const stopped = await inShortRuns(instance);
    const early = errorAt(EARLY);
    if (early !== null && early >= 0.5 && early <= 2) close++;
    slowdowns.push(stopped.ms / ms);
    rows.push({
      graph: instance.name,
      s: ms / 1000,
      'estimate / truth at 20%': early,
      'at 50%': errorAt(0.5),
      'at 90%': errorAt(0.9),
      'stopped / whole': stopped.ms / ms,
      'largest checkpoint, bytes': stopped.bytes,
    });
  }
  if (rows.length === 0) return;
  report.table(`The time left, and the cost of a stop every ${RUN_MS} ms`, rows);
  if (!options.graphs) report.target('estimates within a factor of 2, of 10', close, '>=', 8);
  report.target('stopped / whole, at worst', Math.max(...slowdowns), '<=', 1.25);
}
