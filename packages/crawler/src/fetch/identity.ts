import { unescape } from 'node:querystring';
import { isCredentialHeader, type ResponseHead } from '@skein/core';
import type { CookieJar } from 'tough-cookie';

/** Who the crawler is to each site: its headers, credentials and cookies. */
export class Identity {
  readonly #headers: Record<string, string>;
  readonly #publicHeaders: Record<string, string>;
  readonly #startHeaders = new Map<string, Record<string, string>>();
  #jar: CookieJar | undefined;

  constructor(headers: Record<string, string>) {
    this.#headers = headers;
    this.#publicHeaders = Object.fromEntries(
      Object.entries(headers).filter(([name]) => name !== 'host' && !isCredentialHeader(name)),
    );
  }

  /** Credentials go to a start's origin, and to the https form of its host. */
  addStart({ origin, host, username, password }: URL): void {
    let headers = this.#startHeaders.get(origin) ?? this.#headers;
    if (username || password) {
      const login = Buffer.from(unescape(`${username}:${password}`)).toString('base64');
      headers = { authorization: `Basic ${login}`, ...this.#headers };
    }
    this.#startHeaders.set(origin, headers).set(`https://${host}`, headers);
  }

  headersFor(url: URL): Record<string, string> {
    const headers = this.#startHeaders.get(url.origin) ?? this.#publicHeaders;
    const cookie = this.#jar?.getCookieStringSync(url.href);
    if (!cookie) return { ...headers };
    return { ...headers, cookie: headers.cookie ? `${headers.cookie}; ${cookie}` : cookie };
  }

  async keepCookies({ url, headers }: ResponseHead): Promise<void> {
    if (!this.#jar) {
      // Many crawls never meet a cookie, and the jar brings the public suffix list with it.
      const { CookieJar } = await import('tough-cookie');
      this.#jar ??= new CookieJar(undefined, { looseMode: true });
    }
    for (const cookie of [headers['set-cookie'] ?? []].flat()) {
      this.#jar.setCookieSync(cookie, url, { ignoreError: true });
    }
  }
}
