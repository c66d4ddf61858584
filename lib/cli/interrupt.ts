import { constants } from 'node:os';

/**
 * Runs `work` with a signal that Ctrl-C or SIGTERM aborts, so that it can finish tidily. The exit
 * status is then the shell's for that signal. A second Ctrl-C ends the process at once.
 */
export async function interruptibly(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  let status: number | undefined;
  let firstAt = 0;
  const stop = (name: 'SIGINT' | 'SIGTERM'): void => {
    // npm passes on the Ctrl-C that the terminal has already sent, so one press arrives twice.
    if (status !== undefined && performance.now() - firstAt > 500) process.exit(status);
    if (status === undefined) firstAt = performance.now();
    status ??= 128 + constants.signals[name];
    controller.abort();
  };
  process.on('SIGINT', stop).on('SIGTERM', stop);
  try {
    await work(controller.signal);
  } catch (error) {
    if (error !== controller.signal.reason) throw error;
  } finally {
    if (status !== undefined) process.exitCode = status;
    else process.off('SIGINT', stop).off('SIGTERM', stop);
  }
}
