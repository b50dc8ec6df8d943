import { isSkeinError, messageOf } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { type CrawlProblem, problemOf } from '../problem.js';
import { canonicalUrl } from '../urls.js';
import { parseSitemap } from './parse-sitemap.js';

const MAX_INDEX_NESTING = 10;
const MAX_LOCATION_LENGTH = 2048;

/** A page that a sitemap lists. */
export interface SitemapEntry {
  url: string;
  date?: Date;
  /** The final address of the sitemap that lists it. */
  sitemap: string;
}

/** Where sitemaps come from. Pacing, robots.txt and redirects are the source's concern. */
export interface SitemapSource {
  /** Whether a fragment that begins with `#/` or `#!` names a page of its own. Default: false. */
  readonly followsHashRoutes?: boolean;
  /** The `Sitemap:` lines of the site's robots.txt. */
  sitemapsOf(site: URL, signal?: AbortSignal): Promise<readonly string[]>;
  /** A sitemap's response of any status, with the address at which its redirects end. */
  open(
    url: URL,
    signal?: AbortSignal,
  ): Promise<{ url: string; status: number; body: AsyncIterable<Uint8Array> }>;
}

export interface ReadSitemapsOptions {
  /** Leaves out pages that are older or undated, and sitemaps that their index dates earlier. */
  since?: Date;
  /** Read in place of those that robots.txt names. */
  sitemaps?: readonly string[];
  signal?: AbortSignal;
  /** Hears of each sitemap that is missing, broken or too large. */
  onWarning?(warning: CrawlProblem): void;
}

/** Each page in a site's sitemaps, once. A bad sitemap costs only what it would have listed. */
export async function* readSitemaps(
  site: URL,
  source: SitemapSource,
  { since, sitemaps, signal, onWarning }: ReadSitemapsOptions = {},
): AsyncGenerator<SitemapEntry> {
  const seenSitemaps = new Set<string>();
  const seenPages = new Set<string>();

  function warn(url: string, error: unknown): void {
    signal?.throwIfAborted();
    onWarning?.(problemOf(url, withCode(error)));
  }

  // One sitemap's entries are gathered, so that its body is let go while they are crawled.
  async function readOne(url: string): Promise<{ pages: SitemapEntry[]; children: string[] }> {
    const pages: SitemapEntry[] = [];
    const children: string[] = [];
    try {
      const { url: sitemap, status, body } = await source.open(new URL(url), signal);
      seenSitemaps.add(sitemap);
      if (status < 200 || status > 299) {
        const message = `The sitemap answered HTTP ${status}`;
        throw new CrawlerError('CRAWL_SITEMAP_UNAVAILABLE', message, { status });
      }
      await parseSitemap(body, ({ kind, location, date }) => {
        if (since && (date ? date < since : kind === 'page')) return;
        const address = resolveLocation(location, sitemap, source.followsHashRoutes);
        if (!address) return;
        if (kind === 'sitemap') children.push(address);
        else pages.push({ url: address, date, sitemap });
      });
    } catch (error) {
      warn(url, error);
    }
    return { pages, children };
  }

  async function* readAll(urls: string[], nesting: number): AsyncGenerator<SitemapEntry> {
    for (const url of urls) {
      if (seenSitemaps.has(url)) continue;
      if (nesting > MAX_INDEX_NESTING) {
        const message = `Sitemap indexes are nested more than ${MAX_INDEX_NESTING} deep`;
        return warn(url, new CrawlerError('CRAWL_SITEMAP_TOO_LARGE', message));
      }
      seenSitemaps.add(url);
      const { pages, children } = await readOne(url);
      for (const page of pages) {
        if (seenPages.has(page.url)) continue;
        seenPages.add(page.url);
        yield page;
      }
      yield* readAll(children, nesting + 1);
    }
  }

  let named = sitemaps ?? [];
  try {
    if (!sitemaps) named = await source.sitemapsOf(site, signal);
  } catch (error) {
    warn(new URL('/robots.txt', site).href, error);
  }
  const first = named.flatMap((location) => resolveLocation(location.trim(), site.href) ?? []);
  yield* readAll(first.length > 0 ? first : [new URL('/sitemap.xml', site).href], 0);
}

function resolveLocation(location: string, base: string, keepsRoutes = false): string | undefined {
  if (!location || location.length > MAX_LOCATION_LENGTH) return undefined;
  return canonicalUrl(location, base, keepsRoutes);
}

function withCode(error: unknown): Error {
  if (isSkeinError(error)) return error;
  const message = `The sitemap cannot be read: ${messageOf(error)}`;
  return new CrawlerError('CRAWL_SITEMAP_INVALID', message, { cause: error });
}
