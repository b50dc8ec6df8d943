import { freePort } from '@skein/testing';
import { expect, test } from 'vitest';
import { recordsOf, skeinCrawl } from './helpers/command.js';
import { answer, html, inTurn, links, redirect, site } from './helpers/crawl.js';

const typed = (type, body = '') => answer(200, { 'content-type': type }, body);

/** Each broken address as `url status code < pages`, with the site's own origin left out. */
async function check({ origin }, ...flags) {
  const run = await skeinCrawl(['check', origin, '--format', 'jsonl', ...flags]);
  const broken = recordsOf(run.stdout.replaceAll(origin, '')).map(
    ({ url, status, code, foundOn }) => `${url} ${status} ${code} < ${foundOn.join(' ')}`,
  );
  return { ...run, broken };
}

test('finds every kind of broken address, with all the pages that name it', async () => {
  const served = await site({
    '/': `<link rel=stylesheet href=/no.css><link rel=preconnect href=/never><script src=/no.js></script>
      <img src=/ok.png srcset="/ok.png 1x, /no,2.png 2x"><template><img src=/never></template>
      ${links('/a', '/gone', '/moved', '/stub', '/loop', 'http://[', 'mailto:a@b.test', '/app')}`,
    '/a': `<meta name=robots content=nofollow>${links('/gone#x', '/gone', '/b', '/flaky')}`,
    '/b': links('/gone?utm_source=b'),
    '/ok.png': typed('image/png'),
    '/moved': redirect('/gone'),
    '/stub': '<meta http-equiv=refresh content="0;url=/moved">',
    '/loop': redirect('/loop'),
    '/app': redirect('app://open'),
    '/flaky': inTurn(answer(500), 'back'),
  });
  expect(await check(served)).toMatchObject({
    status: 2,
    broken: [
      '/gone 404 CRAWL_BAD_STATUS < / /a /b',
      '/loop null CRAWL_REDIRECT_LOOP < /',
      '/moved 404 CRAWL_BAD_STATUS < /',
      '/no,2.png 404 CRAWL_BAD_STATUS < /',
      '/no.css 404 CRAWL_BAD_STATUS < /',
      '/no.js 404 CRAWL_BAD_STATUS < /',
      '/stub 404 CRAWL_BAD_STATUS < /',
      'http://[ null CRAWL_INVALID_URL < /',
    ],
  });
  expect(served.paths().filter((path) => /gone|never/.test(path))).toEqual(['/gone']);
});

test('checks anchors as a browser looks for them', async () => {
  const fine = [
    '#here',
    '#',
    '#TOP',
    '/a#%C3%A9',
    '/a#named',
    '/old#é',
    '/a#:~:text=x',
    '/#/route',
    '/doc.pdf#page=2',
    '/stub#é',
  ];
  const served = await site({
    '/': `<p id=here>${links(...fine, '#nope', '/a#Named', '/old#nope')}`,
    '/a': html(`<meta charset=utf-8><h1 id=é></h1><a name=named></a>${links('/#nope')}`),
    '/old': redirect('/a'),
    '/stub': '<meta http-equiv=refresh content="0;url=/a">',
    '/doc.pdf': typed('application/pdf'),
  });
  expect((await check(served)).broken).toEqual([
    '/#nope 200 CRAWL_MISSING_ANCHOR < / /a',
    '/a#Named 200 CRAWL_MISSING_ANCHOR < /',
    '/old#nope 200 CRAWL_MISSING_ANCHOR < /',
  ]);
});

test('asks once for an outside address, does not crawl it, and sends it no credentials', async () => {
  const outside = await site({
    '/page': `<p id=a>${links('/deeper')}`,
    '/to-page': redirect('/page'),
    '/down': answer(500),
    '/reset': ({ socket }) => socket.destroy(),
    '/stale': inTurn(({ socket }) => socket.destroy(), ''),
  });
  const closed = `http://127.0.0.1:${await freePort()}/`;
  const hrefs = ['/page#a', '/page#b', '/to-page', '/down', '/reset', '/stale'].map(
    (path) => outside.origin + path,
  );
  const served = await site({ '/': links(...hrefs, closed, '/a'), '/a': links(...hrefs) });
  const { broken } = await check(served, '-H', 'Authorization: secret');
  expect(broken.sort()).toEqual(
    [
      `${closed} null HTTP_CONNECT_FAILED < /`,
      `${outside.origin}/down 500 CRAWL_BAD_STATUS < / /a`,
      `${outside.origin}/reset null HTTP_CONNECTION_LOST < / /a`,
      `${outside.origin}/page#b 200 CRAWL_MISSING_ANCHOR < / /a`,
    ].sort(),
  );
  expect(outside.pagePaths().sort().join(' ')).toBe(
    '/down /page /reset /reset /stale /stale /to-page',
  );
  expect(JSON.stringify(outside.requests)).not.toContain('secret');
});

test('lists what is rate-limited or forbidden as unknown, and exits with 0', async () => {
  const outside = await site({ '/busy': answer(429), '/drawn': '<script></script>' });
  const { origin } = await site({
    '/robots.txt': 'User-agent: *\nDisallow: /secret',
    '/': links(
      '/members',
      '/secret',
      '/later',
      `${outside.origin}/busy`,
      `${outside.origin}/drawn#a`,
    ),
    '/members': answer(403),
    '/later': answer(429, { 'retry-after': '3600' }),
  });
  const { status, stdout, stderr } = await skeinCrawl(['check', origin]);
  expect([status, stdout.split('\n', 1)[0]]).toEqual([0, 'Unknown:']);
  expect(stdout).toContain(`  ${origin}/members (HTTP 403)\n    on ${origin}/\n`);
  expect(stderr).toContain('Checked 6 addresses on 1 page: 0 broken, 5 unknown.');
});

test('checks the site to which the start redirects, within --depth and --exclude', async () => {
  const real = await site({
    '/': links('/a', '/skip'),
    '/a': links('/b', '/gone'),
    '/b': links('/deep'),
  });
  const { broken, stderr } = await check(
    await site({ '/': redirect(real.origin) }),
    '--depth',
    '2',
    '--exclude',
    '/skip',
  );
  expect(broken).toEqual([`${real.origin}/gone 404 CRAWL_BAD_STATUS < ${real.origin}/a`]);
  expect(stderr).toContain('raise --depth');
});

test('fails with one line when there is no page to check', async () => {
  expect(await check(await site({}), '--quiet')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^skein-crawl: No page was checked. .*HTTP 404\n$/),
  });
});
