// `nauty-geng 10 | replique solve - --csv`, from the start of the processes to their end. An earlier
// release takes minutes.
import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { packageRoot } from '../../test/support/child.js';
import { nautyProgram } from '../../test/support/nauty.js';
import type { Report } from '../support/report.js';
import { DELAY, MOST_DELAY_MS } from './load.js';

const PIPELINE = '"$0" $1 | "$2" --require "$3" "$4" solve - --csv > /dev/null';
const WATCHER = join(__dirname, 'watcher.cjs');
const [WHOLE, PART] = ['10', '10 0/16'];

function run(solver: string, root: string, graphs: string) {
  const command = join(resolve(root), 'dist', 'cli', 'main.js');
  const args = ['-c', PIPELINE, nautyProgram('geng'), graphs, process.execPath, WATCHER, command];
  const start = performance.now();
  const { status, stderr } = spawnSync('sh', args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  const count = Number(/(\d+) graphs generated/.exec(stderr)?.[1]);
  const watched = /\{.*\}/.exec(stderr)?.[0];
  if (status !== 0 || !count || !watched) throw new Error(`the pipeline failed: ${stderr}`);
  const { delayMs, peakMB } = JSON.parse(watched) as Record<'delayMs' | 'peakMB', number>;
  return { solver, graphs: count, 'a second': count / seconds, [DELAY]: delayMs, peakMB };
}

export function stream(report: Report, release?: string): void {
  const whole = run('replique', packageRoot, WHOLE);
  const part = run('replique, on a sixteenth', packageRoot, PART);
  const earlier = release ? [run('the release', release, WHOLE)] : [];
  report.table('The command on the graphs of 10 vertices', [whole, part, ...earlier]);
  for (const before of earlier) {
    const ratio = whole['a second'] / before['a second'];
    report.target("the command's rate / the release's", ratio, '>=', 10);
  }
  report.target(`the command: ${DELAY}`, whole[DELAY], '<=', MOST_DELAY_MS);
  report.target('peak memory, all graphs / a sixteenth', whole.peakMB / part.peakMB, '<=', 1.2);
}
