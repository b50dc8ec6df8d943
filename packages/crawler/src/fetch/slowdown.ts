import type { PaceLimits } from './pace.js';

const LONGEST_GAP_MS = 60_000;
/** A refusal within this many answers of the last one shows that the gap is far too short. */
const SHORT_RUN = 5;
/** Over an interval that is enough, so that the recovery has some way to go. */
const MARGIN = 1.3;
const ANSWERS_PER_EXTRA_REQUEST = 25;

/**
 * Finds the pace that a host's rate limit allows. While the host refuses, the gap stays and the
 * waits grow. Its next answer shows how long an interval is enough, and the gap widens towards
 * that. An outage, whose interval is long, thus only doubles it.
 */
export class Slowdown {
  /** The gap that the host's refusals ask for, or 0. */
  gapMs = 0;
  readonly #maxConcurrent: number;
  readonly #firstGapMs: number;
  #concurrent: number;
  #answersInARow = 0;
  /** The refusals since the host's last answer, and the sum of the waits after them. */
  #refusals = 0;
  #waitedMs = 0;
  /** The pace at the end of the last long run of answers. */
  #steady: PaceLimits | undefined;
  /** No rate limit asks for more, so a host that refuses by chance is not slowed without end. */
  #ceilingMs = Infinity;
  /** The answers since an earlier refusal, and the time that they took. */
  #sample: { answers: number; ms: number } | undefined;

  constructor(maxConcurrent: number, firstGapMs: number) {
    this.#maxConcurrent = this.#concurrent = maxConcurrent;
    this.#firstGapMs = firstGapMs;
  }

  get isRefusing(): boolean {
    return this.#refusals > 0;
  }

  get isActive(): boolean {
    return this.isRefusing || this.gapMs > 0 || this.#concurrent < this.#maxConcurrent;
  }

  get limits(): PaceLimits {
    if (this.isRefusing) return { gapMs: 0, maxConcurrent: 1 };
    return { gapMs: Math.round(this.gapMs), maxConcurrent: this.#concurrent };
  }

  refused(waitMs: number): void {
    if (!this.#steady || this.#answersInARow >= SHORT_RUN) {
      this.#steady = { gapMs: this.gapMs, maxConcurrent: this.#concurrent };
    }
    this.#refusals++;
    this.#waitedMs += waitMs;
  }

  /** The latest refusals were a broken page's, so the pace that held before them comes back. */
  undoRefusals(): void {
    this.#refusals = this.#waitedMs = 0;
    if (this.#steady) ({ gapMs: this.gapMs, maxConcurrent: this.#concurrent } = this.#steady);
  }

  /** Notes an answer that came `intervalMs` after the one before. */
  answered(intervalMs: number, usualGapMs: number): void {
    if (this.#sample) {
      this.#sample.answers++;
      this.#sample.ms += intervalMs;
    }
    if (this.isRefusing) this.#widen(intervalMs, Math.max(this.gapMs, usualGapMs));
    else if (++this.#answersInARow >= SHORT_RUN) this.#recover(usualGapMs);
  }

  #widen(intervalMs: number, gapMs: number): void {
    this.#updateCeiling();
    const factor = this.#refusals > 1 && this.#answersInARow < SHORT_RUN ? 16 : 2;
    const wantedMs = Math.min(Math.max(gapMs * factor, this.#firstGapMs), intervalMs * MARGIN);
    this.gapMs = Math.min(Math.max(gapMs, wantedMs), this.#ceilingMs, LONGEST_GAP_MS);
    this.#concurrent = Math.ceil(Math.min(this.#concurrent, 64) / 2);
    this.#answersInARow = this.#refusals = this.#waitedMs = 0;
  }

  /** At a refusal a limit has no burst to spare, so between two it passed its rate, give or take one. */
  #updateCeiling(): void {
    // So long a wait shows that the limit has become stricter.
    if (this.#refusals > 2 && this.#waitedMs > this.#ceilingMs) this.#ceilingMs = Infinity;
    const sample = this.#sample;
    if (sample && sample.answers > 1) {
      this.#ceilingMs = Math.min(this.#ceilingMs, (sample.ms / (sample.answers - 1)) * MARGIN);
    }
    if (!sample || sample.answers >= SHORT_RUN) this.#sample = { answers: 0, ms: 0 };
  }

  /** Slowly at first: the gap is halved after some 25 answers, and gone after about 100. */
  #recover(usualGapMs: number): void {
    this.gapMs *= Math.max(0.9, 1 - this.#answersInARow / 500);
    if (this.gapMs <= Math.max(usualGapMs, 1)) this.gapMs = 0;
    if (this.#answersInARow % ANSWERS_PER_EXTRA_REQUEST > 0) return;
    this.#concurrent = Math.min(Math.ceil(this.#concurrent * 1.25), this.#maxConcurrent);
  }
}
