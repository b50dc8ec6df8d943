import { AddressError } from '@skein/core';

/** The cause of a {@link CrawlerError}. It stays the same between releases. */
export type CrawlerErrorCode =
  | 'CRAWL_INVALID_URL'
  | 'CRAWL_INVALID_OPTION'
  | 'CRAWL_INVALID_REQUEST'
  | 'CRAWL_REQUEST_TOO_LARGE'
  | 'CRAWL_PEER_MISSING'
  | 'CRAWL_BAD_STATUS'
  | 'CRAWL_BAD_REDIRECT'
  | 'CRAWL_REDIRECT_LOOP'
  | 'CRAWL_TOO_MANY_LINKS'
  | 'CRAWL_FETCH_FAILED'
  | 'CRAWL_MAYBE_SENT'
  | 'CRAWL_HANDLER_FAILED'
  | 'CRAWL_PAGE_DONE'
  | 'CRAWL_CREDENTIALS_WITHHELD'
  | 'CRAWL_SCOPE_UNKNOWN'
  | 'CRAWL_SKIPPED'
  | 'CRAWL_ROBOTS_UNAVAILABLE'
  | 'CRAWL_FAILED'
  | 'CRAWL_STATE_MISMATCH'
  | 'CRAWL_STATE_VERSION'
  | 'CRAWL_STATE_LOCKED'
  | 'CRAWL_STATE_UNUSABLE'
  | 'CRAWL_REDIS_UNREACHABLE'
  | 'CRAWL_REDIS_FAILED'
  | 'CRAWL_SITEMAP_UNAVAILABLE'
  | 'CRAWL_SITEMAP_INVALID'
  | 'CRAWL_SITEMAP_TOO_LARGE'
  | 'CRAWL_SCRAPER_FAILED'
  | 'CRAWL_OUTPUT_FAILED'
  | 'CRAWL_TOKEN_REQUIRED'
  | 'CRAWL_LISTEN_FAILED'
  | 'CRAWL_SERVER_UNREACHABLE'
  | 'CRAWL_SERVER_REFUSED'
  | 'CRAWL_BROWSER_UNAVAILABLE'
  | 'CRAWL_MISSING_ANCHOR'
  | 'CRAWL_RENDER_FAILED'
  | 'CRAWL_RENDER_TIMEOUT';

/** What the crawler throws. A request that got no usable response is core's `HttpError`. */
export class CrawlerError extends AddressError<CrawlerErrorCode> {
  override name = 'CrawlerError';
}

const skipCauses = {
  robots: 'robots.txt forbids it',
  scope: 'it is outside the scope',
  private: 'it is on a private address',
  type: 'it is not HTML',
  trap: 'its path keeps repeating, or urlKey gave it no key',
  nofollow: 'only pages marked nofollow link to it',
  depth: 'it is deeper than MAX_DEPTH',
  limit: 'MAX_PAGES was reached',
};

/** Why a URL was left alone. */
export type SkipReason = keyof typeof skipCauses;

/** A URL that was left alone on purpose. */
export class SkippedError extends CrawlerError {
  override name = 'SkippedError';
  /** Which rule left the URL out. */
  readonly reason: SkipReason;

  constructor(reason: SkipReason, url: string) {
    super('CRAWL_SKIPPED', `Skipped ${url}: ${skipCauses[reason]}`, { url });
    this.reason = reason;
  }
}
