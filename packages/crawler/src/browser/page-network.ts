// Requests are taken over through the DevTools protocol, not Playwright's routes: those never see
// the second hop of a redirect, and a module has to learn the address that it really came from.
import { Throttle } from '@skein/core';
import { sniffEncoding } from '@skein/html-parser';
import type { CDPSession } from 'playwright-core';
import { type FetchRequest, type FetchResponse, httpFetcher } from '../fetch/fetcher.js';
import { parseHttpUrl, requestedUrl } from '../urls.js';
import type { Resource, ResourceCache } from './resource-cache.js';

const codeTypes = new Set(['Script', 'Stylesheet']);
const dataTypes = new Set(['XHR', 'Fetch', 'Preflight', 'Other']);
const MAX_REQUESTS = 1000;
const MAX_RELOADS = 3;
/** As in a browser. */
const MAX_REQUESTS_AT_ONCE_PER_HOST = 6;

/** Headers about the bytes on the wire, which the HTTP client deals with. */
const wireHeaders =
  /^(host|connection|keep-alive|accept-encoding|transfer-encoding|content-(length|encoding|disposition))$/;

/** It leaves a page as it is, where a failed navigation would show an error page. */
const noContent: Resource = { status: 204, headers: {}, body: new Uint8Array() };

/** What is read of the protocol's `Fetch.requestPaused`. */
interface PausedRequest {
  requestId: string;
  frameId: string;
  resourceType: string;
  request: {
    url: string;
    urlFragment?: string;
    method: string;
    headers: Record<string, string>;
    postDataEntries?: { bytes?: string }[];
  };
}

export interface PageNetworkParts {
  readonly session: CDPSession;
  readonly mainFrameId: string;
  readonly request: FetchRequest;
  readonly document: FetchResponse;
  readonly cache: ResourceCache;
}

/** Whether a response is a page whose scripts can be run. */
export function isRenderable({ body, mediaType }: FetchResponse): boolean {
  return body.length > 0 && (mediaType === 'text/html' || mediaType === 'application/xhtml+xml');
}

/** Answers every request of one page: with its document, through the crawl's client, or not. */
export class PageNetwork {
  /** Settles if the page gives way to what the crawl must judge: a redirect, or a failed reload. */
  readonly departure: Promise<FetchResponse>;
  /** Resolves if the page has tried to navigate, and was left where it is. */
  readonly refusal: Promise<void>;
  /** Whether a form may be posted to the page's origin. A page gets no such thing unasked. */
  sendsForms = false;
  /** The response that the tab shows, which is a new one after a reload. */
  document: FetchResponse;
  readonly #parts: PageNetworkParts;
  readonly #hosts = new Throttle({ maxConcurrent: MAX_REQUESTS_AT_ONCE_PER_HOST });
  #depart!: (response: FetchResponse | Promise<FetchResponse>) => void;
  #refuse!: () => void;
  #isShown = false;
  #reloads = 0;
  #started = 0;
  #running = 0;
  #lastActivity = 0;

  constructor(parts: PageNetworkParts) {
    this.#parts = parts;
    this.document = parts.document;
    this.departure = new Promise((resolve) => (this.#depart = resolve));
    this.refusal = new Promise((resolve) => (this.#refuse = resolve));
    // A reload can fail when the page has been read, and nobody listens any more.
    this.departure.catch(() => {});
  }

  async open(): Promise<void> {
    const { session } = this.#parts;
    session.on('Fetch.requestPaused', (paused) => void this.#answer(paused));
    await session.send('Fetch.enable');
  }

  /** Whether no request has run since this moment of `performance.now()`. */
  isIdleSince(time: number): boolean {
    return this.#running === 0 && this.#lastActivity <= time;
  }

  close(): void {
    this.#hosts.close();
  }

  async #answer(paused: PausedRequest): Promise<void> {
    const { session } = this.#parts;
    const { requestId } = paused;
    const refuse = () => session.send('Fetch.failRequest', { requestId, errorReason: 'Failed' });
    // A refusal fails only where the page is gone.
    if (!this.#isLoaded(paused)) return void refuse().catch(() => {});
    this.#running++;
    try {
      const isDocument = paused.resourceType === 'Document';
      const resource = await (isDocument ? this.#navigate(paused) : this.#relay(paused));
      await session.send('Fetch.fulfillRequest', { requestId, ...fulfilment(resource) });
    } catch {
      await refuse().catch(() => {});
    } finally {
      this.#running--;
      this.#lastActivity = performance.now();
    }
  }

  #isLoaded({ resourceType, frameId, request: { headers } }: PausedRequest): boolean {
    if (resourceType === 'Document') return frameId === this.#parts.mainFrameId;
    // `Other` is preloaded data, a worker's script or the page's icon.
    const isIcon = resourceType === 'Other' && headers.Accept?.startsWith('image/');
    if (isIcon || headers['Sec-Purpose']?.startsWith('prefetch')) return false;
    const isWanted = codeTypes.has(resourceType) || dataTypes.has(resourceType);
    return isWanted && ++this.#started <= MAX_REQUESTS;
  }

  async #navigate(paused: PausedRequest): Promise<Resource> {
    if (!this.#isShown) {
      this.#isShown = true;
      return asShown(this.document);
    }
    const { url, urlFragment = '', method } = paused.request;
    const target = parseHttpUrl(url + urlFragment);
    const { request } = this.#parts;
    if (target?.origin === request.url.origin && method === 'POST' && this.sendsForms) {
      return this.#post(paused);
    }
    if (!target || method !== 'GET') return this.#stay();
    if (requestedUrl(target) !== requestedUrl(request.url) || (request.method ?? 'GET') !== 'GET') {
      const headers = { ...this.document.headers, location: target.href };
      this.#depart({
        url: this.document.url,
        status: 302,
        headers,
        location: target,
        body: noContent.body,
      });
      return noContent;
    }
    if (++this.#reloads > MAX_RELOADS) return this.#stay();

    // A reload stays in its tab, whose storage is what tells the page not to do it again.
    const reloading = httpFetcher().fetch({ ...request, headers: this.#headersOf(paused, target) });
    const document = await reloading.catch(() => undefined);
    if (document && isRenderable(document)) return asShown((this.document = document));
    this.#depart(reloading);
    return noContent;
  }

  #stay(): Resource {
    this.#refuse();
    return noContent;
  }

  /** The tab shows the answer, or follows its redirect. If there is neither, the page fails. */
  async #post(paused: PausedRequest): Promise<Resource> {
    try {
      const resource = await this.#relay(paused);
      this.#reloads = 0;
      if (resource.status < 400) return resource;
      throw new Error(`its form was answered with HTTP ${resource.status}`);
    } catch (error) {
      this.#depart(Promise.reject(error));
      return noContent;
    }
  }

  #relay(paused: PausedRequest): Promise<Resource> {
    const { http, signal, timeoutMs, maxBodyBytes } = this.#parts.request;
    const { method, postDataEntries } = paused.request;
    const url = new URL(paused.request.url);
    const headers = this.#headersOf(paused, url);
    const body =
      postDataEntries &&
      Buffer.concat(postDataEntries.map(({ bytes = '' }) => Buffer.from(bytes, 'base64')));
    const options = {
      method,
      body,
      signal,
      timeoutMs,
      maxBodyBytes,
      retries: 0,
      redirect: 'manual',
    } as const;
    const isCode = codeTypes.has(paused.resourceType);
    return this.#parts.cache.fetch({ url, method, headers, isCode }, (conditions) => {
      const send = () => http.fetch(url, { ...options, headers: { ...headers, ...conditions } });
      return this.#hosts.run(url.host, send, { signal });
    });
  }

  /** Chromium's headers, over the crawl's own where the address is of the page's origin. */
  #headersOf(paused: PausedRequest, url: URL): Record<string, string> {
    const { request } = this.#parts;
    const own = url.origin === request.url.origin ? Object.entries(request.headers) : [];
    const chromiums = Object.entries(paused.request.headers);
    return Object.fromEntries([
      ...own.filter(([name]) => !/^(accept|cookie|origin|referer|content-.*)$/.test(name)),
      ...chromiums
        .map(([name, value]) => [name.toLowerCase(), value])
        .filter(([name]) => !wireHeaders.test(name)),
    ]);
  }
}

function fulfilment({ status, headers, body }: Resource) {
  const lines = Object.entries(headers)
    .filter(([name]) => !wireHeaders.test(name))
    .flatMap(([name, values = []]) => [values].flat().map((value) => `${name}: ${value}`));
  return {
    responseCode: status,
    // Chromium refuses a status for which it has no phrase.
    responsePhrase: 'Relayed',
    binaryResponseHeaders: Buffer.from(lines.join('\0'), 'latin1').toString('base64'),
    body: Buffer.from(body).toString('base64'),
  };
}

/** Left to itself, Chromium would guess another charset than a crawl without it does. */
function asShown({ status, headers, body, mediaType, charset }: FetchResponse): Resource {
  const encoding = mediaType === 'text/html' ? sniffEncoding(body, { encoding: charset }) : charset;
  const type = encoding ? `${mediaType}; charset=${encoding}` : mediaType;
  return { status, headers: { ...headers, 'content-type': type }, body };
}
