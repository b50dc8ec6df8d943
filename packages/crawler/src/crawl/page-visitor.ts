import type { EventEmitter } from 'node:events';
import { isSkeinError, messageOf } from '@skein/core';
import { type CrawlerError, SkippedError, type SkipReason } from '../errors.js';
import type { FetchResponse } from '../fetch/fetcher.js';
import type { PoliteClient } from '../fetch/polite-client.js';
import type { Step } from '../fetch/requester.js';
import { linkOf, newTrail, redirectLoop, type Trail } from '../fetch/trail.js';
import type { FrontierEntry, Outcome, Visitor } from '../frontier/frontier.js';
import { asHtml, decodePage, encodingOf } from '../page/decode-page.js';
import { createPage, type PageProcessedEventPayload } from '../page/page.js';
import { type PageReading, readPage } from '../page/read-page.js';
import type { CrawlProblem } from '../problem.js';
import { forbidsFollowing } from '../robots/nofollow.js';
import { hostOf, normalizeEscapes, requestedUrl } from '../urls.js';
import type { CrawlerEvents } from './events.js';
import type { SitemapOptions } from './options.js';

export interface VisitorParts extends SitemapOptions {
  readonly starts: readonly string[];
  readonly client: PoliteClient;
  readonly events: EventEmitter<CrawlerEvents>;
  readonly signal: AbortSignal;
  isInScope(url: string): boolean;
  deliver(page: PageProcessedEventPayload): void | Promise<void>;
  warn(warning: CrawlProblem): void;
  abort(cause: unknown): void;
}

/** A host that must wait longer than this, past the default gap, lets others have its place. */
const LONGEST_PLACE_HOLD_MS = 5000;

/** Takes one entry from the frontier to its page, and tells the crawl's listeners. */
export class PageVisitor implements Visitor {
  readonly #parts: VisitorParts;
  readonly #outOfScope = new Set<string>();

  constructor(parts: VisitorParts) {
    this.#parts = parts;
  }

  waitMs(host: string): number {
    return this.#parts.client.pace.waitMs(host);
  }

  gapMs(host: string): number {
    return this.#parts.client.pace.gapMs(host);
  }

  async seeds(): Promise<readonly string[]> {
    const { starts, client, signal, sitemaps, sitemapsSince: since, warn } = this.#parts;
    if (!sitemaps) return starts;
    const { readSitemaps } = await import('../sitemap/read-sitemaps.js');
    const named = sitemaps === true ? undefined : sitemaps;
    const origins = named ? [starts[0]] : new Set(starts.map((start) => new URL(start).origin));
    const seeds = [...starts];
    for (const origin of origins) {
      const options = { since, sitemaps: named, signal, onWarning: warn };
      for await (const { url, sitemap } of readSitemaps(new URL(origin), client, options)) {
        const seed = normalizeEscapes(requestedUrl(new URL(url)));
        if (this.#admits(seed, sitemap)) seeds.push(seed);
      }
    }
    return seeds;
  }

  abort(cause: unknown): void {
    this.#parts.abort(cause);
  }

  reportLoop(entry: FrontierEntry): void {
    this.#fail(entry, redirectLoop(linkOf(entry.trail ?? newTrail(entry.url))));
  }

  async visit(entry: FrontierEntry): Promise<Outcome> {
    const { client, signal } = this.#parts;
    const trail = entry.trail ?? newTrail(entry.url);
    const url = new URL(trail.address);
    let step: Step;
    try {
      if (!client.knowsRules(url)) {
        // robots.txt is this visit's request. The wait for the next one is the frontier's.
        await client.admit(url, signal);
        return this.#again(entry, entry.trail);
      }
      step = await client.stepToPage(url, trail, signal);
    } catch (error) {
      signal.throwIfAborted();
      if (error instanceof SkippedError) return this.#skip(entry.url, error.reason, entry.foundOn);
      // Trouble with the frontier's copy of robots.txt is not the page's fault.
      if (isSkeinError(error) && error.code.startsWith('CRAWL_REDIS_')) throw error;
      return this.#fail(entry, error);
    }
    signal.throwIfAborted();
    if (step.kind === 'response') return this.#process(entry, step.response);
    return step.kind === 'retry'
      ? this.#again(entry, step.trail)
      : this.#redirect(entry, step.trail);
  }

  #keepsPlace(url: string): boolean {
    return this.waitMs(hostOf(url)) <= this.#parts.client.settings.delayMs + LONGEST_PLACE_HOLD_MS;
  }

  #again({ url }: FrontierEntry, trail: Trail | undefined): Outcome {
    return { kind: 'again', trail, keepsPlace: this.#keepsPlace(url) };
  }

  #redirect(entry: FrontierEntry, trail: Trail): Outcome {
    const target = normalizeEscapes(trail.address);
    if (!this.#admits(target, entry.foundOn)) return { kind: 'skipped' };
    // A server may insist on its own spelling of the address that it was asked for.
    const isRespelled = trail.via.some((address) => normalizeEscapes(address) === target);
    const mayRevisit = trail.cookieSet || isRespelled;
    return { kind: 'redirected', target, trail, mayRevisit, keepsPlace: this.#keepsPlace(target) };
  }

  async #process(entry: FrontierEntry, response: FetchResponse): Promise<Outcome> {
    const { robotsToken } = this.#parts.client;
    const { url, depth, foundOn } = entry;
    const { status, headers, mediaType } = response;
    let html: string;
    let reading: PageReading;
    try {
      const encoding = encodingOf(response);
      html = decodePage({ body: response.body, charset: encoding });
      reading = readPage(asHtml(html, mediaType), url, robotsToken, {
        encoding,
        refresh: headers.refresh,
      });
    } catch (error) {
      return this.#fail(entry, error);
    }
    const { title, cleanedContent, otherPageUrls, meta } = reading;
    const robotsTags = [headers['x-robots-tag'] ?? []].flat();
    const nofollow =
      reading.nofollow || robotsTags.some((tag) => forbidsFollowing(tag, robotsToken));
    const links = otherPageUrls.filter((link) => this.#admits(link, url));
    const content = cleanedContent;
    const text = { title, content, cleanedContent, otherPageUrls, meta, html };
    await this.#parts.deliver(createPage({ url, status, depth, foundOn, headers, ...text }));
    return { kind: 'processed', links, nofollow };
  }

  #admits(url: string, foundOn: string | undefined): boolean {
    if (this.#parts.isInScope(url)) return true;
    // Remembering these URLs serves only to report each of them once.
    if (this.#parts.events.listenerCount('page:skipped') > 0 && !this.#outOfScope.has(url)) {
      this.#outOfScope.add(url);
      this.#skip(url, 'scope', foundOn);
    }
    return false;
  }

  #skip(url: string, reason: SkipReason, foundOn: string | undefined): Outcome {
    this.#parts.events.emit('page:skipped', { url, reason, foundOn });
    return { kind: 'skipped' };
  }

  #fail({ url, trail, depth, foundOn }: FrontierEntry, error: unknown): Outcome {
    this.#parts.events.emit('page:error', {
      url: trail ? linkOf(trail) : url,
      message: messageOf(error),
      code: isSkeinError(error) ? error.code : 'CRAWL_FETCH_FAILED',
      status: isSkeinError(error) ? (error as CrawlerError).status : undefined,
      depth,
      foundOn,
    });
    return { kind: 'failed' };
  }
}
