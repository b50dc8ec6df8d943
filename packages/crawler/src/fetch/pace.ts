import { Throttle } from '@skein/core';

/** A host gets no request for a while. */
export interface HostWaitingEventPayload {
  /** Its name and port. */
  host: string;
  /** `crawl-delay` is told once, and holds between all of the host's requests. */
  reason: 'crawl-delay' | 'retry-after' | 'rate-limit' | 'outage';
  waitMs: number;
}

interface HostPace {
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

  setGap(host: string, gapMs = this.#defaultGapMs): void {
    this.#paceOf(host).gapMs = gapMs;
    this.#throttle.configure(host, { minGapMs: gapMs });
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
    this.#throttle.configure(host, { minGapMs: pace.gapMs });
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

  #rest(host: string, { answeredAt, gapMs }: HostPace): void {
    const restMs = answeredAt + gapMs - performance.now();
    if (restMs > 0) this.#throttle.pause(host, restMs);
  }

  #paceOf(host: string): HostPace {
    let pace = this.#hosts.get(host);
    if (!pace) {
      pace = { gapMs: this.#defaultGapMs, waiting: 0, starts: 0, answeredAt: -Infinity };
      this.#hosts.set(host, pace);
    }
    return pace;
  }
}
