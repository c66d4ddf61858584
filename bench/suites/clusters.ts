import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { Option } from 'commander';
import * as current from '../../lib/index.js';
import { hardFolder } from '../../test/support/outside.js';
import type { Report, Row } from '../support/report.js';
import type { Suite, SuiteOptions } from '../support/suite.js';
import { median, sum } from '../support/trials.js';

const ROUNDS = 3;
// The docs advise a third to a half of the usual size, which here is 100.
const ADVISED_SIZE = 40;
const OTHER_SIZES = [10, 20, 30, 50, 70];

type Point = [x: number, y: number, label: number];

function readPoints(): Point[] {
  if (!hardFolder) throw new Error('Set REPLIQUE_HARD to a folder with D31.arff.');
  const lines = readFileSync(join(hardFolder, 'D31.arff'), 'utf8').split('\n');
  return lines
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(',').map(Number) as Point);
}

/** Gaussian, with σ = 1. */
function similarityOf(points: Point[]): current.DenseMatrix {
  const order = points.length;
  const values = new Float64Array(order * order);
  for (const [i, [x, y]] of points.entries()) {
    for (const [j, [u, v]] of points.entries()) {
      values[i * order + j] = Math.exp(-((x - u) ** 2 + (y - v) ** 2) / 2);
    }
  }
  return { order, values };
}

function pairsWithin(groups: unknown[]): number {
  const sizes = new Map<unknown, number>();
  for (const group of groups) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  return sum([...sizes.values()].map((size) => (size * (size - 1)) / 2));
}

/** Hubert and Arabie's index. An item that is in no cluster counts as a cluster of its own. */
function adjustedRand(sets: current.DominantSet[], points: Point[]): number {
  const found = points.map((_, i) => -1 - i);
  for (const [index, { members }] of sets.entries()) for (const i of members) found[i] = index;
  const ofFound = pairsWithin(found);
  const ofTruth = pairsWithin(points.map(([, , label]) => label));
  const ofBoth = pairsWithin(points.map(([, , label], i) => `${label} ${found[i]}`));
  const byChance = (ofFound * ofTruth) / pairsWithin(points.map(() => 0));
  return (ofBoth - byChance) / ((ofFound + ofTruth) / 2 - byChance);
}

async function run(report: Report, options: SuiteOptions): Promise<void> {
  const points = readPoints();
  const similarity = similarityOf(points);
  const rows: Row[] = [];
  const measure = async (
    version: string,
    { dominantSets }: typeof current,
    config: current.DominantSetsConfig,
  ): Promise<{ ms: number; index: number }> => {
    const times: number[] = [];
    let sets: current.DominantSet[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      sets = await dominantSets(similarity, config);
      times.push(performance.now() - start);
    }
    const outcome = { ms: median(times), index: adjustedRand(sets, points) };
    const leftOut = points.length - sum(sets.map(({ members }) => members.length));
    rows.push({
      version,
      config: JSON.stringify(config),
      clusters: sets.length,
      leftOut,
      ...outcome,
    });
    return outcome;
  };

  const advised = await measure('this', current, { minSize: ADVISED_SIZE });
  for (const minSize of OTHER_SIZES) await measure('this', current, { minSize });
  await measure('this', current, { alpha: -30 });
  report.target('adjusted Rand index', advised.index, '>=', 0.85);
  if (options.release) {
    const earlier = await measure('release', require(resolve(options.release)), { alpha: -30 });
    report.target('time / the release with alpha -30', advised.ms / earlier.ms, '<=', 0.1);
  }
  report.table(`D31, 31 classes of 100: median of ${ROUNDS}`, rows);
}

export const suite: Suite = {
  description: 'dominantSets on the D31 points',
  options: [new Option('--release <folder>', 'an installed earlier release of replique')],
  run,
};
