import Bottleneck from 'bottleneck';
import { longestTimerMs } from '../time/sleep.js';

export interface Waiter {
  start(): void;
  refuse(reason: unknown): void;
}

/**
 * The queue of one key. Bottleneck manages about 330 jobs a second, so a lane has a limiter only
 * while it has a gap, and hands it only the next job.
 */
export class Lane {
  #minGapMs: number;
  #maxConcurrent: number;
  #running = 0;
  #lastStart = -Infinity;
  #lastUse = performance.now();
  #pausedUntil = 0;
  #limiter: Bottleneck | undefined;
  #turn: 'none' | 'asked' | 'granted' = 'none';
  #timer: NodeJS.Timeout | undefined;
  readonly #waiters = new Set<Waiter>();

  constructor(minGapMs: number, maxConcurrent: number) {
    this.#minGapMs = minGapMs;
    this.#maxConcurrent = maxConcurrent;
  }

  get waitMs(): number {
    const next = Math.max(this.#lastStart + this.#minGapMs, this.#pausedUntil);
    return Math.max(0, next - performance.now());
  }

  isIdleFor(ms: number): boolean {
    const unused = this.#running === 0 && this.#waiters.size === 0;
    return unused && this.waitMs === 0 && performance.now() - this.#lastUse >= ms;
  }

  configure(minGapMs = this.#minGapMs, maxConcurrent = this.#maxConcurrent): void {
    // A limiter keeps the turn that it booked under the old gap.
    if (minGapMs !== this.#minGapMs) this.#stopWaiting();
    this.#minGapMs = minGapMs;
    this.#maxConcurrent = maxConcurrent;
    this.#lastUse = performance.now();
    this.#advance();
  }

  pause(ms: number): void {
    this.#pausedUntil = Math.max(this.#pausedUntil, performance.now() + ms);
  }

  join(waiter: Waiter): void {
    this.#waiters.add(waiter);
    this.#advance();
  }

  leave(waiter: Waiter): void {
    if (this.#waiters.delete(waiter) && this.#waiters.size === 0) this.#stopWaiting();
  }

  finishJob(): void {
    this.#running--;
    this.#lastUse = performance.now();
    this.#advance();
  }

  close(reason: unknown): void {
    for (const waiter of this.#waiters) waiter.refuse(reason);
    this.#waiters.clear();
    this.#stopWaiting();
  }

  #advance(): void {
    for (const waiter of this.#waiters) {
      if (this.#running >= this.#maxConcurrent || this.#timer) return;
      if (this.#minGapMs > 0 && this.#turn !== 'granted') return this.#askForTurn();
      // The limiter spaces its bookings, not the real starts, and knows nothing of a pause.
      const { waitMs } = this;
      if (waitMs > 0) return this.#advanceAfter(waitMs);
      this.#waiters.delete(waiter);
      this.#turn = 'none';
      this.#running++;
      this.#lastStart = performance.now();
      waiter.start();
    }
  }

  #askForTurn(): void {
    if (this.#turn === 'asked') return;
    this.#turn = 'asked';
    const minTime = Math.min(this.#minGapMs, longestTimerMs);
    const limiter = (this.#limiter ??= new Bottleneck({ minTime }));
    const grant = async (): Promise<void> => {
      if (limiter !== this.#limiter) return;
      this.#turn = 'granted';
      this.#advance();
    };
    // It rejects only when #stopWaiting has dropped the turn.
    limiter.schedule(grant).catch(() => {});
  }

  #advanceAfter(ms: number): void {
    const wake = (): void => {
      this.#timer = undefined;
      this.#advance();
    };
    this.#timer = setTimeout(wake, Math.min(Math.ceil(ms), longestTimerMs));
  }

  #stopWaiting(): void {
    clearTimeout(this.#timer);
    void this.#limiter?.stop({ dropWaitingJobs: true });
    this.#timer = this.#limiter = undefined;
    this.#turn = 'none';
  }
}
