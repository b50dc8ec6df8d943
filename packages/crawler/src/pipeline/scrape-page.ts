import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { isSkeinError, messageOf, sleep } from '@skein/core';
import { CrawlerError } from '../errors.js';
import type { IScraper, IScraperFactory, IURLHandler, URLHandlerCallback } from './interfaces.js';

export interface OpenPage {
  url: URL;
  html: Readable;
}

export function openPage(handler: IURLHandler, url: URL, signal: AbortSignal): Promise<OpenPage> {
  return new Promise((resolve, reject) => {
    const callback: URLHandlerCallback = (finalUrl, html, error) => {
      // It may fail before anyone reads it; `scrapePage` then finds the error on the stream.
      html?.on('error', () => {});
      if (html && !error && !signal.aborted) return resolve({ url: finalUrl ?? url, html });
      html?.destroy();
      reject(error ?? new CrawlerError('CRAWL_SCRAPER_FAILED', 'The URL handler gave no page'));
    };
    // A handler written as an async method may reject instead of calling back.
    Promise.resolve(handler.stream(url, callback, signal)).catch(reject);
  });
}

/** The whole output of a new scraper for this page, so that one that fails half-way leaves none. */
export async function scrapePage(
  factory: IScraperFactory,
  { url, html }: OpenPage,
  { timeoutMs, signal }: { timeoutMs: number; signal: AbortSignal },
): Promise<unknown[]> {
  const output: unknown[] = [];
  let scraper: IScraper | undefined;
  const over = new AbortController();
  sleep(timeoutMs, over.signal).then(
    () => scraper?.destroy(new Error(`no end within ${timeoutMs} ms`)),
    () => {},
  );
  try {
    scraper = factory.create({ url });
    scraper.on('data', (chunk) => output.push(chunk));
    finished(html, { writable: false }).catch((error: Error) => scraper?.destroy(error));
    html.pipe(scraper);
    // Only its output counts: a scraper may end once it has seen enough of the page.
    await finished(scraper, { writable: false, signal });
    return output;
  } catch (error) {
    if (isSkeinError(error)) throw error;
    const message = `Scraping failed: ${messageOf(error)}`;
    throw new CrawlerError('CRAWL_SCRAPER_FAILED', message, { cause: error });
  } finally {
    over.abort();
    html.destroy();
    scraper?.destroy();
  }
}
