import type { ResponseHead } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { parseHttpUrl, requestedUrl } from '../urls.js';

const MAX_REDIRECTS = 10;

/** How far the fetching of one link has come. */
export interface Trail {
  /** What to ask for next, spelled as the server did. */
  readonly address: string;
  /** The addresses that redirected, from the link on. */
  readonly via: readonly string[];
  /** The failed tries of `address`. */
  readonly failures: number;
  /** One of the redirects set a cookie, so an address may answer differently a second time. */
  readonly cookieSet: boolean;
}

export function newTrail(address: string): Trail {
  return { address, via: [], failures: 0, cookieSet: false };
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

export function followRedirect(trail: Trail, { status, headers, location }: ResponseHead): Trail {
  const target = location && parseHttpUrl(location);
  if (!target) {
    const message = `HTTP ${status} redirects to no http or https address (${trail.address})`;
    throw new CrawlerError('CRAWL_BAD_REDIRECT', message, { url: trail.address, status });
  }
  const address = requestedUrl(target);
  const via = [...trail.via, trail.address];
  const cookieSet = trail.cookieSet || headers['set-cookie'] !== undefined;
  if (via.length > MAX_REDIRECTS || (via.includes(address) && !cookieSet))
    throw redirectLoop(via[0]);
  return { address, via, failures: 0, cookieSet };
}
