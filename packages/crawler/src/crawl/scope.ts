import { createRequire } from 'node:module';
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

function testsOf(name: string, patterns: ScopeOptions['include'] = []): Test[] {
  return [patterns].flat().map((pattern): Test => {
    if (typeof pattern === 'function') return (url) => pattern(new URL(url));
    // Unlike `test`, `search` keeps no position between calls.
    if (pattern instanceof RegExp) return (url) => url.search(pattern) >= 0;
    if (typeof pattern !== 'string') {
      throw check.invalid(name, 'strings, regular expressions or functions', pattern);
    }
    return wildcardTest(pattern.replace(/[^!-~]+/g, (text) => encodeURI(text)));
  });
}

function domainReader(): (url: string) => string {
  const { getDomain, getHostname }: typeof tldts = createRequire(import.meta.url)('tldts');
  // With the private suffixes, two users' sites on one hosting domain stay apart.
  return (url) => getDomain(url, { allowPrivateDomains: true }) ?? getHostname(url) ?? hostOf(url);
}

function siteTest(scope: ScopeOptions['scope'] = 'any', starts: readonly string[]): Test {
  check.oneOf('scope', scope, ['any', 'origin', 'host', 'www', 'domain']);
  if (scope === 'any') return () => true;
  const bareHostOf = (url: string): string => hostOf(url).replace(/^www\./, '');
  const siteOf =
    scope === 'domain'
      ? domainReader()
      : { host: hostOf, www: bareHostOf, origin: originOf }[scope];
  const sites = new Set(starts.map(siteOf));
  return (url) => sites.has(siteOf(url));
}

/** Tells whether a canonical URL belongs to the crawl. */
export function scopeTest(options: ScopeOptions, starts: readonly string[]): Test {
  const isOnSite = siteTest(options.scope, starts);
  const include = testsOf('include', options.include);
  const exclude = testsOf('exclude', options.exclude);
  if (include.length + exclude.length === 0) return isOnSite;
  const exempt = new Set(starts);
  return (url) =>
    exempt.has(url) ||
    (isOnSite(url) &&
      (include.length === 0 || include.some((test) => test(url))) &&
      !exclude.some((test) => test(url)));
}
