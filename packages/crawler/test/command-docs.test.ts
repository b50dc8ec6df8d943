import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, needs, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { chain, chainPaths, pathsOf, recordsOf, saying, skeinCrawl } from './helpers/command.js';
import { answer } from './helpers/crawl.js';
import { blocksOf, commandsOf } from './helpers/examples.js';
import { hoursAgo, serveFiles, urlset } from './helpers/pipeline.js';
import { ownRedis, redisServer } from './helpers/redis.js';

const chromium = needs('Chromium', findChromium());

function exampleSite(more = {}) {
  return serveFiles({
    '/': '<a href="/news">News</a>',
    '/news': '<meta name="author" content="Ada"><a href="/old">Old</a>',
    '/old': 'Old',
    '/sitemap.xml': urlset([['/news', hoursAgo(1)], ['/old']]),
    ...more,
  });
}

function runScript(page, heading, site, cwd) {
  const replace = { 'https://example.com': site.origin, 8088: '0' };
  // Whole numbers come first among an object's keys, so the site's port is left alone.
  return runExample(blocksOf(page, heading)[0], { replace, cwd, env: { CRAWL_DELAY_MS: '0' } });
}

const read = (...path) => readFileSync(join(...path), 'utf8');
const crawled = (cwd, site) => read(cwd, `.turbocrawl/crawled/http_127.0.0.1+${site.port}.jsonl`);

test('The command', async () => {
  const [site, cwd] = [
    await exampleSite({
      '/old': '<p>Old <a href="/a.pdf"></a>',
      '/a.pdf': answer(200, { 'content-type': 'application/pdf' }, '%PDF'),
    }),
    tempFolder(),
  ];
  writeFileSync(join(cwd, 'urls.txt'), `${site.origin}/old\n`);
  const commands = commandsOf(blocksOf('docs/command.md', 'Crawling a site', 'sh')[0], {
    'https://example.com': site.origin,
  });
  const [{ stdout }] = await Promise.all(commands.map((args) => skeinCrawl(args, { cwd })));
  expect(pathsOf(stdout)).toEqual(['/', '/news', '/old']);
  expect(read(cwd, 'pages.csv').match(/\r\n/g)).toHaveLength(3);
  expect(readdirSync(join(cwd, `site/http_127.0.0.1+${site.port}`))).toEqual(['old.md']);
  expect(read(cwd, 'articles.md').match(/^url: /gm)).toHaveLength(3);
  expect(read(cwd, `files/http_127.0.0.1+${site.port}/a.pdf`)).toBe('%PDF');
});

test('The link checker', async () => {
  const site = await serveFiles({
    '/': '<a href="/about#team"></a><img src="/logo.png">',
    '/about': '<a href="/members"></a><img src="/logo.png">',
    '/members': answer(403),
  });
  const [block, shown] = ['sh', 'text'].map(
    (language) => blocksOf('docs/link-checker.md', 'Checking a site', language)[0],
  );
  const commands = commandsOf(block, { 'https://example.com': site.origin });
  const [text, jsonl] = await Promise.all(commands.map((args) => skeinCrawl(args)));
  expect(text.stdout.replaceAll(site.origin, 'https://example.com')).toBe(shown.code);
  expect(pathsOf(jsonl.stdout)).toEqual(['/about', '/logo.png']);
});

test('Long crawls', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  const [args] = commandsOf(blocksOf('docs/command.md', 'Long and shared crawls', 'sh')[0], {
    'https://example.com': site.origin,
  });
  await skeinCrawl(args, { cwd });
  expect(pathsOf(read(cwd, 'pages.jsonl'))).toEqual(['/', '/news', '/old']);
});

test.skipIf(!redisServer)('Shared crawls', async () => {
  const [redis, cwd] = [await ownRedis(), tempFolder()];
  const site = await serveFiles(chain(20));
  const [first, second, show, clear] = commandsOf(
    blocksOf('docs/command.md', 'Long and shared crawls', 'sh')[1],
    {
      'https://example.com': `${site.origin}/0`,
      'redis://localhost:6379': redis.url,
    },
  );
  const starter = skeinCrawl([...first, '--delay', '50'], { cwd });
  await saying(starter, /queued/);
  const workers = await Promise.all([starter, skeinCrawl(second, { cwd })]);
  expect(workers).toMatchObject([{ status: 0 }, { status: 0 }]);
  const both = read(cwd, 'worker-1.jsonl') + read(cwd, 'worker-2.jsonl');
  expect(pathsOf(both).sort()).toEqual(chainPaths(20).sort());

  expect(recordsOf((await skeinCrawl(show)).stdout)).toMatchObject([
    { starts: [`${site.origin}/0`], counts: { processed: 20 }, complete: true },
  ]);
  expect(await skeinCrawl(clear)).toMatchObject({ status: 0 });
  expect(await skeinCrawl(show)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no crawl "docs"'),
  });
});

test.skipIf(!chromium)('Rendering, by script and by --render', async () => {
  const site = await serveFiles({
    '/': '<body><script>fetch("/word").then((r) => r.text()).then((t) => document.write(t))</script>',
    '/word': (_request, response) => setTimeout(() => response.end('Drawn'), 600),
  });
  const [printed, { stdout }] = await Promise.all([
    runScript('docs/rendering.md', 'Crawling a site that scripts draw', site),
    skeinCrawl([site.origin, '--render']),
  ]);
  expect(printed).toBe(`${site.origin}/ Drawn\n`);
  expect(recordsOf(stdout)).toMatchObject([{ content: 'Drawn' }]);
});

test.skipIf(!chromium)('Clicking and scrolling', async () => {
  const site = await serveFiles({
    '/': '<button class="more" onclick="this.outerHTML = `Shown`">+',
  });
  expect(await runScript('docs/rendering.md', 'Clicking and scrolling', site)).toBe('Shown\n');
});

test('serve --main saves main content', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  const server = skeinCrawl(['serve', '--port', '0', '--main'], { cwd });
  const [, port] = await saying(server, /Listening on http:\/\/localhost:(\d+)\n/);
  await Promise.all([
    saying(server, /Finished/),
    skeinCrawl(['submit', '--port', port, site.origin]),
  ]);
  expect(recordsOf(crawled(cwd, site))).toMatchObject([
    { url: `${site.origin}/news`, byline: 'Ada' },
  ]);
});

test('Server and client, by script', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  expect(await runScript('docs/server.md', 'From a script', site, cwd)).toBe(
    `200 [ '${site.origin}/' ]\n`,
  );
  expect(pathsOf(crawled(cwd, site))).toEqual(['/news']);
});

test('Server and client, by command', async () => {
  const [site, cwd] = [await exampleSite({ '/old': () => {} }), tempFolder()];
  const block = blocksOf('docs/server.md', 'From the command', 'sh')[0];
  const env = { SKEIN_CRAWL_TOKEN: 's3cret' };
  const server = skeinCrawl(commandsOf(block, { 8088: '0' })[0], { cwd, env });
  const [, port] = await saying(server, /Listening on http:\/\/localhost:(\d+)\n/);
  const [, ...commands] = commandsOf(block, { 8088: port, 'https://example.com': site.origin });
  let printed = '';
  for (const args of commands) printed += (await skeinCrawl(args, { env })).stdout;
  expect(printed.replaceAll(site.origin, '')).toBe('started /\npaused /\n/\nresumed /\nended /\n');
  server.child.kill('SIGTERM');
  expect(await server).toMatchObject({ status: 143, stderr: expect.stringContaining('Finished') });
});

test('with no argument, the command prints its help, whose flags are those of the manual', async () => {
  const { status, stdout } = await skeinCrawl([]);
  const manual = readFileSync(new URL('../docs/command.md', import.meta.url), 'utf8');
  const flagsOf = (text) => [...new Set(text.match(/--[a-z][a-z-]+/g))].sort();
  expect(status).toBe(0);
  expect(flagsOf(`${manual} --help --version`)).toEqual(flagsOf(stdout));
});
