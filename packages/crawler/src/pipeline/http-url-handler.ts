import { EventEmitter } from 'node:events';
import { Readable } from 'node:stream';
import { type AddressError, warnOfUnknownOptions } from '@skein/core';
import { fetchOptionNames, type FetchOptions, fetchSettings } from '../fetch/options.js';
import { PoliteClient } from '../fetch/polite-client.js';
import type { CrawlProblem } from '../problem.js';
import type { SitemapSource } from '../sitemap/read-sitemaps.js';
import { parseHttpUrl } from '../urls.js';
import { fetchHtml } from './fetch-html.js';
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
  /** Whether a fragment that begins with `#/` or `#!` names a page of its own, as its fetcher says. */
  readonly followsHashRoutes: boolean;
  readonly #options: FetchOptions;
  readonly #warnedOrigins = new Set<string>();
  #open?: { client: PoliteClient; start: URL };

  constructor({ cacheDir = '.turbocrawl/cache', ...options }: HttpURLHandlerOptions = {}) {
    super();
    warnOfUnknownOptions('HttpURLHandler', options, fetchOptionNames);
    this.#options = { ...options, cacheDir: cacheDir || undefined };
    this.maxConcurrencyPerHost = fetchSettings(this.#options).maxConcurrencyPerHost;
    this.followsHashRoutes = options.fetcher?.followsHashRoutes ?? false;
    // Each crawler that shares this handler listens.
    this.setMaxListeners(0);
  }

  /** Fetches a page, and calls back with its final address and its HTML, or with the error. */
  stream(url: URL, callback: URLHandlerCallback, signal?: AbortSignal): void {
    fetchHtml(this.#clientFrom(url), url, signal).then(
      (page) => {
        this.#warnOfCredentials(page.url);
        callback(new URL(page.url), Readable.from([Buffer.from(page.html)], { objectMode: false }));
      },
      (error: AddressError) => {
        if (error?.status) this.#warnOfCredentials(error.url ?? url.href);
        callback(url, undefined, error);
      },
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
    const client = this.#open?.client;
    this.#open = undefined;
    await client?.close();
  }

  #clientFrom(start: URL): PoliteClient {
    const onWarning = (warning: CrawlProblem): boolean => this.emit('warning', warning);
    this.#open ??= {
      start,
      client: new PoliteClient(this.#options, { starts: [start], onWarning }),
    };
    return this.#open.client;
  }

  /** Says, once for each origin, that it has answered without the start's credentials. */
  #warnOfCredentials(url: string): void {
    const origin = parseHttpUrl(url)?.origin;
    if (!this.#open || !origin || this.#warnedOrigins.has(origin)) return;
    const { client, start } = this.#open;
    const names = client.withheldCredentials(start.origin, origin).join(' and ');
    if (!names) return;
    this.#warnedOrigins.add(origin);
    const message = `${start.origin} has pages at ${origin}, which is not sent ${names}; to send it there, crawl that address`;
    this.emit('warning', { url, message, code: 'CRAWL_CREDENTIALS_WITHHELD' });
  }
}
