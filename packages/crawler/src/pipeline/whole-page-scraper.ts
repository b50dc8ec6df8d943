import { isUtf8 } from 'node:buffer';
import { Transform, type TransformCallback } from 'node:stream';
import { toJsonLine } from '@skein/core';
import { decodeHtml } from '@skein/html-parser';

/** A scraper that waits for the whole page, and gives one JSON line for it. */
export class WholePageScraper extends Transform {
  readonly #scrape: (html: string) => object;
  readonly #chunks: Buffer[] = [];

  constructor(scrape: (html: string) => object) {
    super();
    this.#scrape = scrape;
  }

  /** Gathers the page's bytes. */
  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#chunks.push(chunk);
    done();
  }

  /** Scrapes the page, now that it is whole. */
  override _flush(done: TransformCallback): void {
    const bytes = Buffer.concat(this.#chunks);
    // A handler may have decoded the page already, and left its <meta charset> as it was.
    const html = decodeHtml(bytes, { encoding: isUtf8(bytes) ? 'utf-8' : undefined });
    done(null, toJsonLine(this.#scrape(html)));
  }
}
