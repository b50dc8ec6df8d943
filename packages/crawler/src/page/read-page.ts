import { HTML_NAMESPACE, type OpenTag, parseEvents } from '@skein/html-parser';
import { CrawlerError } from '../errors.js';
import { forbidsFollowing } from '../robots/nofollow.js';
import { canonicalUrl, linkResolver, originOf } from '../urls.js';
import {
  baseOf,
  hasRel,
  parseRefresh,
  parseRefreshHeader,
  type Refresh,
  withEncodedQuery,
} from './links.js';
import { sendsUtf8 } from './percent-encode.js';
import { VisibleText } from './visible-text.js';

/** What is read from every page. */
export interface ParsedContentDetails {
  /** As `document.title` gives it. */
  title: string;
  /** The body's visible words, with single spaces between them. */
  cleanedContent: string;
  /**
   * Where its links, frames, iframes of the same origin, `link rel=next` and refreshes lead:
   * absolute http(s) addresses without fragment, each once.
   */
  otherPageUrls: string[];
}

export interface PageReading extends ParsedContentDetails {
  /** Meta tags by `name` or `property`. Of several with one name, the first counts. */
  meta: Record<string, string>;
  /** A meta tag for all robots, or for this one, forbids following the links. */
  nofollow: boolean;
  /** Where the `Refresh` header or meta tag takes a browser that runs scripts, and how soon. */
  refresh?: { url: string; delayMs: number };
}

export interface ReadingOptions {
  /** The encoding of the page's bytes, in which its links' queries are sent. Default: UTF-8. */
  encoding?: string;
  /** The response's `Refresh` header. */
  refresh?: string | string[];
  /** Keeps the fragments that begin with `#/` or `#!`. Default: false. */
  hashRoutes?: boolean;
}

/** Each link can repeat its base, so a small page could otherwise unfold into gigabytes. */
const MAX_LINK_CHARACTERS = 2 ** 26;

/** A slice of the page would keep all of it in memory. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

class PageReader {
  readonly #robotsToken: string | undefined;
  readonly #hrefs: string[] = [];
  /** The places in `#hrefs` of iframes, which count only within the page's origin. */
  readonly #iframes = new Set<number>();
  readonly #meta = new Map<string, string>();
  #base: string | null = null;
  #refresh: Refresh | undefined;
  #nofollow = false;
  readonly #text = new VisibleText();
  #title = '';
  #titleState: 'ahead' | 'open' | 'closed' = 'ahead';
  #inNoscript = false;
  /** Those that are inert. A template that declares a shadow root is shown. */
  #openTemplates = 0;
  #openShadowRoots = 0;

  constructor(robotsToken: string | undefined) {
    this.#robotsToken = robotsToken;
  }

  open(name: string, tag: OpenTag): void {
    if (name === 'template') this.#openTemplate(tag);
    if (this.#openTemplates > 0) return;
    this.#text.open(name);
    switch (name) {
      case 'a':
      case 'area':
        return this.#addLink(tag.getAttribute('href'));
      case 'frame':
        return this.#addLink(tag.getAttribute('src') || null);
      case 'link':
        if (hasRel(tag.getAttribute('rel'), 'next')) this.#addLink(tag.getAttribute('href'));
        return;
      case 'iframe':
        return this.#addIframe(tag);
      case 'base':
        if (this.#openShadowRoots === 0) this.#base ??= tag.getAttribute('href');
        return;
      case 'meta':
        return this.#readMeta(tag);
      case 'noscript':
        this.#inNoscript = true;
        return;
      case 'title':
        if (tag.namespaceURI !== HTML_NAMESPACE || this.#openShadowRoots > 0) return;
        if (this.#titleState === 'ahead') this.#titleState = 'open';
    }
  }

  close(name: string): void {
    if (this.#openTemplates > 0) {
      if (name === 'template') this.#openTemplates--;
      return;
    }
    this.#text.close(name);
    if (this.#titleState === 'open') this.#titleState = 'closed';
    else if (name === 'noscript') this.#inNoscript = false;
    else if (name === 'template' && this.#openShadowRoots > 0) this.#openShadowRoots--;
  }

  text(text: string): void {
    if (this.#titleState === 'open') this.#title += text;
    else if (this.#openTemplates === 0) this.#text.add(text);
  }

  /** Names are not case-sensitive, so each is also given in lower case. */
  get meta(): Record<string, string> {
    const meta = new Map(this.#meta);
    for (const [name, content] of this.#meta) {
      if (!meta.has(name.toLowerCase())) meta.set(name.toLowerCase(), content);
    }
    return Object.fromEntries(meta);
  }

  finish(url: string, options: ReadingOptions): PageReading {
    const base = baseOf(this.#base, url);
    if (this.#hrefs.length * base.length > MAX_LINK_CHARACTERS) {
      const message = `The page's ${this.#hrefs.length} links would take too much memory (${url})`;
      throw new CrawlerError('CRAWL_TOO_MANY_LINKS', message, { url });
    }
    const resolveHref = linkResolver(base, options.hashRoutes);
    const { encoding = 'utf-8' } = options;
    const resolve = sendsUtf8(encoding)
      ? resolveHref
      : (href: string) => resolveHref(withEncodedQuery(href, encoding));
    this.#addLink(parseRefreshHeader(options.refresh, url)?.href);
    return {
      title: copyOf(this.#title.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '')),
      cleanedContent: this.#text.finish(),
      otherPageUrls: this.#links(url, resolve),
      meta: this.meta,
      nofollow: this.#nofollow,
      refresh: this.refresh(url, options),
    };
  }

  refresh(url: string, options: ReadingOptions): PageReading['refresh'] {
    const refresh = parseRefreshHeader(options.refresh, url) ?? this.#refresh;
    if (!refresh) return undefined;
    const href = withEncodedQuery(refresh.href ?? url, options.encoding);
    const target = canonicalUrl(href, baseOf(this.#base, url), options.hashRoutes);
    return target ? { url: target, delayMs: refresh.delayMs } : undefined;
  }

  #links(url: string, resolve: (href: string) => string | undefined): string[] {
    const links = new Set<string>();
    const iframes = this.#iframes.size > 0 ? this.#iframes : undefined;
    this.#hrefs.forEach((href, index) => {
      const link = resolve(href);
      if (link && !(iframes?.has(index) && originOf(link) !== originOf(url))) links.add(link);
    });
    return [...links];
  }

  #addLink(href: string | null | undefined): void {
    if (typeof href === 'string') this.#hrefs.push(href);
  }

  #openTemplate(tag: OpenTag): void {
    const isShadowRoot = /^(open|closed)$/i.test(tag.getAttribute('shadowrootmode') ?? '');
    if (isShadowRoot && this.#openTemplates === 0) this.#openShadowRoots++;
    else this.#openTemplates++;
  }

  #addIframe(tag: OpenTag): void {
    const src = tag.getAttribute('src');
    if (src && !tag.hasAttribute('srcdoc')) this.#iframes.add(this.#hrefs.push(src) - 1);
  }

  #readMeta(tag: OpenTag): void {
    const content = tag.getAttribute('content');
    if (content === null) return;
    if (tag.getAttribute('http-equiv')?.toLowerCase() === 'refresh') {
      const refresh = parseRefresh(content);
      this.#addLink(refresh?.href);
      if (!this.#inNoscript) this.#refresh ??= refresh;
    }
    const name = tag.getAttribute('name');
    for (const key of [name, tag.getAttribute('property')]) {
      if (key && !this.#meta.has(key)) this.#meta.set(key, copyOf(content));
    }
    const addressee = name?.trim().toLowerCase();
    if (addressee && (addressee === 'robots' || addressee === this.#robotsToken)) {
      this.#nofollow ||= forbidsFollowing(content);
    }
  }
}

function read(html: string, robotsToken?: string): PageReader {
  const reader = new PageReader(robotsToken);
  parseEvents(html, {
    onOpenTag: (name, tag) => reader.open(name, tag),
    onCloseTag: (name) => reader.close(name),
    onText: (text) => reader.text(text),
  });
  return reader;
}

/** Title, text, links and meta tags, in one pass that builds no tree. */
export function readPage(
  html: string,
  url: string,
  robotsToken?: string,
  options: ReadingOptions = {},
): PageReading {
  return read(html, robotsToken).finish(url, options);
}

/** Where a page leads at once, as a redirect does. Most pages are spared the pass over their markup. */
export function readRedirect(
  html: string,
  url: string,
  options: ReadingOptions,
): string | undefined {
  if (!options.refresh && !/http-equiv\s*=\s*["']?refresh/i.test(html)) return undefined;
  const refresh = read(html).refresh(url, options);
  return refresh?.delayMs === 0 ? refresh.url : undefined;
}

/** A page's meta tags alone, whatever its links are like. */
export function readMeta(html: string): Record<string, string> {
  return read(html).meta;
}
