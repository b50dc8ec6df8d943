import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { DomainCrawler } from '../../src/index.js';
import {
  after,
  answer,
  crawl,
  html,
  inTurn,
  links,
  site,
  treeRoutes,
  watch,
} from '../helpers/crawl.js';
import { describeFrontiers } from '../helpers/frontiers.js';
import { listDetector, memoryConsumer, quickHandler } from '../helpers/pipeline.js';

const reset = (request) => request.socket.resetAndDestroy();
const cut = (request, response) =>
  response.writeHead(200, { 'content-length': 99 }).write('<p>', () => request.socket.end());

/** A site of 20 pages that fails `count` requests in a row, after its fifth page. */
function failingFor(count, failure) {
  const routes = treeRoutes(20);
  let asked = 0;
  return site((path) => (++asked > 6 && asked <= 6 + count ? failure : routes(path)));
}

/** Refuses, as nginx's `limit_req` does, what comes sooner than `gapMs` after the last that passed. */
async function limitedSite(size, gapMs, status) {
  const routes = treeRoutes(size);
  const seen = { refused: 0, passedAt: -Infinity };
  const served = await site((path) => {
    if (performance.now() - seen.passedAt < gapMs) return ++seen.refused && answer(status);
    seen.passedAt = performance.now();
    return routes(path);
  });
  return { ...served, seen };
}

function storedGapMs(stateDir, origin) {
  const { notes } = JSON.parse(readFileSync(join(stateDir, 'frontier.json'), 'utf8'));
  return JSON.parse(notes[`host ${origin}`]).gapMs;
}

describeFrontiers(({ it, itResumes, newCrawl, run }) => {
  it.for([
    ['resets', reset, 8, 1],
    ['cut bodies', cut, 8, 1],
    ['502s', answer(502), 16, 4],
    ['503s', answer(503), 9, 4],
  ])('waits out an outage of %s', async ([, failure, count, maxConcurrencyPerHost]) => {
    const { origin } = await failingFor(count, failure);
    const { pages, errors } = await run(`${origin}/0`, { maxConcurrencyPerHost });
    expect([pages.length, errors]).toEqual([20, []]);
  });

  it('waits for a server that is restarted', async () => {
    const { origin, server, port } = await site(treeRoutes(20));
    const { crawler, pages, errors, waits } = watch(`${origin}/0`, newCrawl()());
    crawler.on('page:processed', () => pages.length === 5 && server.close().closeAllConnections());
    crawler.on('host:waiting', () => waits.length === 4 && server.listen(port, '127.0.0.1'));
    await crawler.startCrawl();
    expect([pages.length, errors]).toEqual([20, []]);
    expect(waits[0]).toMatchObject({ host: `127.0.0.1:${port}`, reason: 'outage' });
  });

  it('loses no page to a rate limit that names no wait', async () => {
    const { origin, seen } = await limitedSite(30, 15, 429);
    const { pages, errors } = await run(`${origin}/0`, {
      maxConcurrencyPerHost: 8,
      retryDelayMs: 10,
    });
    expect([pages.length, errors]).toEqual([30, []]);
    expect(seen.refused).toBeLessThan(20);
  });

  itResumes('takes up the passing failures in a later run, and not the final ones', async () => {
    const codes = [404, 408, 410, 429, 500, 503];
    const { origin } = await site({
      '/': links('/reset', ...codes.map((code) => `/${code}`)),
      '/reset': inTurn(reset, ''),
      ...Object.fromEntries(codes.map((code) => [`/${code}`, inTurn(answer(code), '')])),
    });
    const again = newCrawl();
    const first = await crawl(origin, { ...again(), retries: 0 });
    expect(first.errors.filter(({ passing }) => !passing).map(({ status }) => status)).toEqual([
      404, 410,
    ]);
    expect(first.completed).toMatchObject([{ counts: { failed: 7 }, passingFailures: 5 }]);
    const second = await crawl(origin, again());
    expect(second.paths()).toEqual(['/408', '/429', '/500', '/503', '/reset']);
    const counts = { processed: 6, failed: 2, skipped: 0, queued: 0 };
    expect(second.completed).toMatchObject([{ counts, passingFailures: 0 }]);
  });

  itResumes('gives up a host after maxOutageMs, and a later run gets its pages', async () => {
    const routes = treeRoutes(60);
    let isDown = false;
    const { origin, requests } = await site((path) => (isDown ? answer(502) : routes(path)));
    const again = newCrawl();
    const onPage = ({ url }) => (isDown = url.endsWith('/9'));
    const first = await crawl(`${origin}/0`, { ...again(), maxOutageMs: 50, onPage });
    expect(first.errors).toMatchObject(Array(31).fill({ status: 502, passing: true }));
    expect(requests.length).toBeLessThan(11 + 15);
    isDown = false;
    expect((await crawl(`${origin}/0`, again())).pages).toHaveLength(50);
  });

  itResumes('tries a start again whose site an unreachable robots.txt had closed', async () => {
    const routes = { '/robots.txt': answer(429), '/': '' };
    const { origin, pagePaths } = await site(routes);
    const options = { robotsOnError: 'disallow' };
    const again = newCrawl();
    const { errors } = await crawl(origin, { ...again(), ...options });
    expect([errors, pagePaths()]).toMatchObject([
      [{ code: 'CRAWL_ROBOTS_UNAVAILABLE', passing: true }],
      [],
    ]);
    routes['/robots.txt'] = answer(404);
    // By these waits, the first run's failure is still recent.
    const later = await crawl(origin, { ...again(), ...options, retryDelayMs: 60_000 });
    expect(later.paths()).toEqual(['/']);
  });

  itResumes('keeps a pause over a resume', async () => {
    const { origin, gaps } = await site({ '/': inTurn(answer(429, { 'retry-after': '9' }), '') });
    const again = newCrawl();
    const { crawler } = watch(origin, { ...again(), maxRetryAfterMs: 500 });
    await crawler.on('host:waiting', () => void crawler.stop()).startCrawl();
    expect((await crawl(origin, again())).pages).toHaveLength(1);
    expect(Math.max(...gaps())).toBeGreaterThanOrEqual(490);
  });
});

test.for([500, 503, 429])('a page that always gives %i does not hold its host', async (status) => {
  const { origin, pagePaths } = await site({
    '/': links('/bad', '/a'),
    '/bad': answer(status),
    '/a': '',
  });
  const { errors } = await crawl(origin);
  expect(errors).toMatchObject([{ status, passing: true }]);
  expect(pagePaths()).toEqual(['/', '/bad', '/bad', '/', '/bad', '/a']);
});

test('pages that always give 503 leave their host its pace, with several requests at a time', async () => {
  const routes = treeRoutes(12);
  const { origin } = await site((path) => (/^\/[357]$/.test(path) ? answer(503) : routes(path)));
  const stateDir = tempFolder();
  await crawl(`${origin}/0`, { stateDir, maxConcurrencyPerHost: 4, retryDelayMs: 10 });
  expect(storedGapMs(stateDir, origin)).toBe(0);
});

test.for(['/', '/a'])(
  'a page fails in the end although %s has broken since it worked',
  async (path) => {
    const routes = { '/': links('/a', '/bad', '/b'), '/a': '', '/bad': reset, '/b': '' };
    const { origin } = await site({ ...routes, [path]: inTurn(routes[path], answer(500)) });
    const { paths, errors } = await crawl(origin);
    expect([paths(), errors]).toMatchObject([['/', '/a', '/b'], [{ url: `${origin}/bad` }]]);
  },
);

test('a host is probed through the fetcher, which may be the only way to it', async () => {
  const { origin } = await site({ '/': links('/bad', '/a'), '/bad': answer(500), '/a': '' });
  const fetch = async ({ url, http }) => http.fetch(new URL(url.pathname, origin), { retries: 0 });
  const { pages, waits } = await crawl(`http://127.0.0.1:${await freePort()}`, {
    fetcher: { fetch },
  });
  expect([pages.length, waits]).toEqual([2, []]);
});

test('a host that never answered fails all its pages without a wait', async () => {
  const origin = `http://127.0.0.1:${await freePort()}`;
  const starts = Array.from({ length: 200 }, (_, index) => `${origin}/${index}`);
  const { errors, waits } = await crawl(starts, { CRAWL_DELAY_MS: 20 });
  expect(errors).toMatchObject(Array(200).fill({ code: 'HTTP_CONNECT_FAILED', passing: true }));
  expect(errors.filter(({ message }) => message.startsWith('Not asked'))).toHaveLength(199);
  expect(waits).toEqual([]);
});

test('a time-out of a host that never answered is not tried again', async () => {
  const { origin, paths } = await site(() => () => {});
  await crawl([`${origin}/a`, `${origin}/b`], { timeoutMs: 300, retryDelayMs: 60_000 });
  expect(paths()).toEqual(['/robots.txt', '/a']);
});

test('a resumed crawl waits for a rate limit that still holds', async () => {
  const routes = treeRoutes(5);
  let refusals = 0;
  const { origin } = await site((path) => (refusals-- > 0 ? answer(429) : routes(path)));
  const stateDir = tempFolder();
  await crawl(`${origin}/0`, { stateDir, MAX_PAGES: 1 });
  refusals = 10;
  expect((await crawl(`${origin}/0`, { stateDir })).pages).toHaveLength(4);
});

test('retries: 0 waits for nothing', async () => {
  const { origin, pagePaths } = await failingFor(Infinity, answer(503));
  const { errors, waits } = await crawl(`${origin}/0`, { retries: 0, retryDelayMs: 60_000 });
  expect([errors.length, pagePaths().length, waits]).toEqual([15, 20, []]);
});

test('a host that refuses requests which overlap gets fewer at a time', async () => {
  const routes = treeRoutes(60, (page) => after(10, page));
  const { origin, load, requests } = await site((path) =>
    load.now > 2 ? answer(503) : routes(path),
  );
  const { pages } = await crawl(`${origin}/0`, { maxConcurrencyPerHost: 8 });
  expect(pages).toHaveLength(60);
  expect(requests.length).toBeLessThan(85);
});

test('a slowed host gets its pace back', async () => {
  const routes = treeRoutes(150);
  let asked = 0;
  const { origin } = await site((path) => (++asked === 20 ? answer(429) : routes(path)));
  const stateDir = tempFolder();
  const gapOnDisk = async (MAX_PAGES) => {
    await crawl(`${origin}/0`, { stateDir, MAX_PAGES, retryDelayMs: 5 });
    return storedGapMs(stateDir, origin);
  };
  expect(await gapOnDisk(20)).toBeGreaterThan(0);
  expect(await gapOnDisk(Infinity)).toBe(0);
});

describe('an unreachable robots.txt', () => {
  const rules = 'User-agent: *\nDisallow: /no';
  const unreachable = (times) => inTurn(...Array(times).fill(answer(429)), rules);

  test('is asked for again, and obeyed from then on', async () => {
    const { origin } = await site({ '/robots.txt': unreachable(3), '/': after(20, links('/no')) });
    const { skipped, warnings } = await crawl(origin);
    expect([skipped, warnings]).toMatchObject([
      [{ reason: 'robots' }],
      [{ code: 'CRAWL_ROBOTS_UNAVAILABLE' }],
    ]);
  });

  test('is waited for where it closes the site', async () => {
    const { origin } = await site({ '/robots.txt': unreachable(6), '/': links('/no') });
    const { paths, errors } = await crawl(origin, { robotsOnError: 'disallow' });
    expect([paths(), errors]).toEqual([['/'], []]);
  });
});

test('ignoreRobots asks for no robots.txt, and follows nofollow', async () => {
  const { origin, paths } = await site({
    '/robots.txt': 'User-agent: *\nDisallow: /',
    '/': html(links('/a'), { 'x-robots-tag': 'none' }),
    '/a': '',
  });
  await crawl(origin, { ignoreRobots: true });
  expect(paths()).toEqual(['/', '/a']);
});

test('a Crawl-delay is told once', async () => {
  const { origin } = await site({
    '/robots.txt': 'User-agent: *\nCrawl-delay: 0.01',
    '/': links('/a'),
    '/a': '',
  });
  expect((await crawl(origin)).waits).toMatchObject([{ reason: 'crawl-delay', waitMs: 10 }]);
});

test('the stream pipeline waits out an outage too, and marks a passing failure', async () => {
  const { origin } = await failingFor(10, answer(502));
  const always = await site({ '/': answer(500) });
  const urls = [...Array.from({ length: 20 }, (_, index) => `${origin}/${index}`), always.origin];
  const domain = new URL(origin);
  const detector = listDetector(domain, [...urls, `${origin}/1?utm_source=x`]);
  const handler = quickHandler({ retries: 2, retryDelayMs: 1 });
  const crawler = new DomainCrawler(domain, memoryConsumer(domain), undefined, detector, handler);
  const errors = [];
  const summary = await crawler.on('page:error', (error) => errors.push(error)).start();
  expect([summary, errors]).toMatchObject([{ processed: 20, failed: 1 }, [{ passing: true }]]);
});
