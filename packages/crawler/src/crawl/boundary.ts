import type { EventEmitter } from 'node:events';
import type { SkipReason } from '../errors.js';
import type { CrawlNotes } from '../notes.js';
import type { UrlIdentity } from '../url-key.js';
import type { CrawlerEvents } from './events.js';
import type { Scope } from './scope.js';

/** Keeps a crawl within its scope and out of traps, and reports what it turns away. */
export class Boundary {
  readonly scope: Scope;
  readonly #identity: UrlIdentity;
  readonly #notes: CrawlNotes;
  readonly #events: EventEmitter<CrawlerEvents>;
  readonly #reported = new Set<string>();

  constructor(
    scope: Scope,
    identity: UrlIdentity,
    notes: CrawlNotes,
    events: EventEmitter<CrawlerEvents>,
  ) {
    this.scope = scope;
    this.#identity = identity;
    this.#notes = notes;
    this.#events = events;
    notes.watch('start ', (url) => scope.addStart(url));
  }

  /** Whether a link may be queued. */
  admits(url: string, foundOn: string | undefined): boolean {
    if (this.scope.has(url)) return true;
    // Remembering these URLs serves only to report each of them once.
    if (this.#events.listenerCount('page:skipped') > 0 && !this.#reported.has(url)) {
      this.#reported.add(url);
      this.#events.emit('page:skipped', { url, reason: 'scope', foundOn });
    }
    return false;
  }

  /** Why a queued URL is not to be fetched. The scope may be narrower than when it was queued. */
  obstacleTo(url: string): SkipReason | undefined {
    if (!this.scope.has(url)) return 'scope';
    return this.#identity.isTrap(url) ? 'trap' : undefined;
  }

  /** Makes a start of the page at which a start's redirects end. */
  addStart(url: string): void {
    if (this.scope.isStart(url)) return;
    this.scope.addStart(url);
    this.#notes.set(`start ${url}`, true);
  }
}
