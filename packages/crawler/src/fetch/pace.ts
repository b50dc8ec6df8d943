import { Throttle } from '@skein/core';

/** A host gets no request for a while. */
export interface HostWaitingEventPayload {
  /** Its name and port. */
  host: string;
  /** `crawl-delay` is told once, and holds between all of the host's requests. */
  reason: 'crawl-delay' | 'retry-after' | 'rate-limit' | 'outage';
  waitMs: number;
}

/** What a host's refusals ask for, beyond its usual pace. */
export interface PaceLimits {
  readonly gapMs: number;
  readonly maxConcurrent: number;
}

interface HostPace {
  usualGapMs: number;
  limits?: PaceLimits;
  gapMs: number;
  waiting: number;
  starts: number;
  answeredAt: number;
}

/**
 * Each host's gap, concurrency and pause. A request reaches its server some time between its
 * start and its answer, so the gap counts from the answer unless another has started since.
 */
export class Pace {
  readonly #throttle: Throttle;
  readonly #defaultGapMs: number;
  readonly #hosts = new Map<string, HostPace>();

  constructor(defaultGapMs: number, maxConcurrent: number) {
    this.#defaultGapMs = defaultGapMs;
    this.#throttle = new Throttle({ maxConcurrent });
  }

  gapMs(host: string): number {
    return this.#hosts.get(host)?.gapMs ?? this.#defaultGapMs;
  }

  /** The host's gap when it is not slowed: its `Crawl-delay`, or the default. */
  usualGapMs(host: string): number {
    return this.#hosts.get(host)?.usualGapMs ?? this.#defaultGapMs;
  }

  setUsualGap(host: string, gapMs = this.#defaultGapMs): void {
    const pace = this.#paceOf(host);
    if (pace.usualGapMs !== gapMs)
      this.#configure(host, Object.assign(pace, { usualGapMs: gapMs }));
  }

  limit(host: string, limits: PaceLimits): void {
    this.#configure(host, Object.assign(this.#paceOf(host), { limits }));
  }

  pause(host: string, ms: number): void {
    this.#throttle.pause(host, ms);
  }

  /** How long a request that is made now would wait for the gap or a pause. */
  waitMs(host: string): number {
    const pace = this.#hosts.get(host);
    if (!pace) return 0;
    const restMs = pace.answeredAt + pace.gapMs - performance.now();
    return Math.max(restMs, this.#throttle.waitMs(host)) + pace.waiting * pace.gapMs;
  }

  async run<T>(host: string, request: () => Promise<T>, signal: AbortSignal): Promise<T> {
    const pace = this.#paceOf(host);
    let turn = 0;
    const job = async (): Promise<T> => {
      pace.waiting--;
      turn = ++pace.starts;
      try {
        return await request();
      } finally {
        if (turn === pace.starts) pace.answeredAt = performance.now();
        if (pace.waiting > 0) this.#rest(host, pace);
      }
    };
    this.#rest(host, pace);
    // The throttle forgets an idle host.
    this.#configure(host, pace);
    pace.waiting++;
    try {
      return await this.#throttle.run(host, job, { signal });
    } finally {
      if (turn === 0) pace.waiting--;
    }
  }

  close(): void {
    this.#throttle.close();
  }

  #configure(host: string, pace: HostPace): void {
    const { usualGapMs, limits } = pace;
    pace.gapMs = Math.max(usualGapMs, limits?.gapMs ?? 0);
    this.#throttle.configure(host, { minGapMs: pace.gapMs, maxConcurrent: limits?.maxConcurrent });
  }

  #rest(host: string, { answeredAt, gapMs }: HostPace): void {
    const restMs = answeredAt + gapMs - performance.now();
    if (restMs > 0) this.#throttle.pause(host, restMs);
  }

  #paceOf(host: string): HostPace {
    let pace = this.#hosts.get(host);
    if (!pace) {
      const gapMs = this.#defaultGapMs;
      pace = { usualGapMs: gapMs, gapMs, waiting: 0, starts: 0, answeredAt: -Infinity };
      this.#hosts.set(host, pace);
    }
    return pace;
  }
}
