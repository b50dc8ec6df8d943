import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { freePort } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Crawler, httpFetcher } from '../../src/index.js';
import { answer, crawl, html, inTurn, links, redirect, site, watch } from '../helpers/crawl.js';
import { describeFrontiers } from '../helpers/frontiers.js';

const echo = async (request, response) =>
  html(`${request.method} ${request.headers['content-type']} ${await text(request)}`)(
    request,
    response,
  );
const contents = ({ pages }) => pages.map(({ content }) => content).sort();
const onStart = (handle) => ({ follow: false, onPage: (page) => page.depth === 1 && handle(page) });

describeFrontiers(({ it, itResumes, newCrawl, run }) => {
  it('carries label and data through redirects, ahead of the plain link', async () => {
    const { origin } = await site({
      '/': `<meta name=robots content=nofollow>${links('/old')}`,
      '/old': redirect('/new'),
      '/new': '',
    });
    const data = { text: 'a b\n"\ud800😀', list: [], none: null, big: 2 ** 53 };
    const onPage = (page) => page.enqueue('old', { label: 'an item', data });
    const { pages } = await run(origin, { onPage });
    expect(pages).toHaveLength(2);
    const [url, requestedUrl] = [`${origin}/new`, `${origin}/old`];
    expect(pages[1]).toMatchObject({ url, requestedUrl, label: 'an item', data, depth: 2 });
  });

  it('gives a request the page to which it is diverted, even if that has been seen', async () => {
    const { origin } = await site((path) => {
      if (path.startsWith('/item')) return redirect('/login');
      return { '/login': answer(301, { location: '/login/' }), '/login/': '' }[path];
    });
    const items = [1, 2, 3].map((data) => ({ url: `/item${data}`, data }));
    const options = { ...onStart((page) => page.enqueue(items)), maxConcurrencyPerHost: 2 };
    const { pages } = await run(`${origin}/login`, options);
    expect(pages.map(({ data }) => data).sort()).toEqual([1, 2, 3, undefined]);
  });

  it('tells requests apart by key, else by method, address and body', async () => {
    const { origin } = await site({ '/': '', '/echo': echo, '/echo?q=a+b': echo });
    const url = '/echo';
    const requests = [
      url,
      { url, label: 'the same' },
      { url, form: { q: ['é', 1] } },
      { url, form: new URLSearchParams('q=é&q=1'), label: 'the same' },
      { url, method: 'put', json: [1] },
      { url, body: Buffer.from('raw'), key: 'one' },
      { url, body: 'the same key', key: 'one' },
      { url, method: 'GET', form: { q: 'a b' }, key: 'two' },
    ];
    expect(
      contents(
        await run(
          origin,
          onStart((page) => page.enqueue(requests)),
        ),
      ),
    ).toEqual([
      '',
      'GET undefined',
      'GET undefined',
      'POST application/x-www-form-urlencoded q=%C3%A9&q=1',
      'POST undefined raw',
      'PUT application/json [1]',
    ]);
  });

  it('starts from requests, and changes their method at a redirect as browsers do', async () => {
    const { origin } = await site((path) =>
      path === '/echo' ? echo : answer(Number(path.slice(1)) || 404, { location: '/echo' }),
    );
    const starts = [301, 302, 303, 307, 308].map((status) => ({
      url: `${origin}/${status}`,
      json: status,
    }));
    expect(contents(await run(starts))).toEqual([
      ...Array(3).fill('GET undefined'),
      'POST application/json 307',
      'POST application/json 308',
    ]);
  });

  itResumes(
    'retries a page whose handler threw, and leaves it and its requests for a later run',
    async () => {
      const { origin, pagePaths } = await site({ '/': links('/a'), '/a': '', '/b': '' });
      const again = newCrawl();
      const onPage = async (page) => {
        page.enqueue('/b');
        throw new Error('the database is away');
      };
      const first = await crawl({ url: origin, label: 'home' }, { ...again(), onPage });
      expect([first.pages, pagePaths()]).toEqual([[], ['/', '/', '/']]);
      expect(first.errors).toMatchObject([
        { code: 'CRAWL_HANDLER_FAILED', passing: true, label: 'home' },
      ]);
      const second = await crawl({ url: origin, label: 'home' }, again());
      expect([second.paths(), second.pages[0].label]).toEqual([['/', '/a'], 'home']);
    },
  );

  itResumes('asks for an item anew whose handler failed on the login page', async () => {
    const routes = { '/login': '', '/item': redirect('/login') };
    const { origin } = await site(routes);
    const again = newCrawl();
    const onPage = (page) => {
      if (page.label && page.content !== 'Lamp') throw new Error('logged out');
      page.enqueue('/item', { label: 'item' });
    };
    const { errors } = await crawl(`${origin}/login`, { ...again(), onPage });
    expect(errors).toMatchObject([{ url: `${origin}/item`, passing: true }]);
    routes['/item'] = 'Lamp';
    const { pages } = await crawl(`${origin}/login`, { ...again(), onPage });
    expect(pages).toMatchObject([{ url: `${origin}/item`, label: 'item' }]);
  });

  itResumes('does not send a POST again that a stop cut off', async () => {
    const again = newCrawl();
    const { origin, pagePaths } = await site({ '/': inTurn(() => void crawler.stop(), '') });
    const start = { url: origin, form: {} };
    const { crawler } = watch(start, again());
    await crawler.startCrawl();
    const { errors, completed } = await crawl(start, again());
    expect([errors, completed]).toMatchObject([
      [{ code: 'CRAWL_MAYBE_SENT' }],
      [{ passingFailures: 0 }],
    ]);
    expect(pagePaths()).toEqual(['/']);
  });

  itResumes('keeps a POST that never left over a stop between its tries', async () => {
    const { origin, server, port } = await site({ '/': '' });
    const again = newCrawl();
    const start = { url: origin, form: {} };
    const fetch = (request) =>
      httpFetcher()
        .fetch(request)
        .finally(() => void setTimeout(50).then(() => crawler.stop()));
    const options = { fetcher: { fetch }, ignoreRobots: true, retryDelayMs: 60_000 };
    const { crawler } = watch(start, { ...again(), ...options });
    server.close();
    await crawler.startCrawl();
    server.listen(port, '127.0.0.1');
    expect((await crawl(start, again())).pages).toHaveLength(1);
  });

  itResumes('sends a POST in a later run that never left', async () => {
    const { origin, server, port, requests } = await site({ '/': '' });
    const again = newCrawl();
    const start = { url: origin, form: {} };
    server.close();
    const { errors } = await crawl(start, again());
    expect(errors).toMatchObject([{ code: 'HTTP_CONNECT_FAILED', passing: true }]);
    server.listen(port, '127.0.0.1');
    expect((await crawl(start, again())).pages).toHaveLength(1);
    expect(requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
  });
});

describe('a POST', () => {
  test.for([
    ['a 503', answer(503), 'CRAWL_BAD_STATUS'],
    ['a reset', (request) => request.socket.resetAndDestroy(), 'CRAWL_MAYBE_SENT'],
  ])('is sent again after %s only if it is idempotent', async ([, failure, code]) => {
    const { origin, pagePaths } = await site({
      '/a': inTurn(failure, ''),
      '/b': inTurn(failure, ''),
    });
    const starts = [
      { url: `${origin}/a`, body: '' },
      { url: `${origin}/b`, body: '', idempotent: true },
    ];
    const { errors } = await crawl(starts);
    expect([errors[0].code, errors[0].passing, pagePaths()]).toEqual([
      code,
      undefined,
      ['/a', '/b', '/b'],
    ]);
  });

  test('has its handler retried on the one response', async () => {
    const { origin, pagePaths } = await site({ '/': '' });
    const onPage = vi.fn().mockRejectedValueOnce(new Error('once'));
    const { pages } = await crawl({ url: origin, form: {} }, { onPage });
    expect([pages.length, onPage.mock.calls.length, pagePaths()]).toEqual([1, 2, ['/']]);
  });

  test('leaves its credentials behind at a redirect to another origin', async () => {
    const other = await site({ '/': '' });
    const { origin, requests } = await site({ '/': answer(307, { location: other.origin }) });
    await crawl({ url: origin, json: 1, headers: { Authorization: 'a', 'X-Mine': 'b' } });
    expect(requests.at(-1).headers).toMatchObject({ authorization: 'a', 'x-mine': 'b' });
    const { authorization, 'x-mine': mine } = other.requests.at(-1).headers;
    expect([authorization, mine]).toEqual([undefined, 'b']);
  });
});

describe('onPage', () => {
  test('is awaited before the page is done, also by a stop', async () => {
    const { origin } = await site({ '/': links('/a'), '/a': '' });
    const onPage = async () => {
      void crawler.stop();
      await setTimeout(20);
      order.push('saved');
    };
    const { crawler, order, completed } = watch(origin, { onPage });
    await crawler.startCrawl();
    expect(order).toEqual(['crawl:started', 'saved', 'page:processed', 'crawl:completed']);
    expect(completed[0].counts).toMatchObject({ processed: 1, queued: 1 });
  });

  test('has tries of its own, after those of the fetch', async () => {
    const { origin } = await site({ '/': inTurn(answer(500), answer(500), '') });
    const onPage = vi
      .fn()
      .mockRejectedValueOnce(new Error('1'))
      .mockRejectedValueOnce(new Error('2'));
    expect((await crawl(origin, { onPage })).pages).toHaveLength(1);
  });

  test('that never ends holds up a stop for no more than a while', async () => {
    const { origin } = await site({ '/': '' });
    onTestFinished(() => void vi.useRealTimers());
    const onPage = async () => {
      await setTimeout(0);
      vi.useFakeTimers({ toFake: ['setTimeout'] });
      const stopping = crawler.stop();
      vi.advanceTimersByTime(5000);
      vi.useRealTimers();
      await stopping;
    };
    const { crawler, completed } = watch(origin, { onPage });
    await crawler.startCrawl();
    expect(completed).toMatchObject([{ endedBy: 'stop', counts: { processed: 0, queued: 1 } }]);
  });
});

describe('enqueue', () => {
  test('takes addresses, elements, requests and lists, against the base', async () => {
    const markup = `<base href=/d/><a href=a></a><a href="mailto:a@b.c"></a><a></a><link href=b>`;
    const { origin } = await site(() => markup);
    const { pages } = await crawl(
      origin,
      onStart(({ document, enqueue }) => {
        enqueue(document.querySelectorAll('a, link'), { label: 'element' });
        enqueue(document.querySelector('.none'));
        enqueue(new Set(['c#top', new URL('/e', origin), { url: 'f', label: 'own' }]), {
          label: 'list',
        });
      }),
    );
    expect(pages.slice(1).map(({ url, label }) => `${url.slice(origin.length)} ${label}`)).toEqual([
      '/d/a element',
      '/d/b element',
      '/d/c list',
      '/e list',
      '/d/f own',
    ]);
  });

  test('works in a listener and in the loop, and throws once the page is done', async () => {
    const { origin } = await site(() => '');
    const { crawler, pages, paths } = watch(origin);
    crawler.on('page:processed', (page) => page.enqueue('/listener'));
    for await (const page of crawler) await setTimeout(1).then(() => page.enqueue('/loop'));
    expect(paths()).toEqual(['/', '/listener', '/loop']);
    expect(() => pages[0].enqueue('/late')).toThrow(
      expect.objectContaining({ code: 'CRAWL_PAGE_DONE' }),
    );
  });

  test('passes robots.txt, the scope and the address guard', async () => {
    const inner = await site(() => '', { host: '127.0.0.2' });
    const { origin } = await site({ '/robots.txt': 'User-agent: *\nDisallow: /no', '/': '' });
    const { skipped } = await crawl(origin, {
      ...onStart((page) => page.enqueue(['/out', '/no', inner.origin], { json: 1 })),
      exclude: '/out',
      isPrivateAddress: (address) => address === '127.0.0.2',
    });
    expect(skipped.map(({ reason }) => reason).sort()).toEqual(['private', 'robots', 'scope']);
    expect(inner.requests).toEqual([]);
  });

  const circle = {};
  circle.self = circle;
  test.for([
    [
      'too much data',
      { data: 'é'.repeat(2 ** 15) },
      'CRAWL_REQUEST_TOO_LARGE',
      /data has 65538 bytes/,
    ],
    [
      'too large a body',
      { body: Buffer.alloc(2 ** 20 + 1) },
      'CRAWL_REQUEST_TOO_LARGE',
      /body has/,
    ],
    ['data that is no JSON', { data: circle }, 'CRAWL_INVALID_REQUEST', /data must be JSON/],
    ['two bodies', { form: {}, json: 1 }, 'CRAWL_INVALID_REQUEST', /one of body, form and json/],
    ['a GET with a body', { method: 'GET', body: 'a' }, 'CRAWL_INVALID_REQUEST', /carry a body/],
    ['a header of two lines', { headers: { a: 'b\nc' } }, 'CRAWL_INVALID_REQUEST', /header "a"/],
    ['no address', { url: 'http://' }, 'CRAWL_INVALID_URL', /no address/],
    ['no url', { url: undefined }, 'CRAWL_INVALID_REQUEST', /a request with a url/],
  ])('refuses %s', async ([, request, code, message]) => {
    const { origin } = await site({ '/': '' });
    const options = onStart((page) => page.enqueue({ url: '/a', ...request }));
    const { errors } = await crawl(origin, { ...options, retries: 0 });
    expect(errors).toMatchObject([{ code, message: expect.stringMatching(message) }]);
  });
});

test.for([
  [false, []],
  ['nav', ['/a']],
  ['a.more, iframe', ['/b', '/c']],
  [(link, page) => link.pathname === '/b' && page.depth === 1, ['/b']],
])('follow: %s', async ([follow, expected]) => {
  const { origin } = await site(
    () => '<nav><a href=a></a></nav><a class=more href=b#x></a><iframe src=c>',
  );
  expect((await crawl(origin, { follow })).paths()).toEqual(['/', ...expected]);
});

test('accept gives further types as bytes, under maxPageBytes', async () => {
  const bytes = Buffer.from([0xff, 0, 0x3c]);
  const file = (type, body = bytes) => answer(200, { 'content-type': type }, body);
  const { origin } = await site({
    '/': links('a', 'b', 'c', 'd'),
    '/a': file('Image/PNG'),
    '/b': file('application/json; charset=utf-8', '{}'),
    '/c': file('application/pdf'),
    '/d': file('image/gif', Buffer.alloc(2000)),
  });
  const options = { accept: ['image/*', 'Application/JSON'], maxPageBytes: 1000 };
  const { pages, skipped, errors } = await crawl(origin, options);
  expect(pages.map(({ body }) => body)).toEqual([undefined, bytes, Buffer.from('{}')]);
  expect(pages[1]).toMatchObject({ mediaType: 'image/png', html: '', otherPageUrls: [] });
  expect([skipped, errors]).toMatchObject([
    [{ reason: 'type' }],
    [{ code: 'HTTP_BODY_TOO_LARGE' }],
  ]);
});

test('a list of proxies is used in turn', async () => {
  const proxies = await Promise.all([1, 2].map(() => site(() => links('/a', '/b'))));
  const target = `http://127.0.0.1:${await freePort()}/`;
  await crawl(target, { proxy: proxies.map(({ origin }) => origin) });
  expect(proxies.map(({ requests }) => requests.length)).toEqual([2, 2]);
});

describe('options', () => {
  test('each upper-case one has a twin, and an unknown one a warning', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { origin } = await site((path) => links(`${path}x`));
    const twins = {
      maxPages: 5,
      maxDepth: 9,
      crawlDelayMs: 0,
      robotsCacheTtlMs: 1e6,
      maxConcurrencyPerHost: 2,
    };
    const crawler = new Crawler(origin, { ...twins, maxPage: 1 });
    await crawler.startCrawl();
    expect(crawler.counts.processed).toBe(5);
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/"maxPage".*"maxPages"/), { code: 'SKEIN_UNKNOWN_OPTION' }],
    ]);
  });

  test.for([
    { maxPages: -1 },
    { follow: 'a[' },
    { accept: 'pdf' },
    { onPage: true },
    { urlKey: 'path' },
    { proxy: 'not a proxy' },
    { cookies: [{ name: 'a', value: 'b\nc', domain: 'site.test' }] },
    { maxOutageMs: -1 },
  ])('%o is refused', (options) => {
    expect(() => new Crawler('http://127.0.0.1/', options)).toThrow(
      expect.objectContaining({ code: 'CRAWL_INVALID_OPTION' }),
    );
  });

  test('a loop over a start that is no URL throws', async () => {
    const next = new Crawler('example.com')[Symbol.asyncIterator]().next();
    await expect(next).rejects.toMatchObject({ code: 'CRAWL_INVALID_URL' });
  });
});
