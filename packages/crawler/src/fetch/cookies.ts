import { createHash } from 'node:crypto';
import type { ResponseHead } from '@skein/core';
import type * as toughCookie from 'tough-cookie';
import type { CrawlNotes } from '../notes.js';

/** A cookie to begin with, in the form that Playwright and Puppeteer give. */
export interface CrawlCookie {
  name: string;
  value: string;
  /** With a leading dot, it takes in the subdomains. */
  domain: string;
  /** Default: `/`. */
  path?: string;
  /** Whether it is sent over https alone. Default: false. */
  secure?: boolean;
  /** Default: false. */
  httpOnly?: boolean;
  /** In seconds since 1970. Default, and 0 or less: it does not expire. */
  expires?: number;
}

function nameOf(pair: string): string {
  return pair.split('=', 1)[0].trim();
}

export function digestOf(text: string): string {
  return text && createHash('sha256').update(text).digest('base64url').slice(0, 12);
}

function isExpired({ expires = 0 }: CrawlCookie): boolean {
  return expires > 0 && expires * 1000 <= Date.now();
}

function fromJar(cookie: toughCookie.Cookie): CrawlCookie {
  const { key: name, value, hostOnly, secure, httpOnly } = cookie;
  const expiresMs = cookie.expiryTime(new Date()) ?? Infinity;
  return {
    name,
    value,
    domain: `${hostOnly ? '' : '.'}${cookie.domain}`,
    path: cookie.path ?? '/',
    secure,
    httpOnly,
    expires: expiresMs === Infinity ? 0 : Math.max(1, expiresMs / 1000),
  };
}

/** A crawl's cookies. Each is also a note, and so outlasts the run and reaches other workers. */
export class Cookies {
  readonly #notes: CrawlNotes;
  /** Cookies that are still to go into the jar. */
  readonly #arrivals: CrawlCookie[] = [];
  /** The domain for each name of a cookie that a site has removed. */
  readonly #removed = new Map<string, string>();
  #given: readonly CrawlCookie[];
  #library: typeof toughCookie | undefined;
  #jar: toughCookie.CookieJar | undefined;

  constructor(given: readonly CrawlCookie[], notes: CrawlNotes) {
    this.#given = given;
    this.#notes = notes;
    notes.watch('cookie ', (_name, cookie) => this.#arrivals.push(cookie as CrawlCookie));
  }

  /** Brings the jar up to date, if there is anything to wait for. */
  update(): Promise<void> | undefined {
    if (this.#given.length > 0) this.#takeGiven();
    return this.#arrivals.length > 0 ? this.#takeArrivals() : undefined;
  }

  /** The jar's cookies for an address, as a header. */
  of(url: string): string {
    return this.#jar?.getCookieStringSync(url) ?? '';
  }

  /** The cookies of every host and path under an address's registered domain. */
  async ofSite({ hostname }: URL): Promise<CrawlCookie[]> {
    if (!this.#jar) return [];
    const { library, jar } = await this.#open();
    const site =
      library.getPublicSuffix(hostname, { allowSpecialUseDomain: true, ignoreError: true }) ??
      hostname;
    return (await jar.store.getAllCookies())
      .filter(({ domain }) => library.domainMatch(domain, site))
      .map(fromJar)
      .filter((cookie) => !isExpired(cookie));
  }

  /** The `Cookie` header. A site's cookie replaces the one of that name in the user's header. */
  merge(url: URL, sites: string, usersHeader: string | undefined): string | undefined {
    if (!usersHeader || !this.#jar) return sites || usersHeader;
    const replaced = new Set(sites.split(';').map(nameOf));
    const isRemoved = (name: string): boolean =>
      this.#library?.domainMatch(url.hostname, this.#removed.get(name)) ?? false;
    const users = usersHeader
      .split(/;\s*/)
      .filter((pair) => !replaced.has(nameOf(pair)) && !isRemoved(nameOf(pair)));
    return [...users, sites].filter(Boolean).join('; ') || undefined;
  }

  async keep({ url, headers }: ResponseHead): Promise<void> {
    const { jar } = await this.#open();
    for (const line of [headers['set-cookie'] ?? []].flat()) {
      const cookie = jar.setCookieSync(line, url, { ignoreError: true });
      if (cookie) this.#add(fromJar(cookie));
    }
    await this.#takeArrivals();
  }

  /** Given cookies count once: on a resume, what the site has made of them since is newer. */
  #takeGiven(): void {
    const mark = `given cookies ${digestOf(JSON.stringify(this.#given))}`;
    if (!this.#notes.get(mark)) for (const cookie of this.#given) this.#add(cookie);
    this.#notes.set(mark, true);
    this.#given = [];
  }

  #add(cookie: CrawlCookie): void {
    const { domain, path = '/', name } = cookie;
    this.#notes.set(`cookie ${JSON.stringify([domain.replace(/^\./, ''), path, name])}`, cookie);
    this.#arrivals.push(cookie);
  }

  async #takeArrivals(): Promise<void> {
    const { library, jar } = await this.#open();
    for (const cookie of this.#arrivals.splice(0)) {
      const { name: key, value, path = '/', secure, httpOnly, expires = 0 } = cookie;
      const domain = library.canonicalDomain(cookie.domain);
      const hostOnly = !cookie.domain.startsWith('.');
      const end = expires > 0 ? new Date(Math.min(expires * 1000, 8.64e15)) : 'Infinity';
      const fields = {
        key,
        value,
        domain,
        path,
        secure,
        httpOnly,
        hostOnly,
        expires: end,
      } as const;
      jar.store.putCookie(new library.Cookie(fields), () => {});
      if (domain && isExpired(cookie)) this.#removed.set(key, domain);
    }
  }

  async #open(): Promise<{ library: typeof toughCookie; jar: toughCookie.CookieJar }> {
    // Many crawls never meet a cookie, and the jar brings the public suffix list with it.
    const library = (this.#library ??= await import('tough-cookie'));
    return { library, jar: (this.#jar ??= new library.CookieJar(undefined, { looseMode: true })) };
  }
}
