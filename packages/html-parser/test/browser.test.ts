import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { chromiumFlags, findChromium, needs, readmeExamples, serve } from '@skein/testing';
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as library from '../src/index.js';
import { soup } from './helpers/soup.js';
import { dump, PREFIXES } from './helpers/trees.js';

const executablePath = needs('Chromium', findChromium());

const readClient = () => readFileSync(new URL('../dist/client.js', import.meta.url), 'utf8');

test('dist/client.js needs nothing of the platform but TextDecoder', () => {
  const script = `${readClient()}; BFS.parse(bytes).querySelector('p').outerHTML`;
  const bytes = Buffer.from('<p>é&euro;');
  expect(runInNewContext(script, { TextDecoder, bytes })).toBe('<p>é€</p>');
});

describe.skipIf(!executablePath)('dist/client.js in Chromium', () => {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: chromiumFlags });
    page = await browser.newPage();
  });
  afterAll(() => browser?.close());

  async function open(html = '<script src="client.js"></script>') {
    const client = readClient();
    const { origin } = await serve((request, response) =>
      response.end(request.url.endsWith('/client.js') ? client : `<!DOCTYPE html>${html}`),
    );
    await page.goto(origin);
    await page.evaluate(`window.dump = (root) => (${dump})(root, ${JSON.stringify(PREFIXES)}); 0`);
  }

  test('sets window.BFS to all that the package exports', async () => {
    await open();
    const names = await page.evaluate(() => Object.keys(globalThis.BFS));
    expect(names.sort()).toEqual(Object.keys(library).sort());
  });

  test("runs the README's page, with the lite DOM and with the browser's", async () => {
    const [example] = readmeExamples(new URL('../README.md', import.meta.url), ['html']);
    await open(example.code);
    expect(await page.textContent('body > h1')).toBe('Hello');
    expect(await page.title()).toBe('Hello');
  });

  test("makes the calls of @beforesemicolon/html-parser's browser example", async () => {
    await open();
    const found = await page.evaluate(() => {
      const { BFS, document, HTMLElement } = globalThis;
      return [undefined, BFS.Doc, document].map((factory) => {
        const [heading] = BFS.parse('<h1>site title</h1>', factory).children;
        return [heading.tagName, heading instanceof HTMLElement];
      });
    });
    expect(found).toEqual([
      ['H1', false],
      ['H1', false],
      ['H1', true],
    ]);
  });

  test('parses a web stream of bytes, and names that the DOM refuses', async () => {
    await open();
    const html = '<meta charset=latin1><p =a @b="1">\x80<o:p><svg><a xlink:href=u>';
    const tree = await page.evaluate(async (text) => {
      const { BFS, document } = globalThis;
      const stream = new Blob([Uint8Array.from(text, (char) => char.charCodeAt(0))]).stream();
      return globalThis.dump(await BFS.parseStream(stream, document));
    }, html);
    expect(tree).toBe(dump(library.parseDocument(Buffer.from(html, 'latin1'))));
  });

  test("builds the browser's own tree from soup with select in it", async () => {
    await open();
    const tags =
      'select select option optgroup hr input textarea button datalist div p b a table td svg';
    const samples = fc.sample(soup(tags.split(' '), ['x', ' ', '<!--c-->']), {
      seed: 2026,
      numRuns: 1000,
    });
    const differing = await page.evaluate((pages) => {
      const { BFS, DOMParser, dump } = globalThis;
      const native = (html) => new DOMParser().parseFromString(html, 'text/html');
      return pages.filter((html) => dump(BFS.parseDocument(html)) !== dump(native(html)));
    }, samples);
    expect(differing).toEqual([]);
  });
});
