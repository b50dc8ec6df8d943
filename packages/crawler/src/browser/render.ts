import { messageOf, sleep } from '@skein/core';
import type { BrowserContext, Page } from 'playwright-core';
import { CrawlerError } from '../errors.js';
import type { FetchRequest, FetchResponse } from '../fetch/fetcher.js';
import { requestedUrl } from '../urls.js';
import { addCookies, changedCookies, withCookies } from './cookies.js';
import { Navigation } from './navigation.js';
import type { BrowserOptions } from './options.js';
import { PageNetwork } from './page-network.js';
import { readTab } from './read-tab.js';
import type { ResourceCache } from './resource-cache.js';
import type { CarriedStorage } from './storage.js';

const MAX_SETTLE_MS = 10_000;
const IDLE_CHECK_MS = 25;

/** When a page is ready to be read. */
export interface Readiness extends Pick<BrowserOptions, 'waitFor' | 'prepare'> {
  idleMs: number;
}

/** What one crawl keeps from page to page. */
export interface Kept {
  readonly cache: ResourceCache;
  readonly storage: CarriedStorage;
}

/** A page in its tab, and the way to read it. */
interface Tab {
  readonly page: Page;
  readonly navigation: Navigation;
  readonly network: PageNetwork;
  read(): Promise<string>;
}

/**
 * Runs a document's scripts in a fresh context. The answer is the page as it then stands, or a
 * redirect if the page went elsewhere, so that the crawl decides whether to follow.
 */
export async function render(
  context: BrowserContext,
  { request, document, cache, storage }: Kept & { request: FetchRequest; document: FetchResponse },
  readiness: Readiness,
): Promise<FetchResponse> {
  await addCookies(context, request);
  const cookies = await context.cookies();
  await storage.restore(context, request.url);
  const page = await context.newPage();
  const session = await context.newCDPSession(page);
  const mainFrameId = (await session.send('Page.getFrameTree')).frameTree.frame.id;
  const navigation = new Navigation(request, document);
  const network = new PageNetwork({ session, mainFrameId, request, navigation, cache });
  try {
    await network.open();
    const read = () => readTab(session, mainFrameId, requestedUrl(request.url));
    const html = readyHtml({ page, navigation, network, read }, request, readiness);
    const outcome = await Promise.race([navigation.departure, html]);
    const response =
      typeof outcome === 'string' ? withHtml(navigation.document, outcome, request) : outcome;
    if (response.location) await storage.save(page, request.url, response.location);
    const changes = changedCookies(cookies, await context.cookies(), request.url);
    return withCookies(response, document, changes);
  } finally {
    network.close();
  }
}

function withHtml(
  document: FetchResponse,
  html: string,
  { maxBodyBytes }: FetchRequest,
): FetchResponse {
  const body = Buffer.from(html);
  if (body.length <= maxBodyBytes) return { ...document, charset: 'utf-8', body };
  const message = `The rendered page is larger than ${maxBodyBytes} bytes`;
  throw new CrawlerError('CRAWL_RENDER_FAILED', message, { url: document.url });
}

async function readyHtml(
  tab: Tab,
  request: FetchRequest,
  { idleMs, waitFor, prepare }: Readiness,
): Promise<string> {
  const { page, navigation } = tab;
  // The caller keeps one deadline for it all.
  page.setDefaultTimeout(0);
  await page.goto(request.url.href, { waitUntil: 'commit' });
  // A navigation that a script begins ends the parsing, and then no event comes.
  await Promise.race([page.waitForLoadState('domcontentloaded'), navigation.refusal]);
  // Some pages poll, and are never idle. The waits for that take at most half of the time.
  const limitMs = Math.min(MAX_SETTLE_MS, request.timeoutMs / (prepare ? 4 : 2));
  const settled = (): Promise<string> => settledHtml(tab, idleMs, limitMs, request.signal);
  if (prepare) {
    await settled();
    navigation.sendsForms = true;
    try {
      await prepare(page);
    } catch (cause) {
      throw new Error(`prepare threw: ${messageOf(cause)}`, { cause });
    }
  }
  if (waitFor) await page.waitForSelector(`css=${waitFor}`, { state: 'attached' });
  return settled();
}

async function settledHtml(
  { network, read }: Tab,
  idleMs: number,
  limitMs: number,
  signal: AbortSignal,
): Promise<string> {
  const deadline = performance.now() + limitMs;
  const isSettled = (): boolean =>
    network.isIdleSince(performance.now() - idleMs) || performance.now() >= deadline;
  await sleep(Math.min(idleMs, limitMs), signal);
  for (;;) {
    while (!isSettled()) await sleep(IDLE_CHECK_MS, signal);
    try {
      const html = await read();
      // That waited for any busy script, which may have ended by asking for more.
      if (isSettled()) return html;
    } catch (error) {
      // A reload takes the document from under its reader.
      if (!/find context|context was destroyed|navigated/i.test(messageOf(error))) throw error;
      await sleep(IDLE_CHECK_MS, signal);
    }
  }
}
