import { type Trail, urlOf } from '../fetch/trail.js';
import type { CrawlNotes } from '../notes.js';
import type { SharedRobots } from '../robots/robots-cache.js';

/** Of the whole crawl: every run and every worker. */
export interface CrawlCounts {
  /** Pages that were delivered. */
  processed: number;
  /** URLs that ended as a `page:error`, passing or final. */
  failed: number;
  /** URLs that robots.txt, their address or their type ruled out. */
  skipped: number;
  /** URLs that wait or are in flight. */
  queued: number;
}

/** What a frontier is told of its crawl. */
export interface CrawlPlan {
  /** Canonical URLs. They identify the crawl. */
  readonly starts: readonly string[];
  /** A start is depth 1. */
  readonly maxDepth: number;
  /** The most processed pages, over all runs. */
  readonly maxPages: number;
  /** The most visits at once in this process. */
  readonly maxConcurrency: number;
  readonly maxConcurrencyPerHost: number;
  /** The starts that are more than an address. They are queued ahead of the visitor's seeds. */
  readonly requests?: readonly Trail[];
  /** To be filled when the frontier opens, and stored no later than the visit that changed them. */
  readonly notes?: CrawlNotes;
  /** A URL's identity: of several with one key, only the first is visited. Default: the URL. */
  keyOf?(url: string): string;
}

/** A URL to visit. */
export interface FrontierEntry {
  /** Canonical. */
  readonly url: string;
  readonly depth: number;
  readonly foundOn?: string;
  /** Set for a request, and once a link has met a redirect or a failure. */
  readonly trail?: Trail;
}

/**
 * What came of a visit, which makes at most one request for its entry. A visit reserves one of the
 * `maxPages` pages. With `keepsPlace` the reservation passes to the request that carries the work
 * on, so that no other page takes it and leaves this request wasted.
 */
export type Outcome =
  | {
      kind: 'processed';
      links: readonly string[];
      nofollow: boolean;
      /** What the user enqueued. It comes ahead of the links, and `nofollow` does not hold for it. */
      requests?: readonly Trail[];
    }
  | {
      kind: 'failed' | 'skipped';
      /** Set for a passing failure: what a later run is to begin with. */
      later?: Trail;
    }
  | { kind: 'again'; trail: Trail | undefined; keepsPlace: boolean }
  | {
      kind: 'redirected';
      /** The canonical form of `trail.address`. */
      target: string;
      trail: Trail;
      /** Whether the target may answer differently this time, even if it redirected before. */
      mayRevisit: boolean;
      /** To be followed instead if the target is known, and has not redirected. */
      spare?: Trail;
      /** The trail has been at the target before, and would go round for ever. */
      closesLoop?: boolean;
      keepsPlace: boolean;
    };

/** The crawl's side of the work. Whatever it throws ends the crawl, and leaves the entry queued. */
export interface Visitor {
  /** The URLs of depth 1. */
  seeds(): Promise<readonly string[]>;
  /** Whether a crawl that has been seeded is to be seeded again, as for a newly named sitemap. */
  hasNewSeeds?(): boolean;
  /** All the seeds are queued. */
  onSeeded?(): void;
  /** `save` replaces the entry's trail in mid-visit, and resolves when that is stored. */
  visit(entry: FrontierEntry, save?: (trail: Trail) => Promise<void>): Promise<Outcome>;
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
  /** The figures so far. */
  readonly counts: CrawlCounts;
  /** How many of the failed URLs a later run takes up. */
  readonly passingFailures?: number;
  /**
   * Whether it stores the `requests` of the plan and of outcomes, and gives `save` to a visit. A
   * trail is then known by its `key`, else its request's `key`, else the plan's `keyOf` its address.
   */
  readonly keepsRequests?: boolean;
  /** Set by a frontier that several workers share. */
  readonly sharedRobots?: SharedRobots;
  /** Begins the crawl, or takes up the one that is there. */
  open(plan: CrawlPlan): Promise<{ resumed: boolean }>;
  /** Visits until the crawl is over or the signal aborts, and names the limit that left URLs out. */
  run(visitor: Visitor, signal: AbortSignal): Promise<'MAX_PAGES' | 'MAX_DEPTH' | undefined>;
  /** The URLs that a limit or `nofollow` left out. */
  leftovers(): Iterable<Leftover> | AsyncIterable<Leftover>;
  /** Stores what is left to store, and lets go of files and connections. */
  close(): Promise<void>;
}

/** The identity of a link or a request. */
export function keyOf(plan: CrawlPlan, target: string | Trail): string {
  if (typeof target === 'string') return plan.keyOf?.(target) ?? target;
  return target.key ?? target.request?.key ?? keyOf(plan, urlOf(target));
}
