import { validateHeaderName, validateHeaderValue } from 'node:http';
import type { LookupFunction } from 'node:net';
import { CRAWLER_USER_AGENT, type CrawlerConfig, settingOf } from '../config.js';
import { CrawlerError } from '../errors.js';
import { checkChoice, checkCount, checkMs } from '../option-checks.js';
import { type Fetcher, httpFetcher } from './fetcher.js';

type PaceSetting = 'CRAWL_DELAY_MS' | 'MAX_CONCURRENCY_PER_HOST' | 'ROBOTS_CACHE_TTL_MS';

export interface GuardOptions {
  /** Lets a crawl that began on a public address go on to private ones. Default: false. */
  allowPrivateAddresses?: boolean;
  /** Resolves host names. Default: `dns.lookup`. */
  lookup?: LookupFunction;
  /** Default: loopback, private, link-local and other ranges that are not globally reachable. */
  isPrivateAddress?(address: string): boolean;
}

/** How pages are fetched, by `Crawler` and by the pipeline's URL handler. */
export interface FetchOptions extends GuardOptions, Partial<Pick<CrawlerConfig, PaceSetting>> {
  /** Its product token picks the group in robots.txt. Default: `CRAWLER_USER_AGENT`. */
  userAgent?: string;
  /** Sent with every request; credentials only to the origins of the starts. Default: none. */
  headers?: Record<string, string>;
  /** What a robots.txt that gives 5xx or no answer means for its site. Default: `allow`. */
  robotsOnError?: 'allow' | 'disallow';
  /** The deadline for each whole response. Default: 30,000. */
  timeoutMs?: number;
  /** A page that unpacks to more fails. Default: 16 MiB. */
  maxPageBytes?: number;
  /** Further tries after a reset, a cut body, 408, 429 or 5xx. Default: 2. */
  retries?: number;
  /** The wait before the first retry; it doubles for each further one. Default: 500. */
  retryDelayMs?: number;
  /** The longest pause that `Retry-After` can cause. Default: 600,000. */
  maxRetryAfterMs?: number;
  /** A folder for responses, revalidated by `ETag` and `Last-Modified`. Default: none. */
  cacheDir?: string;
  /** Default: `httpFetcher()`. */
  fetcher?: Fetcher;
}

export interface FetchSettings {
  readonly delayMs: number;
  readonly maxConcurrencyPerHost: number;
  readonly robotsTtlMs: number;
  readonly robotsOnError: 'allow' | 'disallow';
  /** By lower-case name, with `user-agent`. */
  readonly headers: Record<string, string>;
  readonly timeoutMs: number;
  readonly maxPageBytes: number;
  readonly retries: number;
  readonly retryDelayMs: number;
  readonly maxRetryAfterMs: number;
  readonly cacheDir: string | undefined;
  readonly fetcher: Fetcher;
  readonly guard: GuardOptions;
}

function headersOf({ headers = {}, userAgent }: FetchOptions): Record<string, string> {
  const entries = [
    ['accept', 'text/html,application/xhtml+xml,*/*;q=0.8'],
    ['user-agent', CRAWLER_USER_AGENT],
    ...Object.entries(headers),
    ...(userAgent === undefined ? [] : [['user-agent', userAgent]]),
  ];
  for (const [name, value] of entries) {
    try {
      validateHeaderName(name);
      validateHeaderValue(name, value);
    } catch (cause) {
      const message = `The header ${JSON.stringify(name)} has a name or value that HTTP forbids`;
      throw new CrawlerError('CRAWL_INVALID_OPTION', message, { cause });
    }
  }
  return Object.fromEntries(entries.map(([name, value]) => [name.toLowerCase(), value]));
}

export function fetchSettings(options: FetchOptions): FetchSettings {
  const { allowPrivateAddresses, lookup, isPrivateAddress, robotsOnError = 'allow' } = options;
  return {
    delayMs: settingOf('CRAWL_DELAY_MS', options),
    maxConcurrencyPerHost: settingOf('MAX_CONCURRENCY_PER_HOST', options),
    robotsTtlMs: settingOf('ROBOTS_CACHE_TTL_MS', options),
    robotsOnError: checkChoice('robotsOnError', robotsOnError, ['allow', 'disallow']),
    headers: headersOf(options),
    timeoutMs: checkMs('timeoutMs', options.timeoutMs ?? 30_000, 1),
    maxPageBytes: checkCount('maxPageBytes', options.maxPageBytes ?? 16 * 2 ** 20, 1),
    retries: checkCount('retries', options.retries ?? 2, 0),
    retryDelayMs: checkMs('retryDelayMs', options.retryDelayMs ?? 500),
    maxRetryAfterMs: checkMs('maxRetryAfterMs', options.maxRetryAfterMs ?? 600_000),
    cacheDir: options.cacheDir,
    fetcher: options.fetcher ?? httpFetcher(),
    guard: { allowPrivateAddresses, lookup, isPrivateAddress },
  };
}
