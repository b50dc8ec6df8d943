import { type HttpResponse, warnOfUnknownOptions } from '@skein/core';
import { sourceOf } from '../dom/page.js';
import { JavadocsError } from '../errors.js';
import {
  Downloader,
  httpOptionNames,
  type HttpOptions,
  toHttpUrl,
  withoutCredentials,
} from './downloader.js';
import {
  type FetchedPage,
  type Fetcher,
  type FetchOptions,
  MAX_PAGE_BYTES,
  toPage,
} from './fetcher.js';

const MAX_REMEMBERED_BYTES = 4 * 2 ** 20;

function indexOf(entry: URL): URL {
  const index = new URL(entry);
  index.search = index.hash = '';
  if (!/\.html?$/i.test(index.pathname))
    index.pathname = index.pathname.replace(/\/?$/, '/index.html');
  return index;
}

/** Some hosts show `a/Foo.html` as `a/foo`. Its style sheet lies above, as that of an index never does. */
function isPageWithoutEnding({ $, fullUrl }: FetchedPage): boolean {
  const hasNoEnding = !/(?:\/|\.html?)$/i.test(new URL(fullUrl).pathname);
  return hasNoEnding && /<link\b[^>]*href="\.\.\//i.test(sourceOf($) ?? '');
}

/** Reads a site over HTTP. Once the root has answered, no other origin is asked. */
export class OnlineFetcher implements Fetcher {
  readonly #entry: URL;
  readonly #downloader: Downloader;
  readonly #remembered = new Map<string, HttpResponse<Buffer>>();
  #rememberedBytes = 0;
  #root: URL;

  /**
   * @param url The site's folder, with or without its last slash, or its `index.html`.
   * @param options The options, or only the user agent.
   */
  constructor(url: string | URL, options: string | HttpOptions = {}) {
    const given = toHttpUrl(url);
    const http = typeof options === 'string' ? { userAgent: options } : options;
    warnOfUnknownOptions('OnlineFetcher', http, httpOptionNames);
    this.#entry = withoutCredentials(given);
    this.#root = indexOf(this.#entry);
    this.#downloader = new Downloader(given, http);
  }

  /** The site's index, or wherever it redirects. */
  async fetchRoot(options: FetchOptions = {}): Promise<FetchedPage> {
    const index = indexOf(this.#entry);
    const page = await this.#get(index, options).catch((error: unknown) => {
      // Some servers know only the folder, or redirect only the address as it was given.
      const isRefused = error instanceof JavadocsError && (error.status ?? 500) < 429;
      if (!isRefused || index.pathname === this.#entry.pathname) throw error;
      return this.#get(this.#entry, options);
    });
    const landed = new URL(page.fullUrl);
    // Some hosts redirect `Foo.html` to `foo`, which is then no folder.
    const isGivenPage = `${landed.pathname}.html`.toLowerCase() === index.pathname.toLowerCase();
    if (isGivenPage) landed.pathname = index.pathname;
    else if (isPageWithoutEnding(page)) landed.pathname += '.html';
    this.#root = indexOf(landed);
    return { $: page.$, fullUrl: this.#root.href };
  }

  /** A page by its full address, or one relative to the root. */
  async fetch(url: string, options: FetchOptions = {}): Promise<FetchedPage> {
    const address = new URL(url, this.#root);
    address.hash = '';
    return this.#get(address, options, this.#root.origin);
  }

  /** Forgets the latest 4 MiB of responses, which are kept for repeated calls. `cacheDir` stays. */
  clearCache(): void {
    this.#remembered.clear();
    this.#rememberedBytes = 0;
  }

  /** Closes the connections. A later request opens new ones. */
  close(): Promise<void> {
    this.clearCache();
    return this.#downloader.close();
  }

  async #get(
    url: URL,
    { signal, remember = true }: FetchOptions,
    origin?: string,
  ): Promise<FetchedPage> {
    let response = remember ? this.#remembered.get(url.href) : undefined;
    if (!response) {
      response = await this.#downloader.get(url, { maxBodyBytes: MAX_PAGE_BYTES, signal, origin });
      if (remember) this.#remember(url.href, response);
    }
    return toPage(response.body, response.url, response.charset);
  }

  #remember(url: string, response: HttpResponse<Buffer>): void {
    if (this.#remembered.has(url)) return;
    this.#remembered.set(url, response);
    this.#rememberedBytes += response.body.length;
    for (const [oldest, { body }] of this.#remembered) {
      if (this.#rememberedBytes <= MAX_REMEMBERED_BYTES) break;
      this.#remembered.delete(oldest);
      this.#rememberedBytes -= body.length;
    }
  }
}
