import { EventEmitter } from 'node:events';
import { onAbort } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { typeTest } from '../fetch/page-types.js';
import { PoliteClient } from '../fetch/polite-client.js';
import type { CrawlCounts, CrawlPlan, Frontier, Visitor } from '../frontier/frontier.js';
import { CrawlNotes } from '../notes.js';
import type { Page } from '../page/page.js';
import { problemOf } from '../problem.js';
import { urlIdentity } from '../url-key.js';
import { Boundary } from './boundary.js';
import type { CrawlCompletedEventPayload, CrawlerEvents } from './events.js';
import { LoopChannel } from './loop-channel.js';
import { checkOptions, type CrawlerOptions, frontierOf, planOf } from './options.js';
import { pageVisitor } from './page-visitor.js';
import { Scope } from './scope.js';
import { shareScope } from './shared-scope.js';
import { readStarts, type Start, type Starts } from './starts.js';

type Ending = CrawlCompletedEventPayload['endedBy'];

const stopped = new Error('The crawl was stopped');

function invalidStart(url: string): CrawlerError {
  const message = `Invalid URL: ${JSON.stringify(url)} is no http or https address`;
  return new CrawlerError('CRAWL_INVALID_URL', message, { url });
}

/**
 * Crawls from one or more URLs, by the rules of each site's robots.txt. One instance runs one crawl.
 *
 * @example
 * const crawler = new Crawler('https://example.com', { maxPages: 100, scope: 'host' });
 * for await (const page of crawler) console.log(page.url, page.title);
 */
export class Crawler extends EventEmitter<CrawlerEvents> {
  readonly #starts: Starts;
  readonly #plan: CrawlPlan;
  readonly #frontier: Frontier;
  readonly #client: PoliteClient;
  readonly #visitor: Visitor;
  readonly #signal: AbortSignal | undefined;
  readonly #ending = new AbortController();
  #loop: LoopChannel<Page> | undefined;
  #crawl: Promise<void> | undefined;

  /** A start is an address or a request. It throws if an option or a request is invalid. */
  constructor(start: Start | readonly Start[], options: CrawlerOptions = {}) {
    super();
    checkOptions(options);
    const notes = new CrawlNotes();
    const identity = urlIdentity(options.urlKey);
    const { keyOf } = identity;
    const rules = { keyOf, keepsRoutes: options.fetcher?.followsHashRoutes ?? false };
    const starts = (this.#starts = readStarts(start, rules));
    this.#signal = options.signal;
    this.#plan = { ...planOf(options, starts.urls), requests: starts.requests, notes, keyOf };
    this.#frontier = frontierOf(options, starts.requests.length > 0);
    const { sharedRobots, keepsRequests = false } = this.#frontier;

    const scope = new Scope(options, starts.urls);
    if (sharedRobots) {
      const url = starts.urls[0];
      shareScope(scope, options, notes, (problem) =>
        this.emit('crawl:warning', { url, ...problem }),
      );
    }
    this.#client = new PoliteClient(options, {
      starts: starts.given,
      sharedRobots,
      notes,
      isAccepted: typeTest(options.accept),
      onWarning: (warning) => this.emit('crawl:warning', warning),
      onWaiting: (waiting) => this.emit('host:waiting', waiting),
    });
    this.#visitor = pageVisitor({
      options: { ...options },
      starts,
      rules,
      boundary: new Boundary(scope, identity, notes, this),
      notes,
      client: this.#client,
      events: this,
      signal: this.#ending.signal,
      keepsRequests,
      deliver: (page) => this.#loop?.give(page) ?? void this.emit('page:processed', page),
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
    // Deferred, so that a listener which calls back in finds the promise set.
    return (this.#crawl ??= Promise.resolve().then(() => this.#run()));
  }

  /** Drops the requests in flight, and resolves when everything is closed. */
  async stop(): Promise<void> {
    this.#end(stopped);
    await this.#crawl?.catch(() => {});
  }

  /** Starts the crawl and gives its pages. Fetching waits for the loop; leaving it stops the crawl. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Page, void> {
    if (this.#loop) throw new CrawlerError('CRAWL_FAILED', 'A crawler can be iterated only once');
    const loop = (this.#loop = new LoopChannel());
    const crawl = this.startCrawl();
    const close = (): void => loop.close(stopped);
    crawl.then(close, close);
    try {
      yield* loop.items((page) => this.emit('page:processed', page));
    } catch (error) {
      this.#end(error);
    } finally {
      await this.stop();
      await crawl;
    }
    const { given, invalid } = this.#starts;
    // A loop that gives nothing would look like a site with no pages.
    if (given.length === 0) throw invalidStart(invalid[0]);
  }

  #end(cause: unknown): void {
    this.#ending.abort(cause);
    this.#loop?.close(cause);
  }

  async #run(): Promise<void> {
    for (const url of this.#starts.invalid)
      this.emit('crawl:error', problemOf(url, invalidStart(url)));
    const [url] = this.#starts.given;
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
      passingFailures: this.#frontier.passingFailures,
      endedBy,
    });
  }

  async #crawlAndClose(): Promise<Ending> {
    const { signal } = this.#ending;
    const stopWatching = onAbort(this.#signal, () => this.#end(stopped));
    if (this.#signal?.aborted) this.#end(stopped);
    try {
      const { resumed } = await this.#frontier.open(this.#plan);
      const urls = [...this.#starts.given];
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
