// Carries cookies from the crawl's jar into a page's context, and back.
import type { BrowserContext, Cookie } from 'playwright-core';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';

const identityOf = ({ domain, path, name }: Cookie): string => JSON.stringify([domain, path, name]);

/** Gives a context the site's cookies from the jar, and those of the user's own header. */
export async function addCookies(
  context: BrowserContext,
  { url, headers, siteCookies }: FetchRequest,
): Promise<void> {
  const ofJar = (await siteCookies?.()) ?? [];
  const ofHeader = (headers.cookie?.split(/; */) ?? [])
    .filter((pair) => !ofJar.some(({ name, value }) => pair === `${name}=${value}`))
    .map((pair) => pair.split(/=(.*)/s))
    .map(([name, value = '']) => ({ name, value, url: url.origin }));
  for (const cookie of [...ofJar.map((one) => ({ ...one, expires: -1 })), ...ofHeader]) {
    // Chromium refuses some cookies that the crawl's jar takes; the page does without those.
    await context.addCookies([cookie]).catch(() => {});
  }
}

function setCookieLine({ name, value, domain, path, secure, httpOnly }: Cookie): string {
  const attributes = [
    domain.startsWith('.') && `Domain=${domain}`,
    secure && 'Secure',
    httpOnly && 'HttpOnly',
  ];
  return [`${name}=${value}`, `Path=${path}`, ...attributes.filter(Boolean)].join('; ');
}

/** What a page's scripts and requests have set and removed, as `Set-Cookie` lines for the crawl's jar. */
export function changedCookies(before: Cookie[], after: Cookie[], { hostname }: URL): string[] {
  const values = new Map(before.map((cookie) => [identityOf(cookie), cookie.value]));
  const kept = new Set(after.map(identityOf));
  const isPages = ({ domain }: Cookie): boolean =>
    domain === hostname || (domain.startsWith('.') && `.${hostname}`.endsWith(domain));
  const removed = before.filter((cookie) => isPages(cookie) && !kept.has(identityOf(cookie)));
  const set = after.filter(
    (cookie) => isPages(cookie) && values.get(identityOf(cookie)) !== cookie.value,
  );
  return [
    ...removed.map((cookie) => `${setCookieLine(cookie)}; Max-Age=0`),
    ...set.map(setCookieLine),
  ];
}

function cookiesSetBy({ headers }: FetchResponse): string[] {
  return [headers['set-cookie'] ?? []].flat();
}

/** The response with all of the visit's cookies, since the crawl sees no other. The last one wins. */
export function withCookies(
  response: FetchResponse,
  first: FetchResponse,
  changes: string[],
): FetchResponse {
  const sent = [...new Set([...cookiesSetBy(first), ...cookiesSetBy(response)])];
  const pairOf = (line: string): string => line.split(';', 1)[0];
  // The server's own line also tells when its cookie expires.
  const isNews = (line: string): boolean =>
    line.endsWith('Max-Age=0') || !sent.some((known) => pairOf(known) === pairOf(line));
  const lines = [...sent, ...changes.filter(isNews)];
  if (lines.length === cookiesSetBy(response).length) return response;
  return { ...response, headers: { ...response.headers, 'set-cookie': lines } };
}
