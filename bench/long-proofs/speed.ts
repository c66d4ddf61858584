import { resolve } from 'node:path';
import type * as Replique from '../../lib/index.js';
import type { Instance } from '../support/instances.js';
import { replique } from '../support/package.js';
import type { Report, Row } from '../support/report.js';
import type { SuiteOptions } from '../support/suite.js';
import { checked, EXACT, named } from './proofs.js';

const GRAPHS = ['brock400_1', 'sanr400_0.7', 'p_hat1000-2', 'p_hat700-3', 'DSJC1000.5', 'C250.9'];

async function proofMs({ Graph, maxClique }: typeof Replique, instance: Instance): Promise<number> {
  const graph = Graph.fromEdges(instance.graph.order, instance.graph.edges());
  return checked(instance, await maxClique(graph, EXACT)).stats.elapsedMs;
}

/** One thread, beside an earlier release. */
export async function speed(report: Report, options: SuiteOptions): Promise<void> {
  if (!options.release) return;
  const earlier: typeof Replique = require(resolve(options.release));
  const rows: Row[] = [];
  let product = 1;
  for await (const instance of named(GRAPHS, options)) {
    const releaseMs = await proofMs(earlier, instance);
    const ms = await proofMs(replique, instance);
    product *= releaseMs / ms;
    rows.push({ graph: instance.name, ms, 'release ms': releaseMs, speed: releaseMs / ms });
  }
  if (rows.length === 0) return;
  report.table('Proofs on one thread', rows);
  report.target("speed / the release's, geometric mean", product ** (1 / rows.length), '>=', 1.3);
}
