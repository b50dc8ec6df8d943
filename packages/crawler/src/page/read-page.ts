import { HTML_NAMESPACE, type OpenTag, parseEvents } from '@skein/html-parser';
import { CrawlerError } from '../errors.js';
import { forbidsFollowing } from '../robots/nofollow.js';
import { linkResolver } from '../urls.js';

export interface ParsedContentDetails {
  /** As `document.title` gives it. */
  title: string;
  /** The body's visible words, with single spaces between them. */
  cleanedContent: string;
  /** Absolute http(s) links without fragment, each once. */
  otherPageUrls: string[];
}

export interface PageReading extends ParsedContentDetails {
  /** Meta tags by `name` or `property`. Of several with one name, the first counts. */
  meta: Record<string, string>;
  /** A meta tag for all robots, or for this one, forbids following the links. */
  nofollow: boolean;
}

/** Each link can repeat its base, so a small page could otherwise unfold into gigabytes. */
const MAX_LINK_CHARACTERS = 2 ** 26;

/** Elements that stand apart from the text around them. */
const blocks = new Set(
  `address article aside blockquote body br button caption center dd details dialog dir div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li listing main
  menu nav ol optgroup option p plaintext pre search section select summary svg table tbody td text
  textarea tfoot th thead tr ul xmp`.split(/\s+/),
);

/** A slice of the page would keep all of it in memory. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

class PageReader {
  readonly #robotsToken: string | undefined;
  readonly #hrefs: string[] = [];
  readonly #meta = new Map<string, string>();
  #base: string | null = null;
  #nofollow = false;
  #text = '';
  #title = '';
  #titleState: 'ahead' | 'open' | 'closed' = 'ahead';
  /** The open element whose text is not shown. */
  #unseen: string | undefined;
  #inNoscript = false;
  #openTemplates = 0;

  constructor(robotsToken: string | undefined) {
    this.#robotsToken = robotsToken;
  }

  open(name: string, tag: OpenTag): void {
    if (name === 'template') this.#openTemplates++;
    if (this.#openTemplates > 0) return;
    switch (name) {
      case 'a':
      case 'area': {
        const href = tag.getAttribute('href');
        if (href !== null) this.#hrefs.push(href);
        return;
      }
      case 'base':
        this.#base ??= tag.getAttribute('href');
        return;
      case 'meta':
        return this.#readMeta(tag);
      case 'noscript':
        this.#inNoscript = true;
        return;
      case 'title':
      case 'script':
      case 'style':
      case 'iframe':
      case 'noembed':
      case 'noframes':
        return this.#openUnseen(name, tag);
      default:
        if (blocks.has(name)) this.#text += ' ';
    }
  }

  close(name: string): void {
    if (this.#openTemplates > 0) {
      if (name === 'template') this.#openTemplates--;
    } else if (name === this.#unseen || name === 'svg') {
      this.#unseen = undefined;
      if (this.#titleState === 'open') this.#titleState = 'closed';
      if (name === 'svg') this.#text += ' ';
    } else if (name === 'noscript') {
      this.#inNoscript = false;
    } else if (blocks.has(name)) {
      this.#text += ' ';
    }
  }

  text(text: string): void {
    if (this.#titleState === 'open') this.#title += text;
    else if (!this.#unseen && !this.#inNoscript && this.#openTemplates === 0) this.#text += text;
  }

  finish(url: string): PageReading {
    const base = (this.#base !== null && URL.parse(this.#base, url)?.href) || url;
    if (this.#hrefs.length * base.length > MAX_LINK_CHARACTERS) {
      const message = `The page's ${this.#hrefs.length} links would take too much memory (${url})`;
      throw new CrawlerError('CRAWL_TOO_MANY_LINKS', message, { url });
    }
    const resolve = linkResolver(base);
    const links = new Set<string>();
    for (const href of this.#hrefs) {
      const link = resolve(href);
      if (link) links.add(link);
    }
    return {
      title: copyOf(this.#title.replace(/[\t\n\f\r ]+/g, ' ').replace(/^ | $/g, '')),
      // The leading space makes it a new string even where the page has a single run of text.
      cleanedContent: ` ${this.#text}`.replace(/\s{2,}|[^\S ]/g, ' ').trim(),
      otherPageUrls: [...links],
      meta: Object.fromEntries(this.#meta),
      nofollow: this.#nofollow,
    };
  }

  #openUnseen(name: string, tag: OpenTag): void {
    const isHtml = tag.namespaceURI === HTML_NAMESPACE;
    if (!isHtml && tag.selfClosing) return;
    this.#unseen = name;
    if (name === 'title' && isHtml && this.#titleState === 'ahead') this.#titleState = 'open';
  }

  #readMeta(tag: OpenTag): void {
    const content = tag.getAttribute('content');
    if (content === null) return;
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

/** Title, text, links and meta tags, in one pass that builds no tree. */
export function readPage(html: string, url: string, robotsToken?: string): PageReading {
  const reader = new PageReader(robotsToken);
  parseEvents(html, {
    onOpenTag: (name, tag) => reader.open(name, tag),
    onCloseTag: (name) => reader.close(name),
    onText: (text) => reader.text(text),
  });
  return reader.finish(url);
}
