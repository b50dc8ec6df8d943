import { createRequire } from 'node:module';
import type { ResponseHeaders } from '@skein/core';
import type sanitizeHtml from 'sanitize-html';
import { htmlToMarkdown } from '../markdown/html-to-markdown.js';
import type { ParsedContentDetails } from './read-page.js';

export interface PageFields extends ParsedContentDetails {
  /** The final address, after redirects. */
  url: string;
  /** The same text as `cleanedContent`. */
  content: string;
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
  readonly markdown: string;
}

function sanitize(html: string): string {
  // Loading it takes a quarter of a second, which most crawls never need to spend.
  const clean: typeof sanitizeHtml = createRequire(import.meta.url)('sanitize-html');
  return clean(html, {
    allowedTags: [...clean.defaults.allowedTags, 'img'],
    nonTextTags: ['script', 'style', 'textarea', 'option', 'xmp', 'title', 'noscript', 'template'],
  }).trim();
}

class Page {
  declare url: string;
  declare html: string;
  #cleanedHtml: string | undefined;
  #markdown: string | undefined;

  get cleanedHtml(): string {
    return (this.#cleanedHtml ??= sanitize(this.html));
  }

  get markdown(): string {
    return (this.#markdown ??= htmlToMarkdown(this.html, this.url));
  }
}

export function createPage(fields: PageFields): PageProcessedEventPayload {
  return Object.assign(new Page(), fields);
}
