import { AddressError, backoffMs, codeOf, messageOf, type ResponseHead } from '@skein/core';
import type { CrawlNotes } from '../notes.js';
import { isRefusal } from './failures.js';
import type { FetchSettings } from './options.js';
import type { HostWaitingEventPayload, Pace } from './pace.js';
import { ProbeAddresses } from './probe-addresses.js';
import { Slowdown } from './slowdown.js';

const LONGEST_PAUSE_MS = 15_000;
const DOWN_FOR_MS = 30_000;
/** A stored slowdown or outage says nothing of a host after this long. */
const NOTE_LIFE_MS = 600_000;

export interface HealthContext {
  readonly settings: FetchSettings;
  readonly pace: Pace;
  readonly notes: CrawlNotes;
  onWaiting?(waiting: HostWaitingEventPayload): void;
}

/** What a later run or another worker needs to know of a host. Times are by `Date.now()`. */
export interface HostNote {
  pausedUntil: number;
  gapMs: number;
  outageSince?: number;
}

/** A request that got no answer, or a 408, 429 or 5xx. */
export interface Failure {
  readonly error: Error;
  readonly response?: ResponseHead;
  /** By `performance.now()`. */
  readonly startedAt: number;
}

/** Watches one origin's answers and failures, and pauses, slows or gives up its host by them. */
export class HostHealth {
  /** It has answered something, and so is worth waiting for. */
  hasAnswered = false;
  readonly #origin: string;
  readonly #host: string;
  readonly #context: HealthContext;
  readonly #slowdown: Slowdown;
  readonly #probes = new ProbeAddresses();
  #answeredAt = performance.now();
  #intervalMs = 0;
  #pausedAt = -Infinity;
  #pausedUntil = 0;
  #pausesInARow = 0;
  #outageSince: number | undefined;
  #down: { until: number; cause: Error } | undefined;

  constructor(origin: string, context: HealthContext) {
    const { maxConcurrencyPerHost, retryDelayMs } = context.settings;
    this.#origin = origin;
    this.#host = new URL(origin).host;
    this.#context = context;
    this.#slowdown = new Slowdown(maxConcurrencyPerHost, Math.max(retryDelayMs / 10, 1));
  }

  get isInOutage(): boolean {
    return this.#outageSince !== undefined;
  }

  /** An address that worked, by which a failing host is told from a failing page. */
  probeAddress(foundOn: string | undefined): string | undefined {
    const page = this.#probes.next();
    if (page) return page;
    if (foundOn?.startsWith(`${this.#origin}/`)) return foundOn;
    const asksRobots = this.hasAnswered && !this.#context.settings.ignoreRobots;
    return asksRobots ? `${this.#origin}/robots.txt` : undefined;
  }

  /** A host that was given up gets no request for a while; its pages fail for the same cause. */
  throwIfDown(url: string): void {
    if (!this.#down || Date.now() >= this.#down.until) return;
    const { cause } = this.#down;
    const { status } = cause as AddressError;
    const message = `Not asked for, as its host is down: ${messageOf(cause)}`;
    throw new AddressError(codeOf(cause) ?? 'CRAWL_FETCH_FAILED', message, { url, status, cause });
  }

  giveUp(cause: Error): void {
    this.#down = { until: Date.now() + DOWN_FOR_MS, cause };
  }

  /** Notes an answer. `page` is its address, if that is one to ask for again in doubt. */
  answered(startedAt: number, page: string | undefined): void {
    const slowdown = this.#slowdown;
    const { isActive, isRefusing } = slowdown;
    const hasEnded = this.#endTrouble(startedAt);
    if (page) this.#probes.worked(page);
    if (!hasEnded) return;
    slowdown.answered(this.#intervalMs, this.#context.pace.usualGapMs(this.#host));
    if (!isActive) return;
    this.#limit();
    if (isRefusing || !slowdown.isActive) this.#save();
  }

  /** Notes the answer to a probe. It gives true if the failures before it were the page's own. */
  probeAnswered(startedAt: number): boolean {
    if (this.isInOutage) {
      this.answered(startedAt, undefined);
      return false;
    }
    this.#endTrouble(startedAt);
    // The probe may have used up what a rate limit had allowed meanwhile.
    const waitMs = Math.min(this.#intervalMs, 4 * LONGEST_PAUSE_MS);
    if (this.#slowdown.isRefusing) this.#pause('rate-limit', waitMs);
    return true;
  }

  /** A probe has failed too, so the trouble is the host's. */
  probeFailed(url: string, failure: Failure): void {
    this.#probes.failed(url);
    this.#outageSince ??= Date.now();
    // After a resume, a rate limit may still hold against the earlier run.
    this.hasAnswered ||= failure.response?.status === 429;
    this.failed(failure);
  }

  /** Notes a failure. It gives true if the request had left before the host was last paused. */
  failed({ error, response, startedAt }: Failure): boolean {
    const { retries, maxRetryAfterMs, maxOutageMs } = this.#context.settings;
    const isRefused = response !== undefined && isRefusal(response);
    const askedMs = Math.min((isRefused && response.retryAfterMs) || 0, maxRetryAfterMs);
    const isLate = startedAt < this.#pausedAt;
    if (askedMs > 0) this.#pause('retry-after', askedMs);
    if (retries === 0 || isLate) return isLate;
    if (!isRefused && !this.isInOutage) return false;
    const patienceMs = this.hasAnswered ? maxOutageMs : 0;
    const leftMs = (this.#outageSince ?? Infinity) + patienceMs - Date.now();
    const waitMs = askedMs || Math.min(this.#nextPauseMs(), leftMs);
    if (isRefused) {
      this.#slowdown.refused(waitMs);
      this.#limit();
    }
    if (leftMs <= 0) this.giveUp(error);
    else if (askedMs === 0) this.#pause(isRefused ? 'rate-limit' : 'outage', waitMs);
    return false;
  }

  /** A page has failed while the host works, so its refusals say nothing of the host's pace. */
  pageFailed(): void {
    this.#pausesInARow = 0;
    if (!this.#slowdown.isRefusing) return;
    this.#slowdown.undoRefusals();
    this.#limit();
    this.#save();
  }

  restore({ pausedUntil, gapMs, outageSince }: HostNote): void {
    const leftMs = pausedUntil - Date.now();
    if (leftMs < -NOTE_LIFE_MS) return;
    this.#pausedUntil = pausedUntil;
    if (leftMs > 0) this.#context.pace.pause(this.#host, leftMs);
    if (this.#context.settings.retries === 0) return;
    // A run that begins after the pause has its own patience.
    this.#outageSince = leftMs > 0 ? outageSince : undefined;
    this.hasAnswered ||= this.isInOutage;
    this.#slowdown.gapMs = gapMs;
    this.#limit();
  }

  /** It gives false for a request that had left before the pause, and so shows nothing. */
  #endTrouble(startedAt: number): boolean {
    this.hasAnswered = true;
    this.#intervalMs = Math.max(0, startedAt - this.#answeredAt);
    this.#answeredAt = Math.max(startedAt, this.#answeredAt);
    if (startedAt < this.#pausedAt) return false;
    this.#probes.dropFailed();
    this.#pausesInARow = 0;
    this.#outageSince = this.#down = undefined;
    return true;
  }

  #nextPauseMs(): number {
    const initialMs = Math.max(this.#context.settings.retryDelayMs, 1);
    const maxMs = Math.max(initialMs, LONGEST_PAUSE_MS);
    return backoffMs(this.#pausesInARow++, { initialMs, maxMs });
  }

  #pause(reason: HostWaitingEventPayload['reason'], waitMs: number): void {
    this.#pausedAt = performance.now();
    this.#pausedUntil = Math.max(this.#pausedUntil, Date.now() + waitMs);
    this.#context.pace.pause(this.#host, waitMs);
    this.#save();
    this.#context.onWaiting?.({ host: this.#host, reason, waitMs: Math.ceil(waitMs) });
  }

  #limit(): void {
    this.#context.pace.limit(this.#host, this.#slowdown.limits);
  }

  #save(): void {
    const note: HostNote = {
      pausedUntil: Math.ceil(Math.max(this.#pausedUntil, Date.now())),
      gapMs: Math.round(this.#slowdown.gapMs),
      outageSince: this.#outageSince,
    };
    this.#context.notes.set(`host ${this.#origin}`, note);
  }
}
