import type * as tldts from 'tldts';
import { check } from '../option-checks.js';
import { hostOf, originOf } from '../urls.js';
import { testsOf, type UrlPattern, type UrlTest } from './url-patterns.js';

export interface ScopeOptions {
  /**
   * What a URL must share with a start. `www` is the host with or without `www.`, and `domain`
   * takes in all subdomains. Default: `any`.
   */
  scope?: 'any' | 'origin' | 'host' | 'www' | 'domain';
  /** A URL other than a start must match one of these. Default: every URL does. */
  include?: UrlPattern | readonly UrlPattern[];
  /** A URL other than a start must match none of these. Default: none. */
  exclude?: UrlPattern | readonly UrlPattern[];
}

function domainReader(): (url: string) => string {
  const { getDomain, getHostname }: typeof tldts = require('tldts');
  // With the private suffixes, two users' sites on one hosting domain stay apart.
  return (url) => getDomain(url, { allowPrivateDomains: true }) ?? getHostname(url) ?? hostOf(url);
}

function siteReader(scope: ScopeOptions['scope'] = 'any'): ((url: string) => string) | undefined {
  switch (check.oneOf('scope', scope, ['any', 'origin', 'host', 'www', 'domain'])) {
    case 'origin':
      return originOf;
    case 'host':
      return hostOf;
    case 'www':
      return (url) => hostOf(url).replace(/^www\./, '');
    case 'domain':
      return domainReader();
    case 'any':
      return undefined;
  }
}

/** Tells which canonical URLs belong to a crawl. */
export class Scope {
  readonly #starts: Set<string>;
  #siteOf: ((url: string) => string) | undefined;
  #sites = new Set<string>();
  /** Of the last URL that was on a site. Most of a page's links share it. */
  #lastRoot = '';
  #include: UrlTest[] = [];
  #exclude: UrlTest[] = [];

  constructor(options: ScopeOptions, starts: readonly string[]) {
    this.#starts = new Set(starts);
    this.configure(options);
  }

  configure({ scope, include, exclude }: ScopeOptions): void {
    const siteOf = (this.#siteOf = siteReader(scope));
    this.#sites = new Set(siteOf && [...this.#starts].map(siteOf));
    this.#lastRoot = '';
    this.#include = testsOf('include', include);
    this.#exclude = testsOf('exclude', exclude);
  }

  addStart(url: string): void {
    this.#starts.add(url);
    if (this.#siteOf) this.#sites.add(this.#siteOf(url));
  }

  isStart(url: string): boolean {
    return this.#starts.has(url);
  }

  isOnSite(url: string): boolean {
    if (!this.#siteOf || (this.#lastRoot && url.startsWith(this.#lastRoot))) return true;
    if (!this.#sites.has(this.#siteOf(url))) return false;
    this.#lastRoot = `${originOf(url)}/`;
    return true;
  }

  has(url: string): boolean {
    if (this.#include.length + this.#exclude.length === 0) return this.isOnSite(url);
    if (this.isStart(url)) return true;
    if (!this.isOnSite(url)) return false;
    const isIncluded = this.#include.length === 0 || this.#include.some((test) => test(url));
    return isIncluded && !this.excludes(url);
  }

  excludes(url: string): boolean {
    return this.#exclude.some((test) => test(url));
  }
}
