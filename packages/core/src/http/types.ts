import type { LookupFunction } from 'node:net';
import type { ConnectionOptions } from 'node:tls';
import type { BackoffOptions } from '../time/backoff.js';

/** What can be set for a client, and again for one request. */
export interface RequestLimits {
  /** The deadline for each request's whole response, from connecting to the end of the body. Default: 30,000. */
  timeoutMs?: number;
  /** The cap on the decoded body. Default: 64 MiB. */
  maxBodyBytes?: number;
  /** Default: 10. */
  maxRedirects?: number;
  /** Further tries after a reset, a cut body, 408, 429 or 5xx. Default: 2; for POST and PATCH, 0. */
  retries?: number;
}

/** The options of an `HttpClient`. */
export interface HttpClientOptions extends RequestLimits {
  /** Sent with every request. */
  headers?: Record<string, string>;
  /** The waits between tries. */
  backoff?: BackoffOptions;
  /** A response whose `Retry-After` is longer is returned, not retried. Default: 60,000. */
  maxRetryAfterMs?: number;
  /** A folder for responses, which are revalidated by `ETag` and `Last-Modified`. Default: none. */
  cacheDir?: string;
  /** A proxy's address, or several that are used in turn. Default: as `env` says. */
  proxy?: string | readonly string[];
  /** Where `HTTP_PROXY`, `HTTPS_PROXY` and `NO_PROXY` are read. Default: `process.env`. */
  env?: Record<string, string | undefined>;
  /** Resolves the names of direct connections. Default: `dns.lookup`. */
  lookup?: LookupFunction;
  /** Default: Node's certificate authorities, and no client certificate. */
  tls?: Pick<ConnectionOptions, 'ca' | 'cert' | 'key' | 'rejectUnauthorized'>;
}

/** One request on the way to a response. */
export interface Hop {
  readonly url: URL;
  /** The redirects followed so far. */
  readonly redirects: number;
  /** The earlier tries of this address. */
  readonly attempt: number;
  /** With lower-case names. A change holds for this request alone. */
  readonly headers: Record<string, string>;
}

/** The options of one call of `fetch` or `stream`. */
export interface RequestOptions extends RequestLimits {
  /** Default: `GET`. */
  method?: string;
  /** Sent over the client's own. */
  headers?: Record<string, string>;
  /** Text is sent as UTF-8. Default: none. */
  body?: string | Uint8Array;
  /** Aborts the request and its waits, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** With `manual`, a redirect is returned, with its `location`. Default: `follow`. */
  redirect?: 'follow' | 'manual';
  /** Cuts the body at `maxBodyBytes` instead of failing. Default: false. */
  truncate?: boolean;
  /** Return false to drop the final response's body at its headers. */
  accept?(head: ResponseHead): boolean;
  /** Wraps every request, hops and retries too: throw to refuse it, or pace it. */
  around?<T>(hop: Hop, send: () => Promise<T>): Promise<T>;
  /** Sees every response, hops and retries too. */
  onHead?(head: ResponseHead): void;
}

/** Names are lower-case. A repeated header is an array. */
export type ResponseHeaders = Record<string, string | string[] | undefined>;

/** What is known of a response before its body. */
export interface ResponseHead {
  /** The address that answered. */
  url: string;
  status: number;
  headers: ResponseHeaders;
  /** Where a redirect leads. */
  location?: URL;
  /** The wait that `Retry-After` asks for. */
  retryAfterMs?: number;
  /** The content type in lower case, without parameters. */
  mediaType?: string;
  /** The content type's `charset`, in lower case. */
  charset?: string;
}

/** A response with its body: a `Buffer` from `fetch`, a `Readable` from `stream`. */
export interface HttpResponse<Body> extends ResponseHead {
  /** Decoded: no longer compressed. */
  body: Body;
  /** The server said 304, and the body is the cache's. */
  fromCache: boolean;
  /** The body was cut, as `truncate` allows. For a stream, this is known at its end. */
  truncated: boolean;
  /** The body was not read: `accept` refused it, or this is a redirect. */
  dropped: boolean;
}

/** A response whose body is still to be read. */
export type PendingResponse = Omit<HttpResponse<unknown>, 'body'>;
