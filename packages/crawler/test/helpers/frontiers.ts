import { randomUUID } from 'node:crypto';
import { tempFolder } from '@skein/testing';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { redisFrontier } from '../../src/redis/index.js';
import { crawl } from './crawl.js';
import { redisServer, startRedis } from './redis.js';

/**
 * Declares the same tests for each frontier. `newCrawl()` gives a function whose every call has
 * the options for one more run of that crawl; `itResumes` leaves out the frontier in memory.
 */
export function describeFrontiers(declare) {
  let redis;
  beforeAll(async () => void (redis = redisServer && (await startRedis('--appendonly', 'no'))));
  afterAll(() => redis?.remove());

  const crawls = {
    memory: () => () => ({}),
    disk:
      (stateDir = tempFolder()) =>
      () => ({ stateDir }),
    redis:
      (crawlId = randomUUID()) =>
      () => ({ frontier: redisFrontier({ url: redis.url, crawlId }) }),
  };

  describe.for(Object.keys(crawls))('the %s frontier', (kind) => {
    const it = test.skipIf(kind === 'redis' && !redisServer);
    const newCrawl = crawls[kind];
    const run = (start, options = {}) => crawl(start, { ...newCrawl()(), ...options });
    declare({ kind, it, itResumes: kind === 'memory' ? () => {} : it, newCrawl, run });
  });
}
