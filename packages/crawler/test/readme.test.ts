import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { readmeExamples, runExample, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { pathsOf, recordsOf, skeinCrawl } from './helpers/command.js';
import { answer, links, redirect, site } from './helpers/crawl.js';
import { blocksOf, commandsOf, shopRoutes } from './helpers/examples.js';

const readme = new URL('../README.md', import.meta.url);
const routes = {
  '/': `<title>Home</title>${links('/about', '/gone')}`,
  '/about': '<title>About</title>',
};

async function run(heading, { origin }, cwd = undefined, page = 'README.md') {
  const env = { CRAWL_DELAY_MS: '0', PASSWORD: 'pw' };
  const replace = { 'https://example.com': origin };
  return (await runExample(blocksOf(page, heading)[0], { replace, env, cwd })).replaceAll(
    origin,
    '',
  );
}

test('every example has its test', () => {
  expect(readmeExamples(readme).map(({ heading }) => heading)).toEqual([
    'Crawl a site',
    'Scrape a list and its details',
    'Log in first',
  ]);
});

test('Crawl a site', async () => {
  expect(await run('Crawl a site', await site(routes))).toBe('1 / Home\n2 /about About\n');
});

test('Scrape a list and its details', async () => {
  const cwd = tempFolder();
  await run('Scrape a list and its details', await site(shopRoutes), cwd);
  expect(recordsOf(readFileSync(join(cwd, 'items.jsonl'), 'utf8'))).toEqual([
    { name: 'Tea', price: '3' },
    { name: 'Jam', price: '4' },
  ]);
});

test('Log in first', async () => {
  const served = await site({
    '/login':
      '<form method=post action=/enter><input type=hidden name=csrf value=t><input name=user>',
    '/enter': async (request, response) => {
      const isRight = (await text(request)) === 'csrf=t&user=ada&password=pw';
      (isRight ? redirect('/account', { 'set-cookie': 'in=1' }) : answer(403))(request, response);
    },
    '/account': ({ headers }, response) => response.end(`<title>${headers.cookie}</title>`),
  });
  expect(await run('Log in first', served)).toBe('in=1\n');
});

test('Use the command', async () => {
  const [{ origin, port }, cwd] = [await site(routes), tempFolder()];
  const commands = commandsOf(blocksOf('README.md', 'Use the command', 'sh')[0], {
    'https://example.com': origin,
  });
  const [crawled, , checked] = await Promise.all(commands.map((args) => skeinCrawl(args, { cwd })));
  expect(pathsOf(crawled.stdout)).toEqual(['/', '/about']);
  expect(existsSync(join(cwd, `articles/http_127.0.0.1+${port}/about.md`))).toBe(true);
  expect(checked).toMatchObject({ status: 2, stdout: expect.stringContaining('/gone (HTTP 404)') });
});

// Crawlee is a dependency of the benchmarks alone, whose `scrape` case runs the other half.
test('Coming from Crawlee', async () => {
  const printed = await run(
    'With @skein/crawler',
    await site(shopRoutes),
    undefined,
    'docs/from-crawlee.md',
  );
  expect(printed.split('\n').sort()).toEqual(['', 'Jam 4', 'Tea 3']);
});
