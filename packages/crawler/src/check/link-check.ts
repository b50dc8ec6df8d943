import { codeOf, messageOf, type ResponseHead } from '@skein/core';
import { Crawler } from '../crawl/crawler.js';
import type { CrawlerOptions } from '../crawl/options.js';
import { readResponse } from '../crawl/read-response.js';
import { Scope } from '../crawl/scope.js';
import { SkippedError } from '../errors.js';
import {
  type Fetcher,
  type FetchRequest,
  type FetchResponse,
  httpFetcher,
} from '../fetch/fetcher.js';
import { mendMarkup } from '../content/mend-markup.js';
import { baseOf, parseRefreshHeader, resolveLink } from '../page/links.js';
import type { Page } from '../page/page.js';
import { urlIdentity } from '../url-key.js';
import { canonicalUrl, isHashRoute } from '../urls.js';
import { type Answer, type Finding, LinkTable } from './link-table.js';
import { readReferences } from './read-references.js';

/** A host that asks for a longer wait is not waited for. */
const MAX_RETRY_AFTER_MS = 30_000;
const GONE = 410;
/** These say nothing about the page. nginx limits a rate with 503, and some sites give robots 999. */
const refusals = new Set([401, 403, 407, 429, 451, 503, 999]);
/** The address answered, but could not be read to its end. */
const undecided =
  /^(HTTP_BODY_TOO_LARGE|CRAWL_(SKIPPED|RENDER_|BROWSER_|TOO_MANY_LINKS|ROBOTS_|HANDLER_))/;

function answerOf({ status, location }: ResponseHead): Answer {
  if (location?.protocol.startsWith('http')) return { status, redirect: location };
  // A redirect to another scheme hands over to an application.
  if (status < 300 || location) return { status };
  const isBroken = !refusals.has(status);
  return { status, failure: { code: 'CRAWL_BAD_STATUS', message: `HTTP ${status}`, isBroken } };
}

function failureOf(error: unknown, url: string): Answer {
  const code = codeOf(error) ?? 'CRAWL_FETCH_FAILED';
  const message = messageOf(error)
    .replace(` (${url})`, '')
    .replace(`Skipped ${url}: `, 'Not asked for: ');
  const { status } = error as { status?: number };
  const isBroken = !undecided.test(code) && !refusals.has(status ?? 0);
  return { status, failure: { code, message, isBroken } };
}

/** What makes the crawl leave an address for good, with no retry, no wait and no probe. */
function gone({ url }: FetchRequest): FetchResponse {
  return { url: url.href, status: GONE, headers: {}, body: new Uint8Array() };
}

/** A connection that was kept alive may be closed just as it is used again, which is no answer. */
function fetchOutside(request: FetchRequest): Promise<FetchResponse> {
  const send = (): Promise<FetchResponse> => httpFetcher().fetch(request);
  return send().catch((error) => {
    if (codeOf(error) === 'HTTP_CONNECTION_LOST') return send();
    throw error;
  });
}

/**
 * Crawls a site, and asks once for everything that its pages name. The crawl itself knows no scope:
 * this class adds every address, and hears every answer by standing in as the fetcher.
 */
export class LinkCheck {
  readonly crawler: Crawler;
  /** How many of the site's pages have been read. */
  pages = 0;
  /** A page of the site was left unread for `maxDepth` or `maxPages`. */
  wasLimited = false;
  readonly #options: CrawlerOptions;
  readonly #table: LinkTable;
  readonly #fetcher: Fetcher;
  readonly #encodings = new Map<string, string | undefined>();
  /** The pages that are read, and the addresses that are checked. */
  readonly #site: Scope;
  readonly #checked: Scope;

  constructor(starts: readonly string[], options: CrawlerOptions) {
    const { scope: _scope, include: _include, exclude, maxDepth = Infinity, ...rest } = options;
    this.#options = options;
    this.#fetcher = options.fetcher ?? httpFetcher();
    const canonicalStarts = starts.map((start) => this.#addressOf(start));
    const { keyOf } = urlIdentity(undefined);
    this.#table = new LinkTable((url) => keyOf(this.#addressOf(url)));
    this.#site = new Scope(options, canonicalStarts);
    this.#checked = new Scope({ exclude }, canonicalStarts);
    for (const start of canonicalStarts) this.#table.mention(start, '');
    const { followsHashRoutes } = this.#fetcher;
    this.crawler = new Crawler(starts, {
      ...rest,
      maxDepth: maxDepth + 1,
      maxPages: Infinity,
      maxRetryAfterMs: MAX_RETRY_AFTER_MS,
      follow: false,
      fetcher: { followsHashRoutes, fetch: (request) => this.#fetch(request) },
    })
      .on('page:processed', (page) => this.#read(page))
      .on('page:skipped', ({ url, reason }) => {
        if (reason !== 'type') this.#fail(url, new SkippedError(reason, url));
      })
      .on('page:error', ({ url, code, message, status }) => {
        // A sitemap's page is named by no other.
        this.#table.mention(url, '');
        if (status !== GONE) this.#fail(url, Object.assign(new Error(message), { code, status }));
      });
  }

  /** How many addresses have been found. */
  get addresses(): number {
    return this.#table.size;
  }

  findings(): Finding[] {
    return this.#table.findings();
  }

  #addressOf(url: string | URL): string {
    return canonicalUrl(url, undefined, this.#fetcher.followsHashRoutes) ?? String(url);
  }

  /** For what the fetcher did not hear of. */
  #fail(url: string, error: unknown): void {
    if (!this.#table.finalAnswerOf(url)?.failure) this.#table.setAnswer(url, failureOf(error, url));
  }

  async #fetch(request: FetchRequest): Promise<FetchResponse> {
    const url = this.#addressOf(request.url);
    const isInside = this.#site.has(url);
    const earlier = this.#table.answerOf(url);
    // A temporary redirect may lead the crawl once more to an address that has worked.
    const hasWorked = earlier && !earlier.failure && !earlier.redirect;
    let response: FetchResponse;
    try {
      response = await (isInside ? this.#fetcher.fetch(request) : fetchOutside(request));
    } catch (error) {
      request.signal.throwIfAborted();
      if (!hasWorked) this.#table.setAnswer(url, failureOf(error, url));
      if (isInside) throw error;
      return gone(request);
    }
    if (hasWorked) return response;
    const answer =
      response.body.length > 0 ? this.#answerOfPage(url, response) : answerOf(response);
    this.#table.setAnswer(url, answer);
    // Where a start's redirects end is a start too.
    if (answer.redirect && this.#site.isStart(url))
      this.#site.addStart(this.#addressOf(answer.redirect));
    const isWorthRetries = isInside && (response.retryAfterMs ?? 0) <= MAX_RETRY_AFTER_MS;
    const isFinal = answer.failure ? !isWorthRetries : response.location && !answer.redirect;
    return isFinal ? gone(request) : response;
  }

  /** A refresh without delay is a redirect, and the crawl follows it as one. */
  #answerOfPage(url: string, response: FetchResponse): Answer {
    const hashRoutes = this.#fetcher.followsHashRoutes ?? false;
    const { encoding, refresh } = readResponse(response, { url, depth: 0 }, '', hashRoutes, false);
    this.#encodings.set(url, encoding);
    const leadsOn = refresh?.delayMs === 0 && refresh.url !== url;
    return { status: response.status, redirect: leadsOn ? new URL(refresh.url) : undefined };
  }

  #read(page: Page): void {
    const { url } = page;
    const { hrefs, base, anchors, hasScript } = readReferences(
      mendMarkup(page.html, page.mediaType),
    );
    const encoding = this.#encodings.get(url);
    this.#encodings.delete(url);
    const isInside = this.#site.has(url);
    const areAll = isInside || !hasScript;
    this.#table.setAnswer(url, { status: page.status, anchors: { names: anchors, areAll } });
    if (!isInside) return;
    const { maxDepth = Infinity, maxPages = Infinity } = this.#options;
    if (page.depth > maxDepth || this.pages >= maxPages) return void (this.wasLimited = true);
    this.pages++;
    const refresh = parseRefreshHeader(page.headers.refresh, url)?.href;
    const baseUrl = baseOf(base, url);
    for (const href of refresh ? [...hrefs, refresh] : hrefs) {
      const target = resolveLink(href, baseUrl, encoding);
      if (target) this.#add(target, page);
      else if (!URL.canParse(href, baseUrl)) this.#addInvalid(href.trim(), url);
    }
  }

  #add(target: URL, page: Page): void {
    const address = this.#addressOf(target);
    if (!this.#checked.has(address)) return;
    const isNew = this.#table.mention(
      address,
      isHashRoute(target.hash) ? '' : target.hash,
      page.url,
    );
    if (isNew) page.enqueue(address);
  }

  #addInvalid(href: string, page: string): void {
    this.#table.mention(href, '', page);
    const failure = { code: 'CRAWL_INVALID_URL', message: 'This is no address', isBroken: true };
    this.#table.setAnswer(href, { failure });
  }
}
