import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { warnOfUnknownOptions } from '@skein/core';
import { fetchOptionNames, type FetchOptions, fetchSettings } from '../fetch/options.js';
import { PoliteClient } from '../fetch/polite-client.js';
import { decodePage } from '../page/decode-page.js';
import type { CrawlProblem } from '../problem.js';
import type { SitemapSource } from '../sitemap/read-sitemaps.js';
import type { IURLHandler, URLHandlerCallback } from './interfaces.js';

/** `Crawler`'s options for fetching, with a cache by default. */
export interface HttpURLHandlerOptions extends Omit<FetchOptions, 'cacheDir'> {
  /** Where responses are kept for revalidation, or `false`. Default: `./.turbocrawl/cache`. */
  cacheDir?: string | false;
}

/**
 * The default URL handler: fetches by the same rules as `Crawler`, and gives each page as UTF-8.
 *
 * @example
 * const handler = new HttpURLHandler({ CRAWL_DELAY_MS: 250 });
 */
export class HttpURLHandler
  extends EventEmitter<{ warning: [CrawlProblem] }>
  implements IURLHandler
{
  /** The most requests to one host at once. */
  readonly maxConcurrencyPerHost: number;
  readonly #options: FetchOptions;
  #client?: PoliteClient;

  constructor({ cacheDir = '.turbocrawl/cache', ...options }: HttpURLHandlerOptions = {}) {
    super();
    warnOfUnknownOptions('HttpURLHandler', options, fetchOptionNames);
    this.#options = { ...options, cacheDir: cacheDir || undefined };
    this.maxConcurrencyPerHost = fetchSettings(this.#options).maxConcurrencyPerHost;
    // Each crawler that shares this handler listens.
    this.setMaxListeners(0);
  }

  /** Fetches a page, and calls back with its final address and its HTML, or with the error. */
  stream(url: URL, callback: URLHandlerCallback, signal?: AbortSignal): void {
    this.#clientFrom(url)
      .fetchPage(url, signal)
      .then(
        (page) => {
          const html = Readable.from([Buffer.from(decodePage(page))], { objectMode: false });
          callback(new URL(page.url), html);
        },
        (error: Error) => callback(url, undefined, error),
      );
  }

  /**
   * Reads sitemaps at this handler's pace. The first site or page that a handler is asked about
   * is its start, which decides where credentials go and whether private addresses are open.
   */
  sitemapSource(site: URL): SitemapSource {
    return this.#clientFrom(site);
  }

  /** Ends its requests and closes its connections. It can be used again afterwards. */
  async close(): Promise<void> {
    const client = this.#client;
    this.#client = undefined;
    await client?.close();
  }

  #clientFrom(start: URL): PoliteClient {
    return (this.#client ??= new PoliteClient(this.#options, {
      starts: [start],
      onWarning: (warning) => this.emit('warning', warning),
    }));
  }
}
