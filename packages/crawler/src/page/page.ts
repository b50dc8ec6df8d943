import { inspect } from 'node:util';
import type { ResponseHeaders } from '@skein/core';
import { type Document, type Element, parseDocument } from '@skein/html-parser';
import { toMarkdown } from '@skein/html-parser/markdown';
import { extractContent, type MainContent } from '../content/index.js';
import { mendMarkup } from '../content/mend-markup.js';
import type { CrawlRequest } from '../request.js';
import { cleanHtml } from './cleaned-html.js';
import { type FormFields, formRequest } from './form-request.js';
import type { ParsedContentDetails } from './read-page.js';

/** What a page has from the moment that it is delivered. */
export interface PageFields extends ParsedContentDetails {
  /** The final address, after redirects. */
  url: string;
  /** The same text as `cleanedContent`. */
  content: string;
  /** Always a 2xx. */
  status: number;
  /** A start is depth 1. */
  depth: number;
  /** The page that linked here. A start has none. */
  foundOn?: string;
  /** By lower-case name. A repeated header is an array. */
  headers: ResponseHeaders;
  /** Meta tags by `name` or `property`. */
  meta: Record<string, string>;
  /** The content type in lower case, without parameters. */
  mediaType?: string;
  /** The bytes of a page that `accept` let in. An HTML page has `html` instead. */
  body?: Buffer;
  /** The page as it was sent, decoded. */
  html: string;
}

/** `cleanedHtml` and `markdown` are computed when first read; copies and JSON leave them out. */
export interface PageProcessedEventPayload extends PageFields {
  /** The body's markup without scripts, styles and other active content. */
  readonly cleanedHtml: string;
  /** The whole page as Markdown. */
  readonly markdown: string;
}

/** What came with a page's request. */
export interface RequestFields {
  /** The address that was asked for, before any redirect. */
  requestedUrl: string;
  /** The request's `label`. */
  label?: string;
  /** The request's `data`, as JSON gives it back. */
  data?: unknown;
}

/** An address, an element with an `href`, or a request. `null`, as of a failed query, is nothing. */
export type EnqueueTarget = string | URL | Element | CrawlRequest | null | undefined;

/** A page of a crawl, as `onPage`, the listeners and the loop get it. */
export interface Page extends PageProcessedEventPayload, RequestFields {
  /** The page's tree, with its address as the base. It is parsed when first read. */
  readonly document: Document;
  /** The article without what surrounds it, and its title, author and date. */
  readonly main: MainContent;
  /**
   * Adds to the crawl, in one step with this page's being done. `defaults` fills in what a target
   * leaves out. It throws once the page is done.
   *
   * @example
   * page.enqueue(page.document.querySelectorAll('.card a'), { label: 'item' });
   */
  enqueue(
    targets: EnqueueTarget | Iterable<EnqueueTarget>,
    defaults?: Omit<CrawlRequest, 'url'>,
  ): void;
  /**
   * The request that a browser would submit for a form, with `fields` over the form's own values.
   *
   * @example
   * page.enqueue(page.formRequest('form#login', { user, password }), { label: 'account' });
   */
  formRequest(selector: string | Element, fields?: FormFields): CrawlRequest;
}

/** The fields that take a pass over the page. */
const textFields = ['title', 'content', 'cleanedContent', 'otherPageUrls', 'meta'] as const;
export type PageText = Pick<PageFields, (typeof textFields)[number]>;

/** What a page needs of its crawl. */
export interface PageContext {
  /** The encoding of its bytes. */
  readonly encoding: string | undefined;
  readonly enqueue: Page['enqueue'];
  /** Given where the page has not been read, which is then left until one of these is wanted. */
  readonly readText?: () => PageText;
}

class LazyPage {
  declare url: string;
  declare html: string;
  declare mediaType?: string;
  readonly #context: PageContext;
  #text: PageText | undefined;
  #document: Document | undefined;
  #cleanedHtml: string | undefined;
  #markdown: string | undefined;
  #main: MainContent | undefined;

  constructor(context: PageContext) {
    this.#context = context;
    if (context.readText) Object.defineProperties(this, LazyPage.#unreadText);
  }

  // They are enumerable and can be set, so that copies and JSON are as of any other page.
  static readonly #unreadText: PropertyDescriptorMap = Object.fromEntries(
    textFields.map((name) => [
      name,
      {
        enumerable: true,
        configurable: true,
        get(this: LazyPage) {
          return this.#readText()[name];
        },
        set(this: LazyPage, value: unknown) {
          Object.assign(this.#readText(), { [name]: value });
        },
      },
    ]),
  );

  #readText(): PageText {
    return (this.#text ??= this.#context.readText!());
  }

  [inspect.custom](): object {
    return { ...this };
  }

  get document(): Document {
    return (this.#document ??= parseDocument(this.#markup, { url: this.url }));
  }

  get cleanedHtml(): string {
    return (this.#cleanedHtml ??= cleanHtml(this.#markup, this.url));
  }

  // These parse the page anew, since the user may have changed `document`.
  get markdown(): string {
    return (this.#markdown ??= toMarkdown(parseDocument(this.#markup), { baseUrl: this.url }));
  }

  get main(): MainContent {
    return (this.#main ??= extractContent(this.#markup, { url: this.url }));
  }

  // Getters, so that a handler can take `{ enqueue, formRequest }` from its argument.
  get enqueue(): Page['enqueue'] {
    return this.#context.enqueue;
  }

  get formRequest(): Page['formRequest'] {
    const source = { url: this.url, markup: this.#markup, encoding: this.#context.encoding };
    return (selector, fields) => formRequest(this.document, selector, fields, source);
  }

  get #markup(): string {
    return mendMarkup(this.html, this.mediaType);
  }
}

export function createPage(
  fields: Omit<PageFields, keyof PageText> & RequestFields,
  context: PageContext,
): Page {
  return Object.assign(new LazyPage(context), fields as PageFields & RequestFields);
}
