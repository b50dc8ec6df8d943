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

test('the outline example crawls, queries and stores', async () => {
  const { origin } = await serve((request, response) => {
    response.setHeader('content-type', 'text/html');
    response.end(`<title>T</title><h1>${request.url}</h1><h2><a href="/b">Next</a></h2>`);
  });
  const cwd = tempFolder();
  const env = { CRAWL_DELAY_MS: '0' };
  await runNode([tool('examples/outline-site.js'), origin], { cwd, env });
  expect(JSON.parse(readFileSync(join(cwd, 'outline.json'), 'utf8')).pages).toEqual({
    [`${origin}/`]: { title: 'T', headings: ['/', 'Next'] },
    [`${origin}/b`]: { title: 'T', headings: ['/b', 'Next'] },
  });
});
