import { isUtf8 } from 'node:buffer';
import { Transform, type TransformCallback } from 'node:stream';
import { toJsonLine } from '@skein/core';
import { decodeHtml } from '@skein/html-parser';
import { readMeta } from '../page/read-page.js';
import type { IScraperFactory } from './interfaces.js';

/** The default scraper: one JSON line with a page's meta tags, by `name` or `property`, and `url`. */
export class MetaScraper extends Transform {
  readonly #url: string;
  readonly #chunks: Buffer[] = [];

  constructor(url: URL) {
    super();
    this.#url = url.href;
  }

  override _transform(chunk: Buffer, _encoding: string, done: TransformCallback): void {
    this.#chunks.push(chunk);
    done();
  }

  override _flush(done: TransformCallback): void {
    const bytes = Buffer.concat(this.#chunks);
    // A handler may have decoded the page already, and left its <meta charset> as it was.
    const html = decodeHtml(bytes, { encoding: isUtf8(bytes) ? 'utf-8' : undefined });
    done(null, toJsonLine({ ...readMeta(html), url: this.#url }));
  }
}

export class MetaScraperFactory implements IScraperFactory {
  create({ url }: { url: URL }): MetaScraper {
    return new MetaScraper(url);
  }
}
