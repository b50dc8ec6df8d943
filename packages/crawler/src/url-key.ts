import { createHash } from 'node:crypto';
import { check } from './option-checks.js';
import { pathOf } from './urls.js';

/** Gives the text by which a URL is known, or `undefined` to skip it as a trap. */
export type UrlKey = (url: URL) => string | URL | undefined;

const campaign = `utm_\\w+ fbclid gclid gclsrc gbraid wbraid gad_source gad_campaignid dclid srsltid
  msclkid yclid twclid ttclid igshid li_fat_id mc_cid mc_eid mkt_tok _ga _gl _hsenc _hsmi __hstc
  __hssc __hsfp (?:pk|mtm)_(?:campaign|source|medium|content|keyword|kwd|cid)`;
// A short `sid` is as often a story's number as a login's.
const login = `jsessionid phpsessid aspsessionid\\w* cfid cftoken oscsid zenid
  (?:sid|sessid|sessionid|session_id)(?==[\\da-z]{26,}$)`;
const ignoredParameter = new RegExp(
  `^(?:${`${campaign} ${login}`.split(/\s+/).join('|')})(?:=|$)`,
  'i',
);
// ASP.NET without cookies puts its id in a segment, as in `/(S(id))/page`.
const loginInPath = /;(?:jsessionid|phpsessid)=[^;/]*|\/\((?:[ASFX]\([\w-]+\))+\)(?=\/)/gi;

function withoutIgnoredParameters(url: string): string {
  if (!url.includes('?') && !url.includes(';') && !url.includes('(')) return url;
  const [, path, query, route] = /^([^?#]*)(?:\?([^#]*))?(.*)/s.exec(url) as string[];
  const kept = query?.split('&').filter((parameter) => !ignoredParameter.test(parameter));
  return path.replace(loginInPath, '') + (kept?.length ? `?${kept.join('&')}` : '') + route;
}

/** Whether a path has grown by a relative link that every page of a catch-all repeats. */
function keepsRepeating(url: string): boolean {
  const segments = pathOf(url).split(/[?#]/, 1)[0].split('/').filter(Boolean);
  if (segments.length < 5) return false;
  const counts = new Map<string, number>();
  let repeats = 0;
  let most = 0;
  for (const segment of segments) {
    const count = (counts.get(segment) ?? 0) + 1;
    counts.set(segment, count);
    most = Math.max(most, count);
    // Dates and map tiles repeat numbers by chance.
    if (count > 1) repeats += /^\d+$/.test(segment) ? 0.5 : 1;
  }
  return most >= 3 && repeats >= 4;
}

/**
 * The default `urlKey`: the URL without well-known campaign and login-id parameters, or
 * `undefined` if its path keeps repeating.
 *
 * @example
 * new Crawler(start, { urlKey: (url) => defaultUrlKey(url)?.toLowerCase() });
 */
export function defaultUrlKey(url: URL | string): string | undefined {
  const { href } = new URL(url);
  return keepsRepeating(href) ? undefined : withoutIgnoredParameters(href);
}

/** A key in the form that frontiers store: an ASCII URL as it is, anything else as a digest. */
export function storedKey(key: string): string {
  if (/^https?:\/\/[!-.0-~]+\/[!-~]*$/.test(key)) return key;
  return `#${createHash('sha256').update(key).digest('base64url').slice(0, 22)}`;
}

/** What `urlKey` says of canonical URLs. */
export interface UrlIdentity {
  keyOf(url: string): string;
  isTrap(url: string): boolean;
}

export function urlIdentity(urlKey: UrlKey | undefined): UrlIdentity {
  // Every link of every page passes here, so the default parses none of them.
  if (urlKey === undefined) return { keyOf: withoutIgnoredParameters, isTrap: keepsRepeating };
  check.callback('urlKey', urlKey);
  return {
    keyOf: (url) => storedKey(String(urlKey(new URL(url)) ?? url)),
    isTrap: (url) => urlKey(new URL(url)) == null,
  };
}
