import type { HttpResponse, RequestOptions, ResponseHead } from '@skein/core';
import type { CrawlCookie } from './cookies.js';

/** The crawl's HTTP client. It guards against private addresses, and knows no robots or pace. */
export interface GuardedHttp {
  /** As `HttpClient`'s `fetch`. */
  /** Gets a whole response, of any status. */
  fetch(url: URL, options?: RequestOptions): Promise<HttpResponse<Buffer>>;
}

/** What the crawl asks of a {@link Fetcher}. */
export interface FetchRequest {
  readonly url: URL;
  /** Default: `GET`. */
  readonly method?: string;
  readonly body?: Uint8Array;
  /** The user agent, cookies and the crawl's own headers, by lower-case name. */
  readonly headers: Record<string, string>;
  /** Aborts when the crawl stops. */
  readonly signal: AbortSignal;
  /** The deadline for the whole response. */
  readonly timeoutMs: number;
  /** The cap on the unpacked body. */
  readonly maxBodyBytes: number;
  /** Whether a longer body is cut rather than refused. */
  readonly truncate: boolean;
  /** Whether the body of a response with this head is wanted. */
  accept(head: ResponseHead): boolean;
  /** The crawl's `retries`, for a page's own requests. The crawl retries the page itself. */
  readonly retries?: number;
  /** The client to fetch with. */
  readonly http: GuardedHttp;
  /** The jar's cookies for all hosts and paths of the address's domain, for a page's own requests. */
  siteCookies?(): Promise<CrawlCookie[]>;
}

/** A response of any status, with its unpacked body. */
export interface FetchResponse extends ResponseHead {
  body: Uint8Array;
}

/**
 * Makes one request for a page, and neither follows a redirect nor retries: the crawl does both,
 * so that each hop meets robots.txt, the scope and the throttle.
 */
export interface Fetcher {
  /** Whether a fragment that begins with `#/` or `#!` names a page of its own. Default: false. */
  readonly followsHashRoutes?: boolean;
  /** Resolves for any status. */
  fetch(request: FetchRequest): Promise<FetchResponse>;
  /** Called when the crawl ends. */
  close?(): Promise<void>;
}

/** The default fetcher: plain HTTP. */
export function httpFetcher(): Fetcher {
  return {
    fetch: ({ url, http, siteCookies: _siteCookies, ...options }) =>
      http.fetch(url, { ...options, redirect: 'manual', retries: 0 }),
  };
}
