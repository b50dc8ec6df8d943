import { extractContent } from '../content/index.js';
import type { IScraperFactory } from './interfaces.js';
import { WholePageScraper } from './whole-page-scraper.js';

/** A scraper that gives one JSON line for a page: its `url` and the fields of `extractContent`. */
export class ArticleScraper extends WholePageScraper {
  constructor({ href: url }: URL) {
    super((html) => ({ url, ...extractContent(html, { url }) }));
  }
}

/** Makes an `ArticleScraper` for each page of a `DomainCrawler`. */
export class ArticleScraperFactory implements IScraperFactory {
  /** Called once for each page, with its final address. */
  create({ url }: { url: URL }): ArticleScraper {
    return new ArticleScraper(url);
  }
}
