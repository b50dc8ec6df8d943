import { EventEmitter } from 'node:events';
import { counted, onAbort, type OptionNames, warnOfUnknownOptions } from '@skein/core';
import type { CheerioAPI } from 'cheerio/slim';
import type { Problem } from './entities/parts.js';
import { check, JavadocsError } from './errors.js';
import { ArchiveFetcher, isArchive } from './fetchers/archive-fetcher.js';
import { httpOptionNames, type HttpOptions } from './fetchers/downloader.js';
import type { Fetcher } from './fetchers/fetcher.js';
import { FileFetcher } from './fetchers/file-fetcher.js';
import { OnlineFetcher } from './fetchers/online-fetcher.js';
import { Javadocs } from './javadocs.js';
import { MavenFetcher } from './maven/maven-fetcher.js';
import type { MavenOptions } from './maven/options.js';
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

/** The options of every scraper. */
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
  /** The source of the pages. */
  fetcher: Fetcher;
  /** Finds the site's modules and packages. */
  rootScraper?: RootScraper;
  /** Given to the default root scraper. */
  packageScraper?: PackageScraper;
}

/** The options of one scrape. */
export interface ScrapeOptions {
  /** Stops the scrape, which rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** What a `Scraper` emits. */
export interface ScraperEvents {
  /** A module, package or type page is finished. */
  progress: [progress: Progress];
  /** A page failed. The scrape goes on. */
  problem: [problem: Problem];
}

type ClosableFetcher = Fetcher & { close(): Promise<void> };

const MAX_CONCURRENCY = 64;

const optionNames = {
  concurrency: true,
  strategyBundleFactory: true,
  queryStrategyFactory: true,
} satisfies OptionNames<ScraperOptions>;

const partNames = {
  ...optionNames,
  fetcher: true,
  rootScraper: true,
  packageScraper: true,
  modulePatcher: true,
  packagePatcher: true,
  interfacePatcher: true,
  classPatcher: true,
  recordPatcher: true,
  enumPatcher: true,
  annotationPatcher: true,
} satisfies OptionNames<ScraperParts>;

function checkParts(parts: ScraperParts): void {
  check.record('The parts of a Scraper', parts);
  const { fetcher, concurrency = 1 } = parts;
  if (typeof fetcher?.fetch !== 'function' || typeof fetcher.fetchRoot !== 'function')
    throw check.invalid('fetcher', 'an object with the methods fetch and fetchRoot');
  check.integer('concurrency', concurrency, { min: 1, max: MAX_CONCURRENCY });
  warnOfUnknownOptions('Scraper', parts, partNames);
}

/** Parts the options that a fetcher takes from the scraper's own. */
function splitOptions<Options extends ScraperOptions>(
  options: Options,
  fetcherNames: object,
): { own: ScraperOptions; forFetcher: Options } {
  const entries = Object.entries(check.record('options', options));
  warnOfUnknownOptions('Scraper', options, { ...partNames, ...fetcherNames });
  const pick = (names: object): Options =>
    Object.fromEntries(entries.filter(([name]) => name in names)) as unknown as Options;
  return { own: pick(partNames), forFetcher: pick(fetcherNames) };
}

function noTypes(url: string, { problems, firstFailure: cause }: PageReader): JavadocsError {
  if (cause instanceof JavadocsError && cause.code === 'JAVADOCS_NOT_JAVADOC') return cause;
  const why =
    problems.length > 0
      ? `${counted(problems.length, 'page')} failed, the first with: ${problems[0].message}`
      : 'it lists none';
  const status = cause instanceof JavadocsError ? cause.status : undefined;
  const message = `No type could be read from ${url}: ${why}`;
  return new JavadocsError('JAVADOCS_NO_TYPES', message, { url, status, cause });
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
  #owned: ClosableFetcher | undefined;
  #running = 0;

  /** For parts of your own. The static methods serve the usual cases. */
  constructor(parts: ScraperParts) {
    super();
    checkParts(parts);
    this.#parts = { ...parts };
  }

  /** For a site's folder, its `index.html`, the page of one of its types, or a jar or zip. */
  static fromURL(url: string | URL, options: ScraperOptions & HttpOptions = {}): Scraper {
    const { own, forFetcher } = splitOptions(options, httpOptionNames);
    if (String(url).startsWith('file:')) return Scraper.fromPath(url, own);
    const Source = isArchive(String(url)) ? ArchiveFetcher : OnlineFetcher;
    return Scraper.#owning(new Source(url, forFetcher), own);
  }

  /** Like `fromURL`, for an absolute or relative path. */
  static fromPath(path: string | URL, options: ScraperOptions = {}): Scraper {
    if (isArchive(String(path))) return Scraper.#owning(new ArchiveFetcher(path), options);
    return new Scraper({ ...options, fetcher: new FileFetcher(path) });
  }

  /**
   * For the javadoc jar of `group:artifact:version`. Without a version it is the latest release's.
   *
   * @example
   * await Scraper.fromMaven('org.apache.commons:commons-lang3:3.12.0').scrape();
   */
  static fromMaven(coordinates: string, options: ScraperOptions & MavenOptions = {}): Scraper {
    const { own, forFetcher } = splitOptions(options, { ...httpOptionNames, repositories: true });
    return Scraper.#owning(new MavenFetcher(coordinates, forFetcher), own);
  }

  /** For a fetcher of your own. */
  static with(parts: ScraperParts): Scraper {
    return new Scraper(parts);
  }

  static #owning(fetcher: ClosableFetcher, options: ScraperOptions): Scraper {
    const scraper = new Scraper({ ...options, fetcher });
    scraper.#owned = fetcher;
    return scraper;
  }

  /** Reads the whole site, anew at each call. It rejects if not one type can be read. */
  async scrape(options: ScrapeOptions = {}): Promise<Javadocs> {
    warnOfUnknownOptions('scrape', options, ['signal']);
    const { signal } = options;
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
    const isDefault = isDefaultBundle(strategies);
    const pages = new PageReader({
      abridge: isDefault ? abridge : undefined,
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
    const docs = new Javadocs(patchSite(cache, this.#parts));
    // A user's strategy may choose no type on purpose.
    const wantsTypes = isDefault || docs.problems.length > 0;
    if (wantsTypes && docs.getTypes().size === 0) throw noTypes(fullUrl, pages);
    return docs;
  }

  #strategiesFor($root: CheerioAPI): QueryStrategyBundle {
    const { strategyBundleFactory, queryStrategyFactory } = this.#parts;
    if (queryStrategyFactory && !strategyBundleFactory)
      return toBundle(queryStrategyFactory.create($root));
    return { ...defaultQueryStrategyBundleFactory($root), ...strategyBundleFactory?.($root) };
  }
}
