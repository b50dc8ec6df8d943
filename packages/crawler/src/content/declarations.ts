// What a page declares about itself, in meta tags, links and JSON-LD.

import { type Document, type Element, parseEvents } from '@skein/html-parser';
import { Graph, parseJsonLd, type Thing } from './json-ld.js';

const MAX_ADDRESS_LENGTH = 2000;

const writingType = /Article$|Posting$|Report$/;
/** These may also be a part of a page that is about something else, as a product's review is. */
const pieceType = /^(?:Recipe|Question|Review|HowTo)$/;
const productType = /^Product(?:Group)?$/;

export const wordsOf = (text: string): string[] =>
  text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

const oneLine = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** Sites escape the text in JSON-LD as if it were HTML, and that in meta tags twice. */
export function unescaped(text: string): string {
  if (!/&#?\w+;/.test(text)) return oneLine(text);
  let decoded = '';
  parseEvents(text.replaceAll('<', '&lt;'), { onText: (part) => void (decoded += part) });
  return oneLine(decoded);
}

export class Declarations {
  readonly jsonLd: Thing[] = [];
  readonly graph: Graph;
  /** The thing that the page is, as far as its JSON-LD says. */
  readonly subject: Thing | undefined;
  readonly url: string | undefined;
  readonly #document: Document;
  readonly #meta = new Map<string, string[]>();
  #title: string | undefined;
  #base: string | undefined;
  #canonical: string | undefined;
  #siteNames: Set<string> | undefined;

  constructor(document: Document, url: string | undefined) {
    this.#document = document;
    this.url = url;
    // Scripts and stray markup put these anywhere, not only in the head.
    for (const element of document.querySelectorAll('meta, link, base, title, script')) {
      this.#read(element);
    }
    this.graph = new Graph(this.jsonLd);
    this.subject = [writingType, productType, pieceType, /Page$/]
      .map((type) => this.graph.find(type))
      .find(Boolean);
  }

  /** What the page is by its JSON-LD, if that is a piece of writing or a product. */
  get subjectKind(): 'article' | 'product' | undefined {
    if (this.graph.find(writingType)) return 'article';
    if (this.graph.find(productType)) return 'product';
    return this.graph.find(pieceType) && 'article';
  }

  /** The address that the page was read from, or else the one that it declares. */
  get address(): string {
    return (this.url ?? this.canonicalUrl ?? '').slice(0, MAX_ADDRESS_LENGTH);
  }

  get documentTitle(): string {
    return oneLine(this.#title ?? '');
  }

  get language(): string | null {
    const root = this.#document.documentElement;
    const tags = [
      root?.getAttribute('lang'),
      root?.getAttribute('xml:lang'),
      this.meta('content-language', 'og:locale', 'dc.language', 'language'),
      ...this.graph.texts(this.subject, 'inLanguage'),
    ].map((tag) => tag?.trim().replaceAll('_', '-'));
    return tags.find((tag) => tag && /^[a-z]{2,3}(?:-[a-z\d]{2,8}){0,4}$/i.test(tag)) ?? null;
  }

  get description(): string | null {
    const declared = this.meta(
      'description',
      'og:description',
      'twitter:description',
      'dc.description',
    );
    return declared ?? (unescaped(this.graph.texts(this.subject, 'description')[0] ?? '') || null);
  }

  get image(): string | null {
    const declared = this.meta('og:image', 'og:image:url', 'twitter:image', 'twitter:image:src');
    return (
      this.#absolute(declared) ?? this.#absolute(this.graph.texts(this.subject, 'image', 'url')[0])
    );
  }

  get canonicalUrl(): string | null {
    return this.#absolute(this.#canonical) ?? this.#absolute(this.meta('og:url'));
  }

  /** The first meta tag with the first of these lower-case names that the page has. */
  meta(...names: string[]): string | undefined {
    return this.allMeta(...names)[0];
  }

  allMeta(...names: string[]): string[] {
    return names.flatMap((name) => this.#meta.get(name) ?? []).map(unescaped);
  }

  /** Whether a text is the name of the site, its publisher or its host. */
  isSiteName(text: string): boolean {
    const { graph } = this;
    const squeezed = (name: string): string =>
      wordsOf(name)
        .join('')
        .replace(/^the|(?:inc|ltd|llc)$/g, '');
    if (!this.#siteNames) {
      const host = URL.parse(this.address)?.hostname.replace(/^www\./, '') ?? '';
      const names = [
        ...this.allMeta('og:site_name', 'application-name'),
        ...graph.texts(graph.find(/^WebSite$/), 'name'),
        ...graph.texts(this.subject, 'publisher', 'name'),
        host,
        ...host.split('.').slice(0, -1),
      ];
      this.#siteNames = new Set(names.map(squeezed).filter(Boolean));
    }
    return this.#siteNames.has(squeezed(text));
  }

  #absolute(address: string | undefined): string | null {
    if (!address?.trim()) return null;
    const base = (this.#base && URL.parse(this.#base, this.url)?.href) || this.url;
    const url = URL.parse(address, base);
    if (url) return /^https?:$/.test(url.protocol) ? url.href : null;
    return base === undefined && !address.includes(':') ? address.trim() : null;
  }

  #read(element: Element): void {
    switch (element.localName) {
      case 'meta':
        return this.#readMeta(element);
      case 'base':
        this.#base ??= element.getAttribute('href') ?? undefined;
        return;
      case 'link':
        if (!/(?:^|\s)canonical(?:\s|$)/i.test(element.getAttribute('rel') ?? '')) return;
        this.#canonical ??= element.getAttribute('href') ?? undefined;
        return;
      case 'title':
        if (element.namespaceURI?.endsWith('xhtml')) this.#title ??= element.textContent;
        return;
      default:
        if (!/^\s*application\/ld\+json/i.test(element.getAttribute('type') ?? '')) return;
        for (const thing of parseJsonLd(element.textContent)) this.jsonLd.push(thing);
    }
  }

  #readMeta(meta: Element): void {
    const content = meta.getAttribute('content');
    if (!content?.trim()) return;
    for (const attribute of ['name', 'property', 'itemprop', 'http-equiv']) {
      const name = meta.getAttribute(attribute)?.trim().toLowerCase();
      if (name && !this.#meta.get(name)?.push(content)) this.#meta.set(name, [content]);
    }
  }
}
