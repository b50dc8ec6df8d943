import { DomainCrawler } from './domain-crawler.js';
import { FileConsumer, type FileConsumerOptions } from './file-consumer.js';
import { isInUse } from './handler-users.js';
import { HttpURLHandler, type HttpURLHandlerOptions } from './http-url-handler.js';
import type { ICrawlerFactory } from './interfaces.js';
import { SitemapLinkDetector, type SitemapLinkDetectorOptions } from './sitemap-link-detector.js';

export interface DomainCrawlerFactoryOptions
  extends
    HttpURLHandlerOptions,
    FileConsumerOptions,
    Pick<SitemapLinkDetectorOptions, 'windowMs'> {}

/** The default factory: a `DomainCrawler` of the default parts, each with its share of `options`. */
export class DomainCrawlerFactory implements ICrawlerFactory {
  readonly #options: DomainCrawlerFactoryOptions;
  /** Crawlers of one origin share a handler, and with it the host's pace. */
  readonly #handlers = new Map<string, HttpURLHandler>();

  constructor(options: DomainCrawlerFactoryOptions = {}) {
    this.#options = options;
  }

  create(domain: URL): DomainCrawler {
    const { outputDir, windowMs, ...handlerOptions } = this.#options;
    const { origin } = domain;
    const handler = this.#handlers.get(origin) ?? new HttpURLHandler(handlerOptions);
    const detector = new SitemapLinkDetector(domain, { windowMs });
    const consumer = new FileConsumer(domain, { outputDir });
    this.#handlers.set(origin, handler);
    return new DomainCrawler(domain, consumer, undefined, detector, handler).once('exit', () => {
      if (!isInUse(handler)) this.#handlers.delete(origin);
    });
  }
}
