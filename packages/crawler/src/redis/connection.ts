import { isSkeinError, longestTimerMs, messageOf, warnOfUnknownOptions } from '@skein/core';
import type { Redis } from 'ioredis';
import { CrawlerError } from '../errors.js';
import { check } from '../option-checks.js';
import { importPeer } from '../peers.js';

/** Names one crawl in one Redis. */
export interface RedisCrawlOptions {
  /** Such as `redis://localhost:6379`, or `rediss://` for TLS. */
  url: string;
  /** Workers that give the same name share one crawl. */
  crawlId: string;
  /** How long Redis may be away in mid-crawl before the worker gives up. Default: 30,000. */
  outageTimeoutMs?: number;
}

const CONNECT_TIMEOUT_MS = 4000;

export const feature = 'A crawl on Redis';

/** Where one crawl lives: a Redis, and the prefix of its keys there. */
export class RedisLocation {
  readonly crawlId: string;
  readonly prefix: string;
  readonly outageTimeoutMs: number;
  readonly #url: string;
  /** For messages, which must not show the password. */
  readonly #host: string;

  constructor(options: RedisCrawlOptions) {
    warnOfUnknownOptions('A crawl on Redis', options, ['url', 'crawlId', 'outageTimeoutMs']);
    const { url, crawlId, outageTimeoutMs = 30_000 } = options;
    const address = URL.parse(url);
    if (!address?.host || !/^rediss?:$/.test(address.protocol)) {
      const message = 'url must be the address of a Redis, such as redis://localhost:6379';
      throw new CrawlerError('CRAWL_INVALID_OPTION', message);
    }
    if (typeof crawlId !== 'string' || !crawlId) throw check.invalid('crawlId', 'a name', crawlId);
    this.crawlId = crawlId;
    // Escaped, so that no crawl's prefix begins another's, or acts as a pattern.
    this.prefix = `skein:{${encodeURIComponent(crawlId).replaceAll('*', '%2A')}}`;
    this.outageTimeoutMs = Math.min(
      check.ms('outageTimeoutMs', outageTimeoutMs, { min: 1 }),
      longestTimerMs,
    );
    this.#url = url;
    this.#host = address.host;
  }

  /** The first connection must succeed at once. A later loss is mended for as long as it takes. */
  async connect(options: { commandTimeout?: number } = {}): Promise<Redis> {
    const { Redis } = await importPeer(feature, () => import('ioredis'));
    const redis = new Redis(this.#url, {
      ...options,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: (attempt) => Math.min(attempt * 50, 500),
      disconnectTimeout: 100,
    });
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(
          reject,
          CONNECT_TIMEOUT_MS,
          new Error(`no answer in ${CONNECT_TIMEOUT_MS} ms`),
        );
        redis.on('error', reject).connect().then(resolve, reject);
      });
      return redis;
    } catch (cause) {
      redis.disconnect();
      throw this.explain(cause);
    } finally {
      clearTimeout(timer);
    }
  }

  explain(cause: unknown): Error {
    if (isSkeinError(cause)) return cause;
    if (cause instanceof Error && cause.name === 'ReplyError') {
      // The error itself is left out: it carries the command's arguments, a password among them.
      const message = `Redis at ${this.#host} refused a command: ${cause.message}`;
      return new CrawlerError('CRAWL_REDIS_FAILED', message);
    }
    const message = `Cannot reach Redis at ${this.#host}: ${messageOf(cause)}`;
    return new CrawlerError('CRAWL_REDIS_UNREACHABLE', message, { cause });
  }
}
