import { existsSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { manualPages } from '@skein/testing';
import { expect, test } from 'vitest';
import { packages, root } from '../workspace/paths.js';

const pagesOf = (folder) => manualPages(pathToFileURL(`${folder}/`));
const proseOf = (page) => readFileSync(page, 'utf8').replace(/^```[^]*?^```$/gm, '');

function linksOf(page) {
  const links = proseOf(page)
    .replace(/(`+).*?\1/g, '')
    .matchAll(/\]\(([^)\s]+)\)/g);
  return [...links]
    .map(([, link]) => new URL(link, page))
    .filter((url) => url.protocol === 'file:');
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(
    ([, title]) =>
      `#${title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-')}`,
  );
}

const pages = [root, ...packages.map(({ path }) => path)].flatMap(pagesOf);

test('every link in the manuals leads to a file and a heading that exist', () => {
  const isGood = (url) => existsSync(url) && (!url.hash || anchorsOf(url).includes(url.hash));
  const broken = pages.flatMap((page) =>
    linksOf(page)
      .filter((url) => !isGood(url))
      .map((url) => `${relative(root, fileURLToPath(page))} → ${url}`),
  );
  expect(broken).toEqual([]);
});

test.each(packages)("$folder's README is short, and names each of its pages", ({ path }) => {
  const [readme, ...docs] = pagesOf(path);
  const linked = linksOf(readme).map(({ pathname }) => pathname);
  expect(docs.map(({ pathname }) => pathname).filter((page) => !linked.includes(page))).toEqual([]);
  expect(readFileSync(readme, 'utf8').split('\n').length).toBeLessThanOrEqual(160);
});
