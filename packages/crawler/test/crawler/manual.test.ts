// Runs the examples in the pages of the manual that describe the crawl itself.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { answer, inTurn, links, site } from '../helpers/crawl.js';
import { hoursAgo, urlset } from '../helpers/pipeline.js';
import { ownRedis, redisServer } from '../helpers/redis.js';
import { itemsOf, shop } from '../helpers/shop.js';

const pages = `crawling options scope politeness failures scraping resuming redis sitemaps pipeline
  errors from-url-crawler`.split(/\s+/);
const fileOf = (page) => new URL(`../../docs/${page}.md`, import.meta.url);
const examples = pages.flatMap((page) => readmeExamples(fileOf(page)));

const exampleSite = () =>
  site({
    '/': `<title>Home</title>${links('/about', '/gone', '/admin/')}`,
    '/about': '<title>About</title><meta name="author" content="Ada">',
    '/old': 'Old',
    '/list': links('?sort=up', '?utm_source=mail', '?page=2'),
    '/list?page=2': '',
    '/news': inTurn(answer(500), answer(500), answer(500), ''),
    '/sitemap.xml': urlset([['/about', hoursAgo(1)], ['/old']]),
    '/api/search': answer(200, { 'content-type': 'application/json' }, '{"images":["/a.png"]}'),
    '/a.png': answer(200, { 'content-type': 'image/png' }, 'png'),
  });

async function run(title, { origin }, { cwd = tempFolder(), replace = {} } = {}) {
  const output = await runExample(
    examples.find(({ heading }) => heading === title),
    {
      replace: { 'https://example.com': origin, ...replace },
      env: { CRAWL_DELAY_MS: '0', PASSWORD: 'sésame' },
      cwd,
    },
  );
  return output.replaceAll(origin, '').replaceAll(cwd, '');
}

const printed = {
  Crawling: '1 / Home\n2 /about About\n',
  Events:
    'skipped /admin/: scope\n404 /gone on /\n{ processed: 2, failed: 1, skipped: 0, queued: 0 }\n',
  'Duplicates and traps': '/list\n/list?page=2\n',
  'Passing and final failures': 'Run 1: 0 pages, 1 to try again\nRun 2: 1 pages, 0 to try again\n',
  'Files and JSON': '/a.png 3\n',
  Sitemaps: '/\n/about\n',
  'The stream pipeline': expect.stringMatching(/^1 pages are in .\.turbocrawl.crawled.http_127/),
  'Parts of your own': '/about 54\n/old 3\n',
};

test('every example has its test', () => {
  const tested = [...Object.keys(printed), 'Scraping', 'Logging in', 'Resuming', 'Many machines'];
  expect(examples.map(({ heading }) => heading).sort()).toEqual(tested.sort());
});

test.for(Object.keys(printed))('%s', async (title) => {
  expect(await run(title, await exampleSite())).toEqual(printed[title]);
});

test('Scraping', async () => {
  const cwd = tempFolder();
  await run('Scraping', await shop(7, { isOpen: true }), { cwd });
  const lines = readFileSync(join(cwd, 'items.jsonl'), 'utf8').trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toEqual(itemsOf(7));
});

test('Logging in', async () => {
  expect(await run('Logging in', await shop(1))).toBe('Logged in at /shop\n');
});

test('Resuming', async () => {
  const [served, cwd] = [await exampleSite(), tempFolder()];
  expect(await run('Resuming', served, { cwd })).toBe('/\n/about\n');
  expect(await run('Resuming', served, { cwd })).toBe('');
});

test.skipIf(!redisServer)('Many machines', async () => {
  const replace = { 'redis://localhost:6379': (await ownRedis()).url };
  expect(await run('Many machines', await exampleSite(), { replace })).toBe(
    '/\n/about\n{ processed: 2, failed: 2, skipped: 0, queued: 0 }\n',
  );
});

test('every error code is explained', () => {
  const codesIn = (file) => new Set(readFileSync(file, 'utf8').match(/\bCRAWL_[A-Z_]+/g));
  expect(codesIn(fileOf('errors'))).toEqual(
    codesIn(new URL('../../src/errors.ts', import.meta.url)),
  );
});
