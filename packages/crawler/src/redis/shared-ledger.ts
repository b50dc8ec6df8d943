import type { Redis } from 'ioredis';
import { CrawlerError } from '../errors.js';
import type { CrawlPlan, FrontierEntry, Leftover, Outcome } from '../frontier/frontier.js';
import { checkSameStarts, summarizeStarts } from '../frontier/starts.js';
import type { RobotsRecord, SharedRobots } from '../robots/robots-cache.js';
import type { RedisLocation } from './connection.js';
import { checkVersion, type CrawlMeta, newMeta } from './crawl-meta.js';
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

export interface LedgerHooks {
  /** Hands jobs to BullMQ. It may be called more than once for a job. */
  announce(jobs: HostJob[]): Promise<unknown>;
  onMeta(meta: CrawlMeta): void;
}

interface Reply<Result> {
  meta?: CrawlMeta;
  result?: Result;
  jobs?: string[];
}

type Scripted = Redis & {
  frontier(prefix: string, operation: string, json: string): Promise<string>;
};

const JOBS_PER_BATCH = 1000;

function parseEntry(text: string, depth: number): FrontierEntry {
  const [url, foundOn, trail] = text.split(' ');
  return {
    url,
    depth,
    foundOn: foundOn || undefined,
    trail: trail ? JSON.parse(trail) : undefined,
  };
}

/** What all workers know of a crawl's URLs: the typed face of the frontier's script. */
export class SharedLedger implements SharedRobots {
  readonly #redis: Scripted;
  readonly #location: RedisLocation;
  readonly #hooks: LedgerHooks;

  constructor(redis: Redis, location: RedisLocation, hooks: LedgerHooks) {
    redis.defineCommand('frontier', { numberOfKeys: 1, lua: frontierScript });
    this.#redis = redis as Scripted;
    this.#location = location;
    this.#hooks = hooks;
  }

  /** Creates the crawl, or checks that the one that is there is this one. */
  async open(plan: CrawlPlan): Promise<{ resumed: boolean }> {
    const { crawlId } = this.#location;
    const given = { meta: newMeta(plan), starts: JSON.stringify(plan.starts) };
    const { meta, result } = await this.#send<{ resumed: boolean; starts: string }>('open', given);
    checkVersion(meta, crawlId);
    const stored = summarizeStarts(JSON.parse(result?.starts ?? '[]'));
    checkSameStarts(`The crawl "${crawlId}"`, stored, summarizeStarts(plan.starts));
    return { resumed: result?.resumed ?? false };
  }

  /** Reads the counts, and announces the jobs that a worker made and did not live to announce. */
  async refresh(): Promise<void> {
    await this.#call('status');
  }

  async seed(urls: string[], waits: Record<string, number>, isLast: boolean): Promise<void> {
    await this.#call('seed', { urls, waits, isLast });
  }

  /** How long the host must still rest, or `undefined` for a job whose turn is over. */
  async claim(claim: Claim, turn: number): Promise<number | undefined> {
    return (await this.#call<{ waitMs: number }>('claim', { ...claim, turn }))?.waitMs;
  }

  /** The host's next entry; `full` if the crawl has no place for it now. */
  async take(
    claim: Claim,
    inFlight: string[],
    gapMs: number,
  ): Promise<{ id: string; entry: FrontierEntry } | 'full' | undefined> {
    type Taken = { isFull: true } | { id: string; depth: number; entry: string };
    const taken = await this.#call<Taken>('take', { ...claim, inFlight, gapMs });
    if (!taken || 'isFull' in taken) return taken && 'full';
    return { id: taken.id, entry: parseEntry(taken.entry, taken.depth) };
  }

  async settle(
    claim: Claim,
    id: string,
    outcome: Outcome,
    waitMs: number,
  ): Promise<'loop' | undefined> {
    const trail = 'trail' in outcome && outcome.trail ? JSON.stringify(outcome.trail) : '';
    const given = { ...claim, id, outcome: { ...outcome, trail }, waitMs };
    return (await this.#call<{ isLoop: boolean }>('settle', given))?.isLoop ? 'loop' : undefined;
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
    const { prefix } = this.#location;
    let cursor = '0';
    do {
      const [next, pairs] = await this.#redis.hscan(`${prefix}:entries`, cursor, 'COUNT', 1000);
      const ids = pairs.filter((_, index) => index % 2 === 0);
      const depths = ids.length > 0 ? await this.#redis.hmget(`${prefix}:seen`, ...ids) : [];
      for (const [index, depth] of depths.map(Number).entries()) {
        const { url, foundOn } = parseEntry(pairs[index * 2 + 1], depth);
        const isTooDeep = maxDepth >= 0 && depth > maxDepth;
        yield { url, foundOn, reason: depth < 0 ? 'nofollow' : isTooDeep ? 'depth' : 'limit' };
      }
      cursor = next;
    } while (cursor !== '0');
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
    const json = await this.#redis
      .frontier(prefix, operation, JSON.stringify(given))
      .catch((cause) => Promise.reject(this.#location.explain(cause)));
    const { meta, ...rest }: Reply<Result> = JSON.parse(json);
    if (!meta) {
      const message = `The crawl "${crawlId}" is gone from Redis: it was cleared, or Redis lost its data`;
      throw new CrawlerError('CRAWL_REDIS_FAILED', message);
    }
    this.#hooks.onMeta(meta);
    return { meta, ...rest };
  }
}
