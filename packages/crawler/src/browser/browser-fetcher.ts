import {
  isSkeinError,
  messageOf,
  onAbort,
  type OptionNames,
  sleep,
  Throttle,
  warnOfUnknownOptions,
} from '@skein/core';
import type { Browser, BrowserContext } from 'playwright-core';
import { CrawlerError } from '../errors.js';
import {
  type Fetcher,
  type FetchRequest,
  type FetchResponse,
  type GuardedHttp,
  httpFetcher,
} from '../fetch/fetcher.js';
import { check } from '../option-checks.js';
import { isHashRoute, requestedUrl } from '../urls.js';
import { Chromium } from './chromium.js';
import { isRenderable } from './navigation.js';
import type { BrowserOptions } from './options.js';
import { type Kept, type Readiness, render } from './render.js';
import { ResourceCache } from './resource-cache.js';
import { CarriedStorage } from './storage.js';

const CONTEXT_CLOSE_MS = 10_000;

const optionNames = {
  ...{ executablePath: 0, sandbox: 0, args: 0 },
  ...{ idleMs: 0, waitFor: 0, prepare: 0, maxTabs: 0 },
} satisfies OptionNames<BrowserOptions>;

/** What `browserFetcher` gives. */
export interface BrowserFetcher extends Fetcher {
  /** Starts Chromium now rather than at the first page, to learn early whether it can. */
  launch(): Promise<void>;
  /** Closes Chromium, unless another crawl has a page in it. A later page starts it again. */
  close(): Promise<void>;
}

/**
 * A fetcher that runs each page's scripts in headless Chromium.
 *
 * @example
 * const crawler = new Crawler('https://example.com', { fetcher: browserFetcher() });
 */
export function browserFetcher(options: BrowserOptions = {}): BrowserFetcher {
  return new ChromiumFetcher(options);
}

class ChromiumFetcher implements BrowserFetcher {
  readonly followsHashRoutes = true;
  readonly #http = httpFetcher();
  readonly #chromium: Chromium;
  readonly #readiness: Readiness;
  readonly #tabs: Throttle;
  /** Pages that a crash took are tried again one by one, so that its cause takes no other twice. */
  readonly #secondTries = new Throttle({ maxConcurrent: 1 });
  readonly #underWay = new Set<FetchRequest>();
  /** By each crawl's client, since crawls that share a browser may be different users of a site. */
  readonly #kept = new WeakMap<GuardedHttp, Kept>();

  constructor(options: BrowserOptions) {
    warnOfUnknownOptions('browserFetcher', options, optionNames);
    const { idleMs = 500, waitFor, prepare, maxTabs = 4 } = options;
    if (prepare !== undefined) check.callback('prepare', prepare);
    this.#chromium = new Chromium(options);
    this.#readiness = { idleMs: check.ms('idleMs', idleMs), waitFor, prepare };
    this.#tabs = new Throttle({ maxConcurrent: check.integer('maxTabs', maxTabs, { min: 1 }) });
  }

  async launch(): Promise<void> {
    await this.#chromium.browser();
  }

  async fetch(request: FetchRequest): Promise<FetchResponse> {
    const document = await this.#fetchDocument(request);
    if (document.location) this.#keptFor(request).storage.redirect(request.url, document.location);
    if (!isRenderable(document)) return document;
    this.#underWay.add(request);
    try {
      return await this.#tabs.run('tabs', () => this.#renderPastCrash(request, document), request);
    } catch (cause) {
      request.signal.throwIfAborted();
      if (isSkeinError(cause)) throw cause;
      const message = `Rendering failed: ${messageOf(cause).split('\n', 1)[0]}`;
      throw new CrawlerError('CRAWL_RENDER_FAILED', message, { cause, url: document.url });
    } finally {
      this.#underWay.delete(request);
    }
  }

  async close(): Promise<void> {
    if ([...this.#underWay].every(({ signal }) => signal.aborted)) await this.#chromium.close();
  }

  /** All hash routes of an address have one document, which is cached as its scripts are. */
  async #fetchDocument(request: FetchRequest): Promise<FetchResponse> {
    const { url, method = 'GET', headers } = request;
    if (!isHashRoute(url.hash)) return this.#http.fetch(request);
    const shell = {
      url: new URL(requestedUrl(url)),
      method,
      headers,
      isCode: true,
      varies: 'cookie',
    };
    const cached = await this.#keptFor(request).cache.fetch(shell, (conditions) =>
      this.#http.fetch({ ...request, headers: { ...headers, ...conditions } }),
    );
    return { ...cached, url: url.href };
  }

  async #renderPastCrash(request: FetchRequest, document: FetchResponse): Promise<FetchResponse> {
    const browser = await this.#chromium.browser();
    try {
      return await this.#renderInTime(browser, request, document);
    } catch (error) {
      if (browser.isConnected() || isSkeinError(error)) throw error;
      const again = async (): Promise<FetchResponse> =>
        this.#renderInTime(await this.#chromium.browser(), request, document);
      return this.#secondTries.run('tabs', again, request);
    }
  }

  async #renderInTime(
    browser: Browser,
    request: FetchRequest,
    document: FetchResponse,
  ): Promise<FetchResponse> {
    const { timeoutMs, headers } = request;
    request.signal.throwIfAborted();
    const over = new AbortController();
    const stopWatching = onAbort(request.signal, () => over.abort(request.signal.reason));
    const giveUp = (): void => {
      const message = `The page was not rendered within ${timeoutMs} ms`;
      over.abort(new CrawlerError('CRAWL_RENDER_TIMEOUT', message, { url: document.url }));
    };
    sleep(timeoutMs, over.signal).then(giveUp, () => {});
    const onCrash = (): void => over.abort(new Error('the browser crashed'));
    browser.once('disconnected', onCrash);
    // A context has processes of its own, so a page that hangs holds up no other.
    const opening = browser.newContext({
      userAgent: headers['user-agent'],
      serviceWorkers: 'block',
      acceptDownloads: false,
    });
    try {
      return await new Promise((resolve, reject) => {
        onAbort(over.signal, () => reject(over.signal.reason));
        const limited = { ...request, signal: over.signal };
        const job = { request: limited, document, ...this.#keptFor(request) };
        opening.then((context) => render(context, job, this.#readiness)).then(resolve, reject);
      });
    } finally {
      stopWatching();
      browser.off('disconnected', onCrash);
      over.abort();
      await this.#closeContext(browser, opening);
    }
  }

  #keptFor({ http }: FetchRequest): Kept {
    const kept = this.#kept.get(http) ?? {
      cache: new ResourceCache(),
      storage: new CarriedStorage(),
    };
    this.#kept.set(http, kept);
    return kept;
  }

  /** A browser that cannot even do this has hung as a whole, and is replaced. */
  #closeContext(browser: Browser, opening: Promise<BrowserContext>): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(() => {
        if (browser.isConnected()) this.#chromium.close().catch(() => {});
        resolve();
      }, CONTEXT_CLOSE_MS);
      const closed = (): void => {
        clearTimeout(timer);
        resolve();
      };
      opening.then((context) => context.close()).then(closed, closed);
    });
  }
}
