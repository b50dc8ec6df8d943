import { longestTimerMs } from '@skein/core';
import { check } from './checks.js';

export interface Timer {
  cancel(): void;
}

/** Where a station's time comes from. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back once, no sooner than `delayMs` of this clock's time from now. */
  setTimer(callback: () => void, delayMs: number): Timer;
}

/** A later time has a year of five digits, which no message can carry. */
const MAX_DATE_MS = Date.UTC(9999, 11, 31);

/** Node's timers may fire a little early and cannot wait past 24 days, so this one waits again. */
class DueTimer implements Timer {
  readonly #clock: Clock;
  readonly #scale: number;
  readonly #dueAt: number;
  readonly #callback: () => void;
  #timeout: NodeJS.Timeout | undefined;

  constructor(clock: Clock, scale: number, callback: () => void, delayMs: number) {
    this.#clock = clock;
    this.#scale = scale;
    this.#dueAt = clock.now() + delayMs;
    this.#callback = callback;
    this.#wait(delayMs);
  }

  cancel(): void {
    clearTimeout(this.#timeout);
  }

  #wait(delayMs: number): void {
    const realMs = Math.min(Math.ceil(Math.max(delayMs, 0) / this.#scale), longestTimerMs);
    this.#timeout = setTimeout(DueTimer.#fire, realMs, this);
  }

  static #fire(timer: DueTimer): void {
    const leftMs = timer.#dueAt - timer.#clock.now();
    if (leftMs > 0) timer.#wait(leftMs);
    else timer.#callback();
  }
}

/** Real time. */
export const systemClock: Clock = {
  now: () => Date.now(),
  setTimer: (callback, delayMs) => new DueTimer(systemClock, 1, callback, delayMs),
};

/** Time that runs `scale` times as fast as real time. Stations that share one agree on the time. */
export class ScaledClock implements Clock {
  readonly #scale: number;
  readonly #startMs: number;
  readonly #realStartMs = performance.now();

  constructor(scale: number, startMs: number = Date.now()) {
    check.number('timeScale', scale, { min: 0.001, max: 1_000_000 });
    check.number('startMs', startMs, { max: MAX_DATE_MS });
    this.#scale = scale;
    this.#startMs = startMs;
  }

  now(): number {
    return Math.floor(this.#startMs + (performance.now() - this.#realStartMs) * this.#scale);
  }

  setTimer(callback: () => void, delayMs: number): Timer {
    return new DueTimer(this, this.#scale, callback, delayMs);
  }
}

export function clockAtScale(timeScale: number): Clock {
  return timeScale === 1 ? systemClock : new ScaledClock(timeScale);
}

/**
 * Time that moves only when told to, for tests.
 *
 * @example
 * const clock = new ManualClock(Date.parse('2030-01-01T00:00:00Z'));
 * const charger = new Charger({ evseId: 'CP-1' }, { clock });
 * clock.advance(3_600_000);
 */
export class ManualClock implements Clock {
  /** The latest first, so that the next one is taken from the end. */
  readonly #timers: { dueAt: number; callback?: () => void }[] = [];
  #now: number;

  constructor(startMs: number = Date.now()) {
    check.number('startMs', startMs, { max: MAX_DATE_MS });
    this.#now = startMs;
  }

  now(): number {
    return this.#now;
  }

  setTimer(callback: () => void, delayMs: number): Timer {
    const dueAt = this.#now + Math.max(delayMs, 0);
    let [low, high] = [0, this.#timers.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#timers[middle].dueAt > dueAt) low = middle + 1;
      else high = middle;
    }
    this.#timers.splice(low, 0, { dueAt, callback });
    const timer = this.#timers[low];
    return { cancel: () => (timer.callback = undefined) };
  }

  /** Moves on by `ms`, and runs each timer that falls due at its own time. */
  advance(ms: number): void {
    check.number('ms', ms, { max: MAX_DATE_MS - this.#now });
    const end = this.#now + ms;
    while ((this.#timers.at(-1)?.dueAt ?? Infinity) <= end) {
      const { dueAt, callback } = this.#timers.pop()!;
      this.#now = dueAt;
      callback?.();
    }
    this.#now = end;
  }
}

/** Waits for `delayMs` of a clock's time. */
export function sleepOn(clock: Clock, delayMs: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    if (delayMs <= 0) return resolve();
    const timer = clock.setTimer(() => {
      signal.removeEventListener('abort', abort);
      resolve();
    }, delayMs);
    function abort(): void {
      timer.cancel();
      reject(signal.reason);
    }
    signal.addEventListener('abort', abort, { once: true });
  });
}
