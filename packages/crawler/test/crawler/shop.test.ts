import { tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { redisFrontier } from '../../src/redis/index.js';
import { crawl } from '../helpers/crawl.js';
import { crawlProcess } from '../helpers/crawl-process.js';
import { ownRedis, redisServer } from '../helpers/redis.js';
import { itemsOf, shop, shopScraper } from '../helpers/shop.js';

const SIZE = 30;
const options = { follow: false, maxConcurrencyPerHost: 3 };
const sorted = (items) => items.map((item) => JSON.stringify(item)).sort();
const expected = sorted(itemsOf(SIZE));

test('a shop is scraped in memory', async () => {
  const { origin } = await shop(SIZE);
  const items = [];
  await crawl(`${origin}/shop`, { ...options, onPage: shopScraper((item) => items.push(item)) });
  expect(sorted(items)).toEqual(expected);
});

test('a shop gives the same items across kill -9, and repeats only those in flight', async () => {
  // The first kill falls on the login's POST, and the others wherever the seed puts them.
  const kills = [4, ...fc.sample(fc.integer({ min: 2, max: 14 }), { seed: 15, numRuns: 2 })];
  let run;
  let left;
  const { origin, requests } = await shop(SIZE, {
    onRequest: () => --left === 0 && run.child.kill('SIGKILL'),
  });
  const stateDir = tempFolder();
  const items = [];
  for (left of [...kills, Infinity]) {
    const isLast = left === Infinity;
    run = crawlProcess({
      ...options,
      start: `${origin}/shop`,
      stateDir,
      scraper: String(shopScraper),
    });
    expect((await run.ended).signal).toBe(isLast ? null : 'SIGKILL');
    items.push(...run.items());
  }
  expect([...new Set(sorted(items))]).toEqual(expected);
  expect(items.length).toBeLessThanOrEqual(SIZE + kills.length * options.maxConcurrencyPerHost);
  expect(requests.filter(({ method, url }) => method === 'GET' && url === '/login')).toHaveLength(
    1,
  );
});

test.skipIf(!redisServer)('a shop gives the same items to three Redis workers', async () => {
  const where = { url: (await ownRedis()).url, crawlId: 'shop' };
  const { origin, requests } = await shop(SIZE);
  const shares = [[], [], []];
  // One worker at a time owns a host, so two of them leave early to make the login pass on.
  const work = (share) => {
    const stopping = new AbortController();
    const save = (item) => {
      share.push(item);
      if (share.length === 8 && shares.flat().length < 22) stopping.abort();
    };
    const { signal } = stopping;
    const frontier = redisFrontier(where);
    return crawl(`${origin}/shop`, { ...options, frontier, signal, onPage: shopScraper(save) });
  };
  await Promise.all(shares.map(work));
  expect(sorted(shares.flat())).toEqual(expected);
  expect(shares.filter((share) => share.length > 0)).toHaveLength(3);
  expect(requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
});
