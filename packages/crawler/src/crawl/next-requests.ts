import { isRecord } from '@skein/core';
import type { Element } from '@skein/html-parser';
import { CrawlerError } from '../errors.js';
import type { Trail } from '../fetch/trail.js';
import { baseOf, withEncodedQuery } from '../page/links.js';
import type { EnqueueTarget, Page } from '../page/page.js';
import type { CrawlRequest } from '../request.js';
import { canonicalUrl, parseHttpUrl } from '../urls.js';
import { requestTrail, type UrlRules } from './request-trail.js';

/** Which of a page's links are followed: all, none, those in what a selector finds, or by a test. */
export type Follow = boolean | string | ((link: URL, page: Page) => boolean);

type Defaults = Omit<CrawlRequest, 'url'>;

function isElement(target: unknown): target is Element {
  return isRecord(target) && typeof target.getAttribute === 'function';
}

function isList(targets: unknown): targets is Iterable<EnqueueTarget> {
  return typeof targets === 'object' && targets !== null && Symbol.iterator in targets;
}

function merged(defaults: Defaults, request: Defaults): Defaults {
  const own = Object.entries(request).filter(([, value]) => value !== undefined);
  const headers = defaults.headers &&
    request.headers && { ...defaults.headers, ...request.headers };
  return { ...defaults, ...Object.fromEntries(own), ...(headers && { headers }) };
}

/** Where the crawl goes from one page: the links that it follows, and what the user enqueues. */
export class NextRequests {
  readonly #rules: UrlRules;
  readonly #encoding: string | undefined;
  #enqueued: Trail[] | undefined = [];
  #base: string | undefined;

  constructor(rules: UrlRules, encoding: string | undefined) {
    this.#rules = rules;
    this.#encoding = encoding;
  }

  enqueue(
    page: Page,
    targets: EnqueueTarget | Iterable<EnqueueTarget>,
    defaults: Defaults = {},
  ): void {
    if (!this.#enqueued) {
      const message = `It is too late to enqueue from a page that is done; await the work in onPage or in the loop (${page.url})`;
      throw new CrawlerError('CRAWL_PAGE_DONE', message, { url: page.url });
    }
    if (!isRecord(defaults)) throw invalid(page, 'The defaults of enqueue must be an object');
    for (const target of isList(targets) ? targets : [targets]) {
      const trail = this.#trailOf(page, target, defaults);
      if (trail) this.#enqueued.push(trail);
    }
  }

  /** Gives what was enqueued. From now on, `enqueue` throws. */
  close(): Trail[] {
    const enqueued = this.#enqueued ?? [];
    this.#enqueued = undefined;
    return enqueued;
  }

  /** The canonical URLs of the links to follow. */
  links(page: Page, follow: Follow): string[] {
    if (typeof follow === 'boolean') return follow ? [...page.otherPageUrls] : [];
    if (typeof follow === 'function') {
      return page.otherPageUrls.filter((link) => follow(new URL(link), page));
    }
    const links = new Set<string>();
    for (const found of page.document.querySelectorAll(follow)) {
      for (const element of [found, ...found.querySelectorAll('a[href], area[href]')]) {
        const href = element.getAttribute(element.localName.endsWith('frame') ? 'src' : 'href');
        if (href === null) continue;
        const address = withEncodedQuery(href, this.#encoding);
        const link = canonicalUrl(address, this.#baseOf(page), this.#rules.keepsRoutes);
        if (link) links.add(link);
      }
    }
    return [...links];
  }

  /** As with any link, one that leads to no web page, such as `mailto:`, is passed over. */
  #trailOf(page: Page, target: EnqueueTarget, defaults: Defaults): Trail | undefined {
    if (target === null || target === undefined) return undefined;
    if (isElement(target)) {
      const href = target.getAttribute('href');
      // The "next" link of a list's last page often has none.
      if (href === null && target.localName === 'a') return undefined;
      if (href === null) throw invalid(page, `Cannot enqueue a <${target.localName}> with no href`);
      const url = parseHttpUrl(withEncodedQuery(href, this.#encoding), this.#baseOf(page));
      return url && requestTrail(url, defaults, this.#rules);
    }
    const isAddress = typeof target === 'string' || target instanceof URL;
    const { url: address, ...details } = isAddress ? { url: target } : target;
    if (typeof address !== 'string' && !(address instanceof URL)) {
      throw invalid(
        page,
        'enqueue takes an address, an element, a request with a url, or a list of these',
      );
    }
    const href = withEncodedQuery(String(address), this.#encoding);
    const url = parseHttpUrl(href, this.#baseOf(page));
    if (url) return requestTrail(url, merged(defaults, details), this.#rules);
    if (URL.canParse(href)) return undefined;
    const message = `Cannot enqueue ${JSON.stringify(href.slice(0, 200))}, which is no address (${page.url})`;
    throw new CrawlerError('CRAWL_INVALID_URL', message, { url: page.url });
  }

  #baseOf(page: Page): string {
    if (this.#base !== undefined) return this.#base;
    const base = /<base\s/i.test(page.html) ? page.document.querySelector('base[href]') : null;
    return (this.#base = baseOf(base?.getAttribute('href'), page.url));
  }
}

function invalid({ url }: Page, problem: string): CrawlerError {
  return new CrawlerError('CRAWL_INVALID_REQUEST', `${problem} (${url})`, { url });
}
