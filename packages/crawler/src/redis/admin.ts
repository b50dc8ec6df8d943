import type { Redis } from 'ioredis';
import type { CrawlCounts } from '../frontier/frontier.js';
import { type RedisCrawlOptions, RedisLocation } from './connection.js';
import { checkVersion, countsOf, type CrawlMeta, isComplete } from './crawl-meta.js';

/** What {@link showRedisCrawl} tells of a crawl. */
export interface RedisCrawlStatus {
  crawlId: string;
  /** Their canonical URLs. */
  starts: string[];
  counts: CrawlCounts;
  /** The hosts that have URLs waiting. */
  hosts: number;
  /** No URL waits, or `maxPages` was reached. */
  complete: boolean;
}

async function withRedis<Result>(
  options: RedisCrawlOptions,
  use: (redis: Redis, prefix: string) => Promise<Result>,
): Promise<Result> {
  const location = new RedisLocation(options);
  const redis = await location.connect({ commandTimeout: location.outageTimeoutMs });
  try {
    return await use(redis, location.prefix);
  } catch (cause) {
    throw location.explain(cause);
  } finally {
    redis.disconnect();
  }
}

/** How far a crawl has come, or `undefined` if Redis has none of that name. */
export function showRedisCrawl(options: RedisCrawlOptions): Promise<RedisCrawlStatus | undefined> {
  return withRedis(options, async (redis, prefix) => {
    const [fields, starts, jobs] = await Promise.all([
      redis.hgetall(`${prefix}:meta`),
      redis.get(`${prefix}:starts`),
      redis.hlen(`${prefix}:turns`),
    ]);
    if (!fields.version || !starts) return undefined;
    const numbers = Object.entries(fields).map(([name, value]) => [name, Number(value)]);
    const meta: CrawlMeta = Object.fromEntries(numbers);
    const { crawlId } = options;
    checkVersion(meta, crawlId);
    // Until the crawl is seeded, one of the jobs is no host's.
    const hosts = meta.queued === 0 ? 0 : jobs - (1 - meta.seeded);
    return {
      crawlId,
      starts: JSON.parse(starts),
      counts: countsOf(meta),
      hosts,
      complete: isComplete(meta),
    };
  });
}

/** What a worker needs to join a crawl: its starts, and whether it will be given a scope. */
export async function findRedisCrawl(
  options: RedisCrawlOptions,
): Promise<{ starts: string[]; hasScope: boolean } | undefined> {
  const starts = (await showRedisCrawl(options))?.starts;
  if (!starts) return undefined;
  return withRedis(options, async (redis, prefix) => {
    const isScoped = await redis.hexists(`${prefix}:meta`, 'scoped');
    return {
      starts,
      hasScope: Boolean(isScoped || (await redis.hexists(`${prefix}:notes`, 'scope'))),
    };
  });
}

/** Removes all that a crawl keeps in Redis, and tells whether there was one. Its workers fail. */
export function clearRedisCrawl(options: RedisCrawlOptions): Promise<boolean> {
  return withRedis(options, async (redis, prefix) => {
    // Without it, no worker can add to the crawl while the rest goes.
    const existed = (await redis.del(`${prefix}:meta`)) > 0;
    for await (const keys of redis.scanStream({ match: `${prefix}:*`, count: 1000 })) {
      if (keys.length > 0) await redis.unlink(keys);
    }
    return existed;
  });
}
