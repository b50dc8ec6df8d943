import { EventEmitter, setMaxListeners } from 'node:events';
import { isSkeinError, mapConcurrent, Throttle, warnOfUnknownOptions } from '@skein/core';
import { CrawlerError, SkippedError, type SkipReason } from '../errors.js';
import { isPassing } from '../fetch/failures.js';
import type { Fetcher } from '../fetch/fetcher.js';
import { check } from '../option-checks.js';
import { type CrawlProblem, problemOf } from '../problem.js';
import { type UrlIdentity, urlIdentity, type UrlKey } from '../url-key.js';
import { parseHttpUrl } from '../urls.js';
import { ConsumerWriter } from './consumer-writer.js';
import { detectedUrls } from './detected-urls.js';
import { using } from './handler-users.js';
import { HttpURLHandler } from './http-url-handler.js';
import type {
  ICrawlConsumer,
  ICrawler,
  ILinkDetector,
  IScraperFactory,
  IURLHandler,
} from './interfaces.js';
import { MetaScraperFactory } from './meta-scraper.js';
import { type OpenPage, openPage, scrapePage } from './scrape-page.js';
import { SitemapLinkDetector } from './sitemap-link-detector.js';

/** How many pages may be between the detector and the consumer's callback. */
const MAX_PAGES_AHEAD = 32;

/** The options of a {@link DomainCrawler}. */
export interface DomainCrawlerOptions {
  /** How long a page's HTML and its scraper may take together. Default: 60,000. */
  scrapeTimeoutMs?: number;
  /** A URL's identity: of several with one key, only the first is scraped. Default: `defaultUrlKey`. */
  urlKey?: UrlKey;
}

/** What a {@link DomainCrawler} has done. */
export interface PipelineSummary {
  /** Pages whose output the consumer has taken. */
  processed: number;
  /** Pages that gave a `page:error`. */
  failed: number;
  /** Pages that gave a `page:skipped`. */
  skipped: number;
  /** Set if the detector or the consumer failed. */
  error?: CrawlProblem;
}

/** The events of a {@link DomainCrawler}, each with its payload. */
export interface DomainCrawlerEvents {
  /** The consumer has taken this page's output. */
  'page:processed': [{ url: string }];
  /** With `passing`, the failure may be gone on a later crawl. */
  'page:error': [CrawlProblem & { passing?: true }];
  /** A page was left alone on purpose. */
  'page:skipped': [{ url: string; reason: SkipReason }];
  /** A robots.txt or a sitemap could not be read, or credentials were withheld. */
  'crawl:warning': [CrawlProblem];
  /** The detector or the consumer failed. `exit` follows. */
  'crawl:error': [CrawlProblem];
  /** The consumer has finished, and nothing is left open. */
  exit: [PipelineSummary];
}

/**
 * Crawls one site through streams: detector, URL handler, a scraper for each page, consumer.
 *
 * @example
 * const domain = new URL('https://example.com');
 * const { processed } = await new DomainCrawler(domain, new FileConsumer(domain)).start();
 */
export class DomainCrawler extends EventEmitter<DomainCrawlerEvents> implements ICrawler {
  /** The site that it crawls. */
  readonly domain: URL;
  readonly #writer: ConsumerWriter;
  readonly #scrapers: IScraperFactory;
  readonly #detector: ILinkDetector;
  readonly #handler: IURLHandler;
  readonly #scrapeTimeoutMs: number;
  readonly #identity: UrlIdentity;
  readonly #hosts: Throttle;
  readonly #ending = new AbortController();
  readonly #scraped = new Set<string>();
  readonly #summary: PipelineSummary = { processed: 0, failed: 0, skipped: 0 };
  #running?: Promise<PipelineSummary>;
  #resumed?: Promise<void>;
  #resume?: () => void;

  /** In place of a URL handler, a `Fetcher` such as `browserFetcher()` goes into a default one. */
  constructor(
    domain: URL,
    consumer: ICrawlConsumer,
    scraperFactory: IScraperFactory = new MetaScraperFactory(),
    detector: ILinkDetector = new SitemapLinkDetector(domain),
    urlHandler?: IURLHandler | Fetcher,
    options: DomainCrawlerOptions = {},
  ) {
    super();
    warnOfUnknownOptions('DomainCrawler', options, ['scrapeTimeoutMs', 'urlKey']);
    const { scrapeTimeoutMs = 60_000, urlKey } = options;
    if (!(domain instanceof URL)) throw check.invalid('domain', 'a URL object', domain);
    if (typeof scraperFactory.create !== 'function') {
      throw check.invalid('scraperFactory', 'an object with create({ url })', scraperFactory);
    }
    this.domain = domain;
    this.#scrapeTimeoutMs = check.ms('scrapeTimeoutMs', scrapeTimeoutMs, { min: 1 });
    this.#identity = urlIdentity(urlKey);
    this.#scrapers = scraperFactory;
    this.#detector = detector;
    this.#handler = sharedHandler(detector, urlHandler);
    this.#hosts = new Throttle({ maxConcurrent: this.#handler.maxConcurrencyPerHost });
    this.#writer = new ConsumerWriter(consumer);
    // Each page under way listens, and so may its handler.
    setMaxListeners(0, this.#ending.signal);
    // An error before the start stays on the stream, where `detectedUrls` finds it.
    detector.on('error', () => {});
  }

  /** Resolves with what `exit` carries, and never rejects. A crawler runs once. */
  start(): Promise<PipelineSummary> {
    return (this.#running ??= this.#run());
  }

  /** Asks the handler for no further page until `resume()`. Pages under way are finished. */
  pause(): void {
    this.#resumed ??= new Promise((resolve) => (this.#resume = resolve));
  }

  /** Goes on after `pause()`. */
  resume(): void {
    this.#resume?.();
    this.#resumed = undefined;
  }

  /** Drops the pages under way and ends the consumer. Resolves as `start()` does. */
  end(): Promise<PipelineSummary> {
    this.#ending.abort();
    return this.start();
  }

  async #run(): Promise<PipelineSummary> {
    void this.#writer.done.then(() => this.#ending.abort());
    try {
      await using(this.#handler, () => this.#crawl());
    } catch (error) {
      this.#fail(error);
    }
    const outputError = await this.#writer.end();
    if (outputError) this.#fail(outputError);
    this.emit('exit', this.#summary);
    return this.#summary;
  }

  async #crawl(): Promise<void> {
    const { signal } = this.#ending;
    const warn = (warning: CrawlProblem): boolean => this.emit('crawl:warning', warning);
    const ownHandler = this.#handler instanceof HttpURLHandler ? this.#handler : undefined;
    this.#detector.on('warning', warn);
    ownHandler?.on('warning', warn);
    try {
      // Makes the domain the handler's start, whatever the detector pushes first.
      ownHandler?.sitemapSource(this.domain);
      const options = { concurrency: MAX_PAGES_AHEAD, ordered: false, signal };
      const visits = mapConcurrent(this.#urls(), (url) => this.#visit(url), options);
      while (!(await visits.next()).done);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.#ending.abort();
      this.#detector.destroy();
      this.#hosts.close();
      ownHandler?.off('warning', warn);
    }
  }

  /** A detector's failure ends the list, and the pages that it did find are still crawled. */
  async *#urls(): AsyncGenerator<string> {
    const { keyOf } = this.#identity;
    const keepsRoutes = this.#handler.followsHashRoutes ?? false;
    try {
      yield* detectedUrls(this.#detector, { keyOf, keepsRoutes }, this.#ending.signal);
    } catch (error) {
      if (!this.#ending.signal.aborted) this.#fail(error);
    }
  }

  async #visit(address: string): Promise<void> {
    const { signal } = this.#ending;
    let url: string;
    try {
      const page = await this.#open(address);
      url = page.url.href;
      const key = this.#identity.keyOf(url);
      if (this.#scraped.has(key)) return void page.html.destroy();
      this.#scraped.add(key);
      const limits = { timeoutMs: this.#scrapeTimeoutMs, signal };
      const output = await scrapePage(this.#scrapers, page, limits);
      if (signal.aborted || !(await this.#writer.write(output))) return;
    } catch (error) {
      if (signal.aborted) return;
      if (isSkeinError(error, 'CRAWL_SKIPPED')) {
        this.#summary.skipped++;
        this.emit('page:skipped', { url: address, reason: (error as SkippedError).reason });
      } else {
        this.#summary.failed++;
        const problem = problemOf(address, error);
        this.emit('page:error', isPassing(error) ? { ...problem, passing: true } : problem);
      }
      return;
    }
    this.#summary.processed++;
    this.emit('page:processed', { url });
  }

  // Pages wait here and not in the handler, where a pause could no longer hold them.
  #open(address: string): Promise<OpenPage> {
    const url = parseHttpUrl(address);
    if (!url) throw new CrawlerError('CRAWL_INVALID_URL', `"${address}" is no http(s) URL`);
    if (this.#identity.isTrap(url.href)) throw new SkippedError('trap', url.href);
    const { signal } = this.#ending;
    const ask = async (): Promise<OpenPage> => {
      while (this.#resumed) await this.#resumed;
      signal.throwIfAborted();
      return openPage(this.#handler, url, signal);
    };
    return this.#hosts.run(url.host, ask, { signal });
  }

  #fail(error: unknown): void {
    const problem = problemOf(this.domain.href, error);
    this.#summary.error ??= problem;
    this.emit('crawl:error', problem);
  }
}

/** One handler for sitemaps and pages, so that they share robots.txt and the host's pace. */
function sharedHandler(detector: ILinkDetector, given?: IURLHandler | Fetcher): IURLHandler {
  const options = detector instanceof SitemapLinkDetector ? detector.options : {};
  const chosen = given ?? options.handler ?? new HttpURLHandler();
  const handler = 'stream' in chosen ? chosen : new HttpURLHandler({ fetcher: chosen });
  if (handler instanceof HttpURLHandler) options.handler ??= handler;
  return handler;
}
