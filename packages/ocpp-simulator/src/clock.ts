import { longestTimerMs } from '@skein/core';
import { check } from './checks.js';
import { parseDateTime } from './dates.js';

/** A wait on a {@link Clock}. */
export interface Timer {
  /** The callback will not run. */
  cancel(): void;
}

/** Where a station's time comes from. */
export interface Clock {
  /** Milliseconds since 1970. */
  now(): number;
  /** Calls back once, no sooner than `delayMs` of this clock's time from now. */
  setTimer(callback: () => void, delayMs: number): Timer;
  /** Intervals are so many times shorter on it, and energy flows so many times faster. Default: 1. */
  readonly pace?: number;
}

export const SCALES = { min: 0.001, max: 1_000_000 };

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
    check.number('timeScale', scale, SCALES);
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

/** The options that make a station's clock. */
export interface TimeOptions {
  /** Simulated seconds in a real one. Default: 1. */
  timeScale?: number;
  /** Where simulated time begins: a date, ISO 8601 text or milliseconds since 1970. Default: now. */
  startAt?: Date | string | number;
  /**
   * Keeps the clock, and so every timestamp, on real time. `timeScale` then shortens the intervals
   * and speeds up the meters. Default: false.
   */
  realTimestamps?: boolean;
}

export function startMsOf(field: string, startAt: unknown): number {
  const ms =
    typeof startAt === 'string'
      ? parseDateTime(startAt.trim().replace(/^[\d-]{10}$/, '$&T00:00:00'))
      : startAt instanceof Date
        ? startAt.getTime()
        : startAt;
  if (typeof ms === 'number' && ms >= 0 && ms <= MAX_DATE_MS) return ms;
  throw check.invalid(field, 'a time from 1970 on, such as 2030-01-31T08:00:00Z', startAt);
}

export function clockOf({ timeScale = 1, startAt, realTimestamps = false }: TimeOptions): Clock {
  check.number('timeScale', timeScale, SCALES);
  if (check.oneOf('realTimestamps', realTimestamps, [true, false])) {
    if (startAt !== undefined) throw check.invalid('startAt', 'left out with realTimestamps');
    return { ...systemClock, pace: timeScale };
  }
  if (startAt !== undefined) return new ScaledClock(timeScale, startMsOf('startAt', startAt));
  return timeScale === 1 ? systemClock : new ScaledClock(timeScale);
}

/** How long an interval of simulated seconds lasts on a clock, in whole milliseconds. */
export function spanOn({ pace = 1 }: Clock, seconds: number): number {
  return Math.ceil((seconds * 1000) / pace);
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
