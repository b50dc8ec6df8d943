import { EventEmitter } from 'node:events';
import { onAbort } from '@skein/core';
import type { CheerioAPI } from 'cheerio/slim';
import type { Problem } from './entities/parts.js';
import { JavadocsError } from './errors.js';
import { ArchiveFetcher, isArchive } from './fetchers/archive-fetcher.js';
import type { HttpOptions } from './fetchers/downloader.js';
import type { Fetcher } from './fetchers/fetcher.js';
import { FileFetcher } from './fetchers/file-fetcher.js';
import { OnlineFetcher } from './fetchers/online-fetcher.js';
import { Javadocs } from './javadocs.js';
import { PageReader, type Progress } from './partials/page-reader.js';
import { ScrapeCache } from './partials/scrape-cache.js';
import { type Patchers, patchSite } from './patchers/patch-site.js';
import type { PackageScraper } from './scrapers/package-scraper.js';
import { RootScraper } from './scrapers/root-scraper.js';
import { abridge } from './strategies/abridge.js';
import { defaultQueryStrategyBundleFactory, isDefaultBundle } from './strategies/bundle.js';
import { toBundle } from './strategies/flat-strategy.js';
import type {
  QueryStrategy,
  QueryStrategyBundle,
  QueryStrategyBundleFactory,
} from './strategies/types.js';

export interface ScraperOptions {
  /** The most pages read at once, from 1 to 64. Default: 6. */
  concurrency?: number;
  /** Chooses the strategies from the root page. Default: `defaultQueryStrategyBundleFactory`. */
  strategyBundleFactory?: QueryStrategyBundleFactory;
  /** In place of that, one object with any of the queries; the defaults answer the rest. */
  queryStrategyFactory?: { create($root: CheerioAPI): Partial<QueryStrategy> };
}

/** Every part but the fetcher has a default. */
export interface ScraperParts extends ScraperOptions, Patchers {
  fetcher: Fetcher;
  rootScraper?: RootScraper;
  /** Given to the default root scraper. */
  packageScraper?: PackageScraper;
}

export interface ScrapeOptions {
  /** Stops the scrape, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface ScraperEvents {
  progress: [progress: Progress];
  /** A page failed. The scrape goes on. */
  problem: [problem: Problem];
}

const MAX_CONCURRENCY = 64;

function checkParts({ fetcher, concurrency = 1 }: ScraperParts): void {
  if (typeof fetcher?.fetch !== 'function' || typeof fetcher.fetchRoot !== 'function') {
    throw new JavadocsError(
      'JAVADOCS_INVALID_OPTION',
      'A fetcher needs the methods fetch and fetchRoot',
    );
  }
  if (!Number.isInteger(concurrency) || concurrency < 1 || concurrency > MAX_CONCURRENCY) {
    const message = `concurrency is a whole number from 1 to ${MAX_CONCURRENCY}, not ${concurrency}`;
    throw new JavadocsError('JAVADOCS_INVALID_OPTION', message);
  }
}

/**
 * Reads a Javadoc site into linked entities.
 *
 * @example
 * const docs = await Scraper.fromPath('./target/apidocs').scrape();
 * docs.getClass('org.example.Shelf')?.methods.map((method) => method.signature);
 */
export class Scraper extends EventEmitter<ScraperEvents> {
  readonly #parts: ScraperParts;
  /** A fetcher that this scraper made, and so closes. */
  #owned: OnlineFetcher | ArchiveFetcher | undefined;
  #running = 0;

  constructor(parts: ScraperParts) {
    super();
    checkParts(parts);
    this.#parts = { ...parts };
  }

  /** For a site's folder, its `index.html`, or a jar or zip. */
  static fromURL(url: string | URL, options: ScraperOptions & HttpOptions = {}): Scraper {
    if (String(url).startsWith('file:')) return Scraper.fromPath(url, options);
    const Source = isArchive(String(url)) ? ArchiveFetcher : OnlineFetcher;
    return Scraper.#owning(new Source(url, options), options);
  }

  /** For a site's folder, its `index.html`, or a jar or zip; absolute or relative. */
  static fromPath(path: string | URL, options: ScraperOptions = {}): Scraper {
    if (isArchive(String(path))) return Scraper.#owning(new ArchiveFetcher(path), options);
    return new Scraper({ ...options, fetcher: new FileFetcher(path) });
  }

  /** For a fetcher of your own. */
  static with(parts: ScraperParts): Scraper {
    return new Scraper(parts);
  }

  static #owning(fetcher: OnlineFetcher | ArchiveFetcher, options: ScraperOptions): Scraper {
    const scraper = new Scraper({ ...options, fetcher });
    scraper.#owned = fetcher;
    return scraper;
  }

  /** Reads the whole site, anew at each call. It rejects if the root is unreadable or not Javadoc. */
  async scrape({ signal }: ScrapeOptions = {}): Promise<Javadocs> {
    signal?.throwIfAborted();
    const stop = new AbortController();
    const stopWatching = onAbort(signal, () => stop.abort(signal?.reason));
    // A user's fetcher may ignore the signal, and must not hold up the rejection.
    const stopped = new Promise<never>((_, reject) => {
      onAbort(stop.signal, () => reject(stop.signal.reason));
    });
    this.#running++;
    try {
      return await Promise.race([stopped, this.#read(stop)]);
    } finally {
      stopWatching();
      stop.abort();
      if (--this.#running === 0) await this.#owned?.close();
    }
  }

  async #read(stop: AbortController): Promise<Javadocs> {
    const { fetcher, concurrency, packageScraper } = this.#parts;
    const { rootScraper = new RootScraper(fetcher, packageScraper) } = this.#parts;
    const { signal } = stop;
    // A listener's error ends the scrape; it is no fault of the page that was being read.
    const tell = (emit: () => void): void => {
      try {
        emit();
      } catch (error) {
        stop.abort(error);
      }
    };
    const { $, fullUrl } = await fetcher.fetchRoot({ signal, remember: false });
    const strategies = this.#strategiesFor($);
    const pages = new PageReader({
      abridge: isDefaultBundle(strategies) ? abridge : undefined,
      rootUrl: fullUrl,
      concurrency,
      signal,
      onProgress: (progress) => tell(() => this.emit('progress', progress)),
      onProblem: (problem) => tell(() => this.emit('problem', problem)),
    });
    const cache = new ScrapeCache(pages);
    try {
      await rootScraper.scrape(cache, strategies, $);
    } finally {
      pages.close();
    }
    return new Javadocs(patchSite(cache, this.#parts));
  }

  #strategiesFor($root: CheerioAPI): QueryStrategyBundle {
    const { strategyBundleFactory, queryStrategyFactory } = this.#parts;
    if (queryStrategyFactory && !strategyBundleFactory)
      return toBundle(queryStrategyFactory.create($root));
    return { ...defaultQueryStrategyBundleFactory($root), ...strategyBundleFactory?.($root) };
  }
}
