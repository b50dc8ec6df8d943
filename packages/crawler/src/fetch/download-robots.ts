import { isRetryableStatus, isSkeinError, messageOf } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { decodeRobots, parseRobots, type RobotsGroup } from '../robots/parse-robots.js';
import { badStatus, isSuccess } from './failures.js';
import { httpFetcher } from './fetcher.js';
import { finalResponse, type Requester } from './requester.js';
import type { Resource } from './sender.js';
import type { Trail } from './trail.js';

const MAX_ROBOTS_BYTES = 500 * 1024;

// One byte more shows that the file was cut.
const robotsTxt: Resource = {
  fetcher: httpFetcher(),
  maxBodyBytes: MAX_ROBOTS_BYTES + 1,
  truncate: true,
  accept: isSuccess,
};

export const openSite: RobotsGroup = { rules: [], sitemaps: [] };

/** A site's rules by RFC 9309 2.3.1. It throws where the RFC calls the file unreachable, and on a 429. */
export async function downloadRobots(
  first: Trail,
  token: string,
  requester: Requester,
  signal: AbortSignal,
): Promise<RobotsGroup> {
  const options = { resource: robotsTxt, signal, isOptional: true };
  try {
    const response = await finalResponse(first, (trail) =>
      requester.attempt(new URL(trail.address), trail, options),
    );
    if (isRetryableStatus(response.status) || response.status >= 500) throw badStatus(response);
    if (!isSuccess(response)) return openSite;
    const { body } = response;
    const bytes = body.subarray(0, MAX_ROBOTS_BYTES);
    return parseRobots(decodeRobots(bytes, bytes.length < body.length), token);
  } catch (cause) {
    signal.throwIfAborted();
    if (isSkeinError(cause, 'CRAWL_REDIRECT_LOOP')) return openSite;
    const message = `robots.txt cannot be fetched: ${messageOf(cause)}`;
    throw new CrawlerError('CRAWL_ROBOTS_UNAVAILABLE', message, { url: first.address, cause });
  }
}
