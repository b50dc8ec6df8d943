import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, savedForms, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { version } from '../package.json';
import { chain, chainPaths, pathsOf, recordsOf, skeinCrawl } from './helpers/command.js';
import { serveFiles, urlset } from './helpers/pipeline.js';

test('answers --version', async () => {
  expect(await skeinCrawl(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test('stays on the host, goes past three pages, and lists broken links with their page', async () => {
  const other = await serveFiles({ '*': 'elsewhere' });
  const site = await serveFiles({
    ...chain(12),
    '/': `<title>Home</title><meta name="a" content="b"><a href="/0">in</a>
      <a href="${other.origin}/">out</a> <a href="/gone">broken</a>`,
    '/gone': (_request, response) => response.writeHead(404).end(),
  });
  const { status, stdout, stderr } = await skeinCrawl([`127.0.0.1:${site.port}`]);
  expect(status).toBe(0);
  expect(pathsOf(stdout)).toEqual(['/', ...chainPaths(12)]);
  expect(recordsOf(stdout)[0]).toEqual({
    ...{ url: `${site.origin}/`, status: 200, depth: 1, title: 'Home', content: 'in out broken' },
    meta: { a: 'b' },
    otherPageUrls: [`${site.origin}/0`, `${other.origin}/`, `${site.origin}/gone`],
  });
  expect(stderr).toMatch(/Crawled 13 pages in .*\nSkipped: 1 out of scope.\n1 broken link:\n/);
  expect(stderr).toContain(`  ${site.origin}/gone (HTTP 404) on ${site.origin}/\n`);
  expect(stderr).not.toContain('limit');
  expect(other.requests).toEqual([]);
});

test.each([
  [[], { MAX_PAGES_LIMIT: '2' }, 2, 'page limit'],
  [['--depth', '2', '--quiet'], { MAX_DEPTH: '9' }, 3, 'depth limit'],
])('with %j and %j, says which limit ended the crawl', async (flags, env, count, words) => {
  const site = await serveFiles(chain(20));
  const { stdout, stderr } = await skeinCrawl([`${site.origin}/0`, ...flags], { env });
  expect(pathsOf(stdout)).toEqual(chainPaths(count));
  expect(stderr).toContain(`The ${words} ended the crawl`);
});

test('passes scope, patterns, sitemaps, delay and headers on', async () => {
  const other = await serveFiles({ '*': 'elsewhere' });
  const site = await serveFiles({
    '/': `<a href="/no">.</a><a href="${other.origin}/yes">.</a>`,
    '/sitemap.xml': urlset(['/listed']),
    '/listed': 'page',
  });
  const flags = ['--scope', 'any', '--exclude', '/no', '--sitemaps', '--delay', '100'];
  const identity = ['--user-agent', 'mine/1', '-H', 'X-Team: a: b'];
  const { stdout, stderr } = await skeinCrawl([site.origin, ...flags, ...identity]);
  expect(pathsOf(stdout).sort()).toEqual(['/', '/listed', '/yes']);
  expect(site.paths()).not.toContain('/no');
  expect(Number(/pages in (\S+) s/.exec(stderr)[1])).toBeGreaterThanOrEqual(0.2);
  expect(site.requests[1].headers).toMatchObject({ 'user-agent': 'mine/1', 'x-team': 'a: b' });
});

test('follows a site to its name with www, and to no other subdomain', async () => {
  // The proxy answers for these names, and with --allow-private they are not looked up.
  const proxy = await serveFiles({
    'http://site.test/': (_request, response) =>
      response.writeHead(301, { location: 'http://www.site.test/' }).end(),
    'http://www.site.test/': '<a href="//shop.site.test/">.</a>',
  });
  const env = { http_proxy: proxy.origin, HTTP_PROXY: proxy.origin, no_proxy: '', NO_PROXY: '' };
  const { stdout } = await skeinCrawl(['http://site.test', '--allow-private'], { env });
  expect(recordsOf(stdout)).toMatchObject([{ url: 'http://www.site.test/' }]);
  expect(proxy.paths().join(' ')).not.toContain('shop');
});

test('reads a list of URLs however it was saved', async () => {
  const site = await serveFiles({ '*': 'page' });
  const list = `URL\n# a comment\n${site.origin}/é\n"${site.origin}/a,b"\n`;
  const forms = new Map(savedForms(list));
  const file = join(tempFolder(), 'start list.txt');
  writeFileSync(file, forms.get('UTF-16LE'));
  const untidy = `\uFEFF${forms.get('blank lines and stray spaces')}`.replaceAll('\n', '\r\n');
  const runs = [skeinCrawl(['--input', file]), skeinCrawl(['-i', '-'], { input: untidy })];
  for (const { stdout } of await Promise.all(runs)) {
    expect(pathsOf(stdout)).toEqual(['/%C3%A9', '/a,b']);
  }
});

test('writes CSV in which no cell is a formula, over an earlier file', async () => {
  const site = await serveFiles({
    '/': '<title>=1+1</title><meta name="description" content="\n@a, &quot;b&quot;">-2',
  });
  const file = join(tempFolder(), 'Pages.CSV');
  writeFileSync(file, 'earlier\n');
  await skeinCrawl([site.origin, '-o', file]);
  expect(readFileSync(file, 'utf8').split('\r\n')).toEqual([
    '\uFEFFurl,status,depth,title,description,content',
    `${site.origin}/,200,1,'=1+1,"' @a, ""b""",'-2`,
    '',
  ]);
});

test('writes each page to a Markdown file of its own, inside the folder', async () => {
  const plain = ['/a', '/a/', '/a/b.html'];
  const awkward = [
    '/A',
    '/a?x',
    '/index',
    '/a.md/c',
    '/..%2F..%2Fup',
    '/con',
    `/${'é'.repeat(300)}`,
  ];
  const links = [...plain, ...awkward].map((path) => `<a href="${path}">.</a>`).join('');
  const site = await serveFiles({ '/': links, '*': '<title>"T"</title><h1>Hi</h1>' });
  const parent = tempFolder();
  await skeinCrawl([site.origin, '-o', `${parent}/out/`]);
  const folder = join(parent, `out/http_127.0.0.1+${site.port}`);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.md'));
  expect(new Set(files.map((name) => name.toLowerCase())).size).toBe(11);
  expect(files.filter((name) => !name.includes('~')).sort()).toEqual([
    ...['a.md', 'a/b.html.md', 'a/index.md', 'index.md'],
  ]);
  expect(readFileSync(join(folder, 'a.md'), 'utf8')).toBe(
    `---\nurl: "${site.origin}/a"\ntitle: "\\"T\\""\n---\n\n# Hi\n`,
  );
});

test('stops cleanly when its reader goes away', async () => {
  const site = await serveFiles(chain(Infinity));
  const run = skeinCrawl([`${site.origin}/0`, '--pages', 'all']);
  run.child.stdout.once('data', () => run.child.stdout.destroy());
  expect(await run).toMatchObject({ status: 0, stderr: expect.stringContaining('Stopped early') });
});

test.each([
  [['-i', '-'], 'ftp://host/', /line 1: "ftp:\/\/host\/" is neither/],
  [['CLOSED', '--pagse', '3'], '', /unknown option '--pagse'/],
  [['CLOSED', '-q', '--retries', '0'], '', /No page was crawled.*ECONNREFUSED/],
])('%j fails with one line', async (args, input, cause) => {
  const closed = `http://127.0.0.1:${await freePort()}`;
  const given = args.map((word) => word.replace('CLOSED', closed));
  const { status, stdout, stderr } = await skeinCrawl(given, { input });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^skein-crawl: .*\n$/);
  expect(stderr).toMatch(cause);
});
