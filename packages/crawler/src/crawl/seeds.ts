import { isPassing } from '../fetch/failures.js';
import { normalizeEscapes, originOf, requestedUrl } from '../urls.js';
import type { CrawlParts } from './parts.js';

/** Finds the URLs of depth 1, and remembers which sources of them a crawl has used up. */
export class Seeds {
  readonly #parts: CrawlParts;
  /** The names of the notes that say so. */
  readonly #sources: string[];
  #wasCutShort = false;

  constructor(parts: CrawlParts) {
    const { sitemaps, sitemapsSince } = parts.options;
    const since = sitemapsSince?.getTime() ?? '';
    const named = sitemaps === true ? ['*'] : sitemaps || [];
    const keys = parts.starts.requests.flatMap(({ request }) => request?.key ?? []);
    this.#parts = parts;
    this.#sources = [
      ...named.map((sitemap) => `sitemap ${since} ${sitemap}`),
      ...keys.map((key) => `request ${key}`),
    ];
  }

  get areNew(): boolean {
    return this.#sources.some((source) => !this.#parts.notes.get(source));
  }

  /** Sitemaps that failed for a passing reason are left for a later run to read again. */
  markQueued(): void {
    if (!this.#wasCutShort) for (const source of this.#sources) this.#parts.notes.set(source, true);
  }

  async find(): Promise<string[]> {
    const { starts, options, events } = this.#parts;
    const seeds = [...starts.plain];
    if (!options.sitemaps) return seeds;
    const notice = (warning: unknown): boolean => (this.#wasCutShort ||= isPassing(warning));
    const sites = new Map(starts.urls.map((url) => [originOf(url), url]));
    events.on('crawl:warning', notice);
    try {
      for (const start of options.sitemaps === true ? [...sites.values()] : [starts.urls[0]]) {
        for await (const url of this.#listed(start)) seeds.push(url);
      }
    } finally {
      events.off('crawl:warning', notice);
    }
    return seeds;
  }

  async *#listed(start: string): AsyncGenerator<string> {
    const { client, boundary, options, signal, events } = this.#parts;
    const { readSitemaps } = await import('../sitemap/read-sitemaps.js');
    const entries = readSitemaps(new URL(originOf(start)), client, {
      since: options.sitemapsSince,
      sitemaps: Array.isArray(options.sitemaps) ? options.sitemaps : undefined,
      signal,
      onWarning: (warning) => events.emit('crawl:warning', warning),
    });
    let isFollowed = false;
    for await (const { url, sitemap } of entries) {
      // The sitemap of a site that has moved lists the pages at its new address.
      if (!isFollowed && !boundary.scope.isOnSite(url)) {
        isFollowed = true;
        await this.#followStart(start);
      }
      if (boundary.admits(url, sitemap)) yield url;
    }
  }

  async #followStart(start: string): Promise<void> {
    const { client, boundary, signal } = this.#parts;
    try {
      const { url } = await client.head(new URL(start), signal);
      boundary.addStart(normalizeEscapes(requestedUrl(new URL(url))));
    } catch (error) {
      // The start's own visit reports what is wrong with it.
      signal.throwIfAborted();
      this.#wasCutShort ||= isPassing(error);
    }
  }
}
