import { Option } from 'commander';
import { abort } from '../server/abort.js';
import { batches } from '../server/batches.js';
import { blocking } from '../server/blocking.js';
import { deadlines } from '../server/deadline.js';
import { latency } from '../server/latency.js';
import { requests } from '../server/requests.js';
import { soak } from '../server/soak.js';
import { stream } from '../server/stream.js';
import { textbook } from '../server/textbook.js';
import { throughput } from '../server/throughput.js';
import type { Suite } from '../support/suite.js';

const PARTS = [
  'textbook',
  'batches',
  'requests',
  'stream',
  'throughput',
  'blocking',
  'latency',
  'deadline',
  'soak',
  'abort',
];

export const suite: Suite = {
  description: 'small graphs, throughput, blocking, latency, level memory and time to abort',
  options: [
    new Option('--part <name>', 'run this part only').choices(PARTS),
    new Option('--rounds <count>', 'rounds to take the median of').default('11'),
    new Option('--release <folder>', 'an installed earlier release of replique'),
    new Option('--seconds <count>', 'latency: length of each load').default('3'),
    new Option('--order <count>', 'abort: vertices of the graph').default('65536'),
    new Option('--points <count>', 'abort: moments to try in each job').default('8'),
    new Option('--span <ms>', 'abort: how far into a job to try').default('6000'),
    new Option('--jobs <pattern>', 'abort: only the jobs whose names match').default(''),
  ],
  async run(report, options) {
    const wanted = (part: string): boolean => (options.part ?? part) === part;
    if (wanted('textbook')) textbook(report);
    if (wanted('batches')) await batches(report, Number(options.rounds));
    if (wanted('requests')) await requests(report, Number(options.rounds), options.release);
    if (wanted('stream')) stream(report, options.release);
    if (wanted('throughput')) await throughput(report, Number(options.rounds));
    if (wanted('blocking')) await blocking(report);
    if (wanted('latency')) await latency(report, Number(options.seconds));
    if (wanted('deadline')) await deadlines(report, Number(options.rounds));
    if (wanted('soak')) await soak(report);
    if (wanted('abort')) {
      await abort(report, {
        order: Number(options.order),
        points: Number(options.points),
        spanMs: Number(options.span),
        only: new RegExp(options.jobs ?? ''),
      });
    }
  },
};
