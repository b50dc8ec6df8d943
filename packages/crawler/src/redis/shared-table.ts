import type { Redis } from 'ioredis';
import { CrawlerError } from '../errors.js';
import type { Trail } from '../fetch/trail.js';
import type { CrawlPlan, FrontierEntry, Leftover, Outcome } from '../frontier/frontier.js';
import { checkSameStarts, summarizeStarts } from '../frontier/starts.js';
import type { RobotsRecord, SharedRobots } from '../robots/robots-cache.js';
import type { RedisLocation } from './connection.js';
import { checkVersion, type CrawlMeta, FORMAT_VERSION, newMeta } from './crawl-meta.js';
import { entryText, parseEntry, scriptLinks, scriptOutcome } from './script-values.js';
import { frontierScript } from './frontier-script.js';

/** A host's job. The host of the job that seeds the crawl is empty. */
export interface HostJob {
  host: string;
  turn: number;
}

/** One run of a host's job. A later run takes the host from it. */
export interface Claim {
  host: string;
  owner: string;
}

export interface TableHooks {
  /** Hands jobs to BullMQ. It may be called more than once for a job. */
  announce(jobs: HostJob[]): Promise<unknown>;
  onMeta(meta: CrawlMeta): void;
}

/** An entry in flight. */
export interface Taken {
  readonly id: string;
  readonly entry: FrontierEntry;
  /** The entry as Redis holds it. */
  text: string;
}

interface Reply<Result> {
  meta?: CrawlMeta;
  notes?: Record<string, string>;
  result?: Result;
  jobs?: string[];
}

type Scripted = Redis & {
  frontier(prefix: string, operation: string, json: string): Promise<string>;
};

const NOFOLLOW = -1;
const JOBS_PER_BATCH = 1000;
const POSTPONED_PER_CALL = 1000;

/** What all workers know of a crawl's URLs: the typed face of the frontier's script. */
export class SharedTable implements SharedRobots {
  readonly #redis: Scripted;
  readonly #location: RedisLocation;
  readonly #plan: CrawlPlan;
  readonly #hooks: TableHooks;
  #lastNote = 0;

  constructor(redis: Redis, location: RedisLocation, plan: CrawlPlan, hooks: TableHooks) {
    redis.defineCommand('frontier', { numberOfKeys: 1, lua: frontierScript });
    this.#redis = redis as Scripted;
    this.#location = location;
    this.#plan = plan;
    this.#hooks = hooks;
  }

  /** Creates the crawl, or checks that the one that is there is this one and takes it up. */
  async open(): Promise<{ resumed: boolean }> {
    const { crawlId } = this.#location;
    const { starts } = this.#plan;
    const given = { meta: newMeta(this.#plan), starts: JSON.stringify(starts) };
    const { meta, result } = await this.#send<{ resumed: boolean; starts: string }>('open', given);
    checkVersion(meta, crawlId);
    const stored = summarizeStarts(JSON.parse(result?.starts ?? '[]'));
    checkSameStarts(`The crawl "${crawlId}"`, stored, summarizeStarts(starts));
    if (!result?.resumed) return { resumed: false };
    for (let left = meta.postponed ?? 0; left >= 0; left -= POSTPONED_PER_CALL) {
      await this.#call('resume', { version: FORMAT_VERSION, most: POSTPONED_PER_CALL });
    }
    return { resumed: true };
  }

  /** Reads the counts, and announces the jobs that a worker made and did not live to announce. */
  async refresh(): Promise<void> {
    await this.#call('status');
  }

  async seed(
    targets: readonly (string | Trail)[],
    waits: Record<string, number>,
    isLast: boolean,
  ): Promise<void> {
    await this.#call('seed', { links: scriptLinks(this.#plan, targets), waits, isLast });
  }

  /** How long the host must still rest, or `undefined` for a job whose turn is over. */
  async claim(claim: Claim, turn: number): Promise<number | undefined> {
    return (await this.#call<{ waitMs: number }>('claim', { ...claim, turn }))?.waitMs;
  }

  /** The host's next entry; `full` if all of the crawl's pages are done or reserved. */
  async take(claim: Claim, inFlight: string[], gapMs: number): Promise<Taken | 'full' | undefined> {
    type Result = { isFull: true } | { id: string; depth: number; entry: string };
    const taken = await this.#call<Result>('take', { ...claim, inFlight, gapMs });
    if (!taken || 'isFull' in taken) return taken && 'full';
    return { id: taken.id, entry: parseEntry(taken.entry, taken.depth), text: taken.entry };
  }

  /** Replaces an entry's trail in mid-visit. It gives false if the host has passed to another run. */
  async save(claim: Claim, taken: Taken, trail: Trail): Promise<boolean> {
    const entry = entryText(trail, taken.entry.foundOn);
    const given = { ...claim, id: taken.id, taken: taken.text, entry };
    taken.text = entry;
    return (await this.#call<{ isSaved: boolean }>('save', given))?.isSaved ?? false;
  }

  async settle(
    claim: Claim,
    { id, entry, text }: Taken,
    outcome: Outcome,
    waitMs: number,
  ): Promise<'loop' | undefined> {
    const given = { id, taken: text, outcome: scriptOutcome(this.#plan, entry, outcome), waitMs };
    const result = await this.#call<{ isLoop: boolean }>('settle', { ...claim, ...given });
    return result?.isLoop ? 'loop' : undefined;
  }

  /** How long until the job is to run again, or `undefined` if it is finished. */
  async release(claim: Claim, waitMs: number): Promise<number | undefined> {
    return (await this.#call<{ waitMs: number }>('release', { ...claim, waitMs }))?.waitMs;
  }

  async get(origin: string): Promise<RobotsRecord | undefined> {
    const record = (await this.#call<{ record?: string }>('getRobots', { origin }))?.record;
    return record ? JSON.parse(record) : undefined;
  }

  async set(origin: string, record: RobotsRecord): Promise<void> {
    await this.#call('setRobots', { origin, record: JSON.stringify(record) });
  }

  /** Only the first worker to ask gets them. */
  async *leftovers(maxDepth: number): AsyncGenerator<Leftover> {
    if (!(await this.#call<{ isFirst: boolean }>('claimReport'))?.isFirst) return;
    let cursor = '0';
    do {
      const [next, found] = await this.#scanEntries(cursor).catch((cause) =>
        Promise.reject(this.#location.explain(cause)),
      );
      for (const { url, foundOn, depth } of found) {
        if (depth === NOFOLLOW) yield { url, foundOn, reason: 'nofollow' };
        const isTooDeep = maxDepth >= 0 && depth > maxDepth;
        if (depth > 0) yield { url, foundOn, reason: isTooDeep ? 'depth' : 'limit' };
      }
      cursor = next;
    } while (cursor !== '0');
  }

  async #scanEntries(cursor: string): Promise<[next: string, found: FrontierEntry[]]> {
    const { prefix } = this.#location;
    const [next, pairs] = await this.#redis.hscan(`${prefix}:entries`, cursor, 'COUNT', 1000);
    const ids = pairs.filter((_, index) => index % 2 === 0);
    const depths = ids.length > 0 ? await this.#redis.hmget(`${prefix}:seen`, ...ids) : [];
    return [next, depths.map((depth, index) => parseEntry(pairs[index * 2 + 1], Number(depth)))];
  }

  async #call<Result>(operation: string, given: object = {}): Promise<Result | undefined> {
    const { result, jobs = [] } = await this.#send<Result>(operation, given);
    for (let from = 0; from < jobs.length; from += JOBS_PER_BATCH) {
      const batch = jobs.slice(from, from + JOBS_PER_BATCH);
      const named = batch.map((job) => job.split(' '));
      await this.#hooks.announce(named.map(([turn, host]) => ({ host, turn: Number(turn) })));
      await this.#send('announced', { jobs: batch });
    }
    return result;
  }

  async #send<Result>(
    operation: string,
    given: object,
  ): Promise<Reply<Result> & { meta: CrawlMeta }> {
    const { prefix, crawlId } = this.#location;
    // The notes ride on every call, in both directions, so none is later than a page.
    const { notes } = this.#plan;
    const news = { notes: Object.fromEntries(notes?.unsaved ?? []), noted: this.#lastNote };
    const json = await this.#redis
      .frontier(prefix, operation, JSON.stringify({ ...given, ...news }))
      .catch((cause) => Promise.reject(this.#location.explain(cause)));
    const { meta, ...rest }: Reply<Result> = JSON.parse(json);
    if (!meta) {
      const message = `The crawl "${crawlId}" is gone from Redis: it was cleared, or Redis lost its data`;
      throw new CrawlerError('CRAWL_REDIS_FAILED', message);
    }
    this.#lastNote = meta.noted ?? 0;
    for (const [name, text] of Object.entries(rest.notes ?? {})) notes?.stored(name, text);
    this.#hooks.onMeta(meta);
    return { meta, ...rest };
  }
}
