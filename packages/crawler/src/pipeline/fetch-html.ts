import type { PoliteClient } from '../fetch/polite-client.js';
import { redirectLoop } from '../fetch/trail.js';
import { decodePage, encodingOf } from '../page/decode-page.js';
import { readRedirect } from '../page/read-page.js';
import { normalizeEscapes } from '../urls.js';

const MAX_REFRESHES = 10;

/** The page that a browser ends at. The pipeline follows no links, so a refresh at once is a redirect. */
export async function fetchHtml(
  client: PoliteClient,
  start: URL,
  signal?: AbortSignal,
): Promise<{ url: string; html: string }> {
  const hashRoutes = client.settings.fetcher.followsHashRoutes;
  const visited: string[] = [];
  let hasNewCookie = false;
  for (let next = start; visited.length <= MAX_REFRESHES;) {
    const response = await client.fetchPage(next, signal);
    const { url, headers, body } = response;
    const encoding = encodingOf(response);
    const html = decodePage({ body, charset: encoding });
    const target = readRedirect(html, url, { encoding, refresh: headers.refresh, hashRoutes });
    visited.push(normalizeEscapes(url));
    hasNewCookie ||= headers['set-cookie'] !== undefined;
    // With a cookie, an address may answer differently a second time.
    const visits = visited.filter((address) => address === target).length;
    if (!target || visits > (hasNewCookie ? 1 : 0)) return { url, html };
    next = new URL(target);
  }
  throw redirectLoop(start.href);
}
