import { Readable } from 'node:stream';
import { onAbort, type ResponseHead } from '@skein/core';
import { CrawlerError, SkippedError } from '../errors.js';
import { type CrawlProblem, problemOf } from '../problem.js';
import { productToken, type RobotsGroup } from '../robots/parse-robots.js';
import { RobotsCache, type SharedRobots, type SiteRules } from '../robots/robots-cache.js';
import { parseHttpUrl, pathOf, requestedUrl } from '../urls.js';
import { closedSite, downloadRobots, openSite } from './download-robots.js';
import { type FetchResponse, httpFetcher } from './fetcher.js';
import { type FetchOptions, type FetchSettings, fetchSettings } from './options.js';
import type { Pace } from './pace.js';
import {
  badStatus,
  finalResponse,
  isSuccess,
  type Purpose,
  Requester,
  type Step,
} from './requester.js';
import type { Trail } from './trail.js';

export interface ClientContext {
  /** Where the crawl began, for the guard and for credentials. Default: the first URL asked for. */
  starts?: readonly (string | URL)[];
  sharedRobots?: SharedRobots;
  onWarning?(warning: CrawlProblem): void;
}

/** Twice what servers usually take. Matching robots.txt costs the URL's length for each rule. */
const MAX_URL_LENGTH = 16_384;

// One byte past the protocol's limit lets the sitemap's reader see that it is too large.
const sitemap: Purpose = {
  fetcher: httpFetcher(),
  maxBodyBytes: 50 * 2 ** 20 + 1,
  truncate: true,
  accept: isSuccess,
};

function mayBePage(head: ResponseHead): boolean {
  const { mediaType = 'text/html' } = head;
  return isSuccess(head) && (mediaType === 'text/html' || mediaType === 'application/xhtml+xml');
}

function checkPage(response: FetchResponse): void {
  if (!isSuccess(response)) throw badStatus(response);
  const { mediaType, body, url } = response;
  const isMarkup = (): boolean => /^\s*</.test(new TextDecoder().decode(body.subarray(0, 512)));
  if (!mayBePage(response) || !(mediaType || isMarkup())) throw new SkippedError('type', url);
}

/** All that lies between a URL and its page: robots.txt, the throttle, redirects and retries. */
export class PoliteClient {
  readonly settings: FetchSettings;
  /** The name by which sites address this crawler. */
  readonly robotsToken: string;
  readonly #requester: Requester;
  readonly #robots: RobotsCache;
  readonly #page: Purpose;
  readonly #onWarning: ClientContext['onWarning'];
  readonly #closing = new AbortController();
  #hasStart = false;

  constructor(options: FetchOptions = {}, context: ClientContext = {}) {
    const settings = (this.settings = fetchSettings(options));
    this.robotsToken = productToken(settings.headers['user-agent']);
    this.#requester = new Requester(settings);
    this.#robots = new RobotsCache(
      (origin, earlier) => this.#downloadRobots(origin, earlier),
      settings.robotsTtlMs,
      context.sharedRobots,
    );
    const { fetcher, maxPageBytes: maxBodyBytes } = settings;
    this.#page = { fetcher, maxBodyBytes, truncate: false, accept: mayBePage };
    this.#onWarning = context.onWarning;
    for (const start of context.starts ?? []) this.#addStart(parseHttpUrl(start));
  }

  get pace(): Pace {
    return this.#requester.pace;
  }

  /** Whether the next request to this site can be the one for the page. */
  knowsRules(url: URL): boolean {
    return this.#robots.current(url.origin) !== undefined;
  }

  /** Fetches the site's robots.txt, and throws a `SkippedError` if `url` is not to be fetched. */
  async admit(url: URL, signal: AbortSignal): Promise<void> {
    this.#obey(await this.#loadRules(url, signal), url);
  }

  /** One request for a page. Whoever calls it follows the redirects and makes the retries. */
  async stepToPage(url: URL, trail: Trail, signal: AbortSignal): Promise<Step> {
    const step = await this.#step(url, trail, this.#page, signal);
    if (step.kind === 'response') checkPage(step.response);
    return step;
  }

  /** An HTML or XHTML page, through its redirects and retries. Anything else throws. */
  async fetchPage(url: URL, signal?: AbortSignal): Promise<FetchResponse> {
    const response = await this.#follow(url, this.#page, signal);
    checkPage(response);
    return response;
  }

  /** The `Sitemap:` lines of the site's robots.txt. */
  async sitemapsOf(
    site: URL,
    signal: AbortSignal = this.#closing.signal,
  ): Promise<readonly string[]> {
    if (!this.#hasStart) this.#addStart(site);
    const rules = this.#robots.current(site.origin) ?? (await this.#loadRules(site, signal));
    return rules.record.sitemaps;
  }

  /** A sitemap, of any media type and with any status. */
  async open(
    url: URL,
    signal?: AbortSignal,
  ): Promise<{ url: string; status: number; body: AsyncIterable<Uint8Array> }> {
    const { url: address, status, body } = await this.#follow(url, sitemap, signal);
    return { url: address, status, body: Readable.from(inChunks(body)) };
  }

  /** Fails the requests under way, and closes the connections and the fetcher. */
  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort(new CrawlerError('CRAWL_FETCH_FAILED', 'The crawl has ended'));
    await this.#requester.close();
    await this.settings.fetcher.close?.();
  }

  #addStart(url: URL | undefined): void {
    if (!url) return;
    this.#hasStart = true;
    this.#requester.addStart(url);
  }

  async #follow(url: URL, purpose: Purpose, own?: AbortSignal): Promise<FetchResponse> {
    if (!this.#hasStart) this.#addStart(url);
    const either = new AbortController();
    const stops = [own, this.#closing.signal].map((signal) => {
      if (signal?.aborted) either.abort(signal.reason);
      return onAbort(signal, () => either.abort(signal?.reason));
    });
    try {
      return await finalResponse(requestedUrl(url), (hop, trail) =>
        this.#step(hop, trail, purpose, either.signal),
      );
    } finally {
      for (const stop of stops) stop();
    }
  }

  async #step(url: URL, trail: Trail, purpose: Purpose, signal: AbortSignal): Promise<Step> {
    const rules = this.#robots.current(url.origin) ?? (await this.#loadRules(url, signal));
    rules.used = true;
    this.#obey(rules, url);
    return this.#requester.step(url, trail, purpose, signal);
  }

  #obey(rules: SiteRules, url: URL): void {
    if (url.href.length > MAX_URL_LENGTH) {
      const message = `The address is longer than ${MAX_URL_LENGTH} characters (${url.href.slice(0, 80)}…)`;
      throw new CrawlerError('CRAWL_INVALID_URL', message, { url: url.href });
    }
    this.pace.setGap(url.host, rules.record.crawlDelayMs);
    if (!rules.allows(pathOf(url.href))) throw new SkippedError('robots', url.href);
  }

  /** Several callers share one download, so a signal ends only its own caller's wait. */
  #loadRules(url: URL, signal: AbortSignal): Promise<SiteRules> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stop = onAbort(signal, () => reject(signal.reason));
      this.#requester.guard
        .check(url)
        .then(() => this.#robots.current(url.origin) ?? this.#robots.load(url.origin))
        .finally(stop)
        .then(resolve, reject);
    });
  }

  async #downloadRobots(origin: string, earlier: RobotsGroup | undefined): Promise<RobotsGroup> {
    const url = `${origin}/robots.txt`;
    const { signal } = this.#closing;
    try {
      return await downloadRobots(url, this.robotsToken, this.#requester, signal);
    } catch (error) {
      signal.throwIfAborted();
      this.#onWarning?.(problemOf(url, error));
      return earlier ?? (this.settings.robotsOnError === 'allow' ? openSite : closedSite);
    }
  }
}

function* inChunks(bytes: Uint8Array): Generator<Uint8Array> {
  const chunkBytes = 64 * 1024;
  for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
}
