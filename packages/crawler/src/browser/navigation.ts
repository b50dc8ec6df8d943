// Decides what becomes of each navigation of a tab: it stays in the tab, or is left to the crawl.
import { sniffEncoding } from '@skein/html-parser';
import { type FetchRequest, type FetchResponse, httpFetcher } from '../fetch/fetcher.js';
import { isHtml } from '../fetch/page-types.js';
import { requestedUrl } from '../urls.js';
import type { Resource } from './resource-cache.js';

const MAX_RELOADS = 3;

/** It leaves a page as it is, where a failed navigation would show an error page. */
const noContent: Resource = { status: 204, headers: {}, body: new Uint8Array() };

/** Where a tab wants to go. */
export interface Destination {
  url: URL;
  method: string;
  headers: Record<string, string>;
  /** Makes the request, outside the crawl's rules. */
  send(): Promise<Resource>;
}

/** Whether a response is a page whose scripts can be run. */
export function isRenderable(response: FetchResponse): boolean {
  return response.body.length > 0 && isHtml(response);
}

/** Left to itself, Chromium would guess another charset than a crawl without it does. */
function asShown({
  status,
  headers,
  body,
  mediaType = 'text/html',
  charset,
}: FetchResponse): Resource {
  const encoding = mediaType === 'text/html' ? sniffEncoding(body, { encoding: charset }) : charset;
  const type = encoding ? `${mediaType}; charset=${encoding}` : mediaType;
  return { status, headers: { ...headers, 'content-type': type }, body };
}

export class Navigation {
  /** Settles if the page gives way to what the crawl must judge: a redirect, or a failure. */
  readonly departure: Promise<FetchResponse>;
  /** Resolves if the page has tried to navigate, and was left where it is. */
  readonly refusal: Promise<void>;
  /** Whether a form may be posted to the page's origin. */
  sendsForms = false;
  /** The response that the tab shows, which is a new one after a reload. */
  document: FetchResponse;
  readonly #request: FetchRequest;
  #depart!: (response: FetchResponse | Promise<FetchResponse>) => void;
  #refuse!: () => void;
  #isShown = false;
  #reloads = 0;

  constructor(request: FetchRequest, document: FetchResponse) {
    this.#request = request;
    this.document = document;
    this.departure = new Promise((resolve) => (this.#depart = resolve));
    this.refusal = new Promise((resolve) => (this.#refuse = resolve));
    // A reload can fail when the page has been read, and nobody listens any more.
    this.departure.catch(() => {});
  }

  /** What the tab is given for a navigation. The first one gets the page itself. */
  async answer(destination: Destination): Promise<Resource> {
    if (!this.#isShown) {
      this.#isShown = true;
      return asShown(this.document);
    }
    const { url, method } = destination;
    const page = this.#request;
    const mayPost = this.sendsForms && url.origin === page.url.origin;
    if (method === 'POST' && mayPost) return this.#post(destination);
    if (method !== 'GET' || !url.protocol.startsWith('http')) return this.#stay();
    const isReload =
      requestedUrl(url) === requestedUrl(page.url) && (page.method ?? 'GET') === 'GET';
    if (!isReload) return this.#redirect(url);
    return ++this.#reloads > MAX_RELOADS ? this.#stay() : this.#reload(destination);
  }

  #stay(): Resource {
    this.#refuse();
    return noContent;
  }

  #redirect(location: URL): Resource {
    const { url, headers } = this.document;
    const { body } = noContent;
    this.#depart({
      url,
      status: 302,
      headers: { ...headers, location: location.href },
      location,
      body,
    });
    return noContent;
  }

  /** A reload stays in its tab, whose storage is what tells the page not to do it again. */
  async #reload({ headers }: Destination): Promise<Resource> {
    const reloading = httpFetcher().fetch({ ...this.#request, headers });
    const document = await reloading.catch(() => undefined);
    if (document && isRenderable(document)) return asShown((this.document = document));
    this.#depart(reloading);
    return noContent;
  }

  /** The tab shows the answer, or follows its redirect. If there is neither, the page fails. */
  async #post({ send }: Destination): Promise<Resource> {
    try {
      const resource = await send();
      this.#reloads = 0;
      if (resource.status < 400) return resource;
      throw new Error(`its form was answered with HTTP ${resource.status}`);
    } catch (error) {
      this.#depart(Promise.reject(error));
      return noContent;
    }
  }
}
