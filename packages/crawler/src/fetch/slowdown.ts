import type { PaceLimits } from './pace.js';

const LONGEST_GAP_MS = 60_000;
const FIRST_GAP_MS = 50;
/** A refusal within this many answers of the last one shows that the gap is far too short. */
const SHORT_RUN = 5;
const ANSWERS_PER_EXTRA_REQUEST = 25;

/**
 * Finds the pace that a host's rate limit allows. While the host refuses, the gap stays and the
 * waits grow. Its next answer shows how long an interval is enough, and the gap widens towards
 * that. An outage, whose interval is long, thus only doubles it.
 */
export class Slowdown {
  /** The gap that the host's refusals ask for, or 0. */
  gapMs = 0;
  /** The host has refused a request, and has given no page since. */
  isRefusing = false;
  readonly #maxConcurrent: number;
  readonly #stepMs: number;
  #concurrent: number;
  #answersInARow = 0;
  /** The gap was seen to be enough, so further refusals have some other cause. */
  #isEnough = false;

  constructor(maxConcurrent: number, stepMs: number) {
    this.#maxConcurrent = this.#concurrent = maxConcurrent;
    this.#stepMs = stepMs;
  }

  get limits(): PaceLimits {
    if (this.isRefusing) return { gapMs: 0, maxConcurrent: 1 };
    return { gapMs: Math.round(this.gapMs), maxConcurrent: this.#concurrent };
  }

  get isActive(): boolean {
    return this.isRefusing || this.gapMs > 0 || this.#concurrent < this.#maxConcurrent;
  }

  /** Notes an answer that came `intervalMs` after the one before. */
  answered(intervalMs: number, usualGapMs: number): void {
    if (this.isRefusing) this.#widen(intervalMs * 1.1, Math.max(this.gapMs, usualGapMs));
    else if (++this.#answersInARow >= SHORT_RUN) this.#recover(usualGapMs);
  }

  #widen(enoughMs: number, gapMs: number): void {
    const isSoon = this.#answersInARow < SHORT_RUN;
    const wasEnough = isSoon && this.#isEnough;
    const factor = isSoon ? 16 : 2;
    const mostMs = wasEnough ? gapMs + this.#stepMs : Math.max(gapMs * factor, FIRST_GAP_MS);
    this.gapMs = Math.min(Math.max(enoughMs, gapMs), mostMs, LONGEST_GAP_MS);
    this.#isEnough = wasEnough || enoughMs <= mostMs;
    this.#concurrent = Math.ceil(Math.min(this.#concurrent, 64) / 2);
    this.#answersInARow = 0;
    this.isRefusing = false;
  }

  /** Slowly at first: the gap is halved after some 25 answers, and gone after about 100. */
  #recover(usualGapMs: number): void {
    this.gapMs *= Math.max(0.9, 1 - this.#answersInARow / 500);
    if (this.gapMs <= Math.max(usualGapMs, 1)) this.gapMs = 0;
    if (this.#answersInARow % ANSWERS_PER_EXTRA_REQUEST > 0) return;
    this.#concurrent = Math.min(Math.ceil(this.#concurrent * 1.25), this.#maxConcurrent);
  }
}
