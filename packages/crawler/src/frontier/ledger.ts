import type { Trail } from '../fetch/trail.js';
import { type CrawlCounts, type Leftover, MAX_TRACED_REDIRECTS, type Outcome } from './frontier.js';

/** The best way found to a URL that is not done. All new URLs of a page share one. */
export interface Link {
  readonly depth: number;
  readonly foundOn?: string;
  readonly nofollow?: boolean;
  readonly trail?: Trail;
}

type Verdict = 'processed' | 'failed' | 'skipped';

export type UrlState = Link | Verdict | { redirectsTo: string };

export interface LedgerListener {
  queued(url: string, link: Link): void;
  /** A shorter path to a queued URL was found. */
  raised(url: string, link: Link): void;
  changed(url: string, state: UrlState): void;
}

function isLink(state: UrlState | undefined): state is Link {
  return typeof state === 'object' && 'depth' in state;
}

const scratch = Buffer.allocUnsafeSlow(2048);

/** A URL from a page with wide characters would otherwise take two bytes for each of its own. */
function narrowCopy(url: string): string {
  const bytes = url.length <= scratch.length ? scratch : Buffer.allocUnsafe(url.length);
  return bytes.toString('latin1', 0, bytes.write(url, 'latin1'));
}

/** What is known of every URL in a crawl that one process runs. */
export class Ledger {
  readonly counts: CrawlCounts = { processed: 0, failed: 0, skipped: 0, queued: 0 };
  readonly #states = new Map<string, UrlState>();
  readonly #maxDepth: number;
  readonly #listener: LedgerListener;

  constructor(maxDepth: number, listener: LedgerListener) {
    this.#maxDepth = maxDepth;
    this.#listener = listener;
  }

  /** Replays the changes of earlier runs, whose depth limit may have been another. */
  restore(changes: Iterable<[url: string, state: UrlState]>): void {
    for (const [url, state] of changes) this.#states.set(url, state);
    for (const [url, state] of this.#states) {
      if (typeof state === 'string') this.counts[state]++;
      else if (isLink(state)) this.#queue(url, state);
    }
  }

  linkTo(url: string): Link | undefined {
    const state = this.#states.get(url);
    return isLink(state) ? state : undefined;
  }

  /** Notes a link, unless its URL is done or has a link as good. */
  offer(url: string, link: Link): void {
    const known = this.#states.get(url);
    if (known === undefined) return this.#add(url, link);
    if (!isLink(known) || link.nofollow) return;
    if (!known.nofollow && known.depth <= link.depth) return;
    if (this.#obstacleTo(known)) return this.#add(url, link);
    const raised = { ...known, depth: link.depth };
    this.#set(url, raised);
    this.#listener.raised(url, raised);
  }

  /** Records the end of a visit. It gives `loop` where a redirect closed one, and so failed. */
  settle(url: string, outcome: Outcome): 'loop' | undefined {
    const { depth, foundOn } = this.#states.get(url) as Link;
    if (outcome.kind === 'again') {
      return void this.#states.set(url, { depth, foundOn, trail: outcome.trail });
    }
    if (outcome.kind === 'processed') {
      const link = { depth: depth + 1, foundOn: url, nofollow: outcome.nofollow };
      for (const target of outcome.links) this.offer(target, link);
    }
    this.counts.queued--;
    if (outcome.kind !== 'redirected') return void this.#close(url, outcome.kind);

    const { target, trail, mayRevisit } = outcome;
    const closesLoop = this.#leadsTo(target, url);
    if (closesLoop && !mayRevisit) {
      this.#close(url, 'failed');
      return 'loop';
    }
    this.#set(url, { redirectsTo: target });
    if (closesLoop) this.#add(target, { depth, foundOn, trail });
    else this.offer(target, { depth, foundOn, trail });
  }

  *leftovers(): Generator<Leftover> {
    for (const [url, state] of this.#states) {
      if (!isLink(state)) continue;
      yield { url, reason: this.#obstacleTo(state) ?? 'limit', foundOn: state.foundOn };
    }
  }

  /** Why a link's URL is not queued. A better link to it can still change that. */
  #obstacleTo({ nofollow, depth }: Link): 'nofollow' | 'depth' | undefined {
    if (nofollow) return 'nofollow';
    return depth > this.#maxDepth ? 'depth' : undefined;
  }

  #leadsTo(from: string, to: string): boolean {
    for (let url = from, hops = 0; hops < MAX_TRACED_REDIRECTS; hops++) {
      if (url === to) return true;
      const state = this.#states.get(url);
      if (typeof state !== 'object' || isLink(state)) break;
      url = state.redirectsTo;
    }
    return false;
  }

  #add(url: string, link: Link): void {
    const narrow = narrowCopy(url);
    this.#set(narrow, link);
    this.#queue(narrow, link);
  }

  #queue(url: string, link: Link): void {
    if (this.#obstacleTo(link)) return;
    this.counts.queued++;
    this.#listener.queued(url, link);
  }

  #close(url: string, verdict: Verdict): void {
    this.counts[verdict]++;
    this.#set(url, verdict);
  }

  #set(url: string, state: UrlState): void {
    this.#states.set(url, state);
    this.#listener.changed(url, state);
  }
}
