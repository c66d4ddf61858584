import { Option } from 'commander';
import { generate } from '../../lib/index.js';
import { timeProduct } from '../support/product.js';
import type { Row } from '../support/report.js';
import { listTimes, threeOfFour } from '../support/seed-times.js';
import type { Suite } from '../support/suite.js';
import { positive, timeToValue } from '../support/trials.js';

const ORDER = 65536;
const LIMIT_IN_PRODUCTS = 150;

/** At density ½: the size, and the products in whose time most seeds should find it. */
const SIZES: [size: number, goal?: number][] = [[256, 15], [200, 40], [180, 100], [160]];

/** To be as hard to see at density p as at ½, a clique must be √(p / (1 − p)) times as large. */
function sizesAt(density: number): typeof SIZES {
  if (density === 0.5) return SIZES;
  const scaled = SIZES.map(([size]) => Math.round(size * Math.sqrt(density / (1 - density))));
  return [...scaled, 256, 160].sort((a, b) => b - a).map((size) => [size]);
}

export const suite: Suite = {
  description: "the time that 'auto' takes to find a clique planted among 65,536 vertices",
  options: [new Option('--seeds <count>', 'graphs of each kind').default('4')],
  async run(report, options) {
    const productMs = timeProduct(ORDER, 0.5, 1).productUs / 1000;
    const timeLimitMs = LIMIT_IN_PRODUCTS * productMs;
    const rows: Row[] = [];
    for (const density of [0.5, 0.1, 0.9]) {
      for (const [size, goal] of sizesAt(density)) {
        const times: number[] = [];
        for (let seed = 1; seed <= positive(options, 'seeds'); seed++) {
          const graph = await generate.random(ORDER, density, { seed, plantedClique: size });
          const { ms } = await timeToValue(graph, { seed, threads: 1, timeLimitMs, target: size });
          times.push(ms / productMs);
          graph.dispose();
        }
        rows.push({ density, planted: size, products: listTimes(times) });
        const measure = `${size}: products, three seeds of four`;
        if (goal) report.target(measure, threeOfFour(times), '<=', goal);
      }
    }
    const unit = `exact full products of ${productMs.toFixed(1)} ms`;
    report.table(`One thread; time in ${unit}, up to ${LIMIT_IN_PRODUCTS}`, rows);
  },
};
