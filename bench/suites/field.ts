import { Option } from 'commander';
import { cliffs } from '../field/cliffs.js';
import { made } from '../field/made.js';
import { proofs } from '../field/proofs.js';
import { repair } from '../field/repair.js';
import { searches } from '../field/searches.js';
import { partOptions, runParts } from '../support/parts.js';
import type { Suite } from '../support/suite.js';

const PARTS = { proofs, searches, made, cliffs, repair };

export const suite: Suite = {
  description: 'the default method on the kinds of problem that users bring, beside their peers',
  options: [
    new Option('--chils <path>', 'CHILS'),
    new Option('--learn-and-reduce <path>', 'its reduce_and_chils'),
    new Option('--highs', "HiGHS too, through SciPy's milp"),
    ...partOptions(PARTS),
  ],

  run: (report, options) => runParts(PARTS, report, options),
};
