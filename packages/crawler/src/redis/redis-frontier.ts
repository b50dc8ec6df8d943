import { onAbort, sleep, Throttle } from '@skein/core';
import type { Redis } from 'ioredis';
import type { CrawlCounts, CrawlPlan, Frontier, Leftover, Visitor } from '../frontier/frontier.js';
import type { SharedRobots } from '../robots/robots-cache.js';
import { type RedisCrawlOptions, RedisLocation } from './connection.js';
import { countsOf, type CrawlMeta, isComplete, newMeta } from './crawl-meta.js';
import { HostRun, type WorkerParts } from './host-run.js';
import { JobQueue } from './job-queue.js';
import { SharedLedger } from './shared-ledger.js';

const REFRESH_EVERY_MS = 200;
const MOST_JOBS_AT_ONCE = 10_000;
const complete = Symbol('complete');

class RedisFrontier implements Frontier {
  readonly #location: RedisLocation;
  readonly #ending = new AbortController();
  #meta: CrawlMeta = newMeta({ maxPages: 0, maxDepth: 0 });
  #redis: Redis | undefined;
  #opened: { plan: CrawlPlan; jobs: JobQueue; ledger: SharedLedger } | undefined;

  readonly sharedRobots: SharedRobots = {
    get: (origin) => this.#open.ledger.get(origin),
    set: (origin, record) => this.#open.ledger.set(origin, record),
  };

  constructor(options: RedisCrawlOptions) {
    this.#location = new RedisLocation(options);
  }

  get counts(): CrawlCounts {
    return countsOf(this.#meta);
  }

  async open(plan: CrawlPlan): Promise<{ resumed: boolean }> {
    const location = this.#location;
    this.#redis = await location.connect({ commandTimeout: location.outageTimeoutMs });
    const jobs = await JobQueue.open(location);
    const ledger = new SharedLedger(this.#redis, location, {
      announce: (hostJobs) => jobs.add(hostJobs),
      onMeta: (meta) => {
        this.#meta = meta;
        if (isComplete(meta)) this.#ending.abort(complete);
      },
    });
    this.#opened = { plan, jobs, ledger };
    return ledger.open(plan);
  }

  async run(visitor: Visitor, signal: AbortSignal): ReturnType<Frontier['run']> {
    const ending = this.#ending.signal;
    const end = (cause: unknown): void => this.#ending.abort(cause);
    const stopWatching = onAbort(signal, () => end(signal.reason));
    if (signal.aborted) end(signal.reason);
    if (!ending.aborted) {
      this.#work(visitor);
      this.#watch().catch(end);
      await new Promise<void>((resolve) => onAbort(ending, resolve));
    }
    stopWatching();
    if (ending.reason !== complete) visitor.abort(ending.reason);
    await this.#open.jobs.close();
    if (ending.reason !== complete) throw ending.reason;
    if (this.#meta.queued > 0) return 'MAX_PAGES';
    return this.#meta.tooDeep > 0 ? 'MAX_DEPTH' : undefined;
  }

  leftovers(): AsyncIterable<Leftover> {
    return this.#open.ledger.leftovers(this.#meta.maxDepth);
  }

  async close(): Promise<void> {
    await this.#opened?.jobs.close();
    this.#redis?.disconnect();
  }

  get #open(): { plan: CrawlPlan; jobs: JobQueue; ledger: SharedLedger } {
    if (!this.#opened) throw new TypeError('The frontier is not open');
    return this.#opened;
  }

  #work(visitor: Visitor): void {
    const { plan, jobs, ledger } = this.#open;
    const concurrency = Math.min(plan.maxConcurrency, MOST_JOBS_AT_ONCE);
    let runningJobs = 0;
    const parts: WorkerParts = {
      ledger,
      visitor,
      maxConcurrencyPerHost: plan.maxConcurrencyPerHost,
      slots: new Throttle({ maxConcurrent: plan.maxConcurrency }),
      signal: this.#ending.signal,
      isCrowded: () => runningJobs >= concurrency,
      fail: (cause) => this.#ending.abort(cause),
    };
    jobs.work(concurrency, async (job) => {
      runningJobs++;
      try {
        return await new HostRun(job, parts).run();
      } catch (error) {
        // The trouble is this worker's. Another may well do the job.
        parts.fail(error);
        return 0;
      } finally {
        runningJobs--;
      }
    });
  }

  /** Follows the other workers' progress until the crawl ends. */
  async #watch(): Promise<never> {
    for (;;) {
      await this.#open.ledger.refresh();
      await sleep(REFRESH_EVERY_MS, this.#ending.signal);
    }
  }
}

/**
 * A frontier in Redis, which any number of workers share. It serves one `Crawler`.
 *
 * @example
 * const frontier = redisFrontier({ url: 'redis://localhost:6379', crawlId: 'docs' });
 * await new Crawler('https://example.com', { frontier }).startCrawl();
 */
export function redisFrontier(options: RedisCrawlOptions): Frontier {
  return new RedisFrontier(options);
}
