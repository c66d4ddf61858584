import { type CliqueJob, type CliqueQueue, submitProof } from '../../lib/bullmq/index.js';
import { openProof, settleShare, takeShare } from '../../lib/bullmq/shares.js';
import { Graph, generate } from '../../lib/index.js';
import { writeCheckpoint } from '../support/checkpoint-writer.js';

const ORDER = 340;
/** One more than the random graph has by itself. */
export const HIDDEN_SIZE = 22;
// The part of their edges to other vertices that the clique's members keep.
const KEPT = 0.75;
const BY_TREE = 1;

/** The members have far fewer neighbours than the rest, which keeps the local searches from them. */
async function hiddenClique(seed: number): Promise<Graph> {
  const background = await generate.random(ORDER, 0.7, { seed });
  const dice = await generate.random(ORDER, KEPT, { seed: seed + 1000 });
  const isMember = (v: number) => v % 14 === seed % 14 && v < 14 * HIDDEN_SIZE;
  const ends: number[] = [];
  for (let u = 0; u < ORDER; u++) {
    for (let v = 0; v < u; v++) {
      const members = Number(isMember(u)) + Number(isMember(v));
      const isKept = background.hasEdge(u, v) && (members === 0 || dice.hasEdge(u, v));
      if (members === 2 || isKept) ends.push(u, v);
    }
  }
  return Graph.fromEdges(ORDER, ends);
}

/**
 * A proof of about a second that gives a smaller answer if it loses the piece with the hidden clique.
 * Left to itself the tree would start with the members, so it is given the vertices in their own order.
 */
export async function submitHidden(queue: CliqueQueue, seed: number): Promise<CliqueJob> {
  const graph = await hiddenClique(seed);
  await queue.pause();
  const job = await submitProof(queue, graph, { config: { threads: 1 }, job: { attempts: 1 } });
  const [{ id }] = (await openProof(queue, job)).shares;
  const bytes = writeCheckpoint(graph, {
    pieces: [[[], [...Array(ORDER).keys()], BY_TREE]],
    share: 1,
  });
  const { share } = await takeShare(queue, job, id);
  await settleShare(queue, job, share, [{ id, bytes, remainingMs: Infinity }]);
  await queue.resume();
  return job;
}
