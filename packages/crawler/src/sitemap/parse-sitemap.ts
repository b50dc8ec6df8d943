import { CrawlerError } from '../errors.js';
import type { Listing, ListingParser } from './listing.js';
import { sitemapText } from './sitemap-text.js';
import { TextListParser } from './text-list-parser.js';

const MAX_ENTRIES = 50_000;

/** Calls back for each entry of a sitemap in any format, up to the flaw that it may reject with. */
export async function parseSitemap(
  body: AsyncIterable<Uint8Array>,
  onListing: (listing: Listing) => void,
): Promise<void> {
  let count = 0;
  let garbled: string | undefined;
  function counted(listing: Listing): void {
    if (++count > MAX_ENTRIES) {
      throw new CrawlerError(
        'CRAWL_SITEMAP_TOO_LARGE',
        `The sitemap has more than ${MAX_ENTRIES} entries; the rest is not read`,
      );
    }
    if (listing.location.includes('\uFFFD')) garbled ??= listing.location.slice(0, 200);
    else onListing(listing);
  }

  const { XmlParser } = await import('./xml-parser.js');
  let parser: ListingParser | undefined;
  for await (const piece of sitemapText(body)) {
    const text = parser ? piece : piece.trimStart();
    if (!text) continue;
    parser ??= text.startsWith('<') ? new XmlParser(counted) : new TextListParser(counted);
    parser.write(text);
  }
  if (!parser) throw new CrawlerError('CRAWL_SITEMAP_INVALID', 'The sitemap is empty');
  parser.end();
  if (garbled) {
    const message = `The sitemap is not valid UTF-8; addresses such as ${garbled} are left out`;
    throw new CrawlerError('CRAWL_SITEMAP_INVALID', message);
  }
}
