// Scrapes a site's articles into a collection in a JSON file. A second run brings it up to date.
//   node tools/examples/collect-articles.js <url> [file]
import { Crawler } from '@skein/crawler';
import { StarDDB } from '@skein/store';

const [start, file = 'articles.json'] = process.argv.slice(2);
if (!URL.canParse(start)) {
  console.error('Usage: node tools/examples/collect-articles.js <url> [file]');
  process.exit(1);
}

const store = await StarDDB.open(file, { defaults: { articles: [] } });
const articles = store.collection('articles', { key: 'url' });

const crawler = new Crawler(start, {
  scope: 'host',
  maxPages: 100,
  async onPage({ url, document, main }) {
    // A page with several articles is a list of them.
    if (document.querySelectorAll('article').length !== 1) return;
    const { title, byline, publishedAt, markdown } = main;
    const article = { url, title, byline, publishedAt, markdown };
    if (articles.has(url)) articles.update(url, article);
    else articles.insert(article);
    await store.flush();
  },
});
crawler.on('page:error', ({ message }) => {
  console.error(message);
  process.exitCode = 1;
});

await crawler.startCrawl();
console.log(`${file} has ${articles.size} articles`);
await store.close();
