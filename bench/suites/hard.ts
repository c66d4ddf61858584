import { Option } from 'commander';
import { evil, otherDense, pace } from '../hard/proofs.js';
import { bhoslib, largeSets } from '../hard/searches.js';
import type { Suite } from '../support/suite.js';

const PARTS = { pace, evil, dense: otherDense, large: largeSets, bhoslib };

export const suite: Suite = {
  description: 'the default method on the harder public sets, beside their specialists',
  options: [
    new Option('--clisat <path>', 'CliSAT.exe'),
    new Option('--wegotyoucovered <path>', 'its vc_solver'),
    new Option('--redumis <path>', 'of KaMIS'),
    new Option('--chils <path>', 'CHILS'),
    new Option('--only <part>').choices(Object.keys(PARTS)),
    new Option('--graphs <regex>', 'only the graphs whose names match'),
    new Option('--seed <n>', 'of the shuffle and of our search').default('1'),
  ],

  async run(report, options) {
    for (const [name, part] of Object.entries(PARTS)) {
      if (options.only === undefined || options.only === name) await part(report, options);
    }
  },
};
