// Requests are taken over through the DevTools protocol, not Playwright's routes: those never see
// the second hop of a redirect, and a module has to learn the address that it really came from.
import { Throttle } from '@skein/core';
import type { CDPSession } from 'playwright-core';
import type { FetchRequest } from '../fetch/fetcher.js';
import type { Navigation } from './navigation.js';
import type { Resource, ResourceCache } from './resource-cache.js';

const codeTypes = new Set(['Script', 'Stylesheet']);
const dataTypes = new Set(['XHR', 'Fetch', 'Preflight', 'Other']);
const MAX_REQUESTS = 1000;
/** As in a browser. */
const MAX_REQUESTS_AT_ONCE_PER_HOST = 6;

/** Headers about the bytes on the wire, which the HTTP client deals with. */
const wireHeaders =
  /^(host|connection|keep-alive|accept-encoding|transfer-encoding|content-(length|encoding|disposition))$/;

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
  readonly navigation: Navigation;
  readonly cache: ResourceCache;
}

/** Answers every request of one page: with its document, through the crawl's client, or not. */
export class PageNetwork {
  readonly #parts: PageNetworkParts;
  readonly #hosts = new Throttle({ maxConcurrent: MAX_REQUESTS_AT_ONCE_PER_HOST });
  #started = 0;
  #running = 0;
  #lastActivity = 0;

  constructor(parts: PageNetworkParts) {
    this.#parts = parts;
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

  #navigate(paused: PausedRequest): Promise<Resource> {
    const { url: address, urlFragment = '', method } = paused.request;
    const url = new URL(address + urlFragment);
    const headers = this.#headersOf(paused, url);
    return this.#parts.navigation.answer({ url, method, headers, send: () => this.#relay(paused) });
  }

  #relay(paused: PausedRequest): Promise<Resource> {
    const { request } = this.#parts;
    const { http, signal, timeoutMs, maxBodyBytes, retries = 0 } = request;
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
      // A script that a rate limit refuses would leave the page empty. Other sites are not waited for.
      retries: method === 'GET' && url.origin === request.url.origin ? retries : 0,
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
