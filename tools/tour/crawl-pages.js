import { deepEqual } from 'node:assert/strict';
import { Crawler } from '@skein/crawler';
import { count, say } from './say.js';
import { scrapePages } from './scrape-pages.js';
import { serveSite } from './site.js';

export async function crawlPages() {
  const site = await serveSite();
  const crawler = new Crawler(site.origin, {
    scope: 'origin',
    sitemaps: true,
    maxDepth: 2,
    maxPages: Infinity,
    crawlDelayMs: 0,
    maxConcurrencyPerHost: 8,
  });
  const skipped = { robots: 0, scope: 0 };
  crawler.on('page:skipped', ({ reason }) => (skipped[reason] = (skipped[reason] ?? 0) + 1));
  const pages = [];
  for await (const { url, title, content } of crawler) {
    pages.push({ path: url.slice(site.origin.length), title, words: content.split(' ').length });
  }

  const crawled = new Set(pages.map(({ path }) => path));
  const missed = site.within('news', 'archive').filter((path) => !crawled.has(path));
  deepEqual(missed, [], 'Some allowed pages were not crawled');
  const trespasses = site.requested.filter((path) => path.startsWith('/private/'));
  deepEqual(trespasses, [], 'Pages that robots.txt forbids were requested');

  const words = pages.reduce((sum, page) => sum + page.words, 0);
  const fromSitemap = site.within('archive').length;
  say(`${pages.length} pages with ${count(words)} words; only the sitemap listed ${fromSitemap}`);
  say(`Not fetched: ${skipped.robots} by robots.txt, ${count(skipped.scope)} on other sites`);
  say(`${count(crawler.counts.failed)} relative links lead to pages that this copy lacks`);
  await scrapePages(site.origin);
  site.close();
  return pages;
}
