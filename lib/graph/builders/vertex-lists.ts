import { invalid, isDetached, isList } from '../../options.js';
import { isVertex, notAVertex } from '../drafts.js';

/** An array or a typed array of vertices, or a Set or another iterable of them. */
export type VertexList = ArrayLike<number> | Iterable<number>;

/** @internal */
export function isIterable(value: unknown): value is Iterable<unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Symbol.iterator in value && !isDetached(value);
}

/** @internal Takes the vertices of a user's lists a few at a time, however long a list is. */
export class VertexReader {
  /** What the last `read` gave. */
  readonly vertices = new Uint32Array(1 << 12);
  #list: ArrayLike<unknown> = [];
  #next = 0;
  #index = 0;

  /** `nameOf` names a list in an error. */
  constructor(
    private readonly order: number,
    private readonly nameOf: (index: number) => string,
  ) {}

  /** Returns the list's length. */
  open(list: unknown, index: number): number {
    if (isList(list)) this.#list = list;
    else if (isIterable(list)) this.#list = Array.from(list);
    else throw invalid(this.nameOf(index), 'an array or an iterable of vertices', list);
    this.#next = 0;
    this.#index = index;
    return this.#list.length;
  }

  get isDone(): boolean {
    return this.#next >= this.#list.length;
  }

  /** Returns how many. */
  read(): number {
    const { vertices, order } = this;
    const list = this.#list;
    const first = this.#next;
    const count = Math.max(0, Math.min(vertices.length, list.length - first));
    for (let i = 0; i < count; i++) {
      const vertex = list[first + i];
      if (!isVertex(vertex, order)) throw notAVertex(this.nameOf(this.#index), vertex, order);
      vertices[i] = vertex;
    }
    this.#next += count;
    return count;
  }
}
