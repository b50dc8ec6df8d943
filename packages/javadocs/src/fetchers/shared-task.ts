import { onAbort } from '@skein/core';

/** Work whose result several callers share. It stops only when all of them have given up. */
export class SharedTask<Result> {
  readonly #work: (signal: AbortSignal) => Promise<Result>;
  #run: { result: Promise<Result>; stop: AbortController; waiting: number } | undefined;

  constructor(work: (signal: AbortSignal) => Promise<Result>) {
    this.#work = work;
  }

  /** The result of the work, which starts at the first call, and again after a failure. */
  async result(signal?: AbortSignal): Promise<Result> {
    signal?.throwIfAborted();
    if (!this.#run) {
      const stop = new AbortController();
      this.#run = { result: this.#work(stop.signal), stop, waiting: 0 };
    }
    const run = this.#run;
    let stopWatching: (() => void) | undefined;
    run.waiting++;
    try {
      return await new Promise<Result>((resolve, reject) => {
        stopWatching = onAbort(signal, () => reject(signal?.reason));
        run.result.then(resolve, reject);
      });
    } catch (error) {
      if (run.waiting === 1) {
        run.stop.abort(error);
        if (this.#run === run) this.forget();
      }
      throw error;
    } finally {
      run.waiting--;
      stopWatching?.();
    }
  }

  /** Lets go of the result. */
  forget(): void {
    this.#run = undefined;
  }
}
