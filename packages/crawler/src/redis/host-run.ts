import { randomUUID } from 'node:crypto';
import { sleep, type Throttle } from '@skein/core';
import type { FrontierEntry, Visitor } from '../frontier/frontier.js';
import { hostOf } from '../urls.js';
import type { Claim, HostJob, SharedLedger } from './shared-ledger.js';

/** What the jobs of one worker share. */
export interface WorkerParts {
  readonly ledger: SharedLedger;
  readonly visitor: Visitor;
  readonly maxConcurrencyPerHost: number;
  /** Keeps the visits of all jobs within `maxConcurrency`. */
  readonly slots: Throttle;
  /** Aborts when the worker is to take no more work. */
  readonly signal: AbortSignal;
  /** Whether the worker has no room for another host's job. */
  isCrowded(): boolean;
  fail(cause: unknown): void;
}

/** Delayed jobs wake on Redis's tick of 100 ms, so a shorter gap is better waited out here. */
const LONGEST_LOCAL_WAIT_MS = 300;
const LONGEST_CROWDED_RUN_MS = 2000;
const WAIT_FOR_PLACE_MS = 250;
const SEEDS_PER_CALL = 1000;

/** One run of a host's job, during which this worker alone sends requests to the host. */
export class HostRun {
  readonly #parts: WorkerParts;
  readonly #claim: Claim;
  readonly #turn: number;
  readonly #inFlight = new Set<string>();
  readonly #visits = new Set<Promise<void>>();
  #isFull = false;
  #onVisitEnd = (): void => {};

  constructor({ host, turn }: HostJob, parts: WorkerParts) {
    this.#parts = parts;
    this.#claim = { host, owner: randomUUID() };
    this.#turn = turn;
  }

  /** Gives the delay before the job's next run, or `undefined` when the job is finished. */
  async run(): Promise<number | undefined> {
    const { ledger, signal, fail } = this.#parts;
    const restMs = await ledger.claim(this.#claim, this.#turn);
    if (restMs === undefined || restMs > LONGEST_LOCAL_WAIT_MS) return restMs;
    if (this.#claim.host === '') return void (await this.#seed());
    try {
      if (restMs > 0) await sleep(restMs, signal);
      await this.#work();
    } catch (error) {
      fail(error);
    }
    await Promise.all(this.#visits);
    const delayMs = await ledger.release(this.#claim, this.#waitMs());
    return delayMs !== undefined && this.#isFull ? Math.max(delayMs, WAIT_FOR_PLACE_MS) : delayMs;
  }

  #waitMs(host = this.#claim.host): number {
    return Math.ceil(this.#parts.visitor.waitMs(host));
  }

  async #seed(): Promise<void> {
    const seeds = await this.#parts.visitor.seeds();
    for (let from = 0; from < seeds.length; from += SEEDS_PER_CALL) {
      const urls = [...new Set(seeds.slice(from, from + SEEDS_PER_CALL))];
      const waits = urls.map(hostOf).map((host) => [host, this.#waitMs(host)] as const);
      const isLast = from + SEEDS_PER_CALL >= seeds.length;
      await this.#parts.ledger.seed(urls, Object.fromEntries(waits), isLast);
    }
  }

  async #work(): Promise<void> {
    const { maxConcurrencyPerHost, signal, isCrowded } = this.#parts;
    const yieldAt = performance.now() + LONGEST_CROWDED_RUN_MS;
    while (!signal.aborted && !(performance.now() > yieldAt && isCrowded())) {
      const waitMs = this.#waitMs();
      if (this.#visits.size >= maxConcurrencyPerHost) {
        await this.#visitEnd();
      } else if (waitMs > 0) {
        if (waitMs > LONGEST_LOCAL_WAIT_MS && this.#visits.size === 0) return;
        await sleep(Math.min(waitMs, LONGEST_LOCAL_WAIT_MS), signal);
      } else if (!(await this.#startVisit())) {
        if (this.#visits.size === 0) return;
        await this.#visitEnd();
      }
    }
  }

  #visitEnd(): Promise<void> {
    return new Promise((resolve) => (this.#onVisitEnd = resolve));
  }

  /** Resolves when a visit has begun, or with false if there is none to begin. */
  #startVisit(): Promise<boolean> {
    const { ledger, visitor, slots, signal } = this.#parts;
    return new Promise((resolve, reject) => {
      const takeAndVisit = async (): Promise<void> => {
        const gapMs = Math.ceil(visitor.gapMs(this.#claim.host));
        const taken = await ledger.take(this.#claim, [...this.#inFlight], gapMs);
        this.#isFull = taken === 'full';
        if (typeof taken !== 'object') return resolve(false);
        const visit = this.#visit(taken.id, taken.entry).then(() => {
          this.#visits.delete(visit);
          this.#onVisitEnd();
        });
        this.#visits.add(visit);
        resolve(true);
        await visit;
      };
      slots.run('visits', takeAndVisit, { signal }).catch(reject);
    });
  }

  async #visit(id: string, entry: FrontierEntry): Promise<void> {
    const { ledger, visitor, fail } = this.#parts;
    this.#inFlight.add(id);
    try {
      const outcome = await visitor.visit(entry);
      // Redis keeps the order of commands, so every later take finds the entry settled.
      this.#inFlight.delete(id);
      const verdict = await ledger.settle(this.#claim, id, outcome, this.#waitMs());
      if (verdict === 'loop') visitor.reportLoop(entry);
    } catch (error) {
      fail(error);
    }
  }
}
