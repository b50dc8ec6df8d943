import { redirectedRequest, type ResponseHead } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { storedKey } from '../url-key.js';
import { normalizeEscapes, parseHttpUrl, requestedUrl } from '../urls.js';
import { type StoredRequest, toOutgoing } from './stored-request.js';

const MAX_REDIRECTS = 10;

/** How far the fetching of one link has come. It is plain JSON, which a frontier keeps whole. */
export interface Trail {
  /** What to ask for next, spelled as the server did. */
  readonly address: string;
  /** The addresses that redirected, from the link on. */
  readonly via: readonly string[];
  /** The failed tries of `address`. */
  readonly failures: number;
  /** One of the redirects set a cookie, so an address may answer differently a second time. */
  readonly cookieSet: boolean;
  /** The method, body, label and so on, where the link is more than an address. */
  readonly request?: StoredRequest;
  /** Its identity, where another link has taken that of its address. */
  readonly key?: string;
  /** The host is known to work, so the failures are the address's own. */
  readonly hostWorks?: boolean;
  /** How often the page's handler has thrown. */
  readonly throws?: number;
  /** The request must not be repeated, and may have left. */
  readonly sent?: boolean;
  /** The first temporary redirect: its index in `via`, and a digest of the cookies that it got. */
  readonly turnedAway?: { readonly at: number; readonly cookies: string };
  /** How often the link was asked for anew with new cookies, and where the redirects last led. */
  readonly returned?: { readonly times: number; readonly insteadOf: string };
}

export function newTrail(address: string, request?: StoredRequest): Trail {
  return { address, via: [], failures: 0, cookieSet: false, request };
}

/** The same trail, with all of its tries ahead of it. */
export function untried(trail: Trail): Trail {
  return { ...trail, failures: 0, hostWorks: undefined };
}

/** What a later run begins with. A request that was diverted, as to a login, starts over. */
export function forLaterRun(trail: Trail): Trail {
  const { key, request } = trail;
  if (key && request) return { ...newTrail(linkOf(trail), request), key };
  return { ...untried(trail), throws: undefined };
}

/** The canonical URL that is asked for next. */
export function urlOf({ address }: Trail): string {
  return normalizeEscapes(address);
}

/** The address as it was linked. */
export function linkOf({ via, address }: Trail): string {
  return via[0] ?? address;
}

export function redirectLoop(url: string): CrawlerError {
  const message = `Redirect loop, or more than ${MAX_REDIRECTS} redirects (${url})`;
  return new CrawlerError('CRAWL_REDIRECT_LOOP', message, { url });
}

export function isRedirect({ status, headers, location }: ResponseHead): boolean {
  return [301, 302, 303, 307, 308].includes(status) && (location ?? headers.location) !== undefined;
}

export function isPermanent({ status }: ResponseHead): boolean {
  return status === 301 || status === 308;
}

/** An address gets a second visit, as a gate may have let the crawl in, and with a cookie more. */
export function closesLoop({ address, via, cookieSet }: Trail): boolean {
  return !cookieSet && via.indexOf(address) !== via.lastIndexOf(address);
}

function redirected(trail: Trail, head: ResponseHead): StoredRequest | undefined {
  const { request } = trail;
  if (!request) return undefined;
  const sent = toOutgoing(new URL(trail.address), request);
  const { method, headers, body, url } = redirectedRequest(sent, head);
  return {
    ...request,
    method: method === 'GET' ? undefined : method,
    headers,
    body: body && request.body,
    // Where a login leads is a new page, even if the crawl has seen that address before.
    key: request.key && storedKey(`${request.key} ${url.href}`),
    idempotent: method === sent.method ? request.idempotent : undefined,
  };
}

/** The trail after a redirect. It throws if there is nowhere to go, or there are too many. */
export function followRedirect(trail: Trail, head: ResponseHead, keepsRoutes = false): Trail {
  const { status, headers, location } = head;
  const target = location && parseHttpUrl(location);
  if (!target) {
    const message = `HTTP ${status} redirects to no http or https address (${trail.address})`;
    throw new CrawlerError('CRAWL_BAD_REDIRECT', message, { url: trail.address, status });
  }
  // A browser carries the fragment over to a target that has none.
  if (keepsRoutes && !target.hash) target.hash = new URL(trail.address).hash;
  const via = [...trail.via, trail.address];
  if (via.length > MAX_REDIRECTS) throw redirectLoop(via[0]);
  return {
    ...untried(trail),
    address: requestedUrl(target, keepsRoutes),
    via,
    key: undefined,
    cookieSet: trail.cookieSet || headers['set-cookie'] !== undefined,
    request: redirected(trail, head),
  };
}
