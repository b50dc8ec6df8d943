// Crawls a site, queries each page for its headings, and keeps them in a JSON store:
//   node tools/examples/outline-site.js <url> [file]
import { Crawler } from '@skein/crawler';
import { parseDocument } from '@skein/html-parser';
import { StarDDB } from '@skein/store';

const [start, file = 'outline.json'] = process.argv.slice(2);
if (!URL.canParse(start)) {
  console.error('Usage: node tools/examples/outline-site.js <url> [file]');
  process.exit(1);
}

const store = new StarDDB(file, 5, { pages: {} });
const crawler = new Crawler(start, { scope: 'host', MAX_PAGES: 20 });
crawler.on('page:error', ({ message }) => console.error(message));

for await (const { url, title, html } of crawler) {
  const found = parseDocument(html).querySelectorAll('h1, h2');
  const headings = Array.from(found, (heading) => heading.textContent.trim());
  store.addField(['pages', url], { title, headings });
  await store.flush();
  console.log(`${url}: ${headings.length} headings`);
}
await store.close();
