import type { CheerioAPI } from 'cheerio/slim';
import { lazyCheerio } from '../dom/page.js';
import { JavadocsError } from '../errors.js';

/** A page, as a fetcher hands it on. */
export interface FetchedPage {
  /** The page, loaded into cheerio. */
  $: CheerioAPI;
  /** Where the page really is, after any redirect: a URL or a file path. */
  fullUrl: string;
}

/** The options of one request to a fetcher. */
export interface FetchOptions {
  /** Stops the request. */
  signal?: AbortSignal;
  /** False when the page will not be asked for again, so that no copy is kept. Default: true. */
  remember?: boolean;
}

/** The source of a site's pages. */
export interface Fetcher {
  /** `url` is relative to the root, or is a full address. */
  fetch(url: string, options?: FetchOptions): Promise<FetchedPage>;
  /** The page at which the site is entered. */
  fetchRoot(options?: FetchOptions): Promise<FetchedPage>;
}

export const MAX_PAGE_BYTES = 64 * 2 ** 20;

export function toPage(bytes: Buffer, fullUrl: string, charset?: string): FetchedPage {
  return { $: lazyCheerio(bytes, charset), fullUrl };
}

export function checkSize(url: string, bytes: number, maxBytes: number): void {
  if (bytes <= maxBytes) return;
  const message = `${url} has ${bytes} bytes; the limit is ${maxBytes}`;
  throw new JavadocsError('JAVADOCS_TOO_LARGE', message, { url });
}
