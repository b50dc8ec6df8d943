import { SkeinError } from '../errors.js';
import { check } from '../options/option-checks.js';
import { warnOfUnknownOptions } from '../options/option-names.js';
import { onAbort } from '../time/abort.js';
import { longestTimerMs } from '../time/sleep.js';
import { Lane, type Waiter } from './lane.js';

/** How fast the jobs of one key may start. */
export interface ThrottleLimits {
  /** The least time between the starts of two jobs of a key. Default: 0. */
  minGapMs?: number;
  /** The most jobs of a key that run at once. Default: no limit. */
  maxConcurrent?: number;
}

/** The options of a {@link Throttle}. Its limits hold for each key. */
export interface ThrottleOptions extends ThrottleLimits {
  /** A key unused for this long is forgotten, with the limits it was given. Default: 60,000. */
  idleMs?: number;
}

function checkLimits({ minGapMs = 0, maxConcurrent = 1 }: ThrottleLimits): void {
  check.ms('minGapMs', minGapMs);
  check.number('maxConcurrent', maxConcurrent, { min: 1 });
}

function closedError(): SkeinError {
  return new SkeinError('THROTTLE_CLOSED', 'The throttle is closed');
}

/**
 * Paces jobs by key, such as requests by host. Jobs of one key start in order.
 *
 * @example
 * const throttle = new Throttle({ minGapMs: 1000, maxConcurrent: 1 });
 * await throttle.run(url.host, () => client.fetch(url));
 */
export class Throttle {
  readonly #lanes = new Map<string, Lane>();
  readonly #defaults: Required<ThrottleOptions>;
  #sweeper: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(options: ThrottleOptions = {}) {
    const { minGapMs = 0, maxConcurrent = Infinity, idleMs = 60_000 } = options;
    this.#defaults = { minGapMs, maxConcurrent, idleMs: check.ms('idleMs', idleMs) };
    warnOfUnknownOptions('Throttle', options, this.#defaults);
    checkLimits(this.#defaults);
  }

  /** The number of keys remembered. */
  get size(): number {
    return this.#lanes.size;
  }

  /** Runs `job` when its key allows. The signal ends the wait, not a job that has begun. */
  run<T>(key: string, job: () => Promise<T>, options: { signal?: AbortSignal } = {}): Promise<T> {
    const { signal } = options;
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      if (this.#closed) throw closedError();
      const lane = this.#lane(key);
      const waiter: Waiter = {
        start() {
          stopWatching();
          const running = (async () => job())();
          running.finally(() => lane.finishJob()).then(resolve, reject);
        },
        refuse(reason) {
          stopWatching();
          reject(reason);
        },
      };
      const stopWatching = onAbort(signal, () => {
        lane.leave(waiter);
        waiter.refuse(signal?.reason);
      });
      lane.join(waiter);
    });
  }

  /** Changes a key's limits, for waiting jobs too. The gap counts from the key's last start. */
  configure(key: string, limits: ThrottleLimits): void {
    checkLimits(limits);
    this.#lane(key).configure(limits.minGapMs, limits.maxConcurrent);
  }

  /** Starts no job of this key for `ms`. It never shortens an earlier pause. */
  pause(key: string, ms: number): void {
    this.#lane(key).pause(check.ms('A pause', ms));
  }

  /** How long until the key's gap and pause allow a start. */
  waitMs(key: string): number {
    return this.#lanes.get(key)?.waitMs ?? 0;
  }

  /** Rejects the jobs that wait. Those that run go on. */
  close(): void {
    this.#closed = true;
    for (const lane of this.#lanes.values()) lane.close(closedError());
    this.#lanes.clear();
    this.#sweep();
  }

  #lane(key: string): Lane {
    let lane = this.#lanes.get(key);
    if (lane) return lane;
    const { minGapMs, maxConcurrent, idleMs } = this.#defaults;
    lane = new Lane(minGapMs, maxConcurrent);
    this.#lanes.set(key, lane);
    this.#sweeper ??= setInterval(() => this.#sweep(), Math.min(idleMs, longestTimerMs)).unref();
    return lane;
  }

  #sweep(): void {
    for (const [key, lane] of this.#lanes) {
      if (lane.isIdleFor(this.#defaults.idleMs)) this.#lanes.delete(key);
    }
    if (this.#lanes.size > 0) return;
    clearInterval(this.#sweeper);
    this.#sweeper = undefined;
  }
}
