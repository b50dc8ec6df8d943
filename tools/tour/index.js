import { messageOf } from '@skein/core';
import { chargeCars } from './charge-cars.js';
import { checkServer } from './check-server.js';
import { crawlPages } from './crawl-pages.js';
import { keepResults } from './keep-results.js';
import { parsePages } from './parse-pages.js';
import { scrapeJavadoc } from './scrape-javadoc.js';
import { count, say } from './say.js';

let steps = 0;

async function step(title, work) {
  console.log(`\n${++steps}. ${title}`);
  const start = performance.now();
  const result = await work();
  say(`ok, ${count(performance.now() - start)} ms`);
  return result;
}

try {
  await step('@skein/html-parser reads real pages as byte streams', parsePages);
  const pages = await step('@skein/crawler crawls and scrapes them on loopback', crawlPages);
  await step('@skein/store keeps the results', () => keepResults(pages));
  await step('@skein/javadocs scrapes a Javadoc site', scrapeJavadoc);
  await step('@skein/ocpp-simulator charges ten cars, and checks a server', async () => {
    await chargeCars();
    await checkServer();
  });
  console.log(`\nAll ${steps} steps passed in ${(performance.now() / 1000).toFixed(1)} s.`);
  console.log('For your own sites and chargers: npm start -- --help');
} catch (error) {
  console.error(`\nStep ${steps} failed: ${messageOf(error)}`);
  // A failed step may have left a server open.
  process.exit(1);
}
