// Turns what a page writes in an attribute into the address that a browser would ask for.
import { parseHttpUrl } from '../urls.js';
import { percentEncode, sendsUtf8 } from './percent-encode.js';

const nonAscii = /[^\0-\x7f]/;

/** A link's query is sent in the encoding of its page, and all else in UTF-8 (URL Standard 4.4). */
export function withEncodedQuery(href: string, encoding = 'utf-8'): string {
  if (sendsUtf8(encoding) || !nonAscii.test(href)) return href;
  return href
    .replace(/^[\0- ]+|[\t\n\r]|(?<![\0- ])[\0- ]+$/g, '')
    .replace(/^([^?#]*\?)([^#]*)/, (_, start: string, query: string) => {
      return start + percentEncode(query, encoding, /[^!-~]|["#'<>]/g);
    });
}

/** The http(s) address of a link on a page with this base and encoding, with its fragment. */
export function resolveLink(href: string, base: string, encoding?: string): URL | undefined {
  return parseHttpUrl(withEncodedQuery(href, encoding), base);
}

/** What a page's links are resolved against, given the `href` of its first `<base>`. */
export function baseOf(baseHref: string | null | undefined, url: string): string {
  return (typeof baseHref === 'string' && URL.parse(baseHref, url)?.href) || url;
}

/** Whether a `rel` attribute has this lower-case keyword. */
export function hasRel(rel: string | null, keyword: string): boolean {
  return rel !== null && rel.toLowerCase().split(/\s+/).includes(keyword);
}

/** What a `Refresh` header or its meta tag asks for. Without `href`, it reloads the page. */
export interface Refresh {
  href?: string;
  delayMs: number;
}

/** HTML's "shared declarative refresh steps". */
export function parseRefresh(content: string): Refresh | undefined {
  const start = /^\s*([\d.]+)(?![^\s;,])\s*[;,]?\s*(?:url\s*=\s*)?/i.exec(content);
  if (!start) return undefined;
  const rest = content.slice(start[0].length);
  const href = /^["']/.test(rest) ? rest.slice(1).split(rest[0], 1)[0] : rest;
  return { href: href || undefined, delayMs: (parseInt(start[1], 10) || 0) * 1000 };
}

/** A header's bytes arrive as Latin-1, and are sent back as they came. It precedes any `<base>`. */
export function parseRefreshHeader(
  header: string | string[] | undefined,
  url: string,
): Refresh | undefined {
  const content = Array.isArray(header) ? header[0] : header;
  const refresh = content ? parseRefresh(content.replace(/[\x80-\xff]/g, escape)) : undefined;
  if (refresh?.href === undefined) return refresh;
  const href = parseHttpUrl(refresh.href, url)?.href;
  return href ? { ...refresh, href } : undefined;
}
