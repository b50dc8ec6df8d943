import { getEventListeners } from 'node:events';
import { runNode } from '@skein/testing';
import { describe, expect, test, vi } from 'vitest';
import { config, Crawler, CRAWLER_USER_AGENT, httpFetcher } from '../../src/index.js';
import {
  after,
  answer,
  crawl,
  links,
  lookup,
  redirect,
  site,
  treeRoutes,
  watch,
} from '../helpers/crawl.js';
import { crawlProcess } from '../helpers/crawl-process.js';

describe('events', () => {
  test('a crawl starts, gives its pages and failures, and completes', async () => {
    const { origin } = await site({
      '/': links('/gone', '/a'),
      '/gone': redirect('/no'),
      '/a': '',
    });
    const before = Date.now();
    const { order, started, errors, completed } = await crawl(origin);
    expect(order).toEqual([
      'crawl:started',
      'page:processed',
      'page:error',
      'page:processed',
      'crawl:completed',
    ]);
    expect(started).toMatchObject([{ url: origin, resumed: false }]);
    expect(started[0].timestamp).toBeGreaterThanOrEqual(before);
    expect(errors).toEqual([
      {
        url: `${origin}/gone`,
        message: `HTTP 404 Not Found (${origin}/no)`,
        code: 'CRAWL_BAD_STATUS',
        status: 404,
        depth: 2,
        foundOn: `${origin}/`,
      },
    ]);
    expect(completed).toMatchObject([
      { url: origin, totalPages: 2, durationMs: expect.any(Number) },
    ]);
  });

  test.for(['not a url', '', 'ftp://127.0.0.1/'])(
    'the start %j gives only crawl:error',
    async (url) => {
      const { order, fatal } = await crawl(url);
      expect(order).toEqual(['crawl:error']);
      expect(fatal).toMatchObject([{ url, code: 'CRAWL_INVALID_URL' }]);
    },
  );

  test('a bad start does not keep the others from being crawled', async () => {
    const { origin } = await site({ '/a': '', '/b': '' });
    const { paths, fatal } = await crawl(['nonsense', `${origin}/a`, new URL('/b', origin)]);
    expect(paths()).toEqual(['/a', '/b']);
    expect(fatal).toHaveLength(1);
  });

  test('a listener that throws ends the crawl with its error', async () => {
    const { origin, pagePaths } = await site(treeRoutes(20));
    const { crawler, fatal, completed } = watch(`${origin}/0`);
    crawler.on('page:processed', () => {
      throw new Error('disk full');
    });
    await expect(crawler.startCrawl()).rejects.toThrow('disk full');
    expect(fatal).toMatchObject([{ message: 'disk full', code: 'CRAWL_FAILED' }]);
    expect([completed, pagePaths()]).toEqual([[], ['/0']]);
  });

  test('the counts are live', async () => {
    const { origin } = await site(treeRoutes(5));
    const { crawler } = watch(`${origin}/0`);
    const seen = [];
    crawler.on('page:processed', () =>
      seen.push([crawler.counts.processed, crawler.counts.queued]),
    );
    await crawler.startCrawl();
    expect(seen).toEqual([
      [0, 1],
      [1, 4],
      [2, 3],
      [3, 2],
      [4, 1],
    ]);
  });
});

describe('iterating and stopping', () => {
  test('fetching waits for the loop, and leaving it stops the crawl', async () => {
    const { origin, pagePaths } = await site(treeRoutes(200));
    const { crawler, pages, completed } = watch(`${origin}/0`, { MAX_CONCURRENCY_PER_HOST: 4 });
    let taken = 0;
    for await (const page of crawler) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      expect(page).toBe(pages.at(-1));
      expect(pagePaths().length).toBeLessThanOrEqual(++taken + 3);
      if (taken === 8) break;
    }
    expect(completed).toMatchObject([{ endedBy: 'stop', totalPages: 8 }]);
  });

  test('a listener that throws makes the loop throw', async () => {
    const { origin } = await site(treeRoutes(20));
    const { crawler, order } = watch(`${origin}/0`);
    crawler.on('page:processed', () => JSON.parse('{'));
    await expect(crawler[Symbol.asyncIterator]().next()).rejects.toThrow(SyntaxError);
    expect(order).toEqual(['crawl:started', 'page:processed', 'crawl:error']);
  });

  test('the loop can await stop()', async () => {
    const { origin } = await site(treeRoutes(20));
    const { crawler, pages } = watch(`${origin}/0`);
    for await (const page of crawler) if (page.depth === 1) await crawler.stop();
    expect(pages).toHaveLength(1);
  });

  test('stop() drops a request in flight, with no error', async () => {
    const { origin, pagePaths } = await site({ '/': () => {} });
    const { crawler, order } = watch(origin);
    const crawling = crawler.startCrawl();
    await vi.waitUntil(() => pagePaths().length, { timeout: 20_000 });
    await crawler.stop();
    await crawling;
    expect(order).toEqual(['crawl:started', 'crawl:completed']);
  });

  test('no page follows the abort of the signal', async () => {
    const { origin } = await site(treeRoutes(200));
    const controller = new AbortController();
    const { signal } = controller;
    const { crawler, pages, completed } = watch(`${origin}/0`, {
      signal,
      MAX_CONCURRENCY_PER_HOST: 8,
    });
    crawler.on('page:processed', () => pages.length === 10 && controller.abort());
    await crawler.startCrawl();
    expect(completed).toMatchObject([{ endedBy: 'stop', totalPages: 10 }]);
    expect(pages).toHaveLength(10);
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test('a signal that has already aborted lets no request out', async () => {
    const { origin, requests } = await site({});
    const { completed } = await crawl(origin, { signal: AbortSignal.abort() });
    expect([completed[0].endedBy, requests]).toEqual(['stop', []]);
  });

  test('the process ends by itself, even with a host that is paused for an hour', async () => {
    const paused = await site({ '/robots.txt': 'User-agent: *\nCrawl-delay: 3600' });
    const { origin } = await site({ '/': after(100, '') });
    const { ended } = crawlProcess({ start: [paused.origin, origin], MAX_PAGES: 1 });
    expect(await ended).toMatchObject({ status: 0, stderr: '', completed: { totalPages: 1 } });
  });
});

describe('scope', () => {
  const names = ['www.example.co.uk', 'blog.example.co.uk', 'other.co.uk'];

  test.for([
    [undefined, names],
    ['domain', names.slice(0, 2)],
    ['host', names.slice(0, 1)],
    ['origin', names.slice(0, 1)],
  ])('%s', async ([scope, expected]) => {
    const { port } = await site(() => links(...names.map((name) => `http://${name}:${port}/`)));
    const { pages, skipped } = await crawl(`http://${names[0]}:${port}`, { scope, lookup });
    expect(pages.map(({ url }) => new URL(url).hostname).sort()).toEqual(expected.toSorted());
    expect(skipped.map(({ reason }) => reason)).toEqual(Array(3 - expected.length).fill('scope'));
  });

  test('another port is another host, for redirects too', async () => {
    const other = await site({ '/': '' });
    const { origin } = await site({ '/': links('/away'), '/away': redirect(other.origin) });
    const { skipped } = await crawl(origin, { scope: 'host' });
    expect(skipped).toMatchObject([{ url: `${other.origin}/`, reason: 'scope' }]);
    expect(other.requests).toEqual([]);
  });

  test.for([
    [{ include: '/docs/' }, ['/docs/a', '/docs/caf%C3%A9?print']],
    [{ include: ['/docs/*?print', 'blog'] }, ['/blog/docs/', '/docs/caf%C3%A9?print']],
    [{ include: /docs/g, exclude: ['café'] }, ['/blog/docs/', '/docs/a']],
    [{ exclude: (url) => !url.search }, ['/docs/caf%C3%A9?print']],
  ])('the patterns %o', async ([patterns, expected]) => {
    const { origin } = await site(() => links('/docs/a', '/docs/café?print', '/blog/docs/'));
    const { paths } = await crawl(origin, patterns);
    expect(paths()).toEqual(['/', ...expected]);
  });
});

test('a crawl can start from the sitemaps too', async () => {
  const entry = (path, date) => `<url><loc>${origin}${path}</loc><lastmod>${date}</lastmod></url>`;
  const { origin } = await site((path) => {
    if (path === '/robots.txt') return 'Sitemap: /map.xml\nSitemap: /lost.xml';
    if (path === '/lost.xml') return answer(404);
    if (path !== '/map.xml') return '';
    return `<urlset>${entry('/old', '2001-01-01')}${entry('/new', '2021-01-01')}</urlset>`;
  });
  const all = await crawl(origin, { sitemaps: true, MAX_DEPTH: 1 });
  expect(all.paths()).toEqual(['/', '/new', '/old']);
  expect(all.warnings).toMatchObject([{ url: `${origin}/lost.xml` }]);
  const recent = await crawl(origin, { sitemaps: ['/map.xml'], sitemapsSince: new Date('2020') });
  expect([recent.paths(), recent.warnings]).toEqual([['/', '/new'], []]);
});

describe("a frontier of one's own that knows only links", () => {
  function ownFrontier() {
    const counts = { processed: 0, failed: 0, skipped: 0, queued: 0 };
    async function run(visitor) {
      const entries = new Map((await visitor.seeds()).map((url) => [url, { url, depth: 1 }]));
      for (const entry of entries.values()) {
        let outcome = await visitor.visit(entry);
        while (outcome.kind === 'again')
          outcome = await visitor.visit({ ...entry, trail: outcome.trail });
        if (outcome.kind in counts) counts[outcome.kind]++;
        for (const url of outcome.links ?? [outcome.target ?? entry.url]) {
          if (!entries.has(url)) entries.set(url, { url, depth: 2, trail: outcome.trail });
        }
      }
    }
    return {
      counts,
      run,
      open: async () => ({ resumed: false }),
      leftovers: () => [],
      close: async () => {},
    };
  }

  test('serves a crawl', async () => {
    const { origin } = await site({
      '/': links('/a', '/b'),
      '/a': redirect('/c'),
      '/b': answer(500),
      '/c': '',
    });
    const { paths, errors } = await crawl(origin, { frontier: ownFrontier() });
    expect([paths(), errors.length]).toEqual([['/', '/c'], 1]);
  });

  test('is refused for requests, which it would lose', async () => {
    const { origin } = await site({ '/': '' });
    const options = { frontier: ownFrontier(), onPage: (page) => page.enqueue('/a') };
    await expect(crawl(origin, options)).rejects.toMatchObject({ code: 'CRAWL_INVALID_OPTION' });
    expect(() => new Crawler({ url: origin, json: 1 }, options)).toThrow('keepsRequests');
  });
});

describe('requests', () => {
  test('own headers go to every site, and credentials only to a start', async () => {
    const other = await site({ '/': '' });
    const { origin, requests } = await site({ '/': links(other.origin, '/a'), '/a': '' });
    const headers = { 'Accept-Language': 'fr', 'X-Api-Key': 'k' };
    const { pages } = await crawl(origin.replace('//', '//me:p%40ss@'), { headers });
    const authorization = `Basic ${btoa('me:p@ss')}`;
    const common = { 'accept-language': 'fr', 'user-agent': CRAWLER_USER_AGENT };
    expect(requests.at(-1).headers).toMatchObject({ ...common, authorization, 'x-api-key': 'k' });
    expect(other.requests.at(-1).headers).toMatchObject(common);
    expect(JSON.stringify([other.requests, pages])).not.toMatch(/authorization|api-key|p%40ss/);
  });

  test('a fetcher gets the pages, and is closed at the end', async () => {
    const { origin } = await site({ '/': 'plain' });
    const fetch = vi.fn(async (request) => ({
      ...(await httpFetcher().fetch(request)),
      body: Buffer.from('replaced'),
    }));
    const close = vi.fn(async () => {});
    const { pages } = await crawl(origin, { fetcher: { fetch, close } });
    expect(pages[0].content).toBe('replaced');
    expect([fetch.mock.calls.length, close.mock.calls.length]).toEqual([1, 1]);
  });
});

describe('settings', () => {
  const entry = new URL('../../dist/index.js', import.meta.url).href;
  const printWith = async (env, expression) => {
    const code = `import * as skein from '${entry}'; console.log(JSON.stringify(${expression}))`;
    return runNode(['--input-type=module', '-e', code], { env });
  };

  test('the main variable wins over its alias, 0 is a value, and a blank is none', async () => {
    const env = {
      MAX_DEPTH: '0',
      RECURSION_LIMIT: '9',
      MAX_PAGES: ' ',
      MAX_PAGES_LIMIT: '20',
      CRAWL_DELAY_MS: '0',
      ROBOTS_CACHE_TTL_MS: '5',
    };
    const { stdout } = await printWith(env, '[skein.config, skein.ROBOTS_CACHE_TTL_MS]');
    expect(JSON.parse(stdout)).toMatchObject([
      { MAX_DEPTH: 0, MAX_PAGES: 20, CRAWL_DELAY_MS: 0 },
      5,
    ]);
  });

  test('a variable that is no number is named by the crawler that would use it', async () => {
    const { stderr } = await printWith({ MAX_PAGES_LIMIT: 'many' }, 'new skein.Crawler("")');
    expect(stderr).toContain(
      'variable MAX_PAGES_LIMIT must be a whole number, 0 or more, not "many"',
    );
  });

  test('overrides stay with their instance', async () => {
    const { origin } = await site(treeRoutes(20));
    const few = watch(`${origin}/0`, { MAX_PAGES: 2 });
    const usual = watch(`${origin}/0`, { MAX_PAGES: undefined });
    await Promise.all([few.crawler.startCrawl(), usual.crawler.startCrawl()]);
    expect([few.pages.length, usual.pages.length, config.MAX_PAGES]).toEqual([2, 3, 3]);
  });

  test.for([
    { MAX_PAGES: -1 },
    { MAX_DEPTH: 1.5 },
    { CRAWL_DELAY_MS: NaN },
    { maxConcurrency: 0 },
    { scope: 'site' },
    { robotsOnError: 'deny' },
    { include: [7] },
    { userAgent: 'two\nlines' },
    { sitemapsSince: new Date('never') },
    { stateDir: '' },
  ])('%o is refused', (options) => {
    expect(() => new Crawler('http://127.0.0.1/', options)).toThrow(
      expect.objectContaining({ code: 'CRAWL_INVALID_OPTION' }),
    );
  });
});
