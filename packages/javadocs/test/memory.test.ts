import { runNode } from '@skein/testing';
import { expect, test } from 'vitest';
import { editedSite, filesOf, moduleSite } from './helpers/sites.js';

const script = `
  const { Scraper } = await import(${JSON.stringify(new URL('../dist/index.js', import.meta.url))});
  const docs = await Scraper.fromPath(process.argv[1]).scrape();
  async function used() {
    for (const _ of [1, 2]) await new Promise((resolve) => setTimeout(resolve)).then(() => gc());
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  }
  console.log(await used(), docs.size);
`;

test('a result holds on to no page', async () => {
  const paddingBytes = 1e6;
  const pages = [...filesOf(moduleSite).keys()].filter((path) => path.endsWith('.html'));
  const pad = (html) => html.replace('</head>', `<!--${'x'.repeat(paddingBytes)}--></head>`);
  const padded = editedSite(Object.fromEntries(pages.map((path) => [path, pad])), moduleSite);
  const [plain, heavy] = await Promise.all(
    [moduleSite, padded].map(async (site) => {
      const { stdout } = await runNode(['--expose-gc', '--input-type=module', '-e', script, site]);
      return stdout.split(' ').map(Number);
    }),
  );
  expect([plain[1], heavy[1]]).toEqual([18, 18]);
  expect(heavy[0] - plain[0]).toBeLessThan(paddingBytes / 2);
});
