import type { RobotsGroup } from './parse-robots.js';
import { robotsMatcher } from './robots-matcher.js';

export interface RobotsRecord extends RobotsGroup {
  /** By `Date.now()`. */
  fetchedAt: number;
}

/** Where the workers of one crawl leave each other the robots.txt that they fetched. */
export interface SharedRobots {
  get(origin: string): Promise<RobotsRecord | undefined>;
  set(origin: string, record: RobotsRecord): Promise<void>;
}

export interface SiteRules {
  readonly record: RobotsRecord;
  allows(path: string): boolean;
  /** Until they are used, rules outlast their TTL: it may be shorter than the host's gap. */
  used: boolean;
}

type Download = (origin: string, earlier: RobotsGroup | undefined) => Promise<RobotsGroup>;

/** Each origin's rules, fetched once for each TTL. */
export class RobotsCache {
  readonly #sites = new Map<string, SiteRules>();
  readonly #loading = new Map<string, Promise<SiteRules>>();
  readonly #download: Download;
  readonly #ttlMs: number;
  readonly #shared: SharedRobots | undefined;

  constructor(download: Download, ttlMs: number, shared?: SharedRobots) {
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

  #isFresh({ fetchedAt }: RobotsRecord): boolean {
    return Date.now() - fetchedAt < this.#ttlMs;
  }

  async #refresh(origin: string): Promise<SiteRules> {
    let record = await this.#shared?.get(origin);
    if (!record || !this.#isFresh(record)) {
      const group = await this.#download(origin, record ?? this.#sites.get(origin)?.record);
      record = { ...group, fetchedAt: Date.now() };
      await this.#shared?.set(origin, record);
    }
    const rules = { record, allows: robotsMatcher(record), used: false };
    this.#sites.set(origin, rules);
    return rules;
  }
}
