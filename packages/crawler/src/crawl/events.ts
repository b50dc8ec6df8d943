import type { SkipReason } from '../errors.js';
import type { HostWaitingEventPayload } from '../fetch/pace.js';
import type { CrawlCounts } from '../frontier/frontier.js';
import type { Page, PageProcessedEventPayload } from '../page/page.js';

/** The names of a {@link Crawler}'s events. */
export const EVENT_TYPES = {
  CRAWL_STARTED: 'crawl:started',
  PAGE_PROCESSED: 'page:processed',
  PAGE_ERROR: 'page:error',
  PAGE_SKIPPED: 'page:skipped',
  CRAWL_WARNING: 'crawl:warning',
  CRAWL_COMPLETED: 'crawl:completed',
  CRAWL_ERROR: 'crawl:error',
  HOST_WAITING: 'host:waiting',
} as const;

/** The crawl's state is open, and its first request is about to be made. */
export interface CrawlStartedEventPayload {
  /** The first start, as it was given. */
  url: string;
  /** Every start that is a URL. */
  urls: string[];
  /** By `Date.now()`. */
  timestamp: number;
  /** An earlier run or another worker began this crawl. */
  resumed: boolean;
}

/** A start is no URL, or the crawl cannot go on. */
export interface CrawlErrorEventPayload {
  url: string;
  message: string;
  /** Names the cause, and stays the same between releases. */
  code: string;
}

/** Something that costs no page by itself, such as a sitemap that cannot be read. */
export type CrawlWarningEventPayload = CrawlErrorEventPayload;

/** A page has failed, and the crawl goes on. */
export interface PageErrorEventPayload extends CrawlErrorEventPayload {
  /** The address as it was linked, before any redirect. */
  url: string;
  /** The HTTP status, where there was an answer. */
  status?: number;
  depth: number;
  /** The page with the link. A start has none. */
  foundOn?: string;
  /** The failure may pass, and a later run of this crawl tries the page again. */
  passing?: true;
  /** The request's label, if it has one. */
  label?: string;
  /** The request's data, if it has any. */
  data?: unknown;
}

/** A URL was left alone on purpose. */
export interface PageSkippedEventPayload {
  url: string;
  reason: SkipReason;
  foundOn?: string;
}

/** The crawl is over, and everything is closed. */
export interface CrawlCompletedEventPayload {
  url: string;
  /** The pages processed by every run and worker of this crawl. */
  totalPages: number;
  durationMs: number;
  counts: CrawlCounts;
  /** How many of `counts.failed` a later run tries again. */
  passingFailures?: number;
  /** A limit is named only if it left URLs unfetched. */
  endedBy: 'finished' | 'MAX_PAGES' | 'MAX_DEPTH' | 'stop';
}

/** The events of a {@link Crawler}, each with its payload. */
export interface CrawlerEvents {
  'crawl:started': [CrawlStartedEventPayload];
  'page:processed': [Page];
  'page:error': [PageErrorEventPayload];
  'page:skipped': [PageSkippedEventPayload];
  'crawl:warning': [CrawlWarningEventPayload];
  'crawl:completed': [CrawlCompletedEventPayload];
  'crawl:error': [CrawlErrorEventPayload];
  'host:waiting': [HostWaitingEventPayload];
}

/** The payload of any event about a crawl or a page. Each has a `url`. */
export type EventData =
  | CrawlerEvents[Exclude<keyof CrawlerEvents, 'host:waiting' | 'page:processed'>][0]
  | PageProcessedEventPayload;
