import { readMeta } from '../page/read-page.js';
import type { IScraperFactory } from './interfaces.js';
import { WholePageScraper } from './whole-page-scraper.js';

/** The default scraper: one JSON line with a page's meta tags, by `name` or `property`, and `url`. */
export class MetaScraper extends WholePageScraper {
  constructor({ href: url }: URL) {
    super((html) => ({ ...readMeta(html), url }));
  }
}

/** Makes a `MetaScraper` for each page of a `DomainCrawler`. */
export class MetaScraperFactory implements IScraperFactory {
  /** Called once for each page, with its final address. */
  create({ url }: { url: URL }): MetaScraper {
    return new MetaScraper(url);
  }
}
