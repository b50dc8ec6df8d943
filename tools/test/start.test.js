import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNode, serve, tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { root } from '../workspace/paths.js';

const tool = (path) => join(root, 'tools', path);

test('the tour shows all five libraries at work, and ends by itself', async () => {
  const { status, stdout, stderr } = await runNode([tool('tour/index.js')]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toContain('258 pages');
  expect(stdout).toContain('Not fetched: 26 by robots.txt');
  expect(stdout).toMatch(/A scrape followed 10 links.*\n.* are main content/);
  expect(stdout).toContain('Wrote a collection of');
  expect(stdout).toContain('tag.authorize-invalid');
  expect(stdout).toContain('isEmpty()');
  expect(stdout.match(/^ +CP-\d\d +[\d.]+ kWh/gm)).toHaveLength(10);
});

test('a step that fails ends the tour with its cause', async () => {
  const missing = join(tempFolder(), 'missing');
  const env = { TMPDIR: missing, TEMP: missing };
  const { status, stderr } = await runNode([tool('tour/index.js')], { env });
  expect(status).toBe(1);
  expect(stderr).toMatch(/Step 3 failed: ENOENT/);
});

test('an unknown command gets the usage', async () => {
  const { status, stderr } = await runNode([tool('start.js'), 'fly']);
  expect(status).toBe(1);
  expect(stderr).toContain('npm start -- crawl <url>');
});

test("the example collects a site's articles, and a second run updates them", async () => {
  let text = 'The first version of this story is long enough to be read as an article.';
  const { origin } = await serve((request, response) => {
    const body =
      request.url === '/'
        ? '<article><a href="/a">A</a></article><article><a href="/b">B</a></article>'
        : `<nav><a href="/">Home</a></nav><article><h1>Story ${request.url}</h1><p>${text}</article>`;
    response.writeHead(200, { 'content-type': 'text/html' }).end(body);
  });
  const options = { cwd: tempFolder(), env: { CRAWL_DELAY_MS: '0' } };
  for (const version of ['first', 'second']) {
    text = text.replace('first', version);
    const run = await runNode([tool('examples/collect-articles.js'), origin], options);
    expect(run).toMatchObject({ status: 0, stdout: 'articles.json has 2 articles\n', stderr: '' });
    const { articles } = JSON.parse(readFileSync(join(options.cwd, 'articles.json'), 'utf8'));
    expect(articles).toMatchObject(
      ['/a', '/b'].map((path) => ({
        url: origin + path,
        title: `Story ${path}`,
        markdown: expect.stringContaining(text),
      })),
    );
    expect(articles[0].markdown).not.toContain('Home');
  }
});
