import type { Label, LabelOf } from '../graph/attributes.js';
import { type Graph, partsOf } from '../graph/graph.js';
import { runJob } from '../runtime/jobs.js';
import { inLoop, type Loop } from '../runtime/loop.js';
import {
  type Clique,
  type CliqueBatch,
  cliqueAt,
  listingAddon,
  type NativeBatch,
} from './native.js';
import {
  type CliqueKind,
  checkListingOptions,
  type ListingOptions,
  newListing,
} from './options.js';

/** Each loop over it, or over `batches()`, starts the listing afresh. */
export interface CliqueStream<L extends Label = Label> extends AsyncIterable<Clique<L>> {
  /** The same cliques in the same order, many at a time. No batch is empty, or ever reused. */
  batches(): AsyncIterableIterator<CliqueBatch>;
}

/** A batch, with what its reader needs. */
interface Delivery {
  batch: NativeBatch;
  labelOf: LabelOf | undefined;
  signal: AbortSignal | undefined;
}

const ignore = (): void => {};

/** Each batch is one short job, and only one is made ahead of the reader. */
async function* deliveries(
  graph: Graph,
  options: unknown,
  kind: CliqueKind,
  loop: Loop,
): AsyncGenerator<Delivery, void> {
  const checked = checkListingOptions(options);
  const { signal, threads } = checked;
  const { labelOf } = partsOf(graph);
  const listing = newListing(graph, checked, kind);
  const request = (): Promise<NativeBatch & { last: boolean }> => {
    const job = runJob<NativeBatch & { last: boolean }>(
      (ticket) => listingAddon().nextCliques(ticket, listing),
      { signal, threads, loop },
    );
    // The reader may be away when it fails, or never come back.
    job.catch(ignore);
    return job;
  };
  try {
    for (let ahead = request(); ; ) {
      const batch = await ahead;
      signal?.throwIfAborted();
      if (!batch.last) ahead = request();
      if (batch.offsets.length > 1) yield { batch, labelOf, signal };
      if (batch.last) return;
    }
  } catch (error) {
    if (!loop.left) throw error;
  } finally {
    listingAddon().endListing(listing);
  }
}

/** An async generator would take several times as long over each clique. */
class CliqueIterator<L extends Label> implements AsyncIterableIterator<Clique<L>> {
  readonly #deliveries: AsyncGenerator<Delivery, void>;
  #current: Delivery | undefined;
  #index = 0;
  #refilling: Promise<boolean> | undefined;

  constructor(source: AsyncGenerator<Delivery, void>) {
    this.#deliveries = source;
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  next(): Promise<IteratorResult<Clique<L>>> {
    const current = this.#current;
    if (!current || this.#index + 1 >= current.batch.offsets.length) return this.#afterRefill();
    if (current.signal?.aborted) return this.#fail(current.signal.reason);
    const value = cliqueAt<L>(current.batch, this.#index++, current.labelOf);
    return Promise.resolve({ value, done: false });
  }

  async return(): Promise<IteratorResult<Clique<L>>> {
    this.#current = undefined;
    await this.#deliveries.return();
    // A batch may have been on its way.
    this.#current = undefined;
    return { value: undefined, done: true };
  }

  async #fail(reason: unknown): Promise<never> {
    await this.return();
    throw reason;
  }

  /** Calls that overlap wait for one batch. */
  async #afterRefill(): Promise<IteratorResult<Clique<L>>> {
    this.#refilling ??= this.#refill();
    return (await this.#refilling) ? this.next() : { value: undefined, done: true };
  }

  async #refill(): Promise<boolean> {
    try {
      const { value, done } = await this.#deliveries.next();
      this.#current = done ? undefined : value;
      this.#index = 0;
      return !done;
    } finally {
      this.#refilling = undefined;
    }
  }
}

/** The addon's arrays are of Node's main realm, which under a test runner is not the caller's. */
function own({ buffer, byteOffset, length }: Uint32Array): Uint32Array {
  return new Uint32Array(buffer, byteOffset, length);
}

async function* batchesOf(source: AsyncIterable<Delivery>): AsyncGenerator<CliqueBatch, void> {
  for await (const { batch } of source) {
    yield { vertices: own(batch.vertices), offsets: own(batch.offsets) };
  }
}

function streamOf<L extends Label>(
  graph: Graph<L>,
  options: unknown,
  kind: CliqueKind,
): CliqueStream<L> {
  const start = (loop: Loop): AsyncGenerator<Delivery, void> =>
    deliveries(graph, options, kind, loop);
  return {
    [Symbol.asyncIterator]: () => new CliqueIterator(inLoop(start)),
    batches: () => inLoop((loop) => batchesOf(start(loop))),
  };
}

/** Each maximal clique once, in an order that does not depend on the threads. */
export function maximalCliques<L extends Label = Label>(
  graph: Graph<L>,
  options?: ListingOptions,
): CliqueStream<L> {
  return streamOf(graph, options, 'maximal');
}

/** The maximal cliques of the greatest weight. The first comes once that weight is proved. */
export function maximumCliques<L extends Label = Label>(
  graph: Graph<L>,
  options?: ListingOptions,
): CliqueStream<L> {
  return streamOf(graph, options, 'maximum');
}

/** Each clique that is not empty, once, maximal or not. The order does not depend on the threads. */
export function allCliques<L extends Label = Label>(
  graph: Graph<L>,
  options?: ListingOptions,
): CliqueStream<L> {
  return streamOf(graph, options, 'all');
}
