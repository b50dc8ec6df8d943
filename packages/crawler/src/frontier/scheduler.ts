import { onAbort } from '@skein/core';
import { type Trail, urlOf } from '../fetch/trail.js';
import { hostOf } from '../urls.js';
import type { CrawlPlan, FrontierEntry, Outcome, Visitor } from './frontier.js';
import { HostQueue } from './host-queue.js';
import { type Change, type Link, UrlTable } from './url-table.js';

/** Where a scheduler's progress outlasts its process. */
export interface Journal {
  write(key: string, change: Change): void;
  /** Resolves when all that was written is on disk. */
  flush(): Promise<void>;
}

const LONGEST_WAIT_MS = 3_600_000;

/** Runs a crawl's visits in one process. A host that must wait takes up no slot meanwhile. */
export class Scheduler {
  readonly table: UrlTable;
  readonly #plan: CrawlPlan;
  readonly #journal: Journal | undefined;
  readonly #hosts = new Map<string, HostQueue>();
  // Hosts that may have a visit to start, in the order in which they are served.
  readonly #holdingReservation = new Set<HostQueue>();
  readonly #idle = new Set<HostQueue>();
  readonly #busy = new Set<HostQueue>();
  #reserved = 0;
  #running = 0;
  #advance = (): void => {};

  constructor(plan: CrawlPlan, journal?: Journal) {
    this.#plan = plan;
    this.#journal = journal;
    this.table = new UrlTable(plan, {
      queued: (key, link, end) => this.#enqueue(key, link, end),
      raised: (key, link) => this.#refile(key, link),
      changed: (key, change) => journal?.write(key, change),
    });
  }

  /** The signal is the one that `visitor.abort` aborts, and carries the cause of any failure. */
  async run(visitor: Visitor, signal: AbortSignal): Promise<void> {
    const finishVisit = (): void => {
      this.#running--;
      this.#advance();
    };
    const stopWatching = onAbort(signal, () => this.#advance());
    await new Promise<void>((resolve) => {
      this.#advance = () => {
        for (let host; !signal.aborted && (host = this.#nextHost(visitor));) {
          this.#running++;
          void this.#visit(host, visitor)
            .catch((error) => visitor.abort(error))
            .then(finishVisit);
        }
        const { queued, processed } = this.table.counts;
        const isOver = signal.aborted || queued === 0 || processed >= this.#plan.maxPages;
        if (isOver && this.#running === 0) resolve();
      };
      this.#advance();
    });
    stopWatching();
    for (const host of this.#hosts.values()) clearTimeout(host.timer);
    signal.throwIfAborted();
  }

  #enqueue(key: string, { depth, trail }: Link, end: 'front' | 'back'): void {
    const name = hostOf(trail?.address ?? key);
    let host = this.#hosts.get(name);
    if (!host) this.#hosts.set(name, (host = new HostQueue(name, this.table)));
    host.size++;
    host.push(key, depth, end);
    this.#nominate(host);
  }

  #refile(key: string, { depth, trail }: Link): void {
    const host = this.#hosts.get(hostOf(trail?.address ?? key));
    if (!host || host.inFlight.has(key)) return;
    host.push(key, depth, 'back');
    this.#nominate(host);
  }

  #nominate(host: HostQueue): void {
    if (host.timer) return;
    if (host.reserved > host.inFlight.size) this.#holdingReservation.add(host);
    else (host.inFlight.size === 0 ? this.#idle : this.#busy).add(host);
  }

  #nextHost(visitor: Visitor): HostQueue | undefined {
    if (this.#running >= this.#plan.maxConcurrency) return undefined;
    const hasPagesLeft = this.table.counts.processed + this.#reserved < this.#plan.maxPages;
    const ranks = hasPagesLeft
      ? [this.#holdingReservation, this.#idle, this.#busy]
      : [this.#holdingReservation];
    for (const rank of ranks) {
      for (const host of rank) {
        rank.delete(host);
        if (!hasPagesLeft && host.reserved <= host.inFlight.size) this.#nominate(host);
        else if (this.#isReady(host, visitor)) return host;
      }
    }
    return undefined;
  }

  /** A host that is not ready is nominated again by its timer, a new entry or a visit's end. */
  #isReady(host: HostQueue, visitor: Visitor): boolean {
    const { maxConcurrencyPerHost, maxDepth } = this.#plan;
    if (host.timer || host.inFlight.size >= maxConcurrencyPerHost) return false;
    const depth = host.nextDepth();
    // A shallower page that is still in flight may yet give a shorter path to this one.
    if (!depth || (maxDepth < Infinity && host.isVisitingAbove(depth))) return false;
    const waitMs = visitor.waitMs(host.name);
    if (waitMs <= 0) return true;
    const wake = (): void => {
      host.timer = undefined;
      this.#nominate(host);
      this.#advance();
    };
    host.timer = setTimeout(wake, Math.min(Math.ceil(waitMs), LONGEST_WAIT_MS));
    return false;
  }

  async #visit(host: HostQueue, visitor: Visitor): Promise<void> {
    const key = host.take();
    const { depth, foundOn, trail } = this.table.queuedLink(key) as Link;
    const entry: FrontierEntry = { url: trail ? urlOf(trail) : key, depth, foundOn, trail };
    const save = async (saved: Trail): Promise<void> => {
      this.table.setTrail(key, saved);
      await this.#journal?.flush();
    };
    this.#reserve(host, Math.max(host.reserved, host.inFlight.size));
    this.#nominate(host);
    const { outcome, isLoop } = await visitor
      .visit(entry, save)
      .then((all) => this.#settle(key, all));
    // Until the page is on disk as done, it counts as in flight: a crash would repeat it.
    if (this.#journal) await this.#journal.flush();
    if (outcome.kind !== 'again') host.size--;
    host.land(key);
    this.#passReservation(host, outcome);
    if (host.size > 0) this.#nominate(host);
    else this.#forget(host);
    if (isLoop) visitor.reportLoop(entry);
  }

  /** Drops a page's links, which would grow old in the heap while the journal is synced. */
  #settle(key: string, outcome: Outcome): { outcome: Outcome; isLoop: boolean } {
    const isLoop = this.table.settle(key, outcome) === 'loop';
    return { outcome: outcome.kind === 'processed' ? { ...outcome, links: [] } : outcome, isLoop };
  }

  #passReservation(host: HostQueue, outcome: Outcome): void {
    this.#reserve(host, host.reserved - 1);
    if (!('keepsPlace' in outcome && outcome.keepsPlace)) return;
    const heir = outcome.kind === 'again' ? host : this.#hosts.get(hostOf(outcome.target));
    if (!heir) return;
    this.#reserve(heir, heir.reserved + 1);
    this.#nominate(heir);
  }

  #reserve(host: HostQueue, wanted: number): void {
    const reserved = Math.min(wanted, host.size);
    this.#reserved += reserved - host.reserved;
    host.reserved = reserved;
  }

  #forget(host: HostQueue): void {
    clearTimeout(host.timer);
    this.#hosts.delete(host.name);
  }
}
