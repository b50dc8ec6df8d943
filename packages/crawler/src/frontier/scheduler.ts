import { onAbort } from '@skein/core';
import { hostOf } from '../urls.js';
import type { CrawlPlan, FrontierEntry, Outcome, Visitor } from './frontier.js';
import { HostQueue } from './host-queue.js';
import { Ledger, type Link, type UrlState } from './ledger.js';

/** Where a scheduler's progress outlasts its process. */
export interface Journal {
  write(url: string, state: UrlState): void;
  /** Resolves when all that was written is on disk. */
  flush(): Promise<void>;
}

const LONGEST_WAIT_MS = 3_600_000;

/** Runs a crawl's visits in one process. A host that must wait takes up no slot meanwhile. */
export class Scheduler {
  readonly ledger: Ledger;
  readonly #plan: CrawlPlan;
  readonly #journal: Journal | undefined;
  readonly #hosts = new Map<string, HostQueue>();
  // Hosts that may have a visit to start, in the order in which they are served.
  readonly #keepingPlace = new Set<HostQueue>();
  readonly #idle = new Set<HostQueue>();
  readonly #busy = new Set<HostQueue>();
  #places = 0;
  #running = 0;
  #advance = (): void => {};

  constructor(plan: CrawlPlan, journal?: Journal) {
    this.#plan = plan;
    this.#journal = journal;
    this.ledger = new Ledger(plan.maxDepth, {
      queued: (url, link) => this.#enqueue(url, link),
      raised: (url, link) => this.#refile(url, link),
      changed: (url, state) => journal?.write(url, state),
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
        const { queued, processed } = this.ledger.counts;
        const isOver = signal.aborted || queued === 0 || processed >= this.#plan.maxPages;
        if (isOver && this.#running === 0) resolve();
      };
      this.#advance();
    });
    stopWatching();
    for (const host of this.#hosts.values()) clearTimeout(host.timer);
    signal.throwIfAborted();
  }

  #enqueue(url: string, { depth, trail }: Link): void {
    const name = hostOf(url);
    let host = this.#hosts.get(name);
    if (!host) this.#hosts.set(name, (host = new HostQueue(name, this.ledger)));
    host.size++;
    host.push(url, depth, trail ? 'front' : 'back');
    this.#nominate(host);
  }

  #refile(url: string, { depth }: Link): void {
    const host = this.#hosts.get(hostOf(url));
    if (!host || host.inFlight.has(url)) return;
    host.push(url, depth, 'back');
    this.#nominate(host);
  }

  #nominate(host: HostQueue): void {
    if (host.timer) return;
    if (host.places > host.inFlight.size) this.#keepingPlace.add(host);
    else (host.inFlight.size === 0 ? this.#idle : this.#busy).add(host);
  }

  #nextHost(visitor: Visitor): HostQueue | undefined {
    if (this.#running >= this.#plan.maxConcurrency) return undefined;
    const hasFreePlace = this.ledger.counts.processed + this.#places < this.#plan.maxPages;
    const ranks = hasFreePlace
      ? [this.#keepingPlace, this.#idle, this.#busy]
      : [this.#keepingPlace];
    for (const rank of ranks) {
      for (const host of rank) {
        rank.delete(host);
        if (!hasFreePlace && host.places <= host.inFlight.size) this.#nominate(host);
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
    const entry = host.take();
    this.#setPlaces(host, Math.max(host.places, host.inFlight.size));
    this.#nominate(host);
    const { outcome, isLoop } = await visitor.visit(entry).then((all) => this.#settle(entry, all));
    if (outcome.kind !== 'again') {
      // Until the page is on disk as done, it counts as in flight: a crash would repeat it.
      if (this.#journal) await this.#journal.flush();
      host.size--;
    }
    host.land(entry.url);
    this.#passPlace(host, outcome);
    if (host.size > 0) this.#nominate(host);
    else this.#forget(host);
    if (isLoop) visitor.reportLoop(entry);
  }

  /** Drops a page's links, which would grow old in the heap while the journal is synced. */
  #settle({ url }: FrontierEntry, outcome: Outcome): { outcome: Outcome; isLoop: boolean } {
    const isLoop = this.ledger.settle(url, outcome) === 'loop';
    return { outcome: outcome.kind === 'processed' ? { ...outcome, links: [] } : outcome, isLoop };
  }

  #passPlace(host: HostQueue, outcome: Outcome): void {
    this.#setPlaces(host, host.places - 1);
    if (!('keepsPlace' in outcome && outcome.keepsPlace)) return;
    const heir = outcome.kind === 'again' ? host : this.#hosts.get(hostOf(outcome.target));
    if (!heir) return;
    this.#setPlaces(heir, heir.places + 1);
    this.#nominate(heir);
  }

  #setPlaces(host: HostQueue, wanted: number): void {
    const places = Math.min(wanted, host.size);
    this.#places += places - host.places;
    host.places = places;
  }

  #forget(host: HostQueue): void {
    clearTimeout(host.timer);
    this.#hosts.delete(host.name);
  }
}
