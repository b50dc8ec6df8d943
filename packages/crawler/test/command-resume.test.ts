import { appendFileSync, readFileSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { expect, test } from 'vitest';
import { chain, chainPaths, pathsOf, skeinCrawl } from './helpers/command.js';
import { serveFiles } from './helpers/pipeline.js';

/** A site that sends the running command a signal when it first asks for one of these pages. */
async function interrupting(signals, output) {
  let run;
  const site = await serveFiles(
    chain(60, (page) => {
      if (!signals[page]) return;
      run.child.kill(signals[page]);
      delete signals[page];
      return 'hang';
    }),
  );
  const cwd = tempFolder();
  const flags = ['--state', 'state', '--output', output];
  const crawl = (path = '/0', ...more) =>
    (run = skeinCrawl([site.origin + path, ...flags, ...more], { cwd }));
  return { crawl, file: join(cwd, output), state: join(cwd, 'state', 'frontier.json') };
}

test('goes on after kill -9 and Ctrl-C, with every page and no torn line', async () => {
  const { crawl, file } = await interrupting({ 20: 'SIGKILL', 40: 'SIGINT' }, 'pages.jsonl');
  expect(await crawl()).toMatchObject({ signal: 'SIGKILL' });
  appendFileSync(file, `{"url":"${'x'.repeat(100_000)}`);
  expect(await crawl()).toMatchObject({
    status: 130,
    stderr: expect.stringMatching(/Continuing after 20 pages[^]*the same command goes on/),
  });
  expect(await crawl()).toMatchObject({ status: 0 });
  expect(pathsOf(readFileSync(file, 'utf8'))).toEqual(chainPaths(60));
});

test('counts limits across runs, keeps one CSV heading, and refuses another start', async () => {
  const { crawl, file } = await interrupting({ 5: 'SIGKILL' }, 'pages.csv');
  await crawl('/0', '--pages', '10');
  await crawl('/0', '--pages', '10');
  expect(await crawl('/1')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^skein-crawl: .*\/0.*\n$/),
  });
  const firstCells = readFileSync(file, 'utf8').match(/^[^,\r\n]+/gm);
  expect(firstCells.map((cell) => cell.replace(/.*\//, '/'))).toEqual([
    '\uFEFFurl',
    ...chainPaths(10),
  ]);
});

test('refuses an emptied state, and keeps the output of earlier runs', async () => {
  const { crawl, file, state } = await interrupting({}, 'pages.jsonl');
  await crawl('/0', '--pages', '5');
  truncateSync(state);
  expect(await crawl('/0', '--pages', '1')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^skein-crawl: .*frontier\.json.*the file is empty.*\n$/),
  });
  expect(pathsOf(readFileSync(file, 'utf8'))).toEqual(chainPaths(5));
});

test('one Markdown file holds each page whole after kill -9', async () => {
  const { crawl, file } = await interrupting({ 3: 'SIGKILL' }, 'all.md');
  await crawl('/0', '--pages', '6');
  appendFileSync(file, '---\nurl: "torn"\n---\n\nhalf\n');
  await crawl('/0', '--pages', '6');
  const urls = readFileSync(file, 'utf8').match(/(?<=^url: ").*(?=")/gm);
  expect(urls.map((url) => url.replace(/.*\//, '/'))).toEqual(chainPaths(6));
});
