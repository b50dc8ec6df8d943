// The frontier's rules. redis/url-rules-script.ts holds the same ones for Redis; change both.
import { newTrail, type Trail, urlOf } from '../fetch/trail.js';
import {
  type CrawlCounts,
  type CrawlPlan,
  keyOf,
  type Leftover,
  type Outcome,
} from './frontier.js';

/** The best way found to a URL that is not done. All plain links of a page share one. */
export interface Link {
  readonly depth: number;
  readonly foundOn?: string;
  readonly nofollow?: boolean;
  /** Without one, the URL's key is its address. */
  readonly trail?: Trail;
}

type Verdict = 'processed' | 'failed' | 'skipped' | 'redirected';

/** A change to what is known of a URL, as it is stored. */
export type Change = Link | Verdict | { readonly follower: Link };

export interface TableListener {
  queued(key: string, link: Link, end: 'front' | 'back'): void;
  /** A shorter path to a queued URL was found. */
  raised(key: string, link: Link): void;
  changed(key: string, change: Change): void;
}

function isDone(state: unknown): boolean {
  return state === 'processed' || state === 'failed' || state === 'skipped';
}

const scratch = Buffer.allocUnsafeSlow(2048);

/** A URL from a page with wide characters would otherwise take two bytes for each of its own. */
function narrowCopy(key: string): string {
  const bytes = key.length <= scratch.length ? scratch : Buffer.allocUnsafe(key.length);
  return bytes.toString('latin1', 0, bytes.write(key, 'latin1'));
}

/** What is known of every URL in a crawl that one process runs, by the URL's key. */
export class UrlTable {
  readonly counts: CrawlCounts = { processed: 0, failed: 0, skipped: 0, queued: 0 };
  passingFailures = 0;
  readonly #states = new Map<string, Link | Verdict | 'postponed'>();
  /** Temporary redirects to a URL that is not done. If it redirects too, each is followed in turn. */
  readonly #followers = new Map<string, Link[]>();
  readonly #plan: CrawlPlan;
  readonly #listener: TableListener;

  constructor(plan: CrawlPlan, listener: TableListener) {
    this.#plan = plan;
    this.#listener = listener;
  }

  /** Replays the changes of earlier runs, whose depth limit may have been another. */
  restore(changes: Iterable<[key: string, change: Change]>): void {
    for (const [key, change] of changes) {
      if (typeof change === 'string') this.#close(key, change);
      else if ('follower' in change) this.#addFollower(key, change.follower);
      else this.#states.set(key, change);
    }
    for (const [key, state] of this.#states) {
      if (typeof state === 'object')
        this.#queue(key, state, state.trail?.via[0] ? 'front' : 'back');
    }
  }

  queuedLink(key: string): Link | undefined {
    const state = this.#states.get(key);
    return typeof state === 'object' && !this.#obstacleTo(state) ? state : undefined;
  }

  /** Notes the links and requests that were found in one place. */
  offerAll(targets: readonly (string | Trail)[], link: Link): void {
    for (const target of targets) {
      const key = keyOf(this.#plan, target);
      const trail =
        key === target ? undefined : typeof target === 'string' ? newTrail(target) : target;
      this.#offer(key, trail ? { ...link, trail } : link, 'back');
    }
  }

  setTrail(key: string, trail: Trail | undefined): void {
    const link = this.#states.get(key) as Link;
    if (trail !== link.trail) this.#set(key, { ...link, trail });
  }

  /** Records the end of a visit. It gives `loop` where a redirect closed one, and so failed. */
  settle(key: string, outcome: Outcome): 'loop' | undefined {
    if (outcome.kind === 'again') return void this.setTrail(key, outcome.trail);
    const { depth, foundOn, trail } = this.#states.get(key) as Link;
    this.counts.queued--;
    if (outcome.kind === 'redirected') {
      return this.#redirect(key, { depth, foundOn, trail: outcome.trail }, outcome);
    }
    if (outcome.kind === 'processed') {
      const link = { depth: depth + 1, foundOn: trail ? urlOf(trail) : key };
      this.offerAll(outcome.requests ?? [], link);
      this.offerAll(outcome.links, { ...link, nofollow: outcome.nofollow });
    } else if (outcome.later) {
      return void this.#postpone(key, { depth, foundOn, trail: outcome.later });
    }
    this.#finish(key, outcome.kind);
  }

  *leftovers(): Generator<Leftover> {
    for (const [key, state] of this.#states) {
      if (typeof state !== 'object') continue;
      const url = state.trail ? urlOf(state.trail) : key;
      yield { url, reason: this.#obstacleTo(state) ?? 'limit', foundOn: state.foundOn };
    }
  }

  /** Notes a link, unless its URL is done or has a link as good. */
  #offer(key: string, link: Link, end: 'front' | 'back'): void {
    const known = this.#states.get(key);
    if (known === undefined) return this.#add(key, link, end);
    if (typeof known === 'string' || link.nofollow) return;
    if (!known.nofollow && known.depth <= link.depth) return;
    if (this.#obstacleTo(known)) return this.#add(key, link, end);
    const raised = { ...known, depth: link.depth };
    this.#set(key, raised);
    this.#listener.raised(key, raised);
  }

  #redirect(
    key: string,
    link: Link,
    outcome: Outcome & { kind: 'redirected' },
  ): 'loop' | undefined {
    const target = keyOf(this.#plan, outcome.trail);
    // A loop that was entered at both ends has failed at the other one already.
    if (outcome.closesLoop && !isDone(this.#states.get(target))) {
      this.#finish(key, 'failed');
      return 'loop';
    }
    this.#finish(key, 'redirected');
    const { spare, mayRevisit } = outcome;
    const isTaken = (this.#states.get(target) ?? 'redirected') !== 'redirected';
    this.#follow(spare && isTaken ? { ...link, trail: spare } : link, mayRevisit);
  }

  #follow(link: Link, mayRevisit: boolean): void {
    const key = keyOf(this.#plan, link.trail as Trail);
    const known = this.#states.get(key);
    if (known === 'redirected') return this.#add(key, link, 'front');
    if (mayRevisit && (known === 'postponed' || this.queuedLink(key))) {
      this.#addFollower(key, link);
      this.#listener.changed(key, { follower: link });
    }
    this.#offer(key, link, 'front');
  }

  /** On disk the URL stays queued, which is how a later run comes to try it again. */
  #postpone(key: string, link: Link): void {
    this.#listener.changed(key, link);
    this.#states.set(key, 'postponed');
    this.counts.failed++;
    this.passingFailures++;
  }

  #finish(key: string, verdict: Verdict): void {
    this.#listener.changed(key, verdict);
    const follower = this.#close(key, verdict);
    if (follower) this.#add(key, follower, 'front');
  }

  /** It gives the follower whose turn has come. */
  #close(key: string, verdict: Verdict): Link | undefined {
    this.#states.set(key, verdict);
    const followers = this.#followers.get(key);
    if (verdict !== 'redirected' || followers?.length === 1) this.#followers.delete(key);
    if (verdict === 'redirected') return followers?.shift();
    this.counts[verdict]++;
  }

  #addFollower(key: string, link: Link): void {
    if (!this.#followers.get(key)?.push(link)) this.#followers.set(key, [link]);
  }

  /** Why a link's URL is not queued. A better link to it can still change that. */
  #obstacleTo({ nofollow, depth }: Link): 'nofollow' | 'depth' | undefined {
    if (nofollow) return 'nofollow';
    return depth > this.#plan.maxDepth ? 'depth' : undefined;
  }

  #add(key: string, link: Link, end: 'front' | 'back'): void {
    const narrow = narrowCopy(key);
    this.#set(narrow, link);
    this.#queue(narrow, link, end);
  }

  #queue(key: string, link: Link, end: 'front' | 'back'): void {
    if (this.#obstacleTo(link)) return;
    this.counts.queued++;
    this.#listener.queued(key, link, end);
  }

  #set(key: string, link: Link): void {
    this.#states.set(key, link);
    this.#listener.changed(key, link);
  }
}
