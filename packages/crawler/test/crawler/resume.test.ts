import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { savedForms, tempFolder } from '@skein/testing';
import { expect, test, vi } from 'vitest';
import { after, crawl, site, treeRoutes, watch } from '../helpers/crawl.js';
import { crawlProcess } from '../helpers/crawl-process.js';
import { expectVersion2ToGoOn, offline, sampleFetcher } from '../helpers/samples.js';

const sampleOf = (version) =>
  readFileSync(
    new URL(`../fixtures/formats/state-v${version}/frontier.json`, import.meta.url),
    'utf8',
  );
const sample = sampleOf(1);

function stateOf(text) {
  const stateDir = tempFolder();
  writeFileSync(join(stateDir, 'frontier.json'), text);
  return stateDir;
}

test('after kill -9 no page is lost, and only those in flight are repeated', async () => {
  const { origin, pagePaths } = await site(treeRoutes(300, (page) => after(5, page)));
  const start = `${origin}/0`;
  const options = { stateDir: tempFolder(), MAX_CONCURRENCY_PER_HOST: 4 };
  const urls = [];
  for (const pages of [20, 70]) {
    const run = crawlProcess({ start, ...options });
    run.child.stdout.on('data', () => run.urls().length >= pages && run.child.kill('SIGKILL'));
    expect((await run.ended).signal).toBe('SIGKILL');
    urls.push(...run.urls());
  }
  const last = await crawl(start, options);
  expect(last.started[0].resumed).toBe(true);
  expect(new Set([...urls, ...last.pages.map(({ url }) => url)]).size).toBe(300);
  expect(pagePaths().length).toBeLessThanOrEqual(300 + 2 * 4);
  expect(last.completed[0].totalPages).toBe(300);
});

test('after a stop, each page is given exactly once', async () => {
  const { origin } = await site(treeRoutes(40));
  const options = { stateDir: tempFolder(), MAX_CONCURRENCY_PER_HOST: 4 };
  const urls = [];
  for await (const { url } of watch(`${origin}/0`, options).crawler)
    if (urls.push(url) === 9) break;
  const { pages } = await crawl(`${origin}/0`, options);
  expect(pages).toHaveLength(31);
  expect(new Set([...urls, ...pages.map(({ url }) => url)]).size).toBe(40);
});

test('a page whose listener threw is not done', async () => {
  const { origin } = await site(treeRoutes(1));
  const stateDir = tempFolder();
  const { crawler } = watch(`${origin}/0`, { stateDir });
  crawler.on('page:processed', () => JSON.parse('{'));
  await expect(crawler.startCrawl()).rejects.toThrow(SyntaxError);
  expect((await crawl(`${origin}/0`, { stateDir })).pages).toHaveLength(1);
});

test('limits count across runs, and a higher one goes on', async () => {
  const { origin, pagePaths } = await site(treeRoutes(30));
  const stateDir = join(tempFolder(), 'new', 'state');
  const runs = [];
  for (const limits of [
    { MAX_PAGES: 3 },
    { MAX_PAGES: 3 },
    { MAX_PAGES: 4 },
    { MAX_DEPTH: 2 },
    {},
  ]) {
    const { pages, completed } = await crawl(`${origin}/0`, { stateDir, ...limits });
    runs.push(`${pages.length} ${completed[0].endedBy}`);
  }
  expect(runs).toEqual(['3 MAX_PAGES', '0 MAX_PAGES', '1 MAX_PAGES', '1 MAX_DEPTH', '25 finished']);
  expect(pagePaths()).toHaveLength(30);
});

test('a state made for another start is refused by name', async () => {
  const { origin, requests } = await site({});
  const stateDir = stateOf(sample);
  const { crawler, fatal } = watch(origin, { stateDir });
  await expect(crawler.startCrawl()).rejects.toMatchObject({ code: 'CRAWL_STATE_MISMATCH' });
  expect(fatal[0].message).toContain(`made for http://sample.test/, not for ${origin}/`);
  expect([requests, readFileSync(join(stateDir, 'frontier.json'), 'utf8')]).toEqual([[], sample]);
});

test('a state serves one crawl at a time', async () => {
  const { origin, pagePaths } = await site({ '/': () => {} });
  const stateDir = tempFolder();
  const { crawler } = watch(origin, { stateDir });
  void crawler.startCrawl();
  await vi.waitUntil(() => pagePaths().length, { timeout: 20_000 });
  await expect(crawl(origin, { stateDir })).rejects.toMatchObject({ code: 'CRAWL_STATE_LOCKED' });
  await crawler.stop();
});

// With no page allowed, a crawl makes no request, and only reports what its state holds.
const reopen = (stateDir) =>
  crawl('http://sample.test/', { ...offline, stateDir, MAX_PAGES: 0, MAX_DEPTH: 2 });

const reordered = sample.replace(/"log":\{("1":.*?),("2":.*)\}\}/, '"log":{$2,$1}}');

test.for([...savedForms(sample), ['JSON with its keys in another order', reordered]])(
  'a state of format 1 opens, saved as %s',
  async ([, bytes]) => {
    const { skipped, completed } = await reopen(stateOf(bytes));
    expect(completed[0].counts).toEqual({ processed: 3, failed: 1, skipped: 1, queued: 1 });
    expect(
      skipped.map(({ url, reason, foundOn }) =>
        [url, reason, foundOn].join(' ').replaceAll('http://sample.test', ''),
      ),
    ).toEqual(['/waiting limit /', '/secret nofollow /closed', '/deep depth /open']);
  },
);

test('a state of format 1 goes on as format 2', async () => {
  const stateDir = stateOf(sample);
  const { fetcher, asked } = sampleFetcher();
  await crawl('http://sample.test/', { ...offline, fetcher, stateDir });
  expect(asked.map(({ url }) => url.pathname)).toEqual(['/waiting', '/deep']);
  expect(JSON.parse(readFileSync(join(stateDir, 'frontier.json'), 'utf8')).version).toBe(2);
  expect((await reopen(stateDir)).completed[0].counts).toMatchObject({ processed: 5, queued: 0 });
});

test.for(savedForms(sampleOf(2)))('a state of format 2 goes on, saved as %s', ([, bytes]) =>
  expectVersion2ToGoOn({ stateDir: stateOf(bytes) }),
);

test.for([
  ['CRAWL_STATE_UNUSABLE', sampleOf(2).replace('address', 'dress')],
  ['CRAWL_STATE_VERSION', sample.replace(/"version": ?1/, '"version":3')],
  ['CRAWL_STATE_UNUSABLE', sample.slice(0, 200)],
  ['CRAWL_STATE_UNUSABLE', sample.replace('"failed"', '"lost"')],
  ['CRAWL_STATE_UNUSABLE', '{"players":{}}'],
  ['CRAWL_STATE_UNUSABLE', ''],
  ['CRAWL_STATE_UNUSABLE', '\uFEFF\r\n'],
])('a state that cannot be read gives %s', async ([code, text]) => {
  await expect(reopen(stateOf(text))).rejects.toMatchObject({ code });
});
