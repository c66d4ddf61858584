import { AsyncResource } from 'node:async_hooks';
import type { Given, Label, LabelOf } from '../graph/attributes.js';
import { labelsOf } from './result.js';

/** An estimate of how far the proof has come. It may go back as well as forward. */
export interface ProofProgress {
  /** From 0 to 1, by time, counting the runs before a checkpoint too. */
  fraction: number;
  remainingMs: number;
}

export interface Progress<L extends Label = Label> {
  /** When it happened, which may be a little before it is delivered. */
  elapsedMs: number;
  /** The best clique so far, ascending. It may be empty, or not yet maximal. */
  vertices: readonly number[];
  labels: readonly Given<L>[];
  size: number;
  weight: number;
  upperBound: number;
  /** Whether the clique is new since the last event. */
  improved: boolean;
  /** Present once there is an estimate, which takes at least a tenth of a second. */
  proof?: ProofProgress;
  /** This and the next two are present at a point on a trajectory of the dynamics. */
  objective?: number;
  alpha?: number;
  supportSize?: number;
}

/** @internal `clique` is there only when it has changed. */
export interface NativeProgress
  extends Omit<Progress, 'vertices' | 'labels' | 'size' | 'improved'> {
  clique?: Uint32Array;
}

/** Array.from would hold up the event loop several times as long on a large set. */
function ascending(clique: Uint32Array): number[] {
  clique.sort();
  const vertices = new Array<number>(clique.length);
  for (let i = 0; i < clique.length; i++) vertices[i] = clique[i] as number;
  return vertices;
}

/** @internal Passes on a solve's batches of events, in the asynchronous context of its caller. */
export function progressRelay(
  onProgress: (progress: Progress) => void,
  labelOf: LabelOf | undefined,
): (batch: NativeProgress[]) => void {
  let vertices: readonly number[] = Object.freeze([]);
  let labels: readonly Label[] = vertices;
  const context = new AsyncResource('replique');
  return (batch) => {
    for (const { clique, ...figures } of batch) {
      // A first clique that is empty is no news, but a cover may improve to an empty one.
      const improved = clique !== undefined && (clique.length > 0 || vertices.length > 0);
      if (improved) {
        const sorted = ascending(clique);
        labels = Object.freeze(labelsOf(sorted, labelOf));
        vertices = Object.freeze(sorted);
      }
      const progress = { ...figures, vertices, labels, size: vertices.length, improved };
      context.runInAsyncScope(onProgress, undefined, progress);
    }
  };
}
