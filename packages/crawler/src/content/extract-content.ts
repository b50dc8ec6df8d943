import { isArrayBuffer } from 'node:util/types';
import { type Document, HtmlParserError } from '@skein/html-parser';
import type { Formats } from '@skein/html-parser/markdown';
import { findByline } from './byline.js';
import { findCredits } from './credits.js';
import { findPublishedAt } from './dates.js';
import { Declarations } from './declarations.js';
import { dropFurniture } from './furniture.js';
import { findMainContent } from './main-content.js';
import { Outline } from './outline.js';
import { kindOf } from './page-kind.js';
import { parsePage } from './parse-page.js';
import { markTeasers } from './teasers.js';
import { findTitle } from './title.js';
import { writeContent } from './write-content.js';

/** The options of `extractContent`. */
export interface ExtractOptions {
  /**
   * The page's address, from which its links and images are made absolute.
   * @defaultValue a parsed document's own address; without one, relative addresses stay as they are
   */
  url?: string | URL;
}

/** What a page is about, without its menus, footers and side bars. What is unknown is `null`. */
export interface MainContent extends Formats {
  /** The headline, without the site's name. */
  title: string | null;
  /** The names of the authors, with commas between them. */
  byline: string | null;
  /** When the page was first published, such as `2024-05-28T09:30:00.000Z`. */
  publishedAt: string | null;
  /** The language that the page declares, such as `en-GB`. */
  language: string | null;
  /** The summary that the page declares. */
  description: string | null;
  /** The address of the picture that the page declares for itself. */
  image: string | null;
  /** The address that the page declares as its own. */
  canonicalUrl: string | null;
  /** The objects in the page's JSON-LD scripts. It is empty if there are none. */
  jsonLd: Record<string, unknown>[];
}

const warned = new Set<string>();

function checkedUrl(options: ExtractOptions | undefined): string | undefined {
  if (options != null && (typeof options !== 'object' || options instanceof URL)) {
    throw new HtmlParserError(
      'HTML_INVALID_OPTION',
      'The options must be an object, such as { url }',
    );
  }
  // Core's checker would bring its network code along.
  for (const name of Object.keys(options ?? {})) {
    if (name === 'url' || warned.has(name)) continue;
    warned.add(name);
    const message = `extractContent has no option "${name}", and ignores it. The nearest is "url".`;
    process.emitWarning(message, { code: 'SKEIN_UNKNOWN_OPTION' });
  }
  if (options?.url == null) return undefined;
  const href = URL.parse(String(options.url))?.href;
  if (href !== undefined) return href;
  throw new HtmlParserError('HTML_INVALID_OPTION', '"url" must be an absolute address');
}

function documentOf(page: string | Uint8Array | ArrayBuffer | Document): Document {
  if (typeof page === 'string' || ArrayBuffer.isView(page) || isArrayBuffer(page))
    return parsePage(page);
  // A fragment or an element is read as a page of its own.
  if (typeof page?.nodeType === 'number') return page.body ? page : parsePage(String(page));
  throw new HtmlParserError(
    'HTML_INVALID_INPUT',
    'Expected a page as a string, as bytes or as a parsed document',
  );
}

/**
 * Finds the main content of a page, and what the page says about itself. A parsed document is left
 * unchanged.
 *
 * @example
 * const { title, markdown } = extractContent(html, { url: 'https://example.com/news/1' });
 */
export function extractContent(
  page: string | Uint8Array | ArrayBuffer | Document,
  options?: ExtractOptions,
): MainContent {
  const url = checkedUrl(options);
  const document = documentOf(page);
  const declared = new Declarations(
    document,
    url ?? (document.URL === 'about:blank' ? undefined : document.URL),
  );
  const outline = new Outline(document.body!);
  const { title, headline } = findTitle(declared, outline);
  const kind = kindOf(declared, outline, headline);
  dropFurniture(outline, kind, headline);
  markTeasers(outline);
  const candidates = findCredits(outline, headline);
  const main = findMainContent(outline, kind, headline);
  // The names and dates on a listing are those of other pages.
  const credits = main.isWriting ? candidates : { near: [], all: [] };
  return {
    ...writeContent(outline, main.root, declared, kind),
    title,
    byline: findByline(declared, kind, credits),
    publishedAt: findPublishedAt(declared, kind, credits),
    language: declared.language,
    description: declared.description,
    image: declared.image,
    canonicalUrl: declared.canonicalUrl,
    jsonLd: declared.jsonLd,
  };
}
