import { onAbort, sleep, Throttle } from '@skein/core';
import type { Redis } from 'ioredis';
import type { CrawlCounts, CrawlPlan, Frontier, Leftover, Visitor } from '../frontier/frontier.js';
import type { SharedRobots } from '../robots/robots-cache.js';
import { hostOf } from '../urls.js';
import { type RedisCrawlOptions, RedisLocation } from './connection.js';
import { countsOf, type CrawlMeta, isComplete, newMeta } from './crawl-meta.js';
import { HostRun, type WorkerParts } from './host-run.js';
import { JobQueue } from './job-queue.js';
import { SharedTable } from './shared-table.js';

const REFRESH_EVERY_MS = 200;
const MOST_JOBS_AT_ONCE = 10_000;
const SEEDS_PER_CALL = 1000;
const complete = Symbol('complete');

class RedisFrontier implements Frontier {
  readonly keepsRequests = true;
  readonly #location: RedisLocation;
  readonly #ending = new AbortController();
  readonly #visiting = new Set<Promise<unknown>>();
  #meta: CrawlMeta = newMeta({ maxPages: 0, maxDepth: 0 });
  /** Until then, a crawl that looks complete may yet get new work. */
  #isRunning = false;
  #redis: Redis | undefined;
  #opened: { plan: CrawlPlan; jobs: JobQueue; table: SharedTable } | undefined;

  readonly sharedRobots: SharedRobots = {
    get: (origin) => this.#open.table.get(origin),
    set: (origin, record) => this.#open.table.set(origin, record),
  };

  constructor(options: RedisCrawlOptions) {
    this.#location = new RedisLocation(options);
  }

  get counts(): CrawlCounts {
    return countsOf(this.#meta);
  }

  get passingFailures(): number {
    return this.#meta.postponed ?? 0;
  }

  async open(plan: CrawlPlan): Promise<{ resumed: boolean }> {
    const location = this.#location;
    this.#redis = await location.connect({ commandTimeout: location.outageTimeoutMs });
    const jobs = await JobQueue.open(location);
    const table = new SharedTable(this.#redis, location, plan, {
      announce: (hostJobs) => jobs.add(hostJobs),
      onMeta: (meta) => {
        this.#meta = meta;
        if (this.#isRunning && isComplete(meta)) this.#ending.abort(complete);
      },
    });
    this.#opened = { plan, jobs, table };
    return table.open();
  }

  async run(visitor: Visitor, signal: AbortSignal): ReturnType<Frontier['run']> {
    const ending = this.#ending.signal;
    const end = (cause: unknown): void => this.#ending.abort(cause);
    const stopWatching = onAbort(signal, () => end(signal.reason));
    if (signal.aborted) end(signal.reason);
    const needsSeeds = !ending.aborted && this.#meta.seeded === 1 && visitor.hasNewSeeds?.();
    if (needsSeeds) await this.#seed(visitor).catch(end);
    this.#isRunning = true;
    if (isComplete(this.#meta)) end(complete);
    if (!ending.aborted) {
      this.#work(visitor);
      this.#watch().catch(end);
      await new Promise<void>((resolve) => onAbort(ending, resolve));
    }
    stopWatching();
    if (ending.reason !== complete) {
      visitor.abort(ending.reason);
      // A handler gets longer to end than the jobs do.
      await Promise.allSettled(this.#visiting);
    }
    await this.#open.jobs.close();
    if (ending.reason !== complete) throw ending.reason;
    if (this.#meta.queued > 0) return 'MAX_PAGES';
    return this.#meta.tooDeep > 0 ? 'MAX_DEPTH' : undefined;
  }

  leftovers(): AsyncIterable<Leftover> {
    return this.#open.table.leftovers(this.#meta.maxDepth);
  }

  async close(): Promise<void> {
    await this.#opened?.jobs.close();
    this.#redis?.disconnect();
  }

  get #open(): { plan: CrawlPlan; jobs: JobQueue; table: SharedTable } {
    if (!this.#opened) throw new TypeError('The frontier is not open');
    return this.#opened;
  }

  #work(visitor: Visitor): void {
    const { plan, jobs, table } = this.#open;
    const concurrency = Math.min(plan.maxConcurrency, MOST_JOBS_AT_ONCE);
    let runningJobs = 0;
    const parts: WorkerParts = {
      table,
      visitor,
      visiting: this.#visiting,
      maxConcurrencyPerHost: plan.maxConcurrencyPerHost,
      slots: new Throttle({ maxConcurrent: plan.maxConcurrency }),
      signal: this.#ending.signal,
      isCrowded: () => runningJobs >= concurrency,
      seed: () => this.#seed(visitor),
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

  async #seed(visitor: Visitor): Promise<void> {
    const { plan, table } = this.#open;
    const seeds = [...(plan.requests ?? []), ...(await visitor.seeds())];
    for (let from = 0; from < seeds.length; from += SEEDS_PER_CALL) {
      const batch = seeds.slice(from, from + SEEDS_PER_CALL);
      const hosts = batch.map((seed) => hostOf(typeof seed === 'string' ? seed : seed.address));
      const waits = hosts.map((host) => [host, Math.ceil(visitor.waitMs(host))] as const);
      const isLast = from + SEEDS_PER_CALL >= seeds.length;
      if (isLast) visitor.onSeeded?.();
      await table.seed(batch, Object.fromEntries(waits), isLast);
    }
  }

  /** Follows the other workers' progress until the crawl ends. */
  async #watch(): Promise<never> {
    for (;;) {
      await this.#open.table.refresh();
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
