import { Option } from 'commander';
import { evil, otherDense, pace } from '../hard/proofs.js';
import { bhoslib, largeSets } from '../hard/searches.js';
import { partOptions, runParts } from '../support/parts.js';
import type { Suite } from '../support/suite.js';

const PARTS = { pace, evil, dense: otherDense, large: largeSets, bhoslib };

export const suite: Suite = {
  description: 'the default method on the harder public sets, beside their specialists',
  options: [
    new Option('--clisat <path>', 'CliSAT.exe'),
    new Option('--wegotyoucovered <path>', 'its vc_solver'),
    new Option('--redumis <path>', 'of KaMIS'),
    new Option('--chils <path>', 'CHILS'),
    ...partOptions(PARTS),
  ],

  run: (report, options) => runParts(PARTS, report, options),
};
