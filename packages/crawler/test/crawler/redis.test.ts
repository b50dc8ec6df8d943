import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { cpSync, mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { freePort, runNode, tempFolder } from '@skein/testing';
import { Redis } from 'ioredis';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { clearRedisCrawl, redisFrontier, showRedisCrawl } from '../../src/redis/index.js';
import { after, answer, crawl, inTurn, links, site, treeRoutes, watch } from '../helpers/crawl.js';
import { crawlProcess } from '../helpers/crawl-process.js';
import { ownRedis, redisServer, startRedis } from '../helpers/redis.js';
import { expectVersion2ToGoOn } from '../helpers/samples.js';

const until = (condition) => vi.waitUntil(condition, { timeout: 40_000, interval: 10 });
const sites = (count, routes) => Promise.all(Array.from({ length: count }, () => site(routes())));

function clientOf({ url }) {
  const client = new Redis(url);
  onTestFinished(() => client.disconnect());
  return client;
}

describe.skipIf(!redisServer)('a crawl on Redis', () => {
  let redis;
  beforeAll(async () => void (redis = await startRedis()));
  afterAll(() => redis.remove());

  const newCrawl = (crawlId = randomUUID()) => ({ url: redis.url, crawlId });
  const worker = (start, where, options = {}) =>
    crawl(start, { frontier: redisFrontier(where), ...options });

  async function load(name) {
    const sample = readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url), 'utf8');
    const client = clientOf(redis);
    for (const [command, ...given] of JSON.parse(sample)) await client.call(command, ...given);
  }

  async function threeWorkers(start, options) {
    const where = newCrawl();
    const workers = await Promise.all([1, 2, 3].map(() => worker(start, where, options)));
    return { workers, urls: workers.flatMap(({ pages }) => pages.map(({ url }) => url)) };
  }

  test('workers share the pages, take each once, and all see the end', async () => {
    const hosts = await sites(6, () => treeRoutes(8, (page) => after(15, page)));
    const { workers, urls } = await threeWorkers(
      hosts.map(({ origin }) => `${origin}/0`),
      { maxConcurrency: 1 },
    );
    expect([urls.length, new Set(urls).size]).toEqual([48, 48]);
    expect(hosts.map(({ requests, load }) => [requests.length, load.peak])).toEqual(
      Array(6).fill([9, 1]),
    );
    expect(workers.filter(({ pages }) => pages.length > 0).length).toBeGreaterThan(1);
    expect(workers.map(({ completed }) => completed[0].totalPages)).toEqual([48, 48, 48]);
    expect(workers.map(({ started }) => started[0].resumed).sort()).toEqual([false, true, true]);
  });

  test.for([
    [{ MAX_PAGES: 23 }, 23],
    [{ MAX_DEPTH: 2 }, 20],
  ])('%o holds for all workers together', async ([limit, expected]) => {
    const hosts = await sites(4, () => treeRoutes(30, (page) => after(10, page)));
    const options = { ...limit, maxConcurrency: 2, MAX_CONCURRENCY_PER_HOST: 2 };
    const { urls } = await threeWorkers(
      hosts.map(({ origin }) => `${origin}/0`),
      options,
    );
    expect(urls).toHaveLength(expected);
    expect(hosts.flatMap(({ pagePaths }) => pagePaths())).toHaveLength(expected);
  });

  test("a host's rules and gap pass from one worker to the next", async () => {
    const robots = 'User-agent: *\nCrawl-delay: 0.5';
    const { origin, gaps, paths } = await site({
      '/robots.txt': robots,
      '/': links('/a'),
      '/a': '',
    });
    const where = newCrawl();
    const { crawler } = watch(origin, { frontier: redisFrontier(where) });
    await crawler.on('page:processed', () => void crawler.stop()).startCrawl();
    await worker(origin, where);
    expect(paths()).toEqual(['/robots.txt', '/', '/a']);
    expect(Math.min(...gaps())).toBeGreaterThanOrEqual(500);
  });

  test('a Retry-After pause outlasts the worker that was told of it', async () => {
    const busy = inTurn(answer(503, { 'retry-after': '1' }), '');
    const { origin, gaps } = await site({ '/': links('/busy', '/a'), '/busy': busy, '/a': '' });
    const where = newCrawl();
    const { crawler } = watch(origin, { frontier: redisFrontier(where), retries: 0 });
    await crawler.on('page:error', () => void crawler.stop()).startCrawl();
    expect((await worker(origin, where)).paths()).toEqual(['/a', '/busy']);
    expect(gaps().at(-2)).toBeGreaterThanOrEqual(1000);
  });

  test("a URL that comes while its host's job is finishing is not stranded", async () => {
    // Each page's only link is to the other host, whose queue has just run empty.
    const relay = (other) => (path) =>
      Number(path.slice(1)) < 40 ? links(`${other().origin}/${Number(path.slice(1)) + 1}`) : '';
    const a = await site(relay(() => b));
    const b = await site(relay(() => a));
    const { urls } = await threeWorkers([`${a.origin}/0`, `${b.origin}/0`], {});
    expect(new Set(urls).size).toBe(82);
  });

  test('a URL that comes after the job has let go, and before BullMQ knows, gets a new job', async () => {
    const { Job } = await import('bullmq');
    let finishJob;
    const late = await site((path) => {
      if (path === '/late') finishJob();
      return '';
    });
    const moveToCompleted = Job.prototype.moveToCompleted;
    const spy = vi.spyOn(Job.prototype, 'moveToCompleted').mockImplementation(async function (
      ...given
    ) {
      if (late.origin.endsWith(`//${this.data.host}`) && !finishJob) {
        await new Promise((resolve) => (finishJob = resolve));
      }
      return moveToCompleted.apply(this, given);
    });
    onTestFinished(() => spy.mockRestore());
    const { origin } = await site({
      '/': (request, response) =>
        until(() => finishJob).then(() =>
          after(0, links(`${late.origin}/late`))(request, response),
        ),
    });
    const { paths } = await worker([origin, late.origin], newCrawl());
    expect(paths()).toEqual(['/', '/', '/late']);
  });

  test('no page is lost when one of three processes is killed and Redis restarts', async () => {
    const own = await ownRedis();
    let isOpen = false;
    const held = [];
    // The sites stand still until each worker is in the middle of a request.
    const gated = (page) => (request, response) => {
      const reply = () => after(20, page)(request, response);
      if (isOpen || request.url === '/0') reply();
      else held.push(reply);
    };
    const hosts = await sites(6, () => treeRoutes(30, gated));
    const start = hosts.map(({ origin }) => `${origin}/0`);
    const options = {
      start,
      maxConcurrency: 2,
      MAX_PAGES: 180,
      redis: { url: own.url, crawlId: 'big' },
    };
    const [victim, ...survivors] = [1, 2, 3].map(() => crawlProcess(options));
    const allUrls = () => [victim, ...survivors].flatMap(({ urls }) => urls());
    await until(() => held.length === 6);
    victim.child.kill('SIGKILL');
    isOpen = true;
    for (const reply of held) reply();
    await until(() => allUrls().length > 40);
    await own.kill();
    await own.start();

    for (const { ended } of survivors) {
      expect(await ended).toMatchObject({ status: 0, stderr: '', completed: { totalPages: 180 } });
    }
    expect(new Set(allUrls()).size).toBe(180);
    expect(allUrls().length).toBeLessThanOrEqual(180 + 6);
  });

  test('a worker gives up on a Redis that stays away, and its process ends', async () => {
    const own = await ownRedis();
    const { origin } = await site(treeRoutes(1000, (page) => after(20, page)));
    const where = { url: own.url, crawlId: 'lost', outageTimeoutMs: 1000 };
    const { urls, ended } = crawlProcess({ start: `${origin}/0`, redis: where });
    await until(() => urls().length > 0);
    await own.kill();
    expect(await ended).toMatchObject({ status: 0, stderr: '', code: 'CRAWL_REDIS_UNREACHABLE' });
  });

  test('a stop waits for a slow handler, whose page is then done', async () => {
    const { origin } = await site({ '/': links('/a') });
    const where = newCrawl();
    const onPage = () => {
      void crawler.stop();
      return setTimeout(2200);
    };
    const { crawler, order } = watch(origin, { frontier: redisFrontier(where), onPage });
    await crawler.startCrawl();
    expect(order).toEqual(['crawl:started', 'page:processed', 'crawl:completed']);
    expect((await showRedisCrawl(where)).counts).toMatchObject({ processed: 1, queued: 1 });
  });

  test('crawls do not mix, and each can be shown and cleared', async () => {
    const { origin } = await site(treeRoutes(6));
    const [starred, plain] = [newCrawl('a*'), newCrawl('a}:b')];
    await Promise.all([
      worker(`${origin}/0`, starred, { MAX_PAGES: 2 }),
      worker(`${origin}/0`, plain),
    ]);
    expect(await showRedisCrawl(starred)).toEqual({
      crawlId: 'a*',
      starts: [`${origin}/0`],
      counts: { processed: 2, failed: 0, skipped: 0, queued: 4 },
      hosts: 1,
      complete: true,
    });
    expect([await clearRedisCrawl(starred), await clearRedisCrawl(starred)]).toEqual([true, false]);
    expect(await clientOf(redis).keys('skein:{a%2A}*')).toEqual([]);
    expect(await showRedisCrawl(starred)).toBeUndefined();
    expect((await showRedisCrawl(plain)).counts.processed).toBe(6);
    expect((await worker(`${origin}/0`, plain)).pages).toEqual([]);
    await expect(worker(`${origin}/1`, plain)).rejects.toMatchObject({
      code: 'CRAWL_STATE_MISMATCH',
    });
  });

  test('clearing a crawl ends its workers with the cause', async () => {
    const { origin, pagePaths } = await site({ '/': () => {} });
    const where = newCrawl();
    const failure = worker(origin, where).catch((error) => error);
    await until(() => pagePaths().length);
    await clearRedisCrawl(where);
    expect((await failure).message).toContain('it was cleared');
  });

  test('a worker that joins gets the scope, and is told of a function that it cannot get', async () => {
    const other = await site({ '/': '' });
    const { origin } = await site(() => links('/a', '/no', '/NOT', other.origin));
    const where = newCrawl();
    const given = {
      scope: 'host',
      exclude: ['/no', /not/i, () => false],
      signal: AbortSignal.abort(),
    };
    await worker(origin, where, given);
    const { paths, warnings } = await worker(origin, where);
    expect([paths(), warnings]).toMatchObject([['/', '/a'], [{ code: 'CRAWL_SCOPE_UNKNOWN' }]]);
  });

  test('a failure while the leftovers are read has a code', async () => {
    const { origin } = await site({ '/': links('/a') });
    const spy = vi
      .spyOn(Redis.prototype, 'hscan')
      .mockRejectedValue(new Error('Command timed out'));
    onTestFinished(() => spy.mockRestore());
    const crawling = worker(origin, newCrawl(), { MAX_PAGES: 1 });
    await expect(crawling).rejects.toMatchObject({ code: 'CRAWL_REDIS_UNREACHABLE' });
  });

  test('a crawl of format 2 goes on', async () => {
    await load('redis-v2.json');
    await expectVersion2ToGoOn({ frontier: redisFrontier(newCrawl('sample2')) });
  });

  test('a crawl of format 1 goes on, and a later format is refused', async () => {
    const client = clientOf(redis);
    const { port, pagePaths } = await site(() => links('/'));
    // The sample holds its site's robots.txt, and its pages come from this test's own server.
    const fetcher = {
      fetch: ({ url, http }) => http.fetch(new URL(url.pathname, `http://127.0.0.1:${port}`)),
    };
    const lookup = (name, _options, done) => done(new Error(`${name} is only data`));
    const options = { fetcher, lookup, allowPrivateAddresses: true, ROBOTS_CACHE_TTL_MS: Infinity };
    await load('redis-v1.json');
    const { completed, skipped } = await worker('http://sample.test/', newCrawl('sample'), options);
    expect(pagePaths()).toEqual(['/waiting']);
    expect(completed[0].counts).toEqual({ processed: 4, failed: 1, skipped: 1, queued: 0 });
    expect(skipped.map(({ reason }) => reason).sort()).toEqual(['depth', 'nofollow']);

    await client.hset('skein:{sample}:meta', 'version', 3);
    const refusal = { code: 'CRAWL_STATE_VERSION' };
    await expect(showRedisCrawl(newCrawl('sample'))).rejects.toMatchObject(refusal);
    await expect(worker('http://sample.test/', newCrawl('sample'), options)).rejects.toMatchObject(
      refusal,
    );
  });

  test('a wrong password is named as the cause, and not shown', async () => {
    const { url } = await ownRedis('--requirepass', 'right');
    const error = await showRedisCrawl({
      url: url.replace('//', '//:mistaken@'),
      crawlId: 'a',
    }).catch((thrown) => thrown);
    expect(error).toMatchObject({
      code: 'CRAWL_REDIS_FAILED',
      message: expect.stringContaining('WRONGPASS'),
    });
    expect(JSON.stringify([error.message, error.cause])).not.toContain('mistaken');
  });
});

test('a Redis that is not there, or hangs up, gives a clear error', async () => {
  const rude = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(rude, 'listening');
  onTestFinished(() => rude.close());
  const { origin } = await site({});
  for (const port of [await freePort(), rude.address().port]) {
    const frontier = redisFrontier({ url: `redis://127.0.0.1:${port}`, crawlId: 'a' });
    const { crawler, fatal } = watch(origin, { frontier });
    await expect(crawler.startCrawl()).rejects.toMatchObject({ code: 'CRAWL_REDIS_UNREACHABLE' });
    expect(fatal[0].message).toContain(`Cannot reach Redis at 127.0.0.1:${port}`);
  }
});

test('without its peers, it says what to install', async () => {
  const own = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
  const project = tempFolder();
  cpSync(own('dist'), join(project, 'dist'), { recursive: true });
  cpSync(own('package.json'), join(project, 'package.json'));
  mkdirSync(join(project, 'node_modules'));
  for (const name of readdirSync(own('node_modules')).filter(
    (name) => !/bullmq|ioredis/.test(name),
  )) {
    symlinkSync(realpathSync(own(`node_modules/${name}`)), join(project, 'node_modules', name));
  }
  const code = `import { showRedisCrawl } from './dist/redis.js';
    await showRedisCrawl({ url: 'redis://127.0.0.1:${await freePort()}', crawlId: 'a' })
      .catch((error) => console.log(error.code, error.message));`;
  const { stdout } = await runNode(['--input-type=module', '-e', code], { cwd: project });
  expect(stdout).toBe(
    'CRAWL_PEER_MISSING A crawl on Redis needs bullmq and ioredis: npm install bullmq ioredis\n',
  );
});
