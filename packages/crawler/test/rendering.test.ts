import { findChromium, needs } from '@skein/testing';
import { afterAll, describe, expect, test } from 'vitest';
import { browserFetcher } from '../src/browser/index.js';
import { answer, crawl, html, inTurn, links, lookup, redirect, site } from './helpers/crawl.js';

const chromium = needs('Chromium', findChromium());

const script = (code) => `<!doctype html><body><script>${code}</script>`;
const code = (source, headers = {}) =>
  answer(200, { 'content-type': 'text/javascript', ...headers }, source);
const textOf = ({ pages }) => pages.map(({ content }) => content).join('|');

describe.skipIf(!chromium)('as in plain Chromium', () => {
  // One browser serves all of these, which spares a start for each.
  let prepare;
  const browser = browserFetcher({ idleMs: 50, waitFor: 'p', prepare: (tab) => prepare?.(tab) });
  afterAll(() => browser.close());
  const fetcher = { followsHashRoutes: true, fetch: (request) => browser.fetch(request) };
  async function rendered(start, options = {}, prepareTab = undefined) {
    prepare = prepareTab;
    return crawl(start, { scope: 'origin', timeoutMs: 60_000, retries: 0, fetcher, ...options });
  }

  test('preloaded data, a redirected module and a worker', async () => {
    const { origin, pagePaths } = await site({
      '/': `<link rel=preload as=fetch href=/data crossorigin><link rel=preload as=image href=/no.png>
        <link rel=prefetch href=/no><body><script type=module src=/latest.js></script>`,
      '/data': 'data',
      '/latest.js': redirect('/v2/main.js'),
      '/v2/main.js': code(`import { word } from './dep.js';
        const data = await (await fetch('/data')).text();
        new Worker('/worker.js').onmessage = (event) => {
          document.body.innerHTML = '<p>' + [word, data, event.data].join(' ');
        };`),
      '/v2/dep.js': code('export const word = "module"'),
      '/worker.js': code(`fetch('/work').then((answer) => answer.text()).then(postMessage)`),
      '/work': 'worker',
    });
    expect(textOf(await rendered(origin))).toBe('module data worker');
    expect(pagePaths().sort().join(' ')).toBe(
      '/ /data /latest.js /v2/dep.js /v2/main.js /work /worker.js',
    );
  });

  test('a script that is refused once is asked for again, and markup needs no type', async () => {
    const { origin } = await site({
      '/': answer(200, {}, '<body><script src=/app.js></script>'),
      '/app.js': inTurn(answer(429), code('document.write("<p>drawn")')),
    });
    expect(textOf(await rendered(origin, { retries: 1 }))).toBe('drawn');
  });

  test('links resolve against the address that a script has set, in the encoding of the page', async () => {
    const markup = `<meta charset=windows-1251><p>${links('next?\xcc')}<script>history.replaceState(null, '', '/app/home')</script>`;
    const { origin } = await site({ '/': html(Buffer.from(markup, 'latin1')) });
    const { pages } = await rendered(origin, { MAX_DEPTH: 1 });
    expect(pages).toMatchObject([{ url: `${origin}/`, otherPageUrls: [`${origin}/app/next?%CC`] }]);
  });

  test('hash routes are pages, the start among them', async () => {
    const { origin, pagePaths } = await site({
      '/': script(`document.write('<p>', location.hash, ' ${links('#/b', '#!c', '#part')}')`),
    });
    const { pages } = await rendered(`${origin}/#/a`);
    expect(
      pages.map(({ url, content }) => [url.replace(origin, ''), content.split(' ')[0]]),
    ).toEqual([
      ['/#/a', '#/a'],
      ['/#/b', '#/b'],
      ['/#!c', '#!c'],
      ['/', 'link'],
    ]);
    expect(pagePaths()).toEqual(['/', '/']);
  });

  test('the document of a hash route is asked for anew with a new cookie', async () => {
    const { origin } = await site({
      '/': inTurn(script(`location.replace('/login')`), '<p>inside'),
      '/login': redirect('/#/a', { 'set-cookie': 'sid=1' }),
    });
    expect(textOf(await rendered(`${origin}/#/a`))).toBe('inside');
  });

  test('a page may reload itself, and one that never stops is read as it stands', async () => {
    const { origin, pagePaths } = await site({
      '/once': script(`if (sessionStorage.seen) document.write('<p>again');
        else { sessionStorage.seen = 1; location.reload(); }`),
      '/always': '<meta http-equiv=refresh content=0><p>always',
      '/gone': inTurn(script('location.reload()'), answer(410)),
    });
    const result = await rendered(['/once', '/always', '/gone'].map((path) => origin + path));
    expect(textOf(result)).toBe('again|always');
    expect(result.errors).toMatchObject([{ status: 410 }]);
    expect(pagePaths().filter((path) => path === '/always')).toHaveLength(4);
  });

  test('a page that sends the browser on finds there what it has stored', async () => {
    const { origin } = await site({
      '/': script(`sessionStorage.seen = 1; localStorage.word = 'kept'; location.replace('/on')`),
      '/on': redirect('/?again'),
      '/?again': script(`document.write('<p>', sessionStorage.seen, localStorage.word)`),
    });
    expect(textOf(await rendered(origin))).toBe('1kept');
  });

  test("a page's requests have the cookies of their own host and path, and its changes are kept", async () => {
    const echo = ({ headers }, response) =>
      html(`<p>${headers.cookie}`, {
        'access-control-allow-origin': headers.origin ?? '*',
        'access-control-allow-credentials': 'true',
      })(undefined, response);
    const { port } = await site({
      '/': script(`const ask = (url) => fetch(url, { credentials: 'include' }).then((r) => r.text());
        const seen = document.cookie;
        document.cookie = 'old=; max-age=0';
        document.cookie = 'new=1; domain=shop.test';
        ask('//api.shop.test:' + location.port + '/api').then((text) => {
          document.body.innerHTML = seen + text + ' <a href=/next></a>';
        });`),
      '/api': echo,
      '/next': echo,
    });
    const cookies = [
      { name: 'login', value: '1', domain: '.shop.test', httpOnly: true },
      { name: 'api', value: '1', domain: 'api.shop.test', path: '/api' },
      { name: 'old', value: '1', domain: 'www.shop.test' },
    ];
    expect(textOf(await rendered(`http://www.shop.test:${port}`, { cookies, lookup }))).toBe(
      'old=1 api=1; login=1; new=1|login=1; new=1',
    );
  });

  test('a form is posted for prepare, and never by the page alone', async () => {
    const consent = (request, response) => {
      const form = request.headers.cookie ? '<p>inside' : '<p><form method=post><button>';
      const agreed = answer(303, { location: '/', 'set-cookie': 'agreed=1' });
      (request.method === 'POST' ? agreed : html(form))(request, response);
    };
    const { origin, requests } = await site({
      '/': consent,
      '/alone': `<p>alone<form method=post></form><script>document.forms[0].submit()</script>`,
      '/refused': '<p><form method=post action=/none><button>',
    });
    const starts = ['/', '/alone', '/refused'].map((path) => origin + path);
    const result = await rendered(starts, {}, async (tab) => {
      if (await tab.locator('button').count()) await tab.click('button');
    });
    expect(textOf(result)).toBe('inside|alone');
    expect(result.errors).toMatchObject([{ message: expect.stringContaining('HTTP 404') }]);
    const posts = requests.filter(({ method }) => method === 'POST');
    expect(posts.map(({ url }) => url)).toEqual(['/', '/none']);
  });

  test('open shadow trees are read as they are shown', async () => {
    const { origin } = await site({
      '/': `<x-card><b slot=end>last</b>middle</x-card><script>
        const outer = document.querySelector('x-card').attachShadow({ mode: 'open' });
        outer.innerHTML = '<style>a{}</style><p>first <slot></slot> <slot name=end></slot> <x-in></x-in>';
        outer.querySelector('x-in').attachShadow({ mode: 'open' }).innerHTML = '${links('/in')}';
        </script>`,
    });
    const { pages } = await rendered(origin, { MAX_DEPTH: 1 });
    expect(pages).toMatchObject([
      { content: 'first middle last link', otherPageUrls: [`${origin}/in`] },
    ]);
  });

  test('what may be cached is asked for once, and nothing else is', async () => {
    const assets = ['/plain.js', '/fresh.js', '/stale.js', '/secret.js'];
    let count = 0;
    const page = `${assets.map((src) => `<script src=${src}></script>`).join('')}
      ${script(`fetch('/count').then((r) => r.text()).then((n) => document.body.innerHTML = '<p>' + stale + n)`)}`;
    const { origin, requests } = await site({
      '/1': page,
      '/2': page,
      '/plain.js': code(''),
      '/fresh.js': code('', { 'cache-control': 'max-age=600' }),
      '/secret.js': code('', { 'cache-control': 'no-store' }),
      '/stale.js': (request, response) =>
        (request.headers['if-none-match'] === '"a"'
          ? answer(304)
          : code('var stale = "n"', { 'cache-control': 'no-cache', etag: '"a"' }))(
          request,
          response,
        ),
      '/count': (_request, response) => response.end(String(++count)),
    });
    expect(textOf(await rendered([`${origin}/1`, `${origin}/2`]))).toBe('n1|n2');
    const times = assets.map((path) => requests.filter(({ url }) => url === path).length);
    expect(times).toEqual([1, 1, 2, 2]);
    expect(requests.filter(({ headers }) => headers['if-none-match'])).toHaveLength(1);
  });

  test('prepare may click before the page is read, and its throw fails that page', async () => {
    const { origin } = await site({
      '/': `<button onclick="fetch('/more').then((r) => r.text()).then((t) => this.outerHTML = t)">`,
      '/more': '<p>more',
      '/bad': '<p>',
    });
    const result = await rendered([origin, `${origin}/bad`], {}, async (tab) => {
      if (tab.url().endsWith('/bad')) throw new Error('no button');
      await tab.click('button');
    });
    expect(textOf(result)).toBe('more');
    expect(result.errors).toMatchObject([
      { code: 'CRAWL_RENDER_FAILED', message: expect.stringContaining('prepare threw: no button') },
    ]);
  });
});
