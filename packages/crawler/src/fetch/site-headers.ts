import { unescape } from 'node:querystring';
import { isCredentialHeader } from '@skein/core';

/** The crawl's own headers for each site. Only the sites of the starts get credentials. */
export class SiteHeaders {
  readonly #headers: Record<string, string>;
  readonly #publicHeaders: Record<string, string>;
  readonly #startHeaders = new Map<string, Record<string, string>>();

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

  of(origin: string): Readonly<Record<string, string>> {
    return this.#startHeaders.get(origin) ?? this.#publicHeaders;
  }

  /** The names of the credentials that one origin gets and the other does not. */
  withheld(from: string, to: string): string[] {
    const names = Object.keys(this.of(from));
    return names.filter((name) => isCredentialHeader(name) && !(name in this.of(to)));
  }
}
