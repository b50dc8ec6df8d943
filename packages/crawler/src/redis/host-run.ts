import { randomUUID } from 'node:crypto';
import { sleep, type Throttle } from '@skein/core';
import { CrawlerError } from '../errors.js';
import type { Trail } from '../fetch/trail.js';
import type { Visitor } from '../frontier/frontier.js';
import type { Claim, HostJob, SharedTable, Taken } from './shared-table.js';

/** What the jobs of one worker share. */
export interface WorkerParts {
  readonly table: SharedTable;
  readonly visitor: Visitor;
  /** What the visitor is doing for all jobs. */
  readonly visiting: Set<Promise<unknown>>;
  readonly maxConcurrencyPerHost: number;
  /** Keeps the visits of all jobs within `maxConcurrency`. */
  readonly slots: Throttle;
  /** Aborts when the worker is to take no more work. */
  readonly signal: AbortSignal;
  /** Whether the worker has no room for another host's job. */
  isCrowded(): boolean;
  /** Queues the URLs of depth 1. */
  seed(): Promise<void>;
  fail(cause: unknown): void;
}

/** Delayed jobs wake on Redis's tick of 100 ms, so a shorter gap is better waited out here. */
const LONGEST_LOCAL_WAIT_MS = 300;
const LONGEST_CROWDED_RUN_MS = 2000;
const WAIT_WHEN_FULL_MS = 250;

const lostClaim = new CrawlerError('CRAWL_REDIS_FAILED', 'The host has passed to another worker');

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
    const { table, signal, fail } = this.#parts;
    const restMs = await table.claim(this.#claim, this.#turn);
    if (restMs === undefined || restMs > LONGEST_LOCAL_WAIT_MS) return restMs;
    if (this.#claim.host === '') return void (await this.#parts.seed());
    try {
      if (restMs > 0) await sleep(restMs, signal);
      await this.#work();
    } catch (error) {
      fail(error);
    }
    await Promise.all(this.#visits);
    const delayMs = await table.release(this.#claim, this.#waitMs());
    return delayMs !== undefined && this.#isFull ? Math.max(delayMs, WAIT_WHEN_FULL_MS) : delayMs;
  }

  #waitMs(): number {
    return Math.ceil(this.#parts.visitor.waitMs(this.#claim.host));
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
    const { table, visitor, slots, signal } = this.#parts;
    return new Promise((resolve, reject) => {
      const takeAndVisit = async (): Promise<void> => {
        const gapMs = Math.ceil(visitor.gapMs(this.#claim.host));
        const taken = await table.take(this.#claim, [...this.#inFlight], gapMs);
        this.#isFull = taken === 'full';
        if (typeof taken !== 'object') return resolve(false);
        const visit = this.#visit(taken).then(() => {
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

  async #visit(taken: Taken): Promise<void> {
    const { id, entry } = taken;
    const { table, visitor, visiting, fail } = this.#parts;
    const save = async (trail: Trail): Promise<void> => {
      if (!(await table.save(this.#claim, taken, trail))) throw lostClaim;
    };
    this.#inFlight.add(id);
    try {
      const visit = visitor.visit(entry, save);
      visiting.add(visit);
      const outcome = await visit.finally(() => visiting.delete(visit));
      // Redis keeps the order of commands, so every later take finds the entry settled.
      this.#inFlight.delete(id);
      const verdict = await table.settle(this.#claim, taken, outcome, this.#waitMs());
      if (verdict === 'loop') visitor.reportLoop(entry);
    } catch (error) {
      if (error !== lostClaim) fail(error);
    }
  }
}
