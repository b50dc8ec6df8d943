import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { FileFetcher, Scraper } from '@skein/javadocs';
import {
  isIndexFile,
  percent,
  readIndex,
  score,
} from '../../../packages/javadocs/test/helpers/site-index.js';
import { printTable, printTarget } from '../harness.js';
import { folderOf, jdk, libraries } from './sites.js';

const archives = fileURLToPath(new URL('../../../../shared/data/javadocs', import.meta.url));
const targets = { types: 100, members: 99.5, sentences: 99, deprecations: 99, anchors: 100 };

/** Scrapes a site as if its indexes were deleted, and scores the result against them. */
async function scoreSite(root) {
  const files = new FileFetcher(root);
  const fetcher = {
    fetchRoot: () => files.fetchRoot(),
    async fetch(url) {
      if (isIndexFile(relative(root, url).split(sep)[0])) throw new Error('The index is withheld');
      return files.fetch(url);
    },
  };
  return score(await Scraper.with({ fetcher }).scrape(), readIndex(root), root);
}

function unpackShared(folder) {
  if (!existsSync(archives)) console.log('The public sample sites are absent, and left out.');
  for (const name of existsSync(archives) ? readdirSync(archives) : []) {
    if (name.endsWith('.tar.gz')) execFileSync('tar', ['-xzf', join(archives, name), '-C', folder]);
  }
  return readdirSync(folder).map((name) => [name, join(folder, name)]);
}

/** Scores the given folders, or else the sample sites and Debian's three. */
export async function checkAccuracy(folders) {
  const scratch = mkdtempSync(join(tmpdir(), 'skein-bench-'));
  const scores = new Map();
  try {
    const sites =
      folders.length > 0
        ? folders.map((folder) => [folder, resolve(folder)])
        : [...unpackShared(scratch), ...[...libraries, jdk].map((name) => [name, folderOf(name)])];
    for (const [name, root] of sites) scores.set(name, await scoreSite(root));
  } finally {
    rmSync(scratch, { recursive: true });
  }
  const cell = ({ expected, missed }) => `${expected - missed.length} of ${expected}`;
  printTable(
    "Agreement with each site's own index",
    [...scores].map(([site, result]) => ({
      site,
      ...Object.fromEntries(Object.keys(targets).map((kind) => [kind, cell(result[kind])])),
      invented: result.invented.length,
    })),
  );
  const results = [...scores.values()];
  for (const [kind, atLeast] of Object.entries(targets)) {
    const worst = Math.min(...results.map((result) => percent(result[kind])));
    printTarget(`${kind}, on the worst site`, worst, { atLeast, unit: '%' });
  }
  printTarget('invented, on all sites', results.flatMap(({ invented }) => invented).length, {
    atMost: 0,
    unit: '',
  });
}
