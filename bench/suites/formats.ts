import { Option } from 'commander';
import { bodies } from '../formats/bodies.js';
import { documents } from '../formats/documents.js';
import { manyGraphs } from '../formats/many.js';
import { gzipped, textFiles } from '../formats/text.js';
import { withScratchFile } from '../support/exact-peers.js';
import type { Suite } from '../support/suite.js';

const PARTS = { text: textFiles, gzip: gzipped, documents, bodies, many: manyGraphs };

export const suite: Suite = {
  description:
    'loading large files, beside igraph and NetworkX; small JSON bodies; and many graphs',
  options: [
    new Option('--python <path>', 'a Python that has igraph and NetworkX'),
    new Option('--release <folder>', 'an installed earlier release of replique'),
    new Option('--megabytes <n>', 'the size of each file').default('100'),
    new Option('--runs <n>', 'of each reader; the fastest counts').default('3'),
    new Option('--only <part>').choices(Object.keys(PARTS)),
  ],

  async run(report, options) {
    for (const [name, part] of Object.entries(PARTS)) {
      if (options.only !== undefined && options.only !== name) continue;
      await withScratchFile('graph', (path) => part(report, options, path));
    }
  },
};
