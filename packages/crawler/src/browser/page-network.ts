import { type ResponseHeaders, Throttle } from '@skein/core';
import { sniffEncoding } from '@skein/html-parser';
import type { Page, Route } from 'playwright-core';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { parseHttpUrl } from '../urls.js';

const loadedTypes = new Set(['script', 'stylesheet', 'xhr', 'fetch']);
const MAX_REQUESTS = 1000;
/** As in a browser. */
const MAX_REQUESTS_AT_ONCE_PER_HOST = 6;

/** Headers about the bytes on the wire, which the HTTP client has dealt with. */
const wireHeaders =
  /^(:.*|host|connection|keep-alive|accept-encoding|transfer-encoding|content-(length|encoding|disposition))$/;

/** Answers every request of one page: with its document, through the crawl's client, or not. */
export class PageNetwork {
  /** Resolves if the page tries to go to another document, which it is not allowed to load. */
  readonly navigation: Promise<URL>;
  readonly #page: Page;
  readonly #request: FetchRequest;
  readonly #hosts = new Throttle({ maxConcurrent: MAX_REQUESTS_AT_ONCE_PER_HOST });
  #document: FetchResponse | undefined;
  #onNavigation!: (target: URL) => void;
  #started = 0;
  #running = 0;
  #lastActivity = 0;

  constructor(page: Page, request: FetchRequest, document: FetchResponse) {
    this.#page = page;
    this.#request = request;
    this.#document = document;
    this.navigation = new Promise((resolve) => (this.#onNavigation = resolve));
  }

  async answer(route: Route): Promise<void> {
    try {
      const asked = route.request();
      if (asked.isNavigationRequest()) await this.#answerNavigation(route);
      else if (loadedTypes.has(asked.resourceType())) await this.#relay(route);
      else await route.abort('blockedbyclient');
    } catch {
      // The page sees a failed request, unless it is gone itself.
      await route.abort().catch(() => {});
    }
  }

  /** Whether no request has run since this moment of `performance.now()`. */
  isIdleSince(time: number): boolean {
    return this.#running === 0 && this.#lastActivity <= time;
  }

  close(): void {
    this.#hosts.close();
  }

  async #answerNavigation(route: Route): Promise<void> {
    const asked = route.request();
    if (asked.frame() !== this.#page.mainFrame()) return route.abort('blockedbyclient');
    const document = this.#document;
    this.#document = undefined;
    if (document) {
      const { status, headers, body } = document;
      return route.fulfill({
        status,
        headers: { ...endToEnd(headers), 'content-type': contentTypeOf(document) },
        body: Buffer.from(body),
      });
    }
    const target = parseHttpUrl(asked.url());
    if (target && asked.method() === 'GET') this.#onNavigation(target);
    // "No content" leaves the page as it is, where a failure would show an error page.
    await route.fulfill({ status: 204 });
  }

  async #relay(route: Route): Promise<void> {
    if (++this.#started > MAX_REQUESTS) return route.abort('blockedbyclient');
    this.#running++;
    try {
      const asked = route.request();
      const url = new URL(asked.url());
      const { http, signal, timeoutMs, maxBodyBytes } = this.#request;
      const { accept: _accept, cookie: _cookie, ...own } = this.#request.headers;
      const isSameOrigin = url.origin === this.#request.url.origin;
      const options = {
        ...{ signal, timeoutMs, maxBodyBytes, retries: 0 },
        method: asked.method(),
        headers: { ...(isSameOrigin && own), ...endToEnd(await asked.allHeaders()) },
        body: asked.postDataBuffer() ?? undefined,
      };
      const send = () => http.fetch(url, options);
      const { status, headers, body } = await this.#hosts.run(url.host, send, { signal });
      // Where this header is missing, Playwright would add one that lets any page read the answer.
      const closed = { 'access-control-allow-origin': 'none' };
      await route.fulfill({ status, headers: { ...closed, ...endToEnd(headers) }, body });
    } finally {
      this.#running--;
      this.#lastActivity = performance.now();
    }
  }
}

function endToEnd(headers: ResponseHeaders): Record<string, string> {
  const entries = Object.entries(headers)
    .filter(([name]) => !wireHeaders.test(name))
    .map(([name, value = '']) => [name, [value].flat().join(name === 'set-cookie' ? '\n' : ', ')]);
  return Object.fromEntries(entries);
}

/** Left to itself, Chromium would guess another charset than a crawl without it does. */
function contentTypeOf({ mediaType, charset, body }: FetchResponse): string {
  if (mediaType === 'application/xhtml+xml') {
    return charset ? `${mediaType}; charset=${charset}` : mediaType;
  }
  return `text/html; charset=${sniffEncoding(body, { encoding: charset })}`;
}
