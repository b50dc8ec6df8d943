import { type OptionNames, warnOfUnknownOptions } from '@skein/core';
import { parseDocument } from '@skein/html-parser';
import { type ConfigTwins, type CrawlerConfig, settingOf } from '../config.js';
import { CrawlerError } from '../errors.js';
import { fetchOptionNames, type FetchOptions } from '../fetch/options.js';
import type { CrawlPlan, Frontier } from '../frontier/frontier.js';
import { LocalFrontier } from '../frontier/local-frontier.js';
import { check } from '../option-checks.js';
import type { Page } from '../page/page.js';
import type { UrlKey } from '../url-key.js';
import type { Follow } from './next-requests.js';
import type { ScopeOptions } from './scope.js';

export interface SitemapOptions {
  /** Also starts from the pages in the starts' sitemaps, or in these sitemaps. Default: false. */
  sitemaps?: boolean | readonly string[];
  /** Leaves out the sitemaps' pages that are older or undated. Default: none is left out. */
  sitemapsSince?: Date;
}

export interface ScrapeOptions {
  /** Is awaited for each page, which is done only when it resolves. A throw retries the page. */
  onPage?(page: Page): unknown;
  /** The links to follow: all, none, those in what a selector finds, or by a test. Default: true. */
  follow?: Follow;
  /** Media types that come as pages too, with `body`, such as `image/*`. Default: none. */
  accept?: string | readonly string[];
}

/** The options of a {@link Crawler}. */
export interface CrawlerOptions
  extends
    FetchOptions,
    ScopeOptions,
    SitemapOptions,
    ScrapeOptions,
    Partial<CrawlerConfig>,
    ConfigTwins {
  /** A URL's identity: of several with one key, only the first is fetched. Default: `defaultUrlKey`. */
  urlKey?: UrlKey;
  /** The most requests at once, over all hosts. Default: 64. */
  maxConcurrency?: number;
  /** A folder that keeps the crawl's progress, so that another run goes on from it. Default: none. */
  stateDir?: string;
  /** Such as `redisFrontier()`. Default: in memory, or in `stateDir`. */
  frontier?: Frontier;
  /** Stops the crawl, as `stop()` does. */
  signal?: AbortSignal;
}

const optionNames: OptionNames<CrawlerOptions> = {
  ...fetchOptionNames,
  maxDepth: true,
  maxPages: true,
  MAX_DEPTH: true,
  MAX_PAGES: true,
  maxConcurrency: true,
  scope: true,
  include: true,
  exclude: true,
  urlKey: true,
  sitemaps: true,
  sitemapsSince: true,
  onPage: true,
  follow: true,
  accept: true,
  stateDir: true,
  frontier: true,
  signal: true,
};

function checkFollow(follow: Follow): void {
  if (typeof follow === 'boolean' || typeof follow === 'function') return;
  try {
    parseDocument('').querySelector(check.text('follow', follow));
  } catch {
    throw check.invalid('follow', 'true, false, a CSS selector or a function', follow);
  }
}

/** Checks the options that no other part checks as it takes them. */
export function checkOptions(options: CrawlerOptions): void {
  warnOfUnknownOptions('Crawler', options, optionNames);
  const { sitemaps, sitemapsSince, onPage, follow = true } = options;
  if (sitemaps !== undefined && typeof sitemaps !== 'boolean' && !Array.isArray(sitemaps)) {
    throw check.invalid('sitemaps', 'true, false or a list of URLs', sitemaps);
  }
  if (sitemapsSince !== undefined && !(sitemapsSince instanceof Date && !isNaN(+sitemapsSince))) {
    throw check.invalid('sitemapsSince', 'a valid Date', sitemapsSince);
  }
  if (onPage !== undefined) check.callback('onPage', onPage);
  checkFollow(follow);
}

export function planOf(options: CrawlerOptions, starts: readonly string[]): CrawlPlan {
  return {
    starts,
    maxDepth: settingOf('MAX_DEPTH', options),
    maxPages: settingOf('MAX_PAGES', options),
    maxConcurrency: check.integer('maxConcurrency', options.maxConcurrency ?? 64, { min: 1 }),
    maxConcurrencyPerHost: settingOf('MAX_CONCURRENCY_PER_HOST', options),
  };
}

export function frontierOf({ frontier, stateDir }: CrawlerOptions, hasRequests: boolean): Frontier {
  if (hasRequests && frontier && !frontier.keepsRequests) {
    throw check.invalid('frontier', 'one that keepsRequests, as a start is a request');
  }
  if (stateDir === undefined) return frontier ?? new LocalFrontier();
  if (frontier) {
    throw new CrawlerError('CRAWL_INVALID_OPTION', 'Give either stateDir or frontier, not both');
  }
  if (typeof stateDir !== 'string' || !stateDir)
    throw check.invalid('stateDir', 'a path', stateDir);
  return new LocalFrontier(stateDir);
}
