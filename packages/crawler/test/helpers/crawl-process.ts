import { runNode } from '@skein/testing';
import { onTestFinished } from 'vitest';

const built = (name) => JSON.stringify(new URL(`../../dist/${name}.js`, import.meta.url).href);

const script = `
  import { writeSync } from 'node:fs';
  import { Crawler } from ${built('index')};
  import { redisFrontier } from ${built('redis')};
  const { start, redis, scraper, ...options } = JSON.parse(process.argv[1]);
  const frontier = redis && redisFrontier(redis);
  const limits = { MAX_DEPTH: Infinity, MAX_PAGES: Infinity, CRAWL_DELAY_MS: 0 };
  const print = (line) => writeSync(1, JSON.stringify(line) + '\\n');
  const onPage = scraper && eval(scraper)((item) => print({ item }));
  const crawler = new Crawler(start, { ...limits, ...options, frontier, onPage });
  crawler.on('page:processed', ({ url }) => print({ url }));
  crawler.on('crawl:completed', (completed) => print({ completed }));
  await crawler.startCrawl().catch(({ code }) => print({ code }));
`;

/** A crawl by the built package in a process of its own, which must end by itself. `scraper` is source code. */
export function crawlProcess(options) {
  const running = runNode(['--input-type=module', '-e', script, JSON.stringify(options)]);
  const { child } = running;
  onTestFinished(() => void child.kill('SIGKILL'));
  let output = '';
  child.stdout.on('data', (text) => (output += text));
  const lines = () =>
    output
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line));
  const urls = () => lines().flatMap(({ url }) => url ?? []);
  const items = () => lines().flatMap(({ item }) => item ?? []);
  return { child, urls, items, ended: running.then((end) => ({ ...end, ...lines().at(-1) })) };
}
