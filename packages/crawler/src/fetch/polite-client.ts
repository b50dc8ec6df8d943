import { Readable } from 'node:stream';
import { onAbort, type ResponseHead, sleep } from '@skein/core';
import { CrawlerError } from '../errors.js';
import { CrawlNotes } from '../notes.js';
import type { CrawlProblem } from '../problem.js';
import type { SharedRobots } from '../robots/robots-cache.js';
import { hostOf, parseHttpUrl, requestedUrl } from '../urls.js';
import { isSuccess } from './failures.js';
import { type FetchResponse, httpFetcher } from './fetcher.js';
import { type FetchOptions, type FetchSettings, fetchSettings } from './options.js';
import { type HostWaitingEventPayload, Pace } from './pace.js';
import { checkPage, mayBePage, type TypeTest } from './page-types.js';
import {
  type Attempt,
  type AttemptOptions,
  finalResponse,
  headOnly,
  Requester,
} from './requester.js';
import { RobotsGate } from './robots-gate.js';
import { type Resource, Sender } from './sender.js';
import { newTrail, type Trail } from './trail.js';

export interface ClientContext {
  /** Where the crawl began, for the guard and for credentials. Default: the first URL asked for. */
  starts?: readonly (string | URL)[];
  sharedRobots?: SharedRobots;
  /** Where cookies and the pauses of hosts are kept. Default: in memory. */
  notes?: CrawlNotes;
  /** The media types that are pages besides HTML. Default: none. */
  isAccepted?: TypeTest;
  onWarning?(warning: CrawlProblem): void;
  onWaiting?(waiting: HostWaitingEventPayload): void;
}

const LONGEST_RESERVATION_MS = 5000;

// One byte past the protocol's limit lets the sitemap's reader see that it is too large.
const sitemap: Resource = {
  fetcher: httpFetcher(),
  maxBodyBytes: 50 * 2 ** 20 + 1,
  truncate: true,
  accept: isSuccess,
};

/** All that lies between a URL and its page: robots.txt, the pace, redirects and retries. */
export class PoliteClient {
  readonly settings: FetchSettings;
  readonly pace: Pace;
  readonly #sender: Sender;
  readonly #requester: Requester;
  readonly #robots: RobotsGate;
  readonly #page: Resource;
  readonly #isAccepted: TypeTest;
  readonly #closing = new AbortController();
  #hasStart = false;

  constructor(options: FetchOptions = {}, context: ClientContext = {}) {
    const { notes = new CrawlNotes(), isAccepted = () => false, starts = [] } = context;
    const settings = (this.settings = fetchSettings(options));
    this.pace = new Pace(settings.delayMs, settings.maxConcurrencyPerHost);
    this.#sender = new Sender(settings, notes);
    const shared = { ...context, settings, notes, pace: this.pace };
    const requester = (this.#requester = new Requester(this.#sender, shared));
    const { guard } = this.#sender;
    this.#robots = new RobotsGate({ ...shared, requester, guard, signal: this.#closing.signal });
    this.#isAccepted = isAccepted;
    this.#page = {
      fetcher: settings.fetcher,
      maxBodyBytes: settings.maxPageBytes,
      truncate: false,
      accept: (head) => mayBePage(head, isAccepted),
    };
    for (const start of starts) this.#addStart(parseHttpUrl(start));
  }

  /** The name by which sites address this crawler. */
  get robotsToken(): string {
    return this.#robots.token;
  }

  /** Whether a fragment that begins with `#/` or `#!` names a page of its own. */
  get followsHashRoutes(): boolean | undefined {
    return this.settings.fetcher.followsHashRoutes;
  }

  /** Whether a URL's host is ready soon enough to keep one of `maxPages` reserved for it. */
  isDueSoon(url: string): boolean {
    return this.pace.waitMs(hostOf(url)) <= this.settings.delayMs + LONGEST_RESERVATION_MS;
  }

  /** The names of the credentials that one origin gets and the other does not. */
  withheldCredentials(from: string, to: string): string[] {
    return this.#sender.headers.withheld(from, to);
  }

  /**
   * One request towards a page, which may be the one for its robots.txt. Whoever calls it waits
   * for the host's pace, follows the redirects and makes the retries.
   */
  async attemptPage(trail: Trail, options: Omit<AttemptOptions, 'resource'>): Promise<Attempt> {
    const attempt = await this.#attempt(trail, { ...options, resource: this.#page });
    if (attempt.kind === 'response') checkPage(attempt.response, this.#isAccepted);
    return attempt;
  }

  /** A page, through its redirects and retries. Anything else throws. */
  async fetchPage(url: URL, signal?: AbortSignal): Promise<FetchResponse> {
    const response = await this.#follow(url, this.#page, signal);
    checkPage(response, this.#isAccepted);
    return response;
  }

  /** The final status and headers of a GET, of any media type and with any status. */
  head(url: URL, signal?: AbortSignal): Promise<ResponseHead> {
    return this.#follow(url, headOnly, signal);
  }

  /** The `Sitemap:` lines of the site's robots.txt. */
  sitemapsOf(site: URL, signal: AbortSignal = this.#closing.signal): Promise<readonly string[]> {
    if (!this.#hasStart) this.#addStart(site);
    return this.#robots.sitemapsOf(site, signal);
  }

  /** A sitemap, of any media type and with any status. */
  async open(
    url: URL,
    signal?: AbortSignal,
  ): Promise<{ url: string; status: number; body: AsyncIterable<Uint8Array> }> {
    const { url: address, status, body } = await this.#follow(url, sitemap, signal);
    return { url: address, status, body: Readable.from(inChunks(body)) };
  }

  /** Fails the requests under way, and closes the connections and the fetcher. */
  async close(): Promise<void> {
    if (this.#closing.signal.aborted) return;
    this.#closing.abort(new CrawlerError('CRAWL_FETCH_FAILED', 'The crawl has ended'));
    this.pace.close();
    await this.#sender.close();
    await this.settings.fetcher.close?.();
  }

  #addStart(url: URL | undefined): void {
    if (!url) return;
    this.#hasStart = true;
    this.#sender.addStart(url);
  }

  async #follow(url: URL, resource: Resource, own?: AbortSignal): Promise<FetchResponse> {
    if (!this.#hasStart) this.#addStart(url);
    const either = new AbortController();
    const stops = [own, this.#closing.signal].map((signal) => {
      if (signal?.aborted) either.abort(signal.reason);
      return onAbort(signal, () => either.abort(signal?.reason));
    });
    const { signal } = either;
    const first = newTrail(requestedUrl(url, resource.fetcher.followsHashRoutes));
    const attempt = async (trail: Trail): Promise<Attempt> => {
      const next = await this.#attempt(trail, { resource, signal });
      // No frontier tells here whether a target is a known page, so every second try is made.
      const secondTry = resource === this.#page && next.kind === 'redirect' && next.secondTry;
      return secondTry ? { ...next, trail: secondTry } : next;
    };
    try {
      return await finalResponse(first, attempt);
    } finally {
      for (const stop of stops) stop();
    }
  }

  async #attempt(trail: Trail, options: AttemptOptions): Promise<Attempt> {
    const url = new URL(trail.address);
    const known = this.#robots.current(url);
    const rules = known ?? (await this.#robots.load(url, options.signal));
    rules.used ||= known !== undefined;
    const waitMs = this.#robots.admit(rules, url);
    if (known && waitMs === undefined) return this.#requester.attempt(url, trail, options);
    if (waitMs) await sleep(waitMs, options.signal);
    return { kind: 'retry', trail };
  }
}

function* inChunks(bytes: Uint8Array): Generator<Uint8Array> {
  const chunkBytes = 64 * 1024;
  for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
}
