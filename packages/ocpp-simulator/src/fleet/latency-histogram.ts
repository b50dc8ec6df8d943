/** A histogram as it stands in a report. */
export interface HistogramData {
  sumMs: number;
  maxMs: number;
  /** Counts by bucket. Bucket `i` holds the times up to 1.02^i microseconds. */
  buckets: Record<string, number>;
}

// Part of the report format. The middle of a bucket this wide is within 1% of all that it holds.
const GROWTH = 1.02;
const LOG_GROWTH = Math.log(GROWTH);

function bucketOf(ms: number): number {
  return Math.ceil(Math.log(Math.max(1, ms * 1000)) / LOG_GROWTH);
}

/** Counts times in fixed buckets, so that histograms add up to that of all their samples. */
export class LatencyHistogram {
  readonly #buckets = new Map<number, number>();
  #count = 0;
  #sumMs = 0;
  #maxMs = 0;

  get count(): number {
    return this.#count;
  }

  get sumMs(): number {
    return this.#sumMs;
  }

  record(ms: number): void {
    this.#addTo(bucketOf(ms), 1);
    this.#sumMs += ms;
    if (ms > this.#maxMs) this.#maxMs = ms;
  }

  add({ buckets, sumMs, maxMs }: HistogramData): this {
    for (const [bucket, count] of Object.entries(buckets)) this.#addTo(Number(bucket), count);
    this.#sumMs += sumMs;
    this.#maxMs = Math.max(this.#maxMs, maxMs);
    return this;
  }

  /** The time that `percent` of the samples do not exceed, or `null` where there is none. */
  percentile(percent: number): number | null {
    let remaining = Math.max(1, Math.ceil((this.#count * percent) / 100));
    for (const [bucket, count] of [...this.#buckets].sort(([a], [b]) => a - b)) {
      remaining -= count;
      if (remaining > 0) continue;
      return Math.min(this.#maxMs, (2 * GROWTH ** bucket) / (GROWTH + 1) / 1000);
    }
    return null;
  }

  countUpTo(ms: number): number {
    const last = bucketOf(ms);
    return [...this.#buckets].reduce((sum, [at, count]) => (at <= last ? sum + count : sum), 0);
  }

  toJSON(): HistogramData {
    return { sumMs: this.#sumMs, maxMs: this.#maxMs, buckets: Object.fromEntries(this.#buckets) };
  }

  #addTo(bucket: number, count: number): void {
    this.#buckets.set(bucket, (this.#buckets.get(bucket) ?? 0) + count);
    this.#count += count;
  }
}
