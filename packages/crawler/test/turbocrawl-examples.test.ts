import { once } from 'node:events';
import { Duplex, PassThrough } from 'node:stream';
import { freePort } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { Client, DomainCrawler, Server } from '../src/index.js';
import { memoryConsumer, quickHandler, serveFiles } from './helpers/pipeline.js';

class OnePageDetector extends PassThrough {
  constructor(webpage, options) {
    super(options);
    this.options = options;
    this.domain = webpage;
    this.push(this.domain.href);
    this.end();
  }

  getLinkCount() {
    return 1;
  }
}

/** Stands for a library that takes HTML as a stream, and calls back with the article. */
function article(href, callback) {
  const parser = new PassThrough();
  parser.toArray().then((html) => {
    callback(null, { text: `${href}: ${html.join('').replace(/<.*?>/g, '')}` });
  });
  return parser;
}

class ArticleScraper extends Duplex {
  constructor(url, options) {
    super(options);
    this.parser = article(url.href, (_error, result) => {
      this.push(result.text);
      this.push(null);
    });
  }

  _write(chunk, encoding, done) {
    this.parser.write(chunk, encoding, done);
  }

  _final(done) {
    this.parser.end(done);
  }

  _read() {}
}

test('a server runs a subclass with its own parts, for a client with callbacks', async () => {
  let answer;
  const asked = new Promise((resolve) => (answer = resolve));
  const site = await serveFiles({ '/story': (_request, response) => answer(response) });
  const story = `${site.origin}/story`;
  const consumer = memoryConsumer(site.domain);
  class ArticleCrawler extends DomainCrawler {
    constructor(domain) {
      const scrapers = { create: (options) => new ArticleScraper(options.url) };
      super(domain, consumer, scrapers, new OnePageDetector(domain), quickHandler());
    }
  }
  const port = await freePort();
  const server = new Server(port, 'localhost', { create: (domain) => new ArticleCrawler(domain) });
  onTestFinished(() => server.close());
  const created = once(server, 'crawler');
  await new Promise((resolve) => server.listen(resolve));

  const client = new Client(port, 'localhost');
  const calledBack = (call) => new Promise((resolve) => call((...given) => resolve(given)));
  expect(await calledBack((done) => client.crawl([story.replace('http://', '')], done))).toEqual([
    200,
    { started: [story], alreadyRunning: [] },
  ]);
  expect(await calledBack((done) => client.listCrawlers(done))).toEqual([[story]]);

  const [crawler] = await created;
  (await asked).end('<p>The <b>news</b>');
  await once(crawler, 'exit');
  expect(consumer.text()).toBe(`${story}: The news`);
  expect(await client.listCrawlers()).toEqual([]);
});

test('a URL handler of its own takes the place of HTTP', async () => {
  const page = new URL('http://site.test/page');
  const handler = {
    stream: (url, callback) => callback(url, new PassThrough().end('<meta name=by content=me>')),
  };
  const consumer = memoryConsumer(page);
  const crawler = new DomainCrawler(page, consumer, undefined, new OnePageDetector(page), handler);
  crawler.start();
  await once(crawler, 'exit');
  expect(consumer.records()).toEqual([{ by: 'me', url: page.href }]);
});
