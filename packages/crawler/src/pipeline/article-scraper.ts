import { isUtf8 } from 'node:buffer';
import { Transform, type TransformCallback } from 'node:stream';
import { toJsonLine } from '@skein/core';
import { decodeHtml } from '@skein/html-parser';
import { extractContent } from '../content/index.js';
import type { IScraperFactory } from './interfaces.js';

/** A scraper that gives one JSON line for a page: its `url` and the fields of `extractContent`. */
export class ArticleScraper extends Transform {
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
    done(null, toJsonLine({ url: this.#url, ...extractContent(html, { url: this.#url }) }));
  }
}

/** Makes an `ArticleScraper` for each page of a `DomainCrawler`. */
export class ArticleScraperFactory implements IScraperFactory {
  /** Called once for each page, with its final address. */
  create({ url }: { url: URL }): ArticleScraper {
    return new ArticleScraper(url);
  }
}
