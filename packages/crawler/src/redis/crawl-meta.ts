import { CrawlerError } from '../errors.js';
import type { CrawlCounts, CrawlPlan } from '../frontier/frontier.js';

export const FORMAT_VERSION = 2;
const noLimit = -1;

/** The `meta` hash of a crawl. */
export interface CrawlMeta extends CrawlCounts {
  version: number;
  maxPages: number;
  maxDepth: number;
  /** 1 once all URLs of depth 1 are queued. */
  seeded: number;
  /** The pages of `maxPages` that hosts have reserved. */
  places: number;
  tooDeep: number;
  /** 1 if the crawl has stored its scope from the beginning, which version 1 did not. */
  scoped?: number;
  /** The passing failures among `failed`. */
  postponed?: number;
  /** The number of the last change to a note. */
  noted?: number;
}

export function newMeta({
  maxPages,
  maxDepth,
}: Pick<CrawlPlan, 'maxPages' | 'maxDepth'>): CrawlMeta {
  return {
    version: FORMAT_VERSION,
    maxPages: maxPages > Number.MAX_SAFE_INTEGER ? noLimit : maxPages,
    maxDepth: maxDepth > Number.MAX_SAFE_INTEGER ? noLimit : maxDepth,
    scoped: 1,
    seeded: 0,
    places: 0,
    tooDeep: 0,
    processed: 0,
    failed: 0,
    skipped: 0,
    queued: 0,
  };
}

export function checkVersion({ version }: CrawlMeta, crawlId: string): void {
  if (version <= FORMAT_VERSION) return;
  const message = `The crawl "${crawlId}" has format ${version}, which needs a newer release of the crawler`;
  throw new CrawlerError('CRAWL_STATE_VERSION', message);
}

export function countsOf({ processed, failed, skipped, queued }: CrawlMeta): CrawlCounts {
  return { processed, failed, skipped, queued };
}

export function isComplete({ seeded, queued, processed, maxPages }: CrawlMeta): boolean {
  return seeded === 1 && (queued === 0 || (maxPages !== noLimit && processed >= maxPages));
}
