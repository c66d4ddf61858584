import type { Given, Label } from '../graph/attributes.js';
import type { Graph } from '../graph/graph.js';
import { checkConfig, type SolveConfig } from './config.js';
import type { Progress } from './progress.js';
import { paperRequest } from './request.js';
import type { CliqueResult } from './result.js';
import { startSolve } from './solve.js';

export interface VertexCoverResult<L extends Label = Label>
  extends Omit<CliqueResult<L>, 'vertices' | 'upperBound'> {
  /** Ascending. Each edge has an end here, and none can be left out unless it was required. */
  vertices: number[];
  /** No cover has less weight. */
  lowerBound: number;
}

/** As `Progress`, of the lightest cover so far. */
export interface VertexCoverProgress<L extends Label = Label>
  extends Omit<Progress<L>, 'upperBound'> {
  lowerBound: number;
}

type ForCover<Config, L extends Label> = Config extends unknown
  ? Omit<Config, 'onProgress'> & { onProgress?: (progress: VertexCoverProgress<L>) => void }
  : never;

/** A solve's config, in which `target`, `containing`, `excluding` and `initial` are of the cover. */
export type VertexCoverConfig<L extends Label = Label> = ForCover<SolveConfig, L>;

/** @internal The core reports a cover as it does a clique, so its bound comes under the other name. */
export function withLowerBound<Figures extends { upperBound: number }>({
  upperBound,
  ...figures
}: Figures): Omit<Figures, 'upperBound'> & { lowerBound: number } {
  return { ...figures, lowerBound: upperBound };
}

/** Finds a smallest set of vertices that touches every edge, or with weights a lightest one. */
export async function minVertexCover<L extends Label = Label>(
  graph: Graph<L>,
  config?: VertexCoverConfig<Given<L>>,
): Promise<VertexCoverResult<L>> {
  const checked = checkConfig(config);
  const listener = checked.onProgress as VertexCoverConfig['onProgress'];
  const onProgress = listener && ((progress: Progress) => listener(withLowerBound(progress)));
  const result = await new Promise<CliqueResult>((resolve, reject) => {
    const request = paperRequest(checked);
    startSolve(graph, { ...checked, onProgress }, request, 'vertex-cover', { resolve, reject });
  });
  return withLowerBound(result as CliqueResult<L>);
}
