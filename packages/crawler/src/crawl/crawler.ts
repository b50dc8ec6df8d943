import { EventEmitter } from 'node:events';
import { onAbort } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { PoliteClient } from '../fetch/polite-client.js';
import type { CrawlCounts, CrawlPlan, Frontier } from '../frontier/frontier.js';
import type { PageProcessedEventPayload } from '../page/page.js';
import { type CrawlProblem, problemOf } from '../problem.js';
import { canonicalUrl } from '../urls.js';
import type { CrawlCompletedEventPayload, CrawlerEvents } from './events.js';
import { Handover } from './handover.js';
import { type CrawlerOptions, frontierOf, planOf, sitemapOptionsOf } from './options.js';
import { PageVisitor } from './page-visitor.js';
import { scopeTest } from './scope.js';

type Page = PageProcessedEventPayload;
type Ending = CrawlCompletedEventPayload['endedBy'];

const stopped = new Error('The crawl was stopped');

/**
 * Crawls from one or more URLs, by the rules of each site's robots.txt. One instance runs one crawl.
 *
 * @example
 * const crawler = new Crawler('https://example.com', { MAX_PAGES: 100, scope: 'host' });
 * for await (const page of crawler) console.log(page.url, page.title);
 */
export class Crawler extends EventEmitter<CrawlerEvents> {
  readonly #urls: string[] = [];
  readonly #invalidStarts: string[] = [];
  readonly #plan: CrawlPlan;
  readonly #frontier: Frontier;
  readonly #client: PoliteClient;
  readonly #visitor: PageVisitor;
  readonly #signal: AbortSignal | undefined;
  readonly #ending = new AbortController();
  #handover: Handover<Page> | undefined;
  #crawl: Promise<void> | undefined;

  constructor(start: string | URL | readonly (string | URL)[], options: CrawlerOptions = {}) {
    super();
    const canonical = new Set<string>();
    for (const given of [start].flat().map(String)) {
      const url = canonicalUrl(given);
      (url ? this.#urls : this.#invalidStarts).push(given);
      if (url) canonical.add(url);
    }
    if (canonical.size + this.#invalidStarts.length === 0) this.#invalidStarts.push('');

    const starts = [...canonical];
    const warn = (warning: CrawlProblem): boolean => this.emit('crawl:warning', warning);
    this.#signal = options.signal;
    this.#plan = planOf(options, starts);
    this.#frontier = frontierOf(options);
    const { sharedRobots } = this.#frontier;
    this.#client = new PoliteClient(options, { starts: this.#urls, sharedRobots, onWarning: warn });
    this.#visitor = new PageVisitor({
      ...sitemapOptionsOf(options),
      starts,
      client: this.#client,
      events: this,
      signal: this.#ending.signal,
      isInScope: scopeTest(options, starts),
      deliver: (page) => this.#handover?.give(page) ?? void this.emit('page:processed', page),
      warn,
      abort: (cause) => this.#end(cause),
    });
  }

  /** The figures so far. */
  get counts(): CrawlCounts {
    return { ...this.#frontier.counts };
  }

  /**
   * Resolves when the crawl is over, whatever became of single pages. It rejects only if the crawl
   * cannot go on: its state or its Redis is unusable, or a listener threw.
   */
  startCrawl(): Promise<void> {
    // Deferred, so that a listener which calls back in finds the promise in place.
    return (this.#crawl ??= Promise.resolve().then(() => this.#run()));
  }

  /** Drops the requests in flight, and resolves when everything is closed. */
  async stop(): Promise<void> {
    this.#end(stopped);
    await this.#crawl?.catch(() => {});
  }

  /** Starts the crawl and gives its pages. Fetching waits for the loop; leaving it stops the crawl. */
  async *[Symbol.asyncIterator](): AsyncGenerator<PageProcessedEventPayload, void> {
    if (this.#handover)
      throw new CrawlerError('CRAWL_FAILED', 'A crawler can be iterated only once');
    const handover = (this.#handover = new Handover());
    const crawl = this.startCrawl();
    const close = (): void => handover.close(stopped);
    crawl.then(close, close);
    try {
      yield* handover.items((page) => this.emit('page:processed', page));
    } catch (error) {
      this.#end(error);
    } finally {
      await this.stop();
      await crawl;
    }
  }

  #end(cause: unknown): void {
    this.#ending.abort(cause);
    this.#handover?.close(cause);
  }

  async #run(): Promise<void> {
    for (const url of this.#invalidStarts) {
      const message = `Invalid URL: ${JSON.stringify(url)} is no http or https address`;
      this.emit('crawl:error', { url, message, code: 'CRAWL_INVALID_URL' });
    }
    const [url] = this.#urls;
    if (url === undefined) return this.#client.close();

    const began = performance.now();
    let endedBy: Ending;
    try {
      endedBy = await this.#crawlAndClose();
    } catch (error) {
      this.emit('crawl:error', problemOf(url, error));
      throw error;
    }
    const { counts } = this;
    const durationMs = Math.round(performance.now() - began);
    this.emit('crawl:completed', {
      url,
      totalPages: counts.processed,
      durationMs,
      counts,
      endedBy,
    });
  }

  async #crawlAndClose(): Promise<Ending> {
    const { signal } = this.#ending;
    const stopWatching = onAbort(this.#signal, () => this.#end(stopped));
    if (this.#signal?.aborted) this.#end(stopped);
    try {
      const { resumed } = await this.#frontier.open(this.#plan);
      const urls = [...this.#urls];
      this.emit('crawl:started', { url: urls[0], urls, timestamp: Date.now(), resumed });
      const limit = await this.#frontier.run(this.#visitor, signal);
      signal.throwIfAborted();
      if (this.listenerCount('page:skipped') > 0) {
        for await (const leftover of this.#frontier.leftovers())
          this.emit('page:skipped', leftover);
      }
      return limit ?? 'finished';
    } catch (error) {
      if (error === stopped) return 'stop';
      throw error;
    } finally {
      stopWatching();
      this.#end(stopped);
      await this.#client.close().finally(() => this.#frontier.close());
    }
  }
}
