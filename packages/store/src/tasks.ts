/** Runs asynchronous jobs one at a time, in order. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  take<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(job);
    this.#last = result.catch(() => {});
    return result;
  }
}

/** A job of which one run serves everybody who asked for it before that run began. */
export class SharedTask {
  readonly #turns: Turns;
  readonly #job: () => Promise<void>;
  #waiting: Promise<void> | undefined;

  constructor(turns: Turns, job: () => Promise<void>) {
    this.#turns = turns;
    this.#job = job;
  }

  run(): Promise<void> {
    return (this.#waiting ??= this.#turns.take(() => {
      this.#waiting = undefined;
      return this.#job();
    }));
  }
}
