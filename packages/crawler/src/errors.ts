import { SkeinError } from '@skein/core';

export type CrawlerErrorCode =
  | 'CRAWL_INVALID_URL'
  | 'CRAWL_INVALID_OPTION'
  | 'CRAWL_PEER_MISSING'
  | 'CRAWL_BAD_STATUS'
  | 'CRAWL_BAD_REDIRECT'
  | 'CRAWL_REDIRECT_LOOP'
  | 'CRAWL_TOO_MANY_LINKS'
  | 'CRAWL_FETCH_FAILED'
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
  | 'CRAWL_RENDER_FAILED'
  | 'CRAWL_RENDER_TIMEOUT';

export interface CrawlerErrorOptions extends ErrorOptions {
  url?: string;
  status?: number;
}

/** What the crawler throws. A request that got no usable response is core's `HttpError`. */
export class CrawlerError extends SkeinError<CrawlerErrorCode> {
  override name = 'CrawlerError';
  readonly url: string | undefined;
  /** The HTTP status, where one is the cause. */
  readonly status: number | undefined;

  constructor(code: CrawlerErrorCode, message: string, options: CrawlerErrorOptions = {}) {
    super(code, message, options);
    this.url = options.url;
    this.status = options.status;
  }
}

const skipCauses = {
  robots: 'robots.txt forbids it',
  scope: 'it is outside the scope',
  private: 'it is on a private address',
  type: 'it is not HTML',
  nofollow: 'only pages marked nofollow link to it',
  depth: 'it is deeper than MAX_DEPTH',
  limit: 'MAX_PAGES was reached',
};

export type SkipReason = keyof typeof skipCauses;

/** A URL that was left alone on purpose. */
export class SkippedError extends CrawlerError {
  override name = 'SkippedError';
  readonly reason: SkipReason;

  constructor(reason: SkipReason, url: string) {
    super('CRAWL_SKIPPED', `Skipped ${url}: ${skipCauses[reason]}`, { url });
    this.reason = reason;
  }
}
