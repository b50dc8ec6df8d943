import type { Trail } from '../fetch/trail.js';
import type { SharedRobots } from '../robots/robots-cache.js';

/** Of the whole crawl: every run and every worker. */
export interface CrawlCounts {
  processed: number;
  failed: number;
  /** URLs that robots.txt, their address or their type ruled out. */
  skipped: number;
  /** URLs that wait or are in flight. */
  queued: number;
}

export interface CrawlPlan {
  /** Canonical URLs. They identify the crawl. */
  readonly starts: readonly string[];
  readonly maxDepth: number;
  readonly maxPages: number;
  /** The most visits at once in this process. */
  readonly maxConcurrency: number;
  readonly maxConcurrencyPerHost: number;
}

export interface FrontierEntry {
  /** Canonical. */
  readonly url: string;
  readonly depth: number;
  readonly foundOn?: string;
  /** Set once the link has met a redirect or a failure. */
  readonly trail?: Trail;
}

/**
 * What came of a visit, which makes at most one request for its entry. A visit holds one of the
 * `maxPages` places. With `keepsPlace` it passes to the request that carries the work on, so that
 * no other page takes it and leaves this request wasted.
 */
export type Outcome =
  | { kind: 'processed'; links: readonly string[]; nofollow: boolean }
  | { kind: 'failed' | 'skipped' }
  | { kind: 'again'; trail: Trail | undefined; keepsPlace: boolean }
  | {
      kind: 'redirected';
      /** The canonical form of `trail.address`. */
      target: string;
      trail: Trail;
      /** Whether the target is asked again if its own redirects lead back here. */
      mayRevisit: boolean;
      keepsPlace: boolean;
    };

/** The crawl's side of the work. Whatever it throws ends the crawl, and leaves the entry queued. */
export interface Visitor {
  /** The URLs of depth 1. */
  seeds(): Promise<readonly string[]>;
  visit(entry: FrontierEntry): Promise<Outcome>;
  /** The entry's redirect closed a loop, and so it has failed. */
  reportLoop(entry: FrontierEntry): void;
  /** The frontier cannot go on: the visits under way are to be dropped. */
  abort(cause: unknown): void;
  /** How long until this process may send the host its next request. */
  waitMs(host: string): number;
  /** The host's least gap between requests. */
  gapMs(host: string): number;
}

/** A URL that the crawl knows and has not fetched. */
export interface Leftover {
  url: string;
  reason: 'depth' | 'nofollow' | 'limit';
  foundOn?: string;
}

/**
 * Knows the URLs of one crawl, and decides which is visited when: each once, shallowest first
 * within its host, and within the plan's limits.
 */
export interface Frontier {
  readonly counts: CrawlCounts;
  readonly sharedRobots?: SharedRobots;
  /** Begins the crawl, or takes up the one that is there. */
  open(plan: CrawlPlan): Promise<{ resumed: boolean }>;
  /** Visits until the crawl is over or the signal aborts, and names the limit that left URLs out. */
  run(visitor: Visitor, signal: AbortSignal): Promise<'MAX_PAGES' | 'MAX_DEPTH' | undefined>;
  leftovers(): Iterable<Leftover> | AsyncIterable<Leftover>;
  close(): Promise<void>;
}

/** How far a redirect is traced through earlier ones in search of a loop. */
export const MAX_TRACED_REDIRECTS = 32;
