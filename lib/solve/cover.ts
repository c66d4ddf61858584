import type { Label, LabelOf } from '../graph/attributes.js';
import { sumOf } from '../graph/cliques.js';
import { type Graph, partsOf } from '../graph/graph.js';
import { type AnyConfig, checkConfig, type SolveConfig } from './config.js';
import { otherVertices } from './constraints.js';
import type { Progress } from './progress.js';
import { paperRequest } from './request.js';
import { type CliqueResult, labelsOf } from './result.js';
import { startSolve } from './solve.js';

export interface VertexCoverResult extends Omit<CliqueResult, 'vertices' | 'upperBound'> {
  /** Ascending. Each edge has an end here, and none can be left out unless it was required. */
  vertices: number[];
  /** No cover has less weight. */
  lowerBound: number;
}

/** As `Progress`, of the lightest cover so far. */
export interface VertexCoverProgress extends Omit<Progress, 'upperBound'> {
  lowerBound: number;
}

type ForCover<Config> = Config extends unknown
  ? Omit<Config, 'onProgress'> & { onProgress?: (progress: VertexCoverProgress) => void }
  : never;

/** A solve's config, in which `target`, `containing`, `excluding` and `initial` are of the cover. */
export type VertexCoverConfig = ForCover<SolveConfig>;

interface Cover {
  vertices: number[];
  labels: Label[];
  size: number;
  weight: number;
}

type SetFigures = Pick<Progress, 'vertices' | 'weight' | 'upperBound'>;

/** Turns what is known of a graph's independent sets into the same of its covers. */
class Covers {
  /** Of all the vertices. */
  readonly total: number;
  readonly #order: number;
  readonly #labelOf: LabelOf | undefined;
  readonly #weights: Float64Array | undefined;

  constructor(graph: Graph, weighted = true) {
    this.#labelOf = partsOf(graph).labelOf;
    this.#order = graph.order;
    this.#weights = weighted ? graph.weights() : undefined;
    this.total = this.#weights ? sumOf(this.#weights, otherVertices(graph.order, [])) : graph.order;
  }

  leftBy(independent: readonly number[]): Cover {
    const vertices = otherVertices(this.#order, independent);
    const labels = labelsOf(vertices, this.#labelOf);
    return { vertices, labels, size: vertices.length, weight: sumOf(this.#weights, vertices) };
  }

  lowerBound(set: SetFigures, cover: Cover): number {
    if (set.weight >= set.upperBound) return cover.weight;
    return Math.max(0, Math.min(cover.weight, this.total - set.upperBound));
  }

  relay(onProgress: (progress: VertexCoverProgress) => void): (progress: Progress) => void {
    let cover: Cover | undefined;
    return (progress) => {
      if (!cover || progress.improved) {
        cover = this.leftBy(progress.vertices);
        Object.freeze(cover.vertices);
        Object.freeze(cover.labels);
      }
      const { upperBound: _, ...figures } = progress;
      onProgress({ ...figures, ...cover, lowerBound: this.lowerBound(progress, cover) });
    };
  }
}

/** Finds a smallest set of vertices that touches every edge, or with weights a lightest one. */
export async function minVertexCover(
  graph: Graph,
  config?: VertexCoverConfig,
): Promise<VertexCoverResult> {
  const checked = checkConfig(config);
  const covers = new Covers(graph, checked.weighted);
  const onProgress = checked.onProgress as VertexCoverConfig['onProgress'];
  const ofTheSet: AnyConfig = {
    ...checked,
    target: checked.target === undefined ? undefined : Math.max(0, covers.total - checked.target),
    onProgress: onProgress && covers.relay(onProgress),
  };
  const set = await new Promise<CliqueResult>((resolve, reject) => {
    startSolve(graph, ofTheSet, paperRequest(checked), 'vertex-cover', { resolve, reject });
  });
  const cover = covers.leftBy(set.vertices);
  const { optimal, stopReason, stats } = set;
  return { ...cover, lowerBound: covers.lowerBound(set, cover), optimal, stopReason, stats };
}
