const SHORTEST_WAIT_MS = 2000;
const MARGIN = 10;

/**
 * How long to wait for an answer. A central system that ignores one call tends to ignore others, so
 * after the first time-out the wait is only a good deal longer than its slowest answer took.
 */
export class Patience {
  readonly #timeoutMs: number;
  #slowestMs = 0;
  #hasRunOut = false;

  constructor(timeoutMs: number) {
    this.#timeoutMs = timeoutMs;
  }

  get ms(): number {
    if (!this.#hasRunOut) return this.#timeoutMs;
    const enoughMs = Math.max(SHORTEST_WAIT_MS, Math.ceil(MARGIN * this.#slowestMs));
    return Math.min(this.#timeoutMs, enoughMs);
  }

  noteAnswer(latencyMs: number): void {
    this.#slowestMs = Math.max(this.#slowestMs, latencyMs);
  }

  noteSilence(): void {
    // With no answer so far, nothing is known of how long one takes.
    this.#hasRunOut = this.#slowestMs > 0;
  }
}
