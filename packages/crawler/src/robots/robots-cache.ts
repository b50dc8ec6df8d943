import { backoffMs } from '@skein/core';
import type { RobotsGroup } from './parse-robots.js';
import { robotsMatcher } from './robots-matcher.js';

/** One site's rules for this crawler, and when they were fetched. */
export interface RobotsRecord extends RobotsGroup {
  /** By `Date.now()`. */
  fetchedAt: number;
  /** How often in a row the file was unreachable. The rules are then the earlier ones, if any. */
  failures?: number;
  /** No rules were ever read, and `robotsOnError` keeps the site closed until they are. */
  closed?: boolean;
}

/** Where the workers of one crawl leave each other the robots.txt that they fetched. */
export interface SharedRobots {
  /** The origin's last stored rules, however old. */
  get(origin: string): Promise<RobotsRecord | undefined>;
  /** Stores rules that were just fetched. */
  set(origin: string, record: RobotsRecord): Promise<void>;
}

export interface SiteRules {
  readonly record: RobotsRecord;
  allows(path: string): boolean;
  /** Until they are used, rules outlast their TTL: it may be shorter than the host's gap. */
  used: boolean;
}

type Download = (origin: string, earlier: RobotsRecord | undefined) => Promise<RobotsRecord>;

const LONGEST_RECHECK_MS = 300_000;

/** Each origin's rules, fetched once for each TTL, and sooner while they are unreachable. */
export class RobotsCache {
  readonly #sites = new Map<string, SiteRules>();
  readonly #loading = new Map<string, Promise<SiteRules>>();
  readonly #download: Download;
  readonly #ttlMs: number;
  readonly #recheckMs: number;
  readonly #shared: SharedRobots | undefined;

  constructor(
    download: Download,
    { ttlMs, recheckMs }: { ttlMs: number; recheckMs: number },
    shared?: SharedRobots,
  ) {
    this.#recheckMs = recheckMs;
    this.#download = download;
    this.#ttlMs = ttlMs;
    this.#shared = shared;
  }

  current(origin: string): SiteRules | undefined {
    const rules = this.#sites.get(origin);
    return rules && (!rules.used || this.#isFresh(rules.record)) ? rules : undefined;
  }

  load(origin: string): Promise<SiteRules> {
    let loading = this.#loading.get(origin);
    if (!loading) {
      loading = this.#refresh(origin).finally(() => this.#loading.delete(origin));
      this.#loading.set(origin, loading);
    }
    return loading;
  }

  /** How long until the file is asked for again. */
  freshForMs({ fetchedAt, failures }: RobotsRecord): number {
    const waits = { initialMs: this.#recheckMs, maxMs: LONGEST_RECHECK_MS, jitter: 0 };
    const lifeMs = Math.min(this.#ttlMs, failures ? backoffMs(failures - 1, waits) : Infinity);
    return fetchedAt + lifeMs - Date.now();
  }

  #isFresh(record: RobotsRecord): boolean {
    return this.freshForMs(record) > 0;
  }

  /** A failure is not shared: a later run or another worker must ask for itself. */
  async #refresh(origin: string): Promise<SiteRules> {
    const own = this.#sites.get(origin)?.record;
    let record = await this.#shared?.get(origin);
    if (!record || !this.#isFresh(record)) {
      record = await this.#download(origin, own?.failures ? own : (record ?? own));
      if (!record.failures) await this.#shared?.set(origin, record);
    }
    const rules = { record, allows: robotsMatcher(record), used: false };
    this.#sites.set(origin, rules);
    return rules;
  }
}
