import { sleep } from '@skein/core';
import type { BrowserContext, Page } from 'playwright-core';
import { CrawlerError } from '../errors.js';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { PageNetwork } from './page-network.js';

const MAX_SETTLE_MS = 10_000;
const IDLE_CHECK_MS = 25;

export interface Readiness {
  idleMs: number;
  waitFor?: string;
}

/**
 * Runs a document's scripts in a fresh context. The answer is the page as it then stands, or a
 * redirect if the page went elsewhere, so that the crawl decides whether to follow.
 */
export async function render(
  context: BrowserContext,
  request: FetchRequest,
  document: FetchResponse,
  readiness: Readiness,
): Promise<FetchResponse> {
  await addCookies(context, request);
  const page = await context.newPage();
  const network = new PageNetwork(page, request, document);
  try {
    await context.route('**/*', (route) => network.answer(route));
    const html = settledHtml(page, network, request, readiness);
    const outcome = await Promise.race([network.navigation, html]);
    const cookies = await newCookies(context, request, document);
    const headers = cookies.length
      ? { ...document.headers, 'set-cookie': [...cookiesSetBy(document), ...cookies] }
      : document.headers;
    if (outcome instanceof URL) {
      const body = new Uint8Array();
      const redirect = { ...headers, location: outcome.href };
      return { url: document.url, status: 302, headers: redirect, location: outcome, body };
    }
    const body = Buffer.from(outcome);
    if (body.length > request.maxBodyBytes) {
      const message = `The rendered page is larger than ${request.maxBodyBytes} bytes`;
      throw new CrawlerError('CRAWL_RENDER_FAILED', message, { url: document.url });
    }
    return { ...document, headers, charset: 'utf-8', body };
  } finally {
    network.close();
  }
}

async function settledHtml(
  page: Page,
  network: PageNetwork,
  { url, timeoutMs, signal }: FetchRequest,
  { idleMs, waitFor }: Readiness,
): Promise<string> {
  // The caller keeps one deadline for it all.
  page.setDefaultTimeout(0);
  await page.goto(url.href, { waitUntil: 'domcontentloaded' });
  if (waitFor) await page.waitForSelector(`css=${waitFor}`, { state: 'attached' });
  // Some pages poll, and are never idle.
  const deadline = performance.now() + Math.min(MAX_SETTLE_MS, timeoutMs / 2);
  const isSettled = (): boolean =>
    network.isIdleSince(performance.now() - idleMs) || performance.now() >= deadline;
  await sleep(Math.min(idleMs, deadline - performance.now()), signal);
  for (;;) {
    while (!isSettled()) await sleep(IDLE_CHECK_MS, signal);
    const html = await page.content();
    // That waited for any busy script, which may have ended by asking for more.
    if (isSettled()) return html;
  }
}

async function addCookies(context: BrowserContext, { url, headers }: FetchRequest): Promise<void> {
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
async function newCookies(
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
