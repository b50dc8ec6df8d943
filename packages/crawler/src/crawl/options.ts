import { type ConfigTwins, type CrawlerConfig, settingOf } from '../config.js';
import { CrawlerError } from '../errors.js';
import type { FetchOptions } from '../fetch/options.js';
import type { CrawlPlan, Frontier } from '../frontier/frontier.js';
import { LocalFrontier } from '../frontier/local-frontier.js';
import { check } from '../option-checks.js';
import type { ScopeOptions } from './scope.js';

export interface SitemapOptions {
  /** Also starts from the pages in the starts' sitemaps, or in these sitemaps. Default: false. */
  sitemaps?: boolean | readonly string[];
  /** Leaves out the sitemaps' pages that are older or undated. Default: none is left out. */
  sitemapsSince?: Date;
}

export interface CrawlerOptions
  extends FetchOptions, ScopeOptions, SitemapOptions, Partial<CrawlerConfig>, ConfigTwins {
  /** Media types that come as pages too, with `body`, such as `image/*`. Default: none. */
  accept?: string | readonly string[];
  /** The most requests at once, over all hosts. Default: 64. */
  maxConcurrency?: number;
  /** A folder that keeps the crawl's progress, so that another run goes on from it. Default: none. */
  stateDir?: string;
  /** Such as `redisFrontier()`. Default: in memory, or in `stateDir`. */
  frontier?: Frontier;
  /** Stops the crawl, as `stop()` does. */
  signal?: AbortSignal;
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

export function frontierOf({ frontier, stateDir }: CrawlerOptions): Frontier {
  if (stateDir === undefined) return frontier ?? new LocalFrontier();
  if (frontier) {
    throw new CrawlerError('CRAWL_INVALID_OPTION', 'Give either stateDir or frontier, not both');
  }
  if (typeof stateDir !== 'string' || !stateDir)
    throw check.invalid('stateDir', 'a path', stateDir);
  return new LocalFrontier(stateDir);
}

export function sitemapOptionsOf({ sitemaps, sitemapsSince }: CrawlerOptions): SitemapOptions {
  if (sitemaps !== undefined && typeof sitemaps !== 'boolean' && !Array.isArray(sitemaps)) {
    throw check.invalid('sitemaps', 'true, false or a list of URLs', sitemaps);
  }
  if (sitemapsSince !== undefined && !(sitemapsSince instanceof Date && !isNaN(+sitemapsSince))) {
    throw check.invalid('sitemapsSince', 'a valid Date', sitemapsSince);
  }
  return { sitemaps, sitemapsSince };
}
