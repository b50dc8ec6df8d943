import { warnOfUnknownOptions } from '@skein/core';
import { fetchOptionNames } from '../fetch/options.js';
import { DomainCrawler, type DomainCrawlerOptions } from './domain-crawler.js';
import { FileConsumer, type FileConsumerOptions } from './file-consumer.js';
import { isInUse } from './handler-users.js';
import { HttpURLHandler, type HttpURLHandlerOptions } from './http-url-handler.js';
import type { ICrawlerFactory, IScraperFactory } from './interfaces.js';
import { SitemapLinkDetector, type SitemapLinkDetectorOptions } from './sitemap-link-detector.js';

/** The options of the parts that a {@link DomainCrawlerFactory} makes. */
export interface DomainCrawlerFactoryOptions
  extends
    HttpURLHandlerOptions,
    FileConsumerOptions,
    Pick<SitemapLinkDetectorOptions, 'windowMs'>,
    DomainCrawlerOptions {
  /** Makes the scraper of each page. Default: a `MetaScraperFactory`. */
  scraperFactory?: IScraperFactory;
}

const ownNames = ['outputDir', 'windowMs', 'scraperFactory', 'scrapeTimeoutMs', 'urlKey'];

/** The default factory: a `DomainCrawler` of the default parts, each with its share of `options`. */
export class DomainCrawlerFactory implements ICrawlerFactory {
  readonly #options: DomainCrawlerFactoryOptions;
  /** Crawlers of one origin share a handler, and with it the host's pace. */
  readonly #handlers = new Map<string, HttpURLHandler>();

  constructor(options: DomainCrawlerFactoryOptions = {}) {
    warnOfUnknownOptions('DomainCrawlerFactory', options, [
      ...ownNames,
      ...Object.keys(fetchOptionNames),
    ]);
    this.#options = options;
  }

  /** A crawler for one site, which is yet to be started. */
  create(domain: URL): DomainCrawler {
    const { outputDir, windowMs, scraperFactory, scrapeTimeoutMs, urlKey, ...handlerOptions } =
      this.#options;
    const { origin } = domain;
    const handler = this.#handlers.get(origin) ?? new HttpURLHandler(handlerOptions);
    const detector = new SitemapLinkDetector(domain, { windowMs });
    const consumer = new FileConsumer(domain, { outputDir });
    this.#handlers.set(origin, handler);
    const options = { scrapeTimeoutMs, urlKey };
    const crawler = new DomainCrawler(domain, consumer, scraperFactory, detector, handler, options);
    return crawler.once('exit', () => {
      if (!isInUse(handler)) this.#handlers.delete(origin);
    });
  }
}
