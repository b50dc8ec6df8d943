import { equal, ok } from 'node:assert/strict';
import { Crawler } from '@skein/crawler';
import { count, say } from './say.js';

const wordsIn = (text) => text.split(/\s+/).length;

/** Picks ten links from the index, and reads the main content of each. */
export async function scrapePages(origin) {
  const articles = [];
  await new Crawler(origin, {
    follow: false,
    maxPages: Infinity,
    crawlDelayMs: 0,
    onPage(page) {
      if (page.label === 'article') {
        return articles.push({ all: wordsIn(page.content), main: wordsIn(page.main.text) });
      }
      const links = [...page.document.querySelectorAll('a[href^="/news/"]')];
      page.enqueue(links.slice(0, 10), { label: 'article' });
    },
  }).startCrawl();

  equal(articles.length, 10);
  const total = (field) => articles.reduce((sum, article) => sum + article[field], 0);
  ok(total('main') < total('all'), 'The main content is no shorter than the whole pages');
  say(`A scrape followed ${articles.length} links that a selector picked from the index`);
  say(`Of their ${count(total('all'))} words, ${count(total('main'))} are main content`);
}
