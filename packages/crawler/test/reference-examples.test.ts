import { describe, expect, test } from 'vitest';
import {
  config,
  Crawler,
  CRAWLER_USER_AGENT,
  EVENT_TYPES,
  ROBOTS_CACHE_TTL_MS,
} from '../src/index.js';
import { links, site, treeRoutes } from './helpers/crawl.js';

describe("url-crawler's examples", () => {
  test('the five events, with the default settings', async () => {
    const { origin, gaps } = await site({ '/': `<title>Home</title>Hello ${links('/gone')}` });
    const crawler = new Crawler(origin);
    const log = [];
    crawler.on('crawl:started', (data) => log.push([data.url, typeof data.timestamp]));
    crawler.on('page:processed', ({ url, title, cleanedContent, otherPageUrls }) =>
      log.push([url, title, cleanedContent, otherPageUrls]),
    );
    crawler.on('page:error', (data) => log.push([data.url, data.message]));
    crawler.on('crawl:completed', (data) => log.push([data.totalPages, data.durationMs >= 2000]));
    crawler.on('crawl:error', (data) => log.push([data.message]));
    await crawler.startCrawl();
    expect(log).toEqual([
      [origin, 'number'],
      [`${origin}/`, 'Home', 'Hello link', [`${origin}/gone`]],
      [`${origin}/gone`, expect.stringContaining('404')],
      [1, true],
    ]);
    expect(Math.min(...gaps())).toBeGreaterThanOrEqual(1000);
  });

  test("overrides, under a site's robots.txt", async () => {
    const robots = 'User-agent: *\nCrawl-delay: 0.005\nDisallow: /3\nDisallow: /private/';
    const { origin, pagePaths } = await site((path) =>
      path === '/robots.txt' ? robots : treeRoutes(100)(path),
    );
    const crawler = new Crawler(`${origin}/0`, {
      MAX_DEPTH: 5,
      MAX_PAGES: 20,
      CRAWL_DELAY_MS: 2000,
    });
    await crawler.startCrawl();
    expect(pagePaths()).toHaveLength(20);
    expect(pagePaths()).not.toContain('/3');
  });

  test('the constants', () => {
    expect(config).toMatchObject({ MAX_DEPTH: 3, MAX_PAGES: 3, CRAWL_DELAY_MS: 1000 });
    expect(ROBOTS_CACHE_TTL_MS).toBe(86_400_000);
    expect(CRAWLER_USER_AGENT).toMatch(/^skein-crawler\/\d+\.\d+$/);
    expect(EVENT_TYPES).toMatchObject({
      CRAWL_STARTED: 'crawl:started',
      PAGE_PROCESSED: 'page:processed',
      PAGE_ERROR: 'page:error',
      CRAWL_COMPLETED: 'crawl:completed',
      CRAWL_ERROR: 'crawl:error',
    });
  });
});
