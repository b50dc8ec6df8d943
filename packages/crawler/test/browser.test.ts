import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, needs, tempFolder } from '@skein/testing';
import { describe, expect, test, vi } from 'vitest';
import { browserFetcher } from '../src/browser/index.js';
import { Crawler, CRAWLER_USER_AGENT, DomainCrawler } from '../src/index.js';
import { answer, links } from './helpers/crawl.js';
import { listDetector, memoryConsumer, serveFiles } from './helpers/pipeline.js';

const chromium = needs('Chromium', findChromium());

const script = (code) => `<!doctype html><body><script>${code}</script>`;
const drawing = (html) => script(`document.body.innerHTML = ${JSON.stringify(html)}`);
const typed = (type, body) => answer(200, { 'content-type': type }, body);

/** Chromium behind a script that notes the id of each browser process, which it then becomes. */
function watchedChromium() {
  const folder = tempFolder();
  const [executablePath, log] = [join(folder, 'chromium'), join(folder, 'pids')];
  writeFileSync(executablePath, `#!/bin/sh\necho $$ >> '${log}'\nexec '${chromium}' "$@"\n`);
  chmodSync(executablePath, 0o755);
  const pids = () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []);
  return { executablePath, pids: () => pids().map(Number) };
}

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function crawl(start, options = {}, browserOptions = {}) {
  const fetcher = browserFetcher({ idleMs: 50, ...browserOptions });
  const limits = { MAX_PAGES: 20, CRAWL_DELAY_MS: 0, scope: 'origin' };
  const crawler = new Crawler(start, { ...limits, fetcher, ...options });
  const [pages, errors, skips] = [{}, [], {}];
  crawler.on('page:processed', (page) => (pages[new URL(page.url).pathname] = page));
  crawler.on('page:error', (error) => errors.push(error));
  crawler.on('page:skipped', ({ url, reason }) => (skips[new URL(url).pathname] = reason));
  await crawler.startCrawl();
  return { pages, errors, skips };
}

test('a browser that is not there is named', async () => {
  await expect(browserFetcher({ executablePath: '/no/browser' }).launch()).rejects.toMatchObject({
    code: 'CRAWL_BROWSER_UNAVAILABLE',
    message: expect.stringContaining('/no/browser'),
  });
});

describe.skipIf(!chromium)('in Chromium', () => {
  test('crawls what scripts draw, loads nothing else, and closes the browser', async () => {
    const other = await serveFiles({ '/lib.js': typed('text/javascript', 'var word = "Drawn"') });
    const site = await serveFiles((origin) => ({
      '/': `<link rel="stylesheet" href="/style.css"><body><img src="/a.png">
        <video src="/a.mp4" autoplay></video><iframe src="${other.origin}/frame"></iframe><p>text
        <script src="${other.origin}/lib.js"></script><script src="/app.js"></script>`,
      '/style.css': typed('text/css', '@font-face{font-family:f;src:url(/a.woff)}p{font-family:f}'),
      '/app.js': typed(
        'text/javascript',
        `new WebSocket('${origin.replace('http', 'ws')}/socket'); alert('hello'); open('/popup');
        Promise.all([
          fetch('/data', { method: 'POST', body: 'q' }).then((response) => response.text()),
          fetch('${other.origin}/lib.js').then(() => 'read', () => 'closed'),
        ]).then(([links, foreign]) => {
          document.title = word + ' ' + foreign;
          document.querySelector('p').innerHTML = links;
        });`,
      ),
      '/data': `Zoë ${links('/latin', '/gone', '/file.pdf')}`,
      '/latin': typed('text/html; charset=latin1', Buffer.from(drawing('<a>déjà</a>'), 'latin1')),
      '/file.pdf': typed('application/pdf', '%PDF'),
    }));
    const { executablePath, pids } = watchedChromium();
    const options = { headers: { 'x-api-key': 'k' } };
    const browserOptions = { executablePath, waitFor: 'a' };
    const { pages, errors, skips } = await crawl(site.origin, options, browserOptions);

    expect(pages['/']).toMatchObject({ title: 'Drawn closed', content: 'Zoë link link link' });
    expect(pages['/latin'].content).toBe('déjà');
    expect(errors).toMatchObject([{ status: 404 }]);
    expect(skips).toEqual({ '/file.pdf': 'type' });
    expect(site.paths().sort().join(' ')).toBe(
      '/ /app.js /data /file.pdf /gone /latin /robots.txt /style.css',
    );
    for (const { headers } of site.requests) {
      expect(headers).toMatchObject({ 'user-agent': CRAWLER_USER_AGENT, 'x-api-key': 'k' });
    }
    expect(other.requests.map(({ headers }) => headers['x-api-key'])).toEqual([
      undefined,
      undefined,
    ]);
    expect(pids().map(isRunning)).toEqual([false]);
  });

  test("a page's own navigations obey robots.txt and the scope, and keep its cookies", async () => {
    const other = await serveFiles({ '*': 'outside' });
    const site = await serveFiles({
      '/robots.txt': 'User-agent: *\nDisallow: /secret',
      '/': ({ headers }, response) =>
        typed(
          'text/html',
          headers.cookie === 'seen=1'
            ? script(`document.write(document.cookie, ' ${links('/a', '/b')}')`)
            : script('document.cookie = "seen=1"; location.reload()'),
        )(undefined, response),
      '/a': '<meta http-equiv="refresh" content="0; url=/secret">',
      '/b': script(`location.href = '${other.origin}/out'`),
    });
    const { pages, errors, skips } = await crawl(site.origin, {}, { waitFor: 'a' });
    expect(errors).toEqual([]);
    expect(Object.keys(pages)).toEqual(['/']);
    expect(pages['/'].content).toBe('seen=1 link link');
    expect(skips).toEqual({ '/secret': 'robots', '/out': 'scope' });
    expect([...site.paths(), ...other.paths()]).toEqual(['/robots.txt', '/', '/', '/a', '/b']);
  });

  test('a page that hangs, or takes the browser down each time, costs that page', async () => {
    const { executablePath, pids } = watchedChromium();
    const site = await serveFiles({
      '/hung': script('for (;;);'),
      '/fatal': '<script src="/crash"></script>',
      '/crash': () => process.kill(pids().at(-1), 'SIGKILL'),
      '/next': drawing('alive'),
    });
    const browser = browserFetcher({ executablePath, idleMs: 0 });
    // Only the hung page gets the short deadline, so that a slow machine fails no other.
    const fetcher = {
      fetch: (request) =>
        browser.fetch(request.url.pathname === '/hung' ? { ...request, timeoutMs: 1500 } : request),
      close: () => browser.close(),
    };
    const starts = ['/hung', '/fatal', '/next'].map((path) => site.origin + path);
    const { pages, errors } = await crawl(starts, { fetcher });
    expect(errors).toMatchObject([
      { url: starts[0], code: 'CRAWL_RENDER_TIMEOUT' },
      { url: starts[1], code: 'CRAWL_RENDER_FAILED' },
    ]);
    expect(pages['/next'].content).toBe('alive');
    await vi.waitUntil(() => !pids().some(isRunning), 30_000);
    expect(pids()).toHaveLength(3);
  });

  test("serves as a pipeline's URL handler", async () => {
    const site = await serveFiles({
      '/robots.txt': 'User-agent: *\nCrawl-delay: 0\nDisallow: /secret',
      '*': drawing('<meta name="by" content="script">'),
    });
    const { executablePath, pids } = watchedChromium();
    const consumer = memoryConsumer(site.domain);
    const detector = listDetector(site.domain, [`${site.origin}/a`, `${site.origin}/secret`]);
    const fetcher = browserFetcher({ executablePath, idleMs: 0 });
    await new DomainCrawler(site.domain, consumer, undefined, detector, fetcher).start();
    expect(consumer.records()).toEqual([{ by: 'script', url: `${site.origin}/a` }]);
    expect(pids().map(isRunning)).toEqual([false]);
  });
});
