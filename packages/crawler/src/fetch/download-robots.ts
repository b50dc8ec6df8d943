import { isSkeinError, messageOf } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { decodeRobots, parseRobots, type RobotsGroup } from '../robots/parse-robots.js';
import { httpFetcher } from './fetcher.js';
import { badStatus, finalResponse, isSuccess, type Purpose, type Requester } from './requester.js';

const MAX_ROBOTS_BYTES = 500 * 1024;

// One byte more shows that the file was cut.
const robotsTxt: Purpose = {
  fetcher: httpFetcher(),
  maxBodyBytes: MAX_ROBOTS_BYTES + 1,
  truncate: true,
  accept: isSuccess,
};

export const openSite: RobotsGroup = { rules: [], sitemaps: [] };
export const closedSite: RobotsGroup = { rules: [{ allow: false, pattern: '/' }], sitemaps: [] };

/** A site's rules by RFC 9309 2.3.1. It throws where the RFC calls the file unreachable. */
export async function downloadRobots(
  url: string,
  token: string,
  requester: Requester,
  signal: AbortSignal,
): Promise<RobotsGroup> {
  try {
    const response = await finalResponse(url, (hop, trail) =>
      requester.step(hop, trail, robotsTxt, signal),
    );
    if (response.status >= 500) throw badStatus(response);
    if (!isSuccess(response)) return openSite;
    const { body } = response;
    const bytes = body.subarray(0, MAX_ROBOTS_BYTES);
    return parseRobots(decodeRobots(bytes, bytes.length < body.length), token);
  } catch (cause) {
    signal.throwIfAborted();
    if (isSkeinError(cause, 'CRAWL_REDIRECT_LOOP')) return openSite;
    const message = `robots.txt cannot be fetched: ${messageOf(cause)}`;
    throw new CrawlerError('CRAWL_ROBOTS_UNAVAILABLE', message, { url, cause });
  }
}
