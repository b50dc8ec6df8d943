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

/** A job that runs at most once in each synchronous run of the program. */
export class OncePerRun {
  readonly #job: () => void;
  #hasRun = false;

  constructor(job: () => void) {
    this.#job = job;
  }

  run(): void {
    if (this.#hasRun) return;
    this.#hasRun = true;
    void Promise.resolve().then(() => (this.#hasRun = false));
    this.#job();
  }
}

const FIRST_RETRY_MS = 1000;
const LONGEST_RETRY_MS = 60_000;
/** `setTimeout` treats a longer delay as none. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Calls `job` at an interval, unless that is 0 or `Infinity`. It does not keep the process alive. */
export function every(seconds: number, job: () => unknown): NodeJS.Timeout | undefined {
  if (seconds === 0 || seconds === Infinity) return undefined;
  return setInterval(job, Math.min(seconds * 1000, MAX_DELAY_MS)).unref();
}

/** A job that nobody awaits. After a failure it tries again by itself, each time twice as late. */
export class BackgroundJob {
  readonly #job: () => Promise<void>;
  readonly #onError: (error: unknown) => void;
  #timer: NodeJS.Timeout | undefined;
  #isRunning = false;
  #isStopped = false;
  #failures = 0;

  constructor(job: () => Promise<void>, onError: (error: unknown) => void) {
    this.#job = job;
    this.#onError = onError;
  }

  /** Starts it, unless it is running or waits to try again. */
  start(): void {
    if (this.#failures === 0 && !this.#isRunning) void this.#run();
  }

  /** Starts it after a delay, unless it is due already. */
  startIn(delayMs: number): void {
    if (this.#isStopped) return;
    this.#timer ??= setTimeout(() => {
      this.#timer = undefined;
      if (this.#isRunning) this.startIn(delayMs);
      else void this.#run();
    }, delayMs).unref();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
  }

  async #run(): Promise<void> {
    if (this.#isStopped) return;
    this.#isRunning = true;
    try {
      await this.#job();
      this.#failures = 0;
    } catch (error) {
      clearTimeout(this.#timer);
      this.#timer = undefined;
      this.startIn(Math.min(FIRST_RETRY_MS * 2 ** this.#failures++, LONGEST_RETRY_MS));
      this.#onError(error);
    } finally {
      this.#isRunning = false;
    }
  }
}
