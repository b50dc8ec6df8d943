// The pipeline loses no page that a browser or a second try would get.
import { expect, test } from 'vitest';
import { DomainCrawler, httpFetcher } from '../src/index.js';
import { answer, html, inTurn, lookup, redirect, site } from './helpers/crawl.js';
import { listDetector, memoryConsumer, quickHandler } from './helpers/pipeline.js';

const page = (name) => `<META NAME="Description" CONTENT="${name}">`;
const refresh = (content) => `<meta http-equiv=refresh content="${content}">`;

async function scrape(origin, paths, options = {}) {
  const domain = new URL(origin);
  const consumer = memoryConsumer(domain);
  const detector = listDetector(
    domain,
    paths.map((path) => origin + path),
  );
  const handler = quickHandler({ retries: 2, retryDelayMs: 1, ...options });
  const [errors, warnings] = [[], []];
  await new DomainCrawler(domain, consumer, undefined, detector, handler)
    .on('page:error', (error) => errors.push(error))
    .on('crawl:warning', (warning) => warnings.push(warning))
    .start();
  const pages = consumer.records().map(({ url, description }) => `${url} ${description}`);
  return { pages: pages.map((line) => line.replace(origin, '')).sort(), errors, warnings };
}

test('a refresh without delay is a redirect', async () => {
  const { origin } = await site({
    '/tag': refresh('0; url=/header'),
    '/header': html('', { refresh: '0;url=/end' }),
    '/end': page('end'),
    '/gate': inTurn(html(refresh('0'), { 'set-cookie': 'a=1' }), page('inside')),
    '/slow': refresh('30; url=/end') + page('slow'),
    '/self': html(refresh('0') + page('self'), { 'set-cookie': 'b=1' }),
  });
  expect((await scrape(origin, ['/tag', '/gate', '/slow', '/self'])).pages).toEqual([
    '/end end',
    '/gate inside',
    '/self self',
    '/slow slow',
  ]);
});

test('refreshes without end are a redirect loop', async () => {
  const { origin } = await site((path) => refresh(`0; url=${path}x`));
  expect((await scrape(origin, ['/'])).errors).toMatchObject([{ code: 'CRAWL_REDIRECT_LOOP' }]);
});

test('an outage is waited out, and a page that always fails is a passing failure', async () => {
  let requests = 0;
  const { origin } = await site((path) => {
    if (++requests > 3 && requests < 9) return ({ socket }) => socket.destroy();
    return path === '/bad' ? answer(500) : page('ok');
  });
  const { pages, errors } = await scrape(origin, ['/1', '/2', '/3', '/bad', '/4']);
  expect(pages).toEqual(['/1 ok', '/2 ok', '/3 ok', '/4 ok']);
  expect(errors).toMatchObject([{ status: 500, passing: true }]);
});

test('a page that sends a visitor home for a cookie is asked for again', async () => {
  const { origin } = await site({
    '/': page('home'),
    '/a': inTurn(redirect('/', { 'set-cookie': 'a=1' }), page('a')),
    '/b': inTurn(redirect('/gate'), page('b')),
    '/gate': redirect('/', { 'set-cookie': 'b=1' }),
    '/once': inTurn(redirect('/c', { 'set-cookie': 'c=1' }), answer(404)),
    '/c': page('c'),
  });
  expect((await scrape(origin, ['/a', '/b', '/once'])).pages).toEqual(['/a a', '/b b', '/c c']);
});

test('says once that credentials are withheld where the site redirects to', async () => {
  const { port } = await site(() => (request, response) => {
    const moved = redirect(`http://www.site.test:${port}${request.url}`);
    (request.headers.host.startsWith('www') ? answer(401) : moved)(request, response);
  });
  const options = { lookup, headers: { authorization: 'secret' } };
  const { warnings } = await scrape(`http://site.test:${port}`, ['/a', '/b'], options);
  expect(warnings).toMatchObject([{ code: 'CRAWL_CREDENTIALS_WITHHELD' }]);
});

test('hash routes are pages for a fetcher that follows them, and campaign parameters never', async () => {
  const { origin } = await site({ '/': page('app') });
  const paths = ['/#/a', '/#!b', '/?utm_source=x#/a'];
  const fetcher = { ...httpFetcher(), followsHashRoutes: true };
  expect((await scrape(origin, paths, { fetcher })).pages).toEqual(['/#!b app', '/#/a app']);
  expect((await scrape(origin, paths)).pages).toEqual(['/ app']);
});

test('the default scraper reads a page whatever its links are like', async () => {
  const links = `<base href="/${'x'.repeat(50_000)}">${'<a href=a></a>'.repeat(2000)}`;
  const { origin } = await site({ '/': page('read') + refresh('60') + links });
  expect((await scrape(origin, ['/'])).pages).toEqual(['/ read']);
});
