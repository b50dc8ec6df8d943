import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable, Transform } from 'node:stream';
import { setImmediate as tick } from 'node:timers/promises';
import { tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { DomainCrawler, DomainCrawlerFactory, FileConsumer } from '../src/index.js';
import {
  hoursAgo,
  listDetector,
  memoryConsumer,
  quickHandler,
  serveFiles,
  urlset,
} from './helpers/pipeline.js';

const domain = new URL('http://site.test');
const pagesOf = (count, origin = domain.origin) =>
  Array.from({ length: count }, (_, index) => `${origin}/${index}`);
const copying = { create: () => new PassThrough() };

/** Gives each page's path as its HTML, with no network. */
function pathHandler(more = {}) {
  const asked = [];
  function stream(url, callback) {
    asked.push(url.pathname);
    callback(url, Readable.from([`${url.pathname}\n`]));
  }
  return { asked, stream, ...more };
}

function pipelineOf({
  links = pagesOf(3),
  consumer = memoryConsumer(domain),
  scrapers = copying,
  detector = listDetector(domain, links),
  handler = pathHandler(),
  site = domain,
  options,
} = {}) {
  const crawler = new DomainCrawler(site, consumer, scrapers, detector, handler, options);
  return { crawler, consumer, handler, detector };
}

async function settle() {
  for (let turn = 0; turn < 50; turn++) await tick();
}

describe('with the default parts', () => {
  test('writes the meta tags of recent pages, politely, to one file for the origin', async () => {
    const latin1 = '<meta charset="windows-1252"><meta name="author" content="Zoë">';
    const site = await serveFiles({
      '/robots.txt': 'User-agent: *\nDisallow: /secret\nCrawl-delay: 0.05',
      '/sitemap.xml': urlset(
        ['/a', '/b', '/moved', '/secret', '/gone', '/c'].map((path) => [path, hoursAgo(1)]),
      ),
      '/a': '<meta property="og:title" content="A &amp; B"><meta name="url" content="other">',
      '/b': Buffer.from(latin1, 'latin1'),
      '/c': '',
      '/moved': (_request, response) => response.writeHead(301, { location: '/a' }).end(),
    });
    const outputDir = tempFolder();
    const crawler = new DomainCrawlerFactory({ outputDir, cacheDir: false }).create(site.domain);
    const problems = [];
    crawler.on('page:error', (problem) => problems.push(problem));
    crawler.on('page:skipped', (problem) => problems.push(problem));
    const began = performance.now();
    crawler.start();

    expect(await once(crawler, 'exit')).toEqual([{ processed: 3, failed: 1, skipped: 1 }]);
    expect(readdirSync(outputDir)).toEqual([`http_127.0.0.1+${site.port}.jsonl`]);
    const text = readFileSync(join(outputDir, readdirSync(outputDir)[0]), 'utf8');
    expect(text.trimEnd().split('\n').map(JSON.parse)).toEqual([
      { 'og:title': 'A & B', url: `${site.origin}/a` },
      { author: 'Zoë', url: `${site.origin}/b` },
      { url: `${site.origin}/c` },
    ]);
    expect(problems).toMatchObject([{ reason: 'robots' }, { status: 404 }]);
    expect(site.paths().join(' ')).toBe('/robots.txt /sitemap.xml /a /b /moved /a /gone /c');
    expect(site.requests.at(-1).at - began).toBeGreaterThanOrEqual(7 * 50 - 7);
  });

  test('revalidates pages from its cache, and appends to the earlier output', async () => {
    const site = await serveFiles({
      '/sitemap.xml': urlset(['/a']),
      '/a': ({ headers }, response) =>
        headers['if-none-match']
          ? response.writeHead(304).end()
          : response.writeHead(200, { etag: '"1"' }).end('<meta name="n" content="1">'),
    });
    const [outputDir, cacheDir] = [tempFolder(), tempFolder()];
    const options = { outputDir, cacheDir, CRAWL_DELAY_MS: 0, windowMs: Infinity };
    const path = join(outputDir, `http_127.0.0.1+${site.port}.jsonl`);
    writeFileSync(path, '{"torn');
    const factory = new DomainCrawlerFactory(options);
    await factory.create(site.domain).start();
    await factory.create(site.domain).start();
    const line = `{"n":"1","url":"${site.origin}/a"}\n`;
    expect(readFileSync(path, 'utf8')).toBe(`{"torn\n${line}${line}`);
    expect(site.requests.at(-1).headers['if-none-match']).toBe('"1"');
  });

  test('asks a host for one page at a time, also for two crawlers that share a handler', async () => {
    let [running, most] = [0, 0];
    const site = await serveFiles({
      '*': (_request, response) => {
        most = Math.max(most, ++running);
        setTimeout(() => response.end('<p>', () => running--), 5);
      },
    });
    const handler = quickHandler();
    const crawls = [2, 8].map((count) =>
      pipelineOf({
        links: pagesOf(count, site.origin),
        site: site.domain,
        handler,
      }).crawler.start(),
    );
    expect(await Promise.all(crawls)).toMatchObject([{ processed: 2 }, { processed: 8 }]);
    expect(most).toBe(1);
  });

  test('exits with a warning on a site that has no sitemap', async () => {
    const site = await serveFiles({});
    const consumer = memoryConsumer(site.domain);
    const crawler = new DomainCrawler(site.domain, consumer, undefined, undefined, quickHandler());
    const warning = once(crawler, 'crawl:warning');
    expect(await crawler.start()).toEqual({ processed: 0, failed: 0, skipped: 0 });
    expect(await warning).toMatchObject([{ code: 'CRAWL_SITEMAP_UNAVAILABLE' }]);
  });

  test('says so when the output cannot be written', async () => {
    const outputDir = join(tempFolder(), 'file');
    writeFileSync(outputDir, '');
    const { crawler } = pipelineOf({ consumer: new FileConsumer(domain, { outputDir }) });
    expect((await crawler.start()).error).toMatchObject({ code: 'CRAWL_OUTPUT_FAILED' });
  });
});

test.each([
  ['strings', (links) => listDetector(domain, links)],
  [
    'Buffers',
    (links) =>
      listDetector(
        domain,
        links.map((link) => Buffer.from(link)),
      ),
  ],
  [
    'a byte stream that is full before the start',
    (links) => {
      const detector = new PassThrough();
      for (const link of links) detector.write(link);
      return detector.end();
    },
  ],
])('a detector may give %s, and repeats count once', async (_what, detectorOf) => {
  const links = [...pagesOf(300), `${domain}0#again`];
  const { crawler, handler } = pipelineOf({ detector: detectorOf(links) });
  await crawler.start();
  expect(handler.asked).toEqual(pagesOf(300, ''));
});

test('exit comes after the consumer has finished, and the handler is closed', async () => {
  const order = [];
  const final = (done) => setTimeout(() => done(void order.push('finished')), 20);
  const { crawler } = pipelineOf({
    consumer: memoryConsumer(domain, { final }),
    handler: pathHandler({ close: () => order.push('closed') }),
  });
  await crawler.on('exit', () => order.push('exit')).start();
  expect(order).toEqual(['closed', 'finished', 'exit']);
});

test('outputs never interleave, and a page that fails at any stage leaves none', async () => {
  const fates = fc.constantFrom('fine', 'fine', 'handler', 'throw', 'html', 'create', 'scraper');
  const plans = fc.array(fc.record({ fate: fates, turns: fc.nat(4) }), { maxLength: 60 });
  const property = fc.asyncProperty(plans, async (plan) => {
    const planOf = (url) => plan[url.pathname.slice(1)];
    async function* html(url) {
      for (const part of ['<', url.pathname, '>\n']) {
        for (let turn = 0; turn < planOf(url).turns; turn++) await tick();
        yield part;
        if (planOf(url).fate === 'html') throw new Error('reset');
      }
    }
    function stream(url, callback) {
      if (planOf(url).fate === 'throw') throw new Error('bug');
      if (planOf(url).fate === 'handler') callback(url, undefined, new Error('refused'));
      else callback(url, Readable.from(html(url)));
    }
    function create({ url }) {
      if (planOf(url).fate === 'create') throw new Error('bug');
      const flush = (done) => done(planOf(url).fate === 'scraper' ? new Error('bad page') : null);
      return new PassThrough({ flush });
    }
    const parts = { links: pagesOf(plan.length), handler: { stream }, scrapers: { create } };
    const { crawler, consumer } = pipelineOf(parts);
    const fine = plan.flatMap(({ fate }, index) => (fate === 'fine' ? [`</${index}>`] : []));
    expect(await crawler.start()).toMatchObject({ failed: plan.length - fine.length });
    expect(consumer.lines().sort()).toEqual(fine.sort());
  });
  await fc.assert(property, { seed: 5, numRuns: 30 });
});

test('a stalled consumer holds fetching back', async () => {
  let release;
  const stalled = new Promise((resolve) => (release = resolve));
  const consumer = memoryConsumer(domain, { write: (_chunk, _e, done) => void stalled.then(done) });
  const { crawler, handler } = pipelineOf({ links: pagesOf(500), consumer });
  const crawl = crawler.start();
  await settle();
  expect(handler.asked).toHaveLength(32);
  release();
  expect(await crawl).toMatchObject({ processed: 500 });
});

test("a scraper's objects reach an object consumer as they are, and any other as JSON", async () => {
  const transform = (chunk, _encoding, done) => done(null, { size: chunk.length });
  const scrapers = { create: () => new Transform({ readableObjectMode: true, transform }) };
  const consumers = [memoryConsumer(domain, { objectMode: true }), memoryConsumer(domain)];
  for (const consumer of consumers) {
    await pipelineOf({ links: pagesOf(1), scrapers, consumer }).crawler.start();
  }
  expect(consumers[0].chunks).toEqual([{ size: 3 }]);
  expect(consumers[1].text()).toBe('{"size":3}\n');
});

test('a scraper that never ends, and a link that is no URL, cost their page', async () => {
  const create = ({ url }) => new PassThrough(url.pathname === '/0' ? { flush() {} } : {});
  const options = { scrapeTimeoutMs: 200 };
  const { crawler, consumer } = pipelineOf({
    links: [...pagesOf(2), 'nonsense'],
    scrapers: { create },
    options,
  });
  const codes = [];
  await crawler.on('page:error', ({ code }) => codes.push(code)).start();
  expect(codes).toEqual(['CRAWL_INVALID_URL', 'CRAWL_SCRAPER_FAILED']);
  expect(consumer.lines()).toEqual(['/1']);
});

test('a detector that fails keeps the pages that it found', async () => {
  async function* links() {
    yield* pagesOf(2);
    await tick();
    throw new Error('no more');
  }
  const { crawler } = pipelineOf({ detector: Readable.from(links()) });
  expect(await crawler.start()).toMatchObject({ processed: 2, error: { message: 'no more' } });
});

test('a consumer that fails ends the crawl', async () => {
  const consumer = memoryConsumer(domain, { write: (_c, _e, done) => done(new Error('full')) });
  const { crawler, handler } = pipelineOf({ links: pagesOf(5000), consumer });
  const { processed, error } = await crawler.start();
  expect([processed, error.code]).toEqual([0, 'CRAWL_OUTPUT_FAILED']);
  expect(handler.asked.length).toBeLessThan(100);
});

test('pause holds the next page back, and resume goes on', async () => {
  const waiting = [];
  const stream = (url, callback) => waiting.push(() => callback(url, Readable.from(['page\n'])));
  const { crawler, consumer } = pipelineOf({
    links: pagesOf(2),
    handler: { stream, maxConcurrencyPerHost: 1 },
  });
  const crawl = crawler.start();
  await vi.waitUntil(() => waiting.length === 1);
  crawler.pause();
  waiting[0]();
  await settle();
  expect([waiting.length, consumer.lines().length]).toEqual([1, 1]);
  crawler.resume();
  await vi.waitUntil(() => waiting.length === 2);
  waiting[1]();
  expect(await crawl).toMatchObject({ processed: 2 });
});

test('end gets past a silent handler, an open detector and a pause', async () => {
  const detector = new PassThrough();
  detector.write(domain.href);
  const handler = { stream: vi.fn() };
  const { crawler, consumer } = pipelineOf({ detector, handler });
  crawler.start();
  await vi.waitUntil(() => handler.stream.mock.calls.length);
  crawler.pause();
  expect(await crawler.end()).toEqual({ processed: 0, failed: 0, skipped: 0 });
  expect([consumer.writableFinished, detector.destroyed]).toEqual([true, true]);
  expect(handler.stream.mock.calls[0][2].aborted).toBe(true);
});

test('a scraper where its factory belongs is refused', () => {
  expect(() => pipelineOf({ scrapers: new PassThrough() })).toThrow(/scraperFactory must be/);
});
