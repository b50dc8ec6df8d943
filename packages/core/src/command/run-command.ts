import { constants } from 'node:os';
import { codeOf, messageOf, SkeinError } from '../errors.js';
import { printable } from './printable.js';

// npm passes on the Ctrl-C that the terminal has already sent to the whole group.
const ECHOED_SIGNAL_MS = 500;

/**
 * Runs a command's `main`. Ctrl-C, SIGTERM and a closed stdout abort its signal; a second Ctrl-C
 * ends the process at once. An error becomes one line on stderr and exit code 1.
 */
export function runCommand(name: string, main: (signal: AbortSignal) => Promise<unknown>): void {
  const stop = new AbortController();
  let firstSignalAt: number | undefined;

  function fail(error: unknown): void {
    if (stop.signal.aborted && isCausedBy(error, stop.signal.reason)) return;
    const erase = process.stderr.isTTY ? '\r\x1b[K' : '';
    process.stderr.write(`${erase}${name}: ${printable(messageOf(error))}\n`);
    process.exitCode = 1;
  }

  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.on(signal, () => {
      process.exitCode = 128 + constants.signals[signal];
      firstSignalAt ??= performance.now();
      if (performance.now() - firstSignalAt > ECHOED_SIGNAL_MS) process.exit();
      stop.abort(new SkeinError('COMMAND_INTERRUPTED', `Stopped by ${signal}`));
    });
  }
  process.stdout.on('error', (error) => {
    if (codeOf(error) !== 'EPIPE') fail(error);
    stop.abort(error);
  });
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => {
    fail(error);
    process.exit();
  });
  (async () => main(stop.signal))().catch(fail);
}

/** For commander's `configureOutput`, so that a wrong flag reads like any other failure. */
export function usageErrors(name: string): {
  outputError(text: string, write: (line: string) => void): void;
} {
  return {
    outputError: (text, write) =>
      write(`${name}: ${printable(text.replace(/^error: /, '').trim())}\n`),
  };
}

function isCausedBy(error: unknown, reason: unknown): boolean {
  return error === reason || (error instanceof Error && error.cause === reason);
}

/** Writes data to stdout, and waits until it is taken. `runCommand` deals with a failure. */
export function writeOut(data: string | Uint8Array): Promise<void> {
  return new Promise((resolve) => {
    process.stdout.write(data, (error) => (error ? setImmediate(resolve) : resolve()));
  });
}
