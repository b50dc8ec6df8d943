import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { CrawlerError } from '../errors.js';
import { parseSitemapDate } from './dates.js';
import type { Listing, ListingParser } from './listing.js';

/** For each root element (sitemap, index, RSS 2, RSS 1, Atom), those that make an entry. */
const entryElements = new Map([
  ['urlset', ['url', 'sitemap']],
  ['sitemapindex', ['sitemap', 'url']],
  ['rss', ['item']],
  ['rdf', ['item']],
  ['feed', ['entry']],
]);

/** Best first. */
const dateElements = ['lastmod', 'publication_date', 'pubdate', 'updated', 'published', 'date'];

const MAX_NESTING = 1000;

// Many sitemaps leave `&` unescaped, and saxes would swallow all up to the next semicolon.
// A noncharacter stands in for it, inside CDATA too, and is changed back in the address.
const bareAmpersand = /&(?!(?:amp|lt|gt|quot|apos|#\d{1,7}|#x[\da-fA-F]{1,6});)/g;
const AMPERSAND_STAND_IN = '\uFDD0';
const LONGEST_REFERENCE = '&#x10FFFF;'.length;

class ForgivingXmlParser extends SaxesParser {
  // A handler for 'error' would do, but at the price of an Error for each flaw.
  override fail(): this {
    return this;
  }
}

interface OpenEntry {
  kind: Listing['kind'];
  depth: number;
  prefix: string;
  /** Some indexes put the address straight into `<sitemap>`. */
  ownText: string;
  location?: string;
  dates: Map<string, string>;
}

/** Reads sitemaps, sitemap indexes, RSS and Atom, under any namespace or prefix. */
export class XmlParser implements ListingParser {
  readonly #xml = new ForgivingXmlParser({ position: false });
  readonly #onListing: (listing: Listing) => void;
  #entryElements?: string[];
  #depth = 0;
  #entry?: OpenEntry;
  #text = '';
  #unfinishedReference = '';

  constructor(onListing: (listing: Listing) => void) {
    this.#onListing = onListing;
    this.#xml.on('opentag', (tag) => this.#open(tag));
    this.#xml.on('closetag', (tag) => this.#close(tag));
    this.#xml.on('text', (text) => this.#addText(text));
    this.#xml.on('cdata', (text) => this.#addText(text));
  }

  write(text: string): void {
    const all = this.#unfinishedReference + text;
    const ampersand = all.indexOf('&', all.length - LONGEST_REFERENCE);
    const cut = ampersand < 0 ? all.length : all.lastIndexOf('&');
    const finished = all.includes(';', cut) ? all.length : cut;
    this.#unfinishedReference = all.slice(finished);
    this.#xml.write(all.slice(0, finished).replace(bareAmpersand, AMPERSAND_STAND_IN));
  }

  end(): void {
    this.#xml.write(this.#unfinishedReference.replace('&', AMPERSAND_STAND_IN));
    if (!this.#entryElements) throw invalid('The sitemap has no root element');
    if (this.#depth > 0) throw invalid('The sitemap ends before its root element does');
  }

  #open({ name: qualifiedName, attributes }: SaxesTagPlain): void {
    if (++this.#depth > MAX_NESTING) {
      throw invalid(`The sitemap nests elements more than ${MAX_NESTING} deep`);
    }
    const { prefix, name } = splitName(qualifiedName);
    this.#text = '';
    const entry = this.#entry;
    if (!this.#entryElements) {
      this.#entryElements = entryElements.get(name);
      if (!this.#entryElements) throw invalid(`<${name.slice(0, 40)}> is no sitemap or feed`);
    } else if (!entry) {
      if (!this.#entryElements.includes(name)) return;
      const kind = name === 'sitemap' ? 'sitemap' : 'page';
      this.#entry = { kind, depth: this.#depth, prefix, ownText: '', dates: new Map() };
    } else if (name === 'link' && this.#isField(entry, prefix)) {
      if ((attributes.rel ?? 'alternate') === 'alternate') entry.location ??= attributes.href;
    }
  }

  #addText(text: string): void {
    if (this.#depth === this.#entry?.depth) this.#entry.ownText += text;
    else if (this.#entry) this.#text += text;
  }

  #close(tag: SaxesTagPlain): void {
    const entry = this.#entry;
    if (entry?.depth === this.#depth) this.#finish(entry);
    else if (entry) this.#readField(entry, tag.name);
    this.#depth--;
  }

  #readField(entry: OpenEntry, qualifiedName: string): void {
    const { prefix, name } = splitName(qualifiedName);
    if (name === 'loc' || name === 'link') {
      if (!this.#isField(entry, prefix) || !this.#text.trim()) return;
      if (name === 'loc' || !entry.location) entry.location = this.#text;
    } else if (name === 'publication_date') {
      if (!prefix.includes('video')) entry.dates.set(name, this.#text);
    } else if (this.#depth === entry.depth + 1 && dateElements.includes(name)) {
      entry.dates.set(name, this.#text);
    }
  }

  /** Not so `image:loc` or `xhtml:link`, which belong to extensions. */
  #isField(entry: OpenEntry, prefix: string): boolean {
    return this.#depth === entry.depth + 1 && (prefix === entry.prefix || prefix === '');
  }

  #finish({ kind, location: field, ownText, dates }: OpenEntry): void {
    this.#entry = undefined;
    const location = (field ?? ownText).trim().replaceAll(AMPERSAND_STAND_IN, '&');
    if (!location) return;
    let date: Date | undefined;
    for (const name of dateElements) {
      const text = dates.get(name);
      if (text) date ??= parseSitemapDate(text);
    }
    this.#onListing({ kind, location, date });
  }
}

function splitName(qualifiedName: string): { prefix: string; name: string } {
  const nameStart = qualifiedName.indexOf(':') + 1;
  return {
    prefix: qualifiedName.slice(0, nameStart),
    name: qualifiedName.slice(nameStart).toLowerCase(),
  };
}

function invalid(message: string): CrawlerError {
  return new CrawlerError('CRAWL_SITEMAP_INVALID', message);
}
