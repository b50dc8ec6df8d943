import { HttpClient, type HttpClientOptions, messageOf, type ResponseHead } from '@skein/core';
import { CrawlerError, SkippedError } from '../errors.js';
import type { CrawlNotes } from '../notes.js';
import { AddressGuard } from './address-guard.js';
import { Cookies } from './cookies.js';
import type { Fetcher, FetchResponse, GuardedHttp } from './fetcher.js';
import type { FetchSettings } from './options.js';
import { SiteHeaders } from './site-headers.js';
import { type StoredRequest, toOutgoing } from './stored-request.js';

/** How one kind of resource is fetched: a page, a robots.txt or a sitemap. */
export interface Resource {
  readonly fetcher: Fetcher;
  readonly maxBodyBytes: number;
  readonly truncate: boolean;
  accept(head: ResponseHead): boolean;
}

export interface Exchange {
  readonly response: FetchResponse;
  /** The jar's cookies that went with the request. */
  readonly cookies: string;
}

function newClient(options: HttpClientOptions): HttpClient {
  try {
    return new HttpClient(options);
  } catch (cause) {
    throw new CrawlerError('CRAWL_INVALID_OPTION', messageOf(cause), { cause });
  }
}

/** Sends one request at once: guarded against private addresses, with headers and cookies. */
export class Sender {
  readonly guard: AddressGuard;
  readonly headers: SiteHeaders;
  readonly cookies: Cookies;
  readonly #settings: FetchSettings;
  readonly #client: HttpClient;

  constructor(settings: FetchSettings, notes: CrawlNotes) {
    this.guard = new AddressGuard(settings.guard);
    this.headers = new SiteHeaders(settings.headers);
    this.cookies = new Cookies(settings.cookies, notes);
    this.#settings = settings;
    this.#client = newClient({ ...settings.http, lookup: this.guard.lookup });
  }

  addStart(url: URL): void {
    this.guard.addStart(url);
    this.headers.addStart(url);
  }

  async send(
    url: URL,
    request: StoredRequest | undefined,
    { fetcher, maxBodyBytes, truncate, accept }: Resource,
    signal: AbortSignal,
  ): Promise<Exchange> {
    await this.cookies.update();
    const { method, body, headers: own } = toOutgoing(url, request);
    const headers = Object.assign({}, this.headers.of(url.origin), own);
    const cookies = this.cookies.of(url.href);
    const cookie = this.cookies.merge(url, cookies, headers.cookie);
    if (cookie) headers.cookie = cookie;
    else delete headers.cookie;
    const response = await fetcher.fetch({
      url,
      headers,
      signal,
      timeoutMs: this.#settings.timeoutMs,
      retries: this.#settings.retries,
      maxBodyBytes,
      truncate,
      accept,
      http: this.#http,
      siteCookies: () => this.cookies.ofSite(url),
      ...(method !== 'GET' && { method, body }),
    });
    if (response.headers['set-cookie']) await this.cookies.keep(response);
    return { response, cookies };
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  readonly #http: GuardedHttp = {
    fetch: async (url, options = {}) => {
      try {
        return await this.#client.fetch(url, {
          ...options,
          around: async (hop, send) => {
            await this.guard.check(hop.url);
            return options.around ? options.around(hop, send) : send();
          },
        });
      } catch (error) {
        const wasRefused = error instanceof Error && error.cause instanceof SkippedError;
        throw wasRefused ? new SkippedError('private', url.href) : error;
      }
    },
  };
}
