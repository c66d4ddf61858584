import { runInThisContext } from 'node:vm';

interface Exiting extends NodeJS.Process {
  /** Node's last step in `process.exit()`, after the listeners. */
  reallyExit?(...args: unknown[]): never;
  /** Node sets it before it emits 'exit' itself. */
  _exiting?: boolean;
}

/**
 * Calls `stop` before the process, or the worker, ends. Node waits for pool work at exit and runs no
 * cleanup hook first, so a solve that was not stopped would hang it.
 *
 * A listener alone is not enough: one that comes before it may call `process.exit()`, which skips the
 * rest. And a test runner's `process` is a copy that never exits.
 *
 * Anyone may emit 'exit' and then carry on, so the listener acts only if Node is really leaving.
 */
export function beforeExit(stop: () => void): void {
  const real: Exiting = runInThisContext('globalThis.process') ?? process;
  real.prependListener('exit', () => {
    if (real._exiting !== false) stop();
  });
  const { reallyExit } = real;
  if (!reallyExit) return;
  real.reallyExit = (...args) => {
    stop();
    return reallyExit.apply(real, args);
  };
}
