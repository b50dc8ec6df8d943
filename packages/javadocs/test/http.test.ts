import { setTimeout } from 'node:timers/promises';
import { serve, tempFolder } from '@skein/testing';
import { expect, onTestFinished, test } from 'vitest';
import { OnlineFetcher, Scraper } from '../src/index.js';
import {
  editedSite,
  filesOf,
  latin1Site,
  shelfSite,
  shelfTypeCount,
  serveSite,
  snapshot,
  sortedShelf,
  sortedShelfPage,
} from './helpers/sites.js';

const expected = snapshot(await Scraper.fromPath(shelfSite).scrape(), `${shelfSite}/`);
const scrape = (url, options) => Scraper.fromURL(url, options).scrape();
const isShelfPage = ({ url }) => url.endsWith(sortedShelfPage);
const redirect = (response, location) => response.writeHead(302, { location }).end();

test.each(['/docs', '/docs/', '/docs/index.html', '/docs/index.html?overview-summary.html#top'])(
  '%s gives the site, asking for each page once and for nothing else',
  async (entry) => {
    const { origin, url, paths } = await serveSite();
    expect(snapshot(await scrape(origin + entry), url)).toBe(expected);
    expect(new Set(paths()).size).toBe(paths().length);
    expect(paths()).toHaveLength(3 + 3 + shelfTypeCount);
  },
);

test.each([
  [undefined, 6],
  [2, 2],
])('a concurrency of %s keeps %i requests under way', async (concurrency, most) => {
  let [open, peak] = [0, 0];
  let release;
  const full = new Promise((resolve) => (release = resolve));
  const { url } = await serveSite({
    async intercept(request) {
      if (!/\/[A-Z][\w.]*\.html$/.test(request.url)) return;
      peak = Math.max(peak, ++open);
      if (open === most) release();
      await full;
      await setTimeout(5);
      open--;
    },
  });
  await scrape(url, { concurrency });
  expect(peak).toBe(most);
});

test('a 429 is waited out for as long as it asks, and a 503 for a moment', async () => {
  const answers = [[429, { 'retry-after': '1' }], [503]];
  const { url, requests } = await serveSite({
    intercept: (request, response) =>
      isShelfPage(request) && answers.length > 0 && response.writeHead(...answers.shift()).end(),
  });
  expect(snapshot(await scrape(url), url)).toBe(expected);
  const [first, second, ...rest] = requests.filter(isShelfPage);
  expect(second.at - first.at).toBeGreaterThan(990);
  expect(rest).toHaveLength(1);
});

test('a page that keeps failing is a problem, told as it happens', async () => {
  const { url } = await serveSite({
    intercept: (request, response) => isShelfPage(request) && response.writeHead(500).end(),
  });
  const scraper = Scraper.fromURL(url, { retries: 1 });
  const [problems, progress] = [[], []];
  scraper
    .on('problem', (problem) => problems.push(problem))
    .on('progress', (step) => progress.push(step));
  const docs = await scraper.scrape();
  expect(docs.problems).toEqual([
    { url: url + sortedShelfPage, message: expect.stringContaining('answered 500') },
  ]);
  expect(problems).toEqual(docs.problems);
  expect(docs.getTypes().size).toBe(shelfTypeCount - 1);
  expect(progress.at(-1)).toMatchObject({ done: 18, total: 18 });
});

test.each([
  ['refused', 403, 'Forbidden'],
  ['a web page', 200, '<!doctype html><title>App</title><p>\nWelcome\n</p>'],
  ['a bare word', 200, 'Forbidden'],
])('a list file that is %s is no obstacle', async (_, status, body) => {
  const { url } = await serveSite({
    intercept: (request, response) =>
      request.url.endsWith('-list') && response.writeHead(status).end(body),
  });
  expect(snapshot(await scrape(url), url)).toBe(expected);
});

test.each(['/latest', '/latest/index.html'])(
  'links are resolved from where a redirect of %s led',
  async (path) => {
    const target = await serveSite();
    const { origin } = await serve((request, response) =>
      request.url === path
        ? redirect(response, `${target.url}index.html`)
        : response.writeHead(404).end(),
    );
    expect(snapshot(await scrape(`${origin}/latest`), target.url)).toBe(expected);
  },
);

test('a package that has moved is read where it is', async () => {
  const files = filesOf(shelfSite);
  const { origin, url } = await serveSite({
    intercept({ url: path }, response) {
      if (path.startsWith('/moved/')) return response.end(files.get(path.slice('/moved/'.length)));
      return path.includes('/meta/') && redirect(response, path.replace('/docs/', '/moved/'));
    },
  });
  const docs = await scrape(url);
  expect(docs.getAnnotations().map((type) => type.url)).toEqual(
    ['Checked', 'Owner'].map((name) => `${origin}/moved/org/example/shelf/meta/${name}.html`),
  );
});

test('another site is never asked, by link, frame or redirect', async () => {
  const other = await serve((_, response) => response.end());
  const site = editedSite({
    'index.html': (html) =>
      html.replace('"org/example/shelf/meta/', `"${other.origin}/org/example/shelf/meta/`),
    'org/example/shelf/package-summary.html': (html) =>
      html.replaceAll('"TitleShelf.html', `"${other.origin}/TitleShelf.html`),
    'overview-summary.html': () => `<frameset><frame name="classFrame" src="${other.origin}/">`,
  });
  const { url } = await serveSite({
    site,
    intercept: (request, response) =>
      isShelfPage(request) && redirect(response, `${other.origin}/a.html`),
  });
  expect((await scrape(url)).problems.map(({ message }) => message)).toEqual([
    `${other.origin}/a.html is outside the site`,
  ]);
  await expect(scrape(`${url}overview-summary.html`)).rejects.toThrow(/leads to another site/);
  expect(other.requests).toEqual([]);
});

test('the header’s charset comes before the page’s', async () => {
  const site = editedSite({ [sortedShelfPage]: (html) => Buffer.from(html, 'latin1') });
  for (const options of [{ site, type: 'text/html; charset=ISO-8859-1' }, { site: latin1Site }]) {
    const docs = await scrape((await serveSite(options)).url);
    expect(docs.getClass(sortedShelf).description.text).toContain('café');
  }
});

test('a disk cache makes the second scrape revalidate', async () => {
  let unchanged = 0;
  const { url } = await serveSite({
    intercept(request, response) {
      response.setHeader('etag', '"1"');
      return (
        request.headers['if-none-match'] === '"1"' && ++unchanged && response.writeHead(304).end()
      );
    },
  });
  const cacheDir = tempFolder();
  await scrape(url, { cacheDir });
  expect(snapshot(await scrape(url, { cacheDir }), url)).toBe(expected);
  expect(unchanged).toBe(3 + 3 + shelfTypeCount);
});

test('a signal ends a scrape whose server hangs, and the scraper can run again', async () => {
  const stop = new AbortController();
  const reason = new Error('Enough');
  const { url } = await serveSite({
    intercept(request) {
      if (!isShelfPage(request) || stop.signal.aborted) return false;
      stop.abort(reason);
      return true;
    },
  });
  const scraper = Scraper.fromURL(url);
  await expect(scraper.scrape({ signal: stop.signal })).rejects.toBe(reason);
  expect(snapshot(await scraper.scrape(), url)).toBe(expected);
});

test('a root that is missing or not Javadoc is refused', async () => {
  const { origin } = await serve(({ url }, response) =>
    response.writeHead(url.startsWith('/blog') ? 200 : 404).end('<h1>Blog</h1>'),
  );
  await expect(scrape(`${origin}/none/`)).rejects.toMatchObject({
    code: 'JAVADOCS_UNREADABLE',
    status: 404,
  });
  await expect(scrape(`${origin}/blog/`)).rejects.toMatchObject({ code: 'JAVADOCS_NOT_JAVADOC' });
});

test('an overview that fails is the cause, where no list file makes up for it', async () => {
  const frameset = '<frameset><frame name="classFrame" src="overview-summary.html"></frameset>';
  const { origin } = await serve(({ url }, response) =>
    response.writeHead(url === '/index.html' ? 200 : 403).end(frameset),
  );
  await expect(scrape(origin)).rejects.toMatchObject({
    status: 403,
    url: `${origin}/overview-summary.html`,
  });
});

test('bad options are refused at once', () => {
  const bad = expect.objectContaining({ code: 'JAVADOCS_INVALID_OPTION' });
  expect(() => Scraper.fromURL('docs/index.html')).toThrow(bad);
  expect(() => Scraper.fromPath(shelfSite, { concurrency: 0 })).toThrow(bad);
  expect(() => Scraper.with({ fetcher: {} })).toThrow(bad);
});

test('a fetcher sends its user agent, and remembers a page until its cache is cleared', async () => {
  const { url, requests } = await serveSite();
  const fetcher = new OnlineFetcher(url, 'shelf-bot');
  onTestFinished(() => fetcher.close());
  const { $, fullUrl } = await fetcher.fetch(sortedShelfPage);
  expect([$('h1').attr('title'), fullUrl]).toEqual(['Class SortedShelf', url + sortedShelfPage]);
  await fetcher.fetch(fullUrl);
  fetcher.clearCache();
  await fetcher.fetch(fullUrl);
  expect(requests.map(({ headers }) => headers['user-agent'])).toEqual(['shelf-bot', 'shelf-bot']);
});
