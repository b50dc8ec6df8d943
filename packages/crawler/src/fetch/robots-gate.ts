import { onAbort } from '@skein/core';
import { CrawlerError, SkippedError } from '../errors.js';
import { type CrawlProblem, problemOf } from '../problem.js';
import { productToken } from '../robots/parse-robots.js';
import {
  RobotsCache,
  type RobotsRecord,
  type SharedRobots,
  type SiteRules,
} from '../robots/robots-cache.js';
import { pathOf } from '../urls.js';
import type { AddressGuard } from './address-guard.js';
import { downloadRobots, openSite } from './download-robots.js';
import type { HealthContext } from './host-health.js';
import type { Requester } from './requester.js';
import { newTrail } from './trail.js';

export interface RobotsContext extends HealthContext {
  readonly requester: Requester;
  readonly guard: AddressGuard;
  /** Aborts when the client closes. */
  readonly signal: AbortSignal;
  readonly sharedRobots?: SharedRobots;
  onWarning?(warning: CrawlProblem): void;
}

/** Twice what servers usually take. Matching robots.txt costs the URL's length for each rule. */
const MAX_URL_LENGTH = 16_384;

/** Lets a URL through, or not, by its site's robots.txt, which it fetches when that is due. */
export class RobotsGate {
  /** The name by which sites address this crawler. */
  readonly token: string;
  readonly #context: RobotsContext;
  readonly #cache: RobotsCache;

  constructor(context: RobotsContext) {
    const { headers, robotsTtlMs: ttlMs, retryDelayMs, ignoreRobots } = context.settings;
    this.#context = context;
    this.token = productToken(headers['user-agent']);
    this.#cache = new RobotsCache(
      async (origin, earlier) =>
        ignoreRobots ? { ...openSite, fetchedAt: Date.now() } : this.#download(origin, earlier),
      { ttlMs, recheckMs: retryDelayMs * 2 },
      ignoreRobots ? undefined : context.sharedRobots,
    );
  }

  /** The site's rules, unless they have to be fetched first. */
  current(url: URL): SiteRules | undefined {
    return this.#cache.current(url.origin);
  }

  /** Several callers share one download, so a signal ends only its own caller's wait. */
  load(url: URL, signal: AbortSignal): Promise<SiteRules> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const stop = onAbort(signal, () => reject(signal.reason));
      this.#load(url).finally(stop).then(resolve, reject);
    });
  }

  /** Throws if the URL is not to be fetched. For a closed site, it gives the wait for its rules. */
  admit({ record, allows }: SiteRules, url: URL): number | undefined {
    const { pace, settings, onWaiting } = this.#context;
    const { href, host } = url;
    if (href.length > MAX_URL_LENGTH) {
      const message = `The address is longer than ${MAX_URL_LENGTH} characters (${href.slice(0, 80)}…)`;
      throw new CrawlerError('CRAWL_INVALID_URL', message, { url: href });
    }
    if (record.closed && settings.robotsOnError === 'disallow') {
      if ((record.failures ?? 0) > settings.retries * 2) {
        const message = `The site is closed while its robots.txt cannot be fetched (${href})`;
        throw new CrawlerError('CRAWL_ROBOTS_UNAVAILABLE', message, { url: href });
      }
      return Math.max(0, this.#cache.freshForMs(record));
    }
    const { crawlDelayMs } = record;
    const isNewGap = crawlDelayMs !== pace.usualGapMs(host);
    pace.setUsualGap(host, crawlDelayMs);
    if (!allows(pathOf(href).split('#', 1)[0])) throw new SkippedError('robots', href);
    if (crawlDelayMs && isNewGap)
      onWaiting?.({ host, reason: 'crawl-delay', waitMs: crawlDelayMs });
    return undefined;
  }

  /** The `Sitemap:` lines, which are read even where the rules are ignored. */
  async sitemapsOf(site: URL, signal: AbortSignal): Promise<readonly string[]> {
    const { record } = this.current(site) ?? (await this.load(site, signal));
    const { ignoreRobots } = this.#context.settings;
    return (ignoreRobots ? await this.#download(site.origin) : record).sitemaps;
  }

  async #load(url: URL): Promise<SiteRules> {
    const { guard, requester, settings } = this.#context;
    await guard.check(url);
    const rules = this.current(url) ?? (await this.#cache.load(url.origin));
    // It may have been another worker that the host answered.
    const hasAnswered = !rules.record.failures && !settings.ignoreRobots;
    if (hasAnswered) requester.healthOf(url.origin).hasAnswered = true;
    return rules;
  }

  async #download(origin: string, earlier?: RobotsRecord): Promise<RobotsRecord> {
    const { requester, signal, settings, onWarning } = this.#context;
    const failures = earlier?.failures ?? 0;
    // A file that was unreachable is asked for again and again, so each time gets a single try.
    const first = { ...newTrail(`${origin}/robots.txt`), failures: failures && settings.retries };
    try {
      const group = await downloadRobots(first, this.token, requester, signal);
      return { ...group, fetchedAt: Date.now() };
    } catch (error) {
      signal.throwIfAborted();
      if (failures === 0) onWarning?.(problemOf(first.address, error));
      const rules = earlier ?? { ...openSite, closed: true };
      return { ...rules, fetchedAt: Date.now(), failures: failures + 1 };
    }
  }
}
