import type { EventEmitter } from 'node:events';
import type { PoliteClient } from '../fetch/polite-client.js';
import type { CrawlNotes } from '../notes.js';
import type { Page } from '../page/page.js';
import type { Boundary } from './boundary.js';
import type { CrawlerEvents } from './events.js';
import type { ScrapeOptions, SitemapOptions } from './options.js';
import type { UrlRules } from './request-trail.js';
import type { Starts } from './starts.js';

/** What the parts of one crawl share. */
export interface CrawlParts {
  readonly options: ScrapeOptions & SitemapOptions;
  readonly starts: Starts;
  readonly rules: UrlRules;
  readonly boundary: Boundary;
  readonly notes: CrawlNotes;
  readonly client: PoliteClient;
  readonly events: EventEmitter<CrawlerEvents>;
  /** Aborts when the crawl ends. */
  readonly signal: AbortSignal;
  /** Whether the frontier can store what `page.enqueue` adds. */
  readonly keepsRequests: boolean;
  /** Hands a page to the listeners and the loop. */
  deliver(page: Page): void | Promise<void>;
  abort(cause: unknown): void;
}
