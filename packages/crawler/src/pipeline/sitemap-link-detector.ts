import { Readable } from 'node:stream';
import { warnOfUnknownOptions } from '@skein/core';
import { Scope } from '../crawl/scope.js';
import { SkippedError } from '../errors.js';
import { check } from '../option-checks.js';
import { problemOf } from '../problem.js';
import { readSitemaps } from '../sitemap/read-sitemaps.js';
import { hostOf } from '../urls.js';
import { HttpURLHandler } from './http-url-handler.js';
import type { ILinkDetector } from './interfaces.js';

const DEFAULT_WINDOW_MS = 48 * 3_600_000;

/** The options of a {@link SitemapLinkDetector}. */
export interface SitemapLinkDetectorOptions {
  /** How far back a page may be dated. `Infinity` also takes undated pages. Default: 48 hours. */
  windowMs?: number;
  /** Default: those that robots.txt names, else `/sitemap.xml`. */
  sitemaps?: readonly string[];
  /** Fetches the sitemaps. Default: the crawler's, if that is an `HttpURLHandler`, else its own. */
  handler?: HttpURLHandler;
}

/**
 * The default detector: the recently changed pages in a site's sitemaps. It emits `warning` for
 * each sitemap that it cannot read, and for each foreign host whose pages it leaves out.
 *
 * @example
 * for await (const href of new SitemapLinkDetector(new URL('https://example.com'))) use(href);
 */
export class SitemapLinkDetector extends Readable implements ILinkDetector {
  /** The site whose sitemaps it reads. */
  readonly domain: URL;
  /** A copy of the options that it was given. */
  readonly options: SitemapLinkDetectorOptions;
  readonly #windowMs: number;
  readonly #stop = new AbortController();
  #links?: AsyncGenerator<string>;
  #linkCount = 0;

  constructor(domain: URL, options: SitemapLinkDetectorOptions = {}) {
    super({ objectMode: true });
    warnOfUnknownOptions('SitemapLinkDetector', options, ['windowMs', 'sitemaps', 'handler']);
    this.domain = domain;
    this.options = { ...options };
    this.#windowMs = check.ms('windowMs', options.windowMs ?? DEFAULT_WINDOW_MS);
  }

  /** How many addresses it has pushed so far. */
  getLinkCount(): number {
    return this.#linkCount;
  }

  /** Pushes the next address. */
  override _read(): void {
    this.#links ??= this.#findLinks();
    this.#links.next().then(
      ({ done, value }) => this.push(done ? null : value),
      (error: Error) => this.destroy(error),
    );
  }

  /** Drops the sitemap that is being fetched. */
  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this.#stop.abort();
    Promise.resolve(this.#links?.return(undefined)).then(() => done(error), done);
  }

  async *#findLinks(): AsyncGenerator<string> {
    const foreignHosts = new Set<string>();
    let last: { sitemap: string; scope: Scope } | undefined;

    const handler = this.options.handler ?? new HttpURLHandler({ cacheDir: false });
    const entries = readSitemaps(this.domain, handler.sitemapSource(this.domain), {
      since: this.#windowMs === Infinity ? undefined : new Date(Date.now() - this.#windowMs),
      sitemaps: this.options.sitemaps,
      signal: this.#stop.signal,
      onWarning: (warning) => this.emit('warning', warning),
    });
    try {
      for await (const { url, sitemap } of entries) {
        if (last?.sitemap !== sitemap) {
          // The sitemap's own domain counts too: a site that has moved redirects to its new one.
          last = { sitemap, scope: new Scope({ scope: 'domain' }, [this.domain.href, sitemap]) };
        }
        if (last.scope.has(url)) {
          this.#linkCount++;
          yield url;
        } else if (!foreignHosts.has(hostOf(url))) {
          foreignHosts.add(hostOf(url));
          this.emit('warning', problemOf(url, new SkippedError('scope', url)));
        }
      }
    } finally {
      if (handler !== this.options.handler) await handler.close();
    }
  }
}
