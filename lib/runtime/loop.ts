import type { Stoppable } from './job-group.js';

/**
 * A consumer's loop over one of our async generators. A generator's own return() waits behind a
 * pending next(), which may be waiting for hours of work, so leaving the loop stops that work first.
 */
export class Loop {
  #left = false;
  #work: Stoppable | undefined;

  /** Once it is true, an error from the work is only its stopping, and the generator just ends. */
  get left(): boolean {
    return this.#left;
  }

  /** Names the work that the loop's next value comes from, in place of any earlier work. */
  dependsOn(work: Stoppable): void {
    this.#work = work;
    if (this.#left) this.leave();
  }

  leave(): void {
    this.#left = true;
    this.#work?.stop(new Error('the loop was left'));
  }
}

/** Starts a generator whose return() and throw() leave its loop at once. */
export function inLoop<T>(
  generate: (loop: Loop) => AsyncGenerator<T, void>,
): AsyncGenerator<T, void> {
  const loop = new Loop();
  const generator = generate(loop);
  const end = generator.return.bind(generator);
  generator.return = (value) => {
    loop.leave();
    return end(value);
  };
  generator.throw = async (error) => {
    await generator.return();
    throw error;
  };
  return generator;
}
