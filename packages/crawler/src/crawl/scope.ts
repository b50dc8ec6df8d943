import { domainToASCII } from 'node:url';
import type * as tldts from 'tldts';
import { check } from '../option-checks.js';
import { hostOf, originOf, pathOf } from '../urls.js';

/**
 * In a string, `*` is any text. One that begins with `/` matches from the start of the path, any
 * other anywhere in the URL. A regular expression is tested on the whole URL.
 */
export type UrlPattern = string | RegExp | ((url: URL) => boolean);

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

type Test = (url: string) => boolean;

function wildcardTest(pattern: string): Test {
  const pieces = pattern.split('*');
  const isPath = pattern.startsWith('/');
  return (url) => {
    const text = isPath ? pathOf(url) : url;
    if (isPath && !text.startsWith(pieces[0])) return false;
    let from = 0;
    return pieces.every((piece) => {
      const at = text.indexOf(piece, from);
      from = at + piece.length;
      return at >= 0;
    });
  };
}

/** A canonical URL has its host in Punycode and all else escaped. A bare name may be either. */
function spellings(pattern: string): string[] {
  const escaped = (text: string): string => text.replace(/[^!-~]+/g, (wide) => encodeURI(wide));
  const [, scheme = '', host, rest] = /^([\w*]+:\/\/)?([^/?#:]*)(.*)/s.exec(pattern) as string[];
  const asciiHost = host.replace(/[^.*]*[^!-~][^.*]*/g, (label) => domainToASCII(label) || label);
  return [...new Set([escaped(pattern), scheme + escaped(asciiHost + rest)])];
}

function testsOf(name: string, patterns: ScopeOptions['include'] = []): Test[] {
  return [patterns].flat().map((pattern): Test => {
    if (typeof pattern === 'function') return (url) => pattern(new URL(url));
    // Unlike `test`, `search` keeps no position between calls.
    if (pattern instanceof RegExp) return (url) => url.search(pattern) >= 0;
    if (typeof pattern !== 'string') {
      throw check.invalid(name, 'strings, regular expressions or functions', pattern);
    }
    const tests = spellings(pattern).map(wildcardTest);
    return (url) => tests.some((test) => test(url));
  });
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
  #include: Test[] = [];
  #exclude: Test[] = [];

  constructor(options: ScopeOptions, starts: readonly string[]) {
    this.#starts = new Set(starts);
    this.configure(options);
  }

  configure({ scope, include, exclude }: ScopeOptions): void {
    const siteOf = (this.#siteOf = siteReader(scope));
    this.#sites = new Set(siteOf && [...this.#starts].map(siteOf));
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
    return !this.#siteOf || this.#sites.has(this.#siteOf(url));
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
