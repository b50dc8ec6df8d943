import { CrawlerError } from '../errors.js';
import type { Listing, ListingParser } from './listing.js';

/** Reads a sitemap that is one address a line. */
export class TextListParser implements ListingParser {
  readonly #onListing: (listing: Listing) => void;
  #unfinishedLine = '';
  #foundAddress = false;

  constructor(onListing: (listing: Listing) => void) {
    this.#onListing = onListing;
  }

  write(text: string): void {
    const lines = text.split(/[\r\n]+/);
    lines[0] = this.#unfinishedLine + lines[0];
    this.#unfinishedLine = lines.pop() ?? '';
    for (const line of lines) {
      if (!/^\s*https?:\/\//i.test(line)) continue;
      this.#foundAddress = true;
      this.#onListing({ kind: 'page', location: line.trim() });
    }
  }

  end(): void {
    this.write('\n');
    if (this.#foundAddress) return;
    throw new CrawlerError(
      'CRAWL_SITEMAP_INVALID',
      'The sitemap is neither XML nor a list of addresses',
    );
  }
}
