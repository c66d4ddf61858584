// LearnAndReduce's `reduce_and_chils`, which reduces a graph and then runs CHILS on the kernel that
// is left. The two steps have a limit each, and neither counts reading.
import type { Graph } from '../../lib/index.js';
import { figure, outputWithin } from '../support/exact-peers.js';
import { withWeightedMetis } from '../support/search-peers.js';

// For reading, and for a reduction that looks at the clock seldom.
const GRACE_SECONDS = 10;
// Of a search's time, the most that the reductions may take.
const REDUCING_SHARE = 0.5;

interface Outcome {
  kernelOrder: number;
  secondsReducing: number;
  weight: number;
}

/** Undefined if it ran far past its limits. */
async function run(
  executable: string,
  path: string,
  seconds: { reducing: number; searching: number },
): Promise<Outcome | undefined> {
  const output = await outputWithin(seconds.reducing + seconds.searching + GRACE_SECONDS, [
    executable,
    path,
    '--seed=1',
    `--time_limit=${seconds.reducing}`,
    `--chils_time_limit=${seconds.searching}`,
    '--chils_n_solutions=1',
  ]);
  if (output === undefined) return undefined;
  // It prints one line of cells, with commas between them.
  const cell = (index: number): number =>
    figure(output, new RegExp(`^(?:[^,\\n]*,){${index}}([^,\\n]+)`, 'm'));
  return { kernelOrder: cell(7), secondsReducing: cell(10), weight: cell(11) };
}

/** The milliseconds to an empty kernel, which is its proof. The reductions have all of the time. */
export function proveByLearnAndReduce(
  executable: string,
  graph: Graph,
  seconds: number,
): Promise<number | null> {
  return withWeightedMetis(graph, async (path) => {
    const outcome = await run(executable, path, { reducing: seconds, searching: 0 });
    const proved = outcome?.kernelOrder === 0 && outcome.secondsReducing <= seconds;
    return proved ? 1000 * outcome.secondsReducing : null;
  });
}

/** The weight that it reaches. A first run times the reductions, so that CHILS can have the rest. */
export function searchByLearnAndReduce(
  executable: string,
  graph: Graph,
  seconds: number,
): Promise<number | null> {
  return withWeightedMetis(graph, async (path) => {
    const reducing = REDUCING_SHARE * seconds;
    const trial = await run(executable, path, { reducing, searching: 0 });
    if (!trial) return null;
    const searching = Math.max(0, seconds - trial.secondsReducing);
    const outcome = await run(executable, path, { reducing, searching });
    return outcome?.weight ?? null;
  });
}
