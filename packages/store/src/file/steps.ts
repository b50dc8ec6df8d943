// Disk work that is written once, and runs either beside the event loop or, at exit, blocking it.
import fs from 'node:fs';
import { setTimeout } from 'node:timers/promises';

/** What the work waits for: a sync of a descriptor, or time. */
type Wait = { readonly call: 'fsync' | 'fdatasync'; readonly fd: number } | { readonly ms: number };

/** Work that yields wherever it waits. A failed wait is thrown into it. */
export type Steps<Result = void> = Generator<Wait, Result, void>;

export function sleepSync(ms: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
}

export function waitFor(wait: Wait): Promise<void> {
  if ('ms' in wait) return setTimeout(wait.ms);
  return new Promise((resolve, reject) => {
    fs[wait.call](wait.fd, (error) => (error ? reject(error) : resolve()));
  });
}

export function runSync<Result>(steps: Steps<Result>, step = steps.next()): Result {
  while (!step.done) {
    const wait = step.value;
    try {
      if ('ms' in wait) sleepSync(wait.ms);
      else fs[`${wait.call}Sync`](wait.fd);
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next();
  }
  return step.value;
}

/** Runs one piece of work at a time. The caller takes turns. */
export class Runner {
  #running: { steps: Steps; wait: Wait } | undefined;

  /** Whether some work is in the middle of a wait. */
  get isWaiting(): boolean {
    return this.#running !== undefined;
  }

  async run(steps: Steps): Promise<void> {
    for (let step = steps.next(); !step.done;) {
      this.#running = { steps, wait: step.value };
      const failure = await waitFor(step.value).catch((error: unknown) => ({ error }));
      this.#running = undefined;
      step = failure ? steps.throw(failure.error) : steps.next();
    }
  }

  /** For a process that is exiting: ends the work under way, well or badly, and then runs `steps`. */
  runLast(steps: Steps): void {
    const running = this.#running;
    this.#running = undefined;
    try {
      if (running) runSync(running.steps, { value: running.wait });
    } catch {
      // It has cleaned up after itself, and what it left unwritten is the job of `steps`.
    }
    runSync(steps);
  }
}
