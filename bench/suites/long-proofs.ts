import { Option } from 'commander';
import { checkpoints } from '../long-proofs/checkpoints.js';
import { records, unproved } from '../long-proofs/records.js';
import { simulation } from '../long-proofs/simulation.js';
import { speed } from '../long-proofs/speed.js';
import { workers } from '../long-proofs/workers.js';
import { partOptions, runParts } from '../support/parts.js';
import type { Suite } from '../support/suite.js';

const PARTS = { checkpoints, workers, simulation, speed, records, unproved };

export const suite: Suite = {
  description: 'the estimate, checkpoints, and proofs that workers share',
  options: [
    new Option('--release <folder>', 'an installed earlier release of replique'),
    new Option('--simulate <graph>', 'for many workers').default('brock800_1'),
    ...partOptions(PARTS),
  ],

  run: (report, options) => runParts(PARTS, report, options),
};
