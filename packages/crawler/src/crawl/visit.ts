import { backoffMs, codeOf, isSkeinError, messageOf, sleep } from '@skein/core';
import { CrawlerError, SkippedError, type SkipReason } from '../errors.js';
import type { Redirect } from '../fetch/cookie-gate.js';
import { isPassing } from '../fetch/failures.js';
import type { FetchResponse } from '../fetch/fetcher.js';
import type { Attempt } from '../fetch/requester.js';
import { labelAndData } from '../fetch/stored-request.js';
import {
  followRedirect,
  forLaterRun,
  linkOf,
  newTrail,
  type Trail,
  untried,
} from '../fetch/trail.js';
import type { FrontierEntry, Outcome } from '../frontier/frontier.js';
import { createPage, type Page } from '../page/page.js';
import { normalizeEscapes } from '../urls.js';
import { awaitHandler } from './await-handler.js';
import { NextRequests } from './next-requests.js';
import type { CrawlParts } from './parts.js';
import { type ReadResponse, readResponse } from './read-response.js';
import type { Redirects } from './redirects.js';

function handlerFailure(cause: unknown, url: string): CrawlerError {
  if (cause instanceof CrawlerError) return cause;
  const message = `The page's handler failed: ${messageOf(cause)} (${url})`;
  return new CrawlerError('CRAWL_HANDLER_FAILED', message, { url, cause });
}

/** Takes one entry of the frontier a request further, and tells the crawl's listeners its end. */
export class Visit {
  readonly #parts: CrawlParts;
  readonly #redirects: Redirects;
  readonly #entry: FrontierEntry;
  readonly #trail: Trail;
  /** A start's redirects are followed wherever they lead. */
  readonly #isFromStart: boolean;
  /** The request has left, and must not be repeated. */
  #isSpent = false;

  constructor(entry: FrontierEntry, parts: CrawlParts, redirects: Redirects) {
    this.#parts = parts;
    this.#redirects = redirects;
    this.#entry = entry;
    this.#trail = entry.trail ?? newTrail(entry.url);
    this.#isFromStart = entry.depth === 1 && parts.boundary.scope.isStart(this.#requestedUrl);
  }

  async run(store?: (trail: Trail) => Promise<void>): Promise<Outcome> {
    const { client, boundary, signal } = this.#parts;
    const { url, foundOn } = this.#entry;
    const isExempt = this.#isFromStart || this.#redirects.isAtGate(this.#trail);
    const obstacle = isExempt ? undefined : boundary.obstacleTo(url);
    if (obstacle) return this.#skip(obstacle);
    const save = async (trail: Trail): Promise<void> => {
      await store?.(trail);
      this.#isSpent = trail.sent ?? false;
    };
    let attempt: Attempt;
    try {
      attempt =
        this.#redirects.recall(this.#trail) ??
        (await client.attemptPage(this.#trail, { signal, foundOn, save }));
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof SkippedError) return this.#skip(error.reason);
      // Trouble with the frontier's store is not the page's fault.
      if (/^CRAWL_(REDIS|STATE)_/.test(codeOf(error) ?? '')) throw error;
      return this.fail(error, isPassing(error) || !isSkeinError(error));
    }
    signal.throwIfAborted();
    if (attempt.kind === 'response') return this.#read(attempt.response);
    if (attempt.kind === 'retry') return this.#again(attempt.trail);
    return this.#redirects.follow(this.#entry, attempt, this.#isFromStart);
  }

  fail(error: unknown, mayPass = false): Outcome {
    const { depth, foundOn } = this.#entry;
    const passing = mayPass && !this.#isSpent;
    this.#parts.events.emit('page:error', {
      url: linkOf(this.#trail),
      message: messageOf(error),
      code: isSkeinError(error) ? error.code : 'CRAWL_FETCH_FAILED',
      status: isSkeinError(error) ? (error as CrawlerError).status : undefined,
      depth,
      foundOn,
      ...(passing && { passing }),
      ...(this.#trail.request && labelAndData(this.#trail.request)),
    });
    return passing ? { kind: 'failed', later: forLaterRun(this.#trail) } : { kind: 'failed' };
  }

  get #requestedUrl(): string {
    return normalizeEscapes(linkOf(this.#trail));
  }

  #skip(reason: SkipReason): Outcome {
    const { url, foundOn } = this.#entry;
    this.#parts.events.emit('page:skipped', { url, reason, foundOn });
    return { kind: 'skipped' };
  }

  #again(next: Trail): Outcome {
    // A plain link that has only waited for its robots.txt needs no trail.
    const trail = next === this.#trail ? this.#entry.trail : next;
    return { kind: 'again', trail, keepsPlace: this.#parts.client.isDueSoon(this.#entry.url) };
  }

  /** What was a gate is a page this time, which only its own key and the scope may let in. */
  #leaveGate(): Outcome | undefined {
    const { url: target } = this.#entry;
    const obstacle = this.#isFromStart ? undefined : this.#parts.boundary.obstacleTo(target);
    if (obstacle) return this.#skip(obstacle);
    if (!this.#trail.key || this.#trail.request) return undefined;
    const trail = { ...this.#trail, key: undefined };
    return { kind: 'redirected', target, trail, mayRevisit: true, keepsPlace: true };
  }

  async #read(response: FetchResponse): Promise<Outcome> {
    const { client, rules, boundary, options } = this.#parts;
    let read: ReadResponse;
    let refreshed: Redirect | undefined;
    try {
      read = readResponse(
        response,
        this.#entry,
        client.robotsToken,
        rules.keepsRoutes,
        options.follow !== false,
      );
      refreshed = this.#refreshAsRedirect(response, read);
    } catch (error) {
      return this.fail(error);
    }
    if (refreshed) return this.#redirects.follow(this.#entry, refreshed, this.#isFromStart);
    const outcome = this.#redirects.isAtGate(this.#trail) && this.#leaveGate();
    if (outcome) return outcome;
    if (this.#isFromStart) {
      boundary.addStart(this.#entry.url);
      if (read.refresh?.delayMs === 0) boundary.addStart(read.refresh.url);
    }
    return this.#handle(read);
  }

  /**
   * A page that refreshes at once is an ordinary page with a link, unless that would lose the
   * target: its request, the link itself, or a second look with the cookie that it has set.
   */
  #refreshAsRedirect(response: FetchResponse, { refresh }: ReadResponse): Redirect | undefined {
    if (refresh?.delayMs !== 0) return undefined;
    const { follow = true } = this.#parts.options;
    const { address, via } = this.#trail;
    const mayChange = response.headers['set-cookie'] !== undefined && !via.includes(address);
    const wouldBeLost = refresh.url !== this.#entry.url && (this.#trail.request || follow !== true);
    if (!mayChange && !wouldBeLost) return undefined;
    const head = { ...response, status: 303, location: new URL(refresh.url) };
    const trail = followRedirect(this.#trail, head, this.#parts.rules.keepsRoutes);
    return { trail, isPermanent: false };
  }

  async #handle(read: ReadResponse, throws = this.#trail.throws ?? 0): Promise<Outcome> {
    const { options, rules, client, signal } = this.#parts;
    const { retries, retryDelayMs: initialMs } = client.settings;
    const next = new NextRequests(rules, read.encoding);
    const page: Page = createPage(
      Object.assign(
        read.fields,
        { requestedUrl: this.#requestedUrl },
        labelAndData(this.#trail.request),
      ),
      {
        encoding: read.encoding,
        readText: read.readText,
        enqueue: (targets, defaults) => next.enqueue(page, targets, defaults),
      },
    );
    let links: string[];
    try {
      links = next.links(page, options.follow ?? true);
      if (options.onPage) await awaitHandler(options.onPage(page), signal);
    } catch (error) {
      next.close();
      signal.throwIfAborted();
      if (throws >= retries) return this.fail(handlerFailure(error, page.url), true);
      await sleep(backoffMs(throws, { initialMs }), signal);
      // The response to a request that cannot be repeated is all that there is to try with.
      if (this.#isSpent) return this.#handle(read, throws + 1);
      return this.#again({ ...untried(this.#trail), throws: throws + 1 });
    }
    return this.#deliver(page, links, next, read.nofollow && !client.settings.ignoreRobots);
  }

  async #deliver(
    page: Page,
    found: string[],
    next: NextRequests,
    nofollow: boolean,
  ): Promise<Outcome> {
    const { boundary, keepsRequests } = this.#parts;
    const { url } = this.#entry;
    const links = found.filter((link) => boundary.admits(link, url));
    await this.#parts.deliver(page);
    const requests = next.close().filter(({ address }) => boundary.admits(address, url));
    if (requests.length === 0) return { kind: 'processed', links, nofollow };
    if (keepsRequests) return { kind: 'processed', links, nofollow, requests };
    throw new CrawlerError(
      'CRAWL_INVALID_OPTION',
      'page.enqueue needs a frontier that keepsRequests',
    );
  }
}
