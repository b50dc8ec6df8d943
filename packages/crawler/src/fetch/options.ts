import type { LookupFunction } from 'node:net';
import { type HttpClientOptions, type OptionNames, warnOfUnknownOptions } from '@skein/core';
import { type ConfigTwins, CRAWLER_USER_AGENT, type CrawlerConfig, settingOf } from '../config.js';
import { check } from '../option-checks.js';
import type { CrawlCookie } from './cookies.js';
import { type Fetcher, httpFetcher } from './fetcher.js';
import { checkedHeaders } from './stored-request.js';

type PaceSetting = 'CRAWL_DELAY_MS' | 'MAX_CONCURRENCY_PER_HOST' | 'ROBOTS_CACHE_TTL_MS';
type PaceTwin = 'crawlDelayMs' | 'maxConcurrencyPerHost' | 'robotsCacheTtlMs';

export interface GuardOptions {
  /** Lets a crawl that began on a public address go on to private ones. Default: false. */
  allowPrivateAddresses?: boolean;
  /** Resolves host names. Default: `dns.lookup`. */
  lookup?: LookupFunction;
  /** Default: loopback, private, link-local and other ranges that are not globally reachable. */
  isPrivateAddress?(address: string): boolean;
}

/** How pages are fetched, by `Crawler` and by the pipeline's URL handler. */
export interface FetchOptions
  extends GuardOptions, Partial<Pick<CrawlerConfig, PaceSetting>>, Pick<ConfigTwins, PaceTwin> {
  /** Its product token picks the group in robots.txt. Default: `CRAWLER_USER_AGENT`. */
  userAgent?: string;
  /** Sent with every request; credentials only to the origins of the starts. Default: none. */
  headers?: Record<string, string>;
  /** Cookies to begin with, such as a browser's login. Default: none. */
  cookies?: readonly CrawlCookie[];
  /** Certificate authorities, a client certificate, or `rejectUnauthorized`. Default: Node's. */
  tls?: HttpClientOptions['tls'];
  /** One proxy, or a list that is used in turn. Default: `HTTP_PROXY` and `HTTPS_PROXY`. */
  proxy?: string | readonly string[];
  /** Obeys neither robots.txt nor `nofollow`: for a site of your own. Default: false. */
  ignoreRobots?: boolean;
  /** What a robots.txt that gives 429, 5xx or no answer means for its site. Default: `allow`. */
  robotsOnError?: 'allow' | 'disallow';
  /** The deadline for each whole response. Default: 30,000. */
  timeoutMs?: number;
  /** A page that unpacks to more fails. Default: 16 MiB. */
  maxPageBytes?: number;
  /** Further tries after a network failure, a time-out, 408, 429 or 5xx. Default: 2. */
  retries?: number;
  /** The wait before the first retry; it doubles for each further one. Default: 500. */
  retryDelayMs?: number;
  /** How long a host that has answered is waited for when it fails. Default: 300,000. */
  maxOutageMs?: number;
  /** The longest pause that `Retry-After` can cause. Default: 600,000. */
  maxRetryAfterMs?: number;
  /** A folder for responses, revalidated by `ETag` and `Last-Modified`. Default: none. */
  cacheDir?: string;
  /** Default: `httpFetcher()`. */
  fetcher?: Fetcher;
}

export const fetchOptionNames: OptionNames<FetchOptions> = {
  crawlDelayMs: true,
  maxConcurrencyPerHost: true,
  robotsCacheTtlMs: true,
  CRAWL_DELAY_MS: true,
  MAX_CONCURRENCY_PER_HOST: true,
  ROBOTS_CACHE_TTL_MS: true,
  allowPrivateAddresses: true,
  lookup: true,
  isPrivateAddress: true,
  userAgent: true,
  headers: true,
  cookies: true,
  tls: true,
  proxy: true,
  ignoreRobots: true,
  robotsOnError: true,
  timeoutMs: true,
  maxPageBytes: true,
  retries: true,
  retryDelayMs: true,
  maxOutageMs: true,
  maxRetryAfterMs: true,
  cacheDir: true,
  fetcher: true,
};

/** The options for fetching, checked and with their defaults. */
export interface FetchSettings {
  readonly delayMs: number;
  readonly maxConcurrencyPerHost: number;
  readonly robotsTtlMs: number;
  readonly robotsOnError: 'allow' | 'disallow';
  /** By lower-case name, with `user-agent`. */
  readonly headers: Record<string, string>;
  readonly cookies: readonly CrawlCookie[];
  readonly ignoreRobots: boolean;
  readonly timeoutMs: number;
  readonly maxPageBytes: number;
  readonly retries: number;
  readonly retryDelayMs: number;
  readonly maxOutageMs: number;
  readonly maxRetryAfterMs: number;
  readonly http: Pick<HttpClientOptions, 'cacheDir' | 'tls' | 'proxy'>;
  readonly fetcher: Fetcher;
  readonly guard: GuardOptions;
}

function headersOf({ headers = {}, userAgent }: FetchOptions): Record<string, string> {
  const entries = [
    ['accept', 'text/html,application/xhtml+xml,*/*;q=0.8'],
    ['user-agent', CRAWLER_USER_AGENT],
    ...(headers instanceof Headers ? headers : Object.entries(headers)),
    ...(userAgent === undefined ? [] : [['user-agent', userAgent]]),
  ];
  return checkedHeaders(entries, 'CRAWL_INVALID_OPTION');
}

function cookiesOf({ cookies = [] }: FetchOptions): readonly CrawlCookie[] {
  const isCookie = (cookie: CrawlCookie | undefined): boolean =>
    typeof cookie?.domain === 'string' &&
    URL.canParse(`http://${cookie.domain}`) &&
    [cookie.name, cookie.value].every(
      (text) => typeof text === 'string' && /^[ -:<-~\x80-\xff]*$/.test(text),
    );
  if (Array.isArray(cookies) && cookies.every(isCookie)) return cookies;
  throw check.invalid(
    'cookies',
    'a list of { name, value, domain } that a Cookie header can carry',
  );
}

/** The documented ones, and the others that `tls.connect` is commonly given. */
const tlsNames = [
  'ca',
  'cert',
  'key',
  'rejectUnauthorized',
  'pfx',
  'passphrase',
  'ciphers',
  'minVersion',
  'maxVersion',
  'secureOptions',
  'servername',
  'checkServerIdentity',
];

function tlsOf({ tls }: FetchOptions): FetchOptions['tls'] {
  if (tls === undefined) return undefined;
  warnOfUnknownOptions('tls', check.record('tls', tls), tlsNames);
  // Node would pass over a path or a DER file in silence, and then trust nobody.
  if ([tls.ca ?? []].flat().some((pem) => !String(pem).includes('-----BEGIN'))) {
    throw check.invalid('tls.ca', 'the content of a PEM file, or a list of these');
  }
  return tls;
}

function fetcherOf(options: FetchOptions): Fetcher {
  const fetcher = options.fetcher ?? httpFetcher();
  if (typeof fetcher.fetch === 'function') return fetcher;
  throw check.invalid(
    'fetcher',
    'an object with fetch(request), as browserFetcher() gives',
    fetcher,
  );
}

export function fetchSettings(options: FetchOptions): FetchSettings {
  const { allowPrivateAddresses, lookup, isPrivateAddress, robotsOnError = 'allow' } = options;
  const { cacheDir, proxy } = options;
  return {
    delayMs: settingOf('CRAWL_DELAY_MS', options),
    maxConcurrencyPerHost: settingOf('MAX_CONCURRENCY_PER_HOST', options),
    robotsTtlMs: settingOf('ROBOTS_CACHE_TTL_MS', options),
    robotsOnError: check.oneOf('robotsOnError', robotsOnError, ['allow', 'disallow']),
    headers: headersOf(options),
    cookies: cookiesOf(options),
    ignoreRobots: check.oneOf('ignoreRobots', options.ignoreRobots ?? false, [true, false]),
    timeoutMs: check.ms('timeoutMs', options.timeoutMs ?? 30_000, { min: 1 }),
    maxPageBytes: check.integer('maxPageBytes', options.maxPageBytes ?? 16 * 2 ** 20, { min: 1 }),
    retries: check.integer('retries', options.retries ?? 2),
    retryDelayMs: check.ms('retryDelayMs', options.retryDelayMs ?? 500),
    maxOutageMs: check.ms('maxOutageMs', options.maxOutageMs ?? 300_000),
    maxRetryAfterMs: check.ms('maxRetryAfterMs', options.maxRetryAfterMs ?? 600_000),
    http: { cacheDir, tls: tlsOf(options), proxy },
    fetcher: fetcherOf(options),
    guard: { allowPrivateAddresses, lookup, isPrivateAddress },
  };
}
