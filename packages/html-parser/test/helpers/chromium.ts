import { readFileSync } from 'node:fs';
import { chromiumFlags, findChromium, needs } from '@skein/testing';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { dump, PREFIXES } from './trees.js';

export const executablePath = needs('Chromium', findChromium());

/**
 * A blank page that may load nothing, for the tests of one suite. It has `BFS`, `dump(node)`,
 * and `both(html)`, which gives our document and Chromium's.
 */
export function useChromium() {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: chromiumFlags });
    page = await browser.newPage({ offline: true });
    await page.route('**', (route) => route.abort());
    await page.setContent('<!doctype html>');
    await page.evaluate(`${readFileSync(new URL('../../dist/client.js', import.meta.url), 'utf8')}
      window.BFS = BFS;
      window.dump = (root) => (${dump})(root, ${JSON.stringify(PREFIXES)});
      window.both = (html) => [BFS.parseDocument(html), new DOMParser().parseFromString(html, 'text/html')];
      0`);
  });
  afterAll(() => browser?.close());
  return (run, argument?) => page.evaluate(run, argument);
}
