import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findChromium, needs, readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { chain, chainPaths, pathsOf, recordsOf, saying, skeinCrawl } from './helpers/command.js';
import { hoursAgo, serveFiles, urlset } from './helpers/pipeline.js';
import { ownRedis, redisServer } from './helpers/redis.js';

const readme = new URL('../README.md', import.meta.url);
const chromium = needs('Chromium', findChromium());
const blocks = (heading, language) =>
  readmeExamples(readme, [language]).filter((example) => example.heading === heading);

function exampleSite(more = {}) {
  return serveFiles({
    '/': '<a href="/news">News</a>',
    '/news': '<meta name="author" content="Ada"><a href="/old">Old</a>',
    '/old': 'Old',
    '/sitemap.xml': urlset([['/news', hoursAgo(1)], ['/old']]),
    ...more,
  });
}

function runScript(heading, site, cwd) {
  const replace = { 'https://example.com': site.origin, 8088: '0' };
  // Whole numbers come first among an object's keys, so the site's port is left alone.
  return runExample(blocks(heading, 'js')[0], { replace, cwd, env: { CRAWL_DELAY_MS: '0' } });
}

/** The arguments of each line of a block, without what the shell takes. */
function commandsOf({ code }, replace) {
  const lines = code.trim().split('\n');
  const words = lines.map((line) => line.replace(/^skein-crawl | (>.*|&)$/g, '').split(' '));
  return words.map((line) => line.map((word) => replace[word] ?? word));
}

const read = (...path) => readFileSync(join(...path), 'utf8');
const crawled = (cwd, site) => read(cwd, `.turbocrawl/crawled/http_127.0.0.1+${site.port}.jsonl`);

test('The command', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  writeFileSync(join(cwd, 'urls.txt'), `${site.origin}/old\n`);
  const commands = commandsOf(blocks('The command', 'sh')[0], {
    'https://example.com': site.origin,
  });
  const [{ stdout }] = await Promise.all(commands.map((args) => skeinCrawl(args, { cwd })));
  expect(pathsOf(stdout)).toEqual(['/', '/news', '/old']);
  expect(read(cwd, 'pages.csv').match(/\r\n/g)).toHaveLength(3);
  expect(readdirSync(join(cwd, `site/http_127.0.0.1+${site.port}`))).toEqual(['old.md']);
});

test('Long crawls', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  const [args] = commandsOf(blocks('Long and shared crawls', 'sh')[0], {
    'https://example.com': site.origin,
  });
  await skeinCrawl(args, { cwd });
  expect(pathsOf(read(cwd, 'pages.jsonl'))).toEqual(['/', '/news', '/old']);
});

test.skipIf(!redisServer)('Shared crawls', async () => {
  const [redis, cwd] = [await ownRedis(), tempFolder()];
  const site = await serveFiles(chain(20));
  const [first, second, show, clear] = commandsOf(blocks('Long and shared crawls', 'sh')[1], {
    'https://example.com': `${site.origin}/0`,
    'redis://localhost:6379': redis.url,
  });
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
    runScript('Rendering', site),
    skeinCrawl([site.origin, '--render']),
  ]);
  expect(printed).toBe(`${site.origin}/ Drawn\n`);
  expect(recordsOf(stdout)).toMatchObject([{ content: 'Drawn' }]);
});

test('The stream pipeline', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  expect(await runScript('The stream pipeline', site, cwd)).toContain(`1 pages are in ${cwd}`);
  expect(recordsOf(crawled(cwd, site))).toEqual([{ author: 'Ada', url: `${site.origin}/news` }]);
});

test('Parts of your own', async () => {
  expect(await runScript('Parts of your own', await exampleSite())).toBe('/news 56\n/old 3\n');
});

test('Server and client, by script', async () => {
  const [site, cwd] = [await exampleSite(), tempFolder()];
  expect(await runScript('Server and client', site, cwd)).toBe(`200 [ '${site.origin}/' ]\n`);
  expect(pathsOf(crawled(cwd, site))).toEqual(['/news']);
});

test('Server and client, by command', async () => {
  const [site, cwd] = [await exampleSite({ '/old': () => {} }), tempFolder()];
  const block = blocks('Server and client', 'sh')[0];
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

test('with no argument, the command prints its help', async () => {
  const { status, stdout } = await skeinCrawl([]);
  const flags = readFileSync(readme, 'utf8').match(/(?<=`(?:-\w, )?)--[a-z-]+/g);
  const ofSubcommands = ['--port', '--host', '--token', '--window'];
  expect(status).toBe(0);
  expect(flags.filter((flag) => !stdout.includes(flag)).sort()).toEqual(ofSubcommands.sort());
});
