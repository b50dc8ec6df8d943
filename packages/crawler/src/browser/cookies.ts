// Carries cookies from the crawl's jar into a page's context, and back.
import type { BrowserContext } from 'playwright-core';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';

export async function addCookies(
  context: BrowserContext,
  { url, headers }: FetchRequest,
): Promise<void> {
  for (const pair of headers.cookie?.split(/; */) ?? []) {
    const [name, ...value] = pair.split('=');
    // Chromium refuses some cookies that the crawl's jar takes; the page does without those.
    await context.addCookies([{ name, value: value.join('='), url: url.origin }]).catch(() => {});
  }
}

function cookiesSetBy({ headers }: FetchResponse): string[] {
  return [headers['set-cookie'] ?? []].flat();
}

/** What the page's scripts and requests have set, as `Set-Cookie` lines for the crawl's jar. */
export async function cookiesSetIn(
  context: BrowserContext,
  request: FetchRequest,
  document: FetchResponse,
): Promise<string[]> {
  const known = new Set([
    ...(request.headers.cookie?.split(/; */) ?? []),
    ...cookiesSetBy(document).map((line) => line.split(';', 1)[0]),
  ]);
  return (await context.cookies(request.url.href))
    .filter(({ name, value }) => !known.has(`${name}=${value}`))
    .map(
      ({ name, value, path, secure }) =>
        `${name}=${value}; Path=${path}${secure ? '; Secure' : ''}`,
    );
}

/** The response with all of the visit's cookies, since the crawl sees no other. The last one wins. */
export function withCookies(
  response: FetchResponse,
  first: FetchResponse,
  added: string[],
): FetchResponse {
  const lines = [...new Set([...cookiesSetBy(first), ...cookiesSetBy(response), ...added])];
  if (lines.length === cookiesSetBy(response).length) return response;
  return { ...response, headers: { ...response.headers, 'set-cookie': lines } };
}
