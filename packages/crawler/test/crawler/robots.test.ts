import { readFileSync } from 'node:fs';
import { savedForms, sharedData } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { after, answer, crawl, html, inTurn, links, redirect, site } from '../helpers/crawl.js';

const casesFile = sharedData('crawler', 'robots-cases.json');
const closed = 'User-agent: *\nDisallow: /no\n';
const routes = { '/': links('/no', '/yes'), '/no': '', '/yes': '' };

/** Asks a crawl which of these paths a robots.txt allows. */
async function judge() {
  let robots;
  const { origin } = await site((path) => (path === '/robots.txt' ? html(robots) : ''));
  return async (text, paths, userAgent?) => {
    robots = text;
    const urls = paths.map((path) => origin + path);
    const { pages, skipped } = await crawl(urls, { userAgent });
    expect(pages.length + skipped.length).toBe(paths.length);
    return pages.map(({ url }) => url.slice(origin.length));
  };
}

test.skipIf(!casesFile)('every shared case is answered as RFC 9309 says', async () => {
  const cases = JSON.parse(readFileSync(casesFile, 'utf8'));
  const allowedOf = await judge();
  const wrong = [];
  for (const row of cases) {
    // The delays are not in question, and would take hours.
    const robots = row.robots.replace(/(crawl-delay\s*:\s*)\d+/gi, '$10');
    const path = row.url.replace(/^\w+:\/\/[^/?]*/, '');
    const allowed = (await allowedOf(robots, [path], `${row.agent}/1.0`)).length === 1;
    if (allowed !== row.allowed) wrong.push(row);
  }
  expect(wrong).toEqual([]);
  expect(cases).toHaveLength(270);
});

test('random rules are matched by the longest pattern, and Allow wins a tie', async () => {
  const text = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 });
  const pattern = fc.tuple(text('a', 'B', '/', '?', '*'), fc.constantFrom('', '$'));
  const rule = fc.record({
    allow: fc.boolean(),
    path: pattern.map((parts) => `/${parts.join('')}`),
  });
  const paths = fc.uniqueArray(
    text('a', 'B', '/', '?').map((rest) => `/${rest}`),
    { minLength: 4, maxLength: 8 },
  );
  const allowedOf = await judge();
  const property = fc.asyncProperty(
    fc.array(rule, { maxLength: 6 }),
    paths,
    async (rules, asked) => {
      const ranked = rules.toSorted((a, b) => b.path.length - a.path.length || b.allow - a.allow);
      const matcher = ({ path }) =>
        new RegExp(`^${path.replaceAll('?', '\\?').replaceAll('*', '.*')}`);
      const allows = (path) =>
        ranked.find((candidate) => matcher(candidate).test(path))?.allow ?? true;
      const lines = rules.map(({ allow, path }) => `${allow ? 'Allow' : 'Disallow'}: ${path}`);
      expect(await allowedOf(['User-agent: *', ...lines].join('\n'), asked)).toEqual(
        asked.filter(allows),
      );
    },
  );
  await fc.assert(property, { seed: 9309, numRuns: 50 });
});

test.for([
  ...savedForms(`${closed}Disallow: /café\n`),
  ['Latin-1', Buffer.from(`${closed}Disallow: /café\n`, 'latin1')],
])('a robots.txt saved as %s is obeyed', async ([, bytes]) => {
  expect(await (await judge())(bytes, ['/no', '/café', '/yes'])).toEqual(['/yes']);
});

test('a crawler obeys the group of its own token', async () => {
  const robots = `${closed}\nUser-agent: skein-crawler\nDisallow: /a\n\nUser-agent: mybot\nDisallow: /b`;
  const allowedOf = await judge();
  const paths = ['/no', '/a', '/b'];
  expect(await allowedOf(robots, paths)).toEqual(['/no', '/b']);
  expect(await allowedOf(robots, paths, 'Mozilla/5.0 (compatible; MyBot/2)')).toEqual([
    '/no',
    '/a',
  ]);
});

test('the first 500 KiB count, without the line that is cut', async () => {
  const tail = `\n${closed}Disallow: /y`;
  const robots = `${'#'.repeat(500 * 1024 - tail.length)}${tail}onder\nDisallow: /`;
  expect(await (await judge())(robots, ['/no', '/yes'])).toEqual(['/yes']);
});

describe('fetching robots.txt', () => {
  test('it comes first and once, through redirects', async () => {
    const other = await site({ '/rules': closed });
    const { origin, paths } = await site({
      ...routes,
      '/robots.txt': redirect(`${other.origin}/rules`),
    });
    const { skipped } = await crawl([origin, `${origin}/yes`], { MAX_CONCURRENCY_PER_HOST: 4 });
    expect(paths()[0]).toBe('/robots.txt');
    expect(paths().sort()).toEqual(['/', '/robots.txt', '/yes']);
    expect(skipped).toEqual([{ url: `${origin}/no`, reason: 'robots', foundOn: `${origin}/` }]);
  });

  test('it is fetched again after its TTL, and kept if that fails', async () => {
    const { origin, paths } = await site({
      ...routes,
      '/robots.txt': inTurn('', closed, answer(500)),
    });
    await crawl([origin, `${origin}/no`, `${origin}/no?again`], {
      ROBOTS_CACHE_TTL_MS: 0,
      retries: 0,
    });
    expect(paths().filter((path) => path !== '/robots.txt')).toEqual(['/', '/yes']);
    expect(paths().length).toBeGreaterThan(4);
  });

  test('a forbidden start is skipped without waiting for the gap', async () => {
    const { origin } = await site({
      '/robots.txt': 'User-agent: *\nDisallow: /\nCrawl-delay: 3600',
    });
    const { order } = await crawl(origin);
    expect(order).toEqual(['crawl:started', 'page:skipped', 'crawl:completed']);
  });

  test('a redirect to a forbidden page is not followed', async () => {
    const { origin, pagePaths } = await site({ '/robots.txt': closed, '/': redirect('/no') });
    const { skipped } = await crawl(origin);
    expect([pagePaths(), skipped[0].reason]).toEqual([['/'], 'robots']);
  });

  test.for([
    ['500', answer(500), 1, 0],
    ['no answer', (request) => request.destroy(), 1, 0],
    ['403', answer(403, {}, closed), 0, 3],
    ['a redirect loop', redirect('/robots.txt'), 0, 3],
  ])(
    '%s opens the site by default, and follows the RFC on request',
    async ([, robots, warned, strictly]) => {
      const { origin } = await site({ ...routes, '/robots.txt': robots });
      const { pages, warnings } = await crawl(origin);
      expect(pages).toHaveLength(3);
      expect(warnings.map(({ code }) => code)).toEqual(
        Array(warned).fill('CRAWL_ROBOTS_UNAVAILABLE'),
      );
      expect((await crawl(origin, { robotsOnError: 'disallow' })).pages).toHaveLength(strictly);
    },
  );
});

describe('the gap', () => {
  test.for([
    ['there is no robots.txt', answer(404)],
    ['only others have a delay', 'User-agent: other\nCrawl-delay: 3600\nUser-agent: *\nAllow: /'],
    ['our group has none', 'User-agent: *\nCrawl-delay: 3600\nAllow: /\nUser-agent: skein-crawler'],
    ['the delay is nonsense', 'User-agent: *\nCrawl-delay: -1'],
  ])('is CRAWL_DELAY_MS where %s', async ([, robots]) => {
    const { origin, gaps } = await site({ ...routes, '/robots.txt': robots });
    await crawl(origin, { CRAWL_DELAY_MS: 40 });
    expect(Math.min(...gaps())).toBeGreaterThanOrEqual(40);
  });

  test('is a Crawl-delay that is shorter than CRAWL_DELAY_MS', async () => {
    const { origin } = await site({ ...routes, '/robots.txt': 'User-agent: *\nCrawl-delay: 0.01' });
    expect((await crawl(origin, { CRAWL_DELAY_MS: 3_600_000 })).pages).toHaveLength(3);
  });

  test('leaves room for MAX_CONCURRENCY_PER_HOST slow requests, and no more', async () => {
    const { origin, load } = await site((path) => (path === '/robots.txt' ? '' : after(250, '')));
    const starts = [1, 2, 3, 4, 5].map((index) => `${origin}/${index}`);
    await crawl(starts, { CRAWL_DELAY_MS: 5, MAX_CONCURRENCY_PER_HOST: 3 });
    expect(load.peak).toBe(3);
  });
});

test.for([
  ['<meta name="ROBOTS" content="NOINDEX,NOFOLLOW">', undefined, 1],
  ['<meta name="robots" content="none">', undefined, 1],
  ['<meta name="skein-crawler" content="nofollow">', undefined, 1],
  ['<meta name="otherbot" content="nofollow">', undefined, 2],
  ['<meta name="robots" content="noindex, max-image-preview: none">', undefined, 2],
  ['', 'noindex, nofollow', 1],
  ['', ['otherbot: noindex', 'nofollow'], 1],
  ['', 'skein-crawler: nofollow', 1],
  ['', 'unavailable_after: 25 Jun 2010 15:00:00 PST, nofollow', 1],
  ['', 'otherbot: noindex, nofollow', 2],
])('%j with the X-Robots-Tag %j gives %i pages', async ([meta, tag, count]) => {
  const { origin } = await site({
    '/': html(meta + links('/a'), tag && { 'x-robots-tag': tag }),
    '/a': '',
  });
  expect((await crawl(origin)).pages).toHaveLength(count);
});
