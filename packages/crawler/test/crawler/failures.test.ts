import { gzipSync } from 'node:zlib';
import { freePort } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import { isPrivateAddress } from '../../src/index.js';
import { answer, crawl, html, inTurn, links, redirect, site } from '../helpers/crawl.js';

const cutBody = (_request, response) => {
  response.writeHead(200, { 'content-type': 'text/html', 'content-length': 100 });
  response.write('<p>half', () => response.destroy());
};

const endless = (type) => (_request, response) => {
  response.writeHead(200, { 'content-type': type });
  const pour = () => response.write('x'.repeat(2 ** 16), (error) => error || pour());
  pour();
};

const dripping = (_request, response) => {
  response.writeHead(200, { 'content-type': 'text/html' });
  const timer = setInterval(() => response.write('.'), 20);
  response.on('close', () => clearInterval(timer));
};

async function crawlPast(route, options = {}) {
  const served = await site({ '/': links('/bad', '/good'), '/bad': route, '/good': '' });
  const crawled = await crawl(served.origin, options);
  expect(crawled.paths()).toContain('/good');
  return { ...crawled, tries: served.paths().filter((path) => path === '/bad').length };
}

test.for([
  ['a 500', answer(500)],
  ['a reset', (request) => request.socket.resetAndDestroy()],
  ['a cut body', cutBody],
])('%s is retried twice, and then gives one error', async ([, failure]) => {
  const mended = await crawlPast(inTurn(failure, failure, 'whole'));
  expect([mended.pages[1].content, mended.errors]).toEqual(['whole', []]);
  const { errors, tries } = await crawlPast(failure);
  expect([errors.length, tries]).toEqual([1, 3]);
});

test.for([
  ['a 404', answer(404), 'CRAWL_BAD_STATUS'],
  ['an endless page', endless('text/html'), 'HTTP_BODY_TOO_LARGE'],
  [
    'a page that unpacks past the limit',
    html(gzipSync(Buffer.alloc(2000)), { 'content-encoding': 'gzip' }),
    'HTTP_BODY_TOO_LARGE',
    { maxPageBytes: 1000 },
  ],
  [
    'a page whose links unfold past the limit',
    `<base href="/${'x'.repeat(100_000)}/">${links('a').repeat(1000)}`,
    'CRAWL_TOO_MANY_LINKS',
  ],
  ['a redirect to an overlong address', redirect(`/${'x'.repeat(20_000)}`), 'CRAWL_INVALID_URL'],
  ['a redirect to mail', redirect('mailto:a@b.c'), 'CRAWL_BAD_REDIRECT'],
])('%s costs one request and one error', async ([, route, code, options]) => {
  expect(await crawlPast(route, options)).toMatchObject({ errors: [{ code }], tries: 1 });
});

test.for([
  ['silent', () => {}],
  ['dripping', dripping],
])('a %s page is tried again after its time-out', async ([, route]) => {
  const { errors, tries } = await crawlPast(route, { timeoutMs: 700, retries: 1 });
  expect([errors, tries]).toMatchObject([[{ code: 'HTTP_TIMEOUT', passing: true }], 2]);
});

test('redirects that never end are given up after ten', async () => {
  const { origin, pagePaths } = await site((path) =>
    path === '/robots.txt' ? '' : redirect(`${path}x`),
  );
  const { errors } = await crawl(origin);
  expect(errors).toMatchObject([{ url: `${origin}/`, code: 'CRAWL_REDIRECT_LOOP' }]);
  expect(pagePaths()).toHaveLength(11);
});

test('a host that is down gives a warning and a page error', async () => {
  const { order, errors } = await crawl(`http://127.0.0.1:${await freePort()}/`);
  expect(order).toEqual(['crawl:started', 'crawl:warning', 'page:error', 'crawl:completed']);
  expect(errors[0].code).toBe('HTTP_CONNECT_FAILED');
});

test.for([
  ['an endless video', endless('video/mp4')],
  ['plain text', answer(200, { 'content-type': 'text/plain' }, '<p>text')],
  ['an untyped file', answer(200, {}, '%PDF-1.7')],
])('%s is skipped for its type', async ([, route]) => {
  expect(await crawlPast(route)).toMatchObject({ skipped: [{ reason: 'type' }], errors: [] });
});

test('untyped markup is a page', async () => {
  expect((await crawlPast(answer(200, {}, '\n<p>text'))).pages[1].content).toBe('text');
});

describe('private addresses', () => {
  // Both are loopback; the injected check calls only the second private.
  const outer = '127.0.0.1';
  const inner = '127.0.0.2';
  const guard = (resolve = (name) => (name.startsWith('inner') ? inner : outer)) => ({
    lookup: (name, _options, done) => done(null, [{ address: resolve(name), family: 4 }]),
    isPrivateAddress: (address) => address === inner,
  });

  async function twoSites() {
    const hidden = await site(() => '', { host: inner });
    const byName = `http://inner.test:${hidden.port}`;
    const open = await site({
      '/robots.txt': redirect(`${byName}/robots.txt`),
      '/': links(`${byName}/a`, `${hidden.origin}/b`, '/hop'),
      '/hop': redirect(`${byName}/c`),
    });
    return { hidden, start: `http://outer.test:${open.port}` };
  }

  test('a public crawl follows no link or redirect to one', async () => {
    const { hidden, start } = await twoSites();
    const { skipped, errors } = await crawl(start, guard());
    expect(skipped.map(({ reason }) => reason)).toEqual(['private', 'private', 'private']);
    expect([hidden.requests, errors]).toEqual([[], []]);
  });

  test('allowPrivateAddresses lets it', async () => {
    const { start } = await twoSites();
    const { paths } = await crawl(start, { ...guard(), allowPrivateAddresses: true });
    expect(paths()).toEqual(['/', '/a', '/b', '/c']);
  });

  test('a crawl that began on one may go to others', async () => {
    const { start } = await twoSites();
    const { paths } = await crawl(start, { ...guard(), isPrivateAddress: () => true });
    expect(paths()).toEqual(['/', '/a', '/b', '/c']);
  });

  test('a private start beside a public one opens only its own name', async () => {
    const { hidden, start } = await twoSites();
    const { paths } = await crawl([start, `${hidden.origin}/own`], guard());
    expect(paths()).toEqual(['/', '/b', '/own']);
  });

  test('a name that turns private after its check is refused', async () => {
    const hidden = await site(() => '', { host: inner });
    const answers = [outer];
    const { skipped } = await crawl(
      `http://turncoat.test:${hidden.port}`,
      guard(() => answers.pop() ?? inner),
    );
    expect([skipped[0].reason, hidden.requests]).toEqual(['private', []]);
  });

  test('the default check knows the ranges', () => {
    const closed =
      '0.0.0.0 10.1.2.3 100.64.0.1 127.9.9.9 169.254.1.1 172.31.0.1 192.168.0.1 :: ::1 fd00::1 fe80::1%lo ::ffff:7f00:1 64:ff9b::a00:1';
    const open = '11.0.0.1 100.128.0.1 172.32.0.1 2a00::1 ::ffff:b00:1 64:ff9b::b00:1';
    expect(`${closed} ${open}`.split(' ').filter(isPrivateAddress)).toEqual(closed.split(' '));
  });
});
