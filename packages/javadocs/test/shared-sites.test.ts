import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { sharedData, tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
// The build, since it reads these many pages faster than the source does under Vitest.
import { Javadocs, Scraper } from '../dist/index.js';
import { deleteIndexes, percent, readIndex, score } from './helpers/site-index.js';
import { snapshot } from './helpers/sites.js';

const archives = sharedData('javadocs');

function unpack(name) {
  const folder = tempFolder();
  execFileSync('tar', ['-xzf', join(archives, `${name}.tar.gz`), '-C', folder]);
  return join(folder, name);
}

describe.skipIf(!archives)('real sites', () => {
  test.each([
    ['j06-nettosphere', 24, 220],
    ['j07-javapoet', 22, 283],
    ['j08-async-sqs', 63, 249],
    ['j08-ja-cellformatter', 125, 757],
    ['j09-darksky', 26, 312],
    ['j11-icge2', 74, 383],
    ['j11-joptsimple', 30, 226],
    ['j14-base42', 21, 211],
    ['j15-maker', 7, 162],
    ['j16-maker', 8, 180],
    ['j17-datastructures', 19, 153],
    ['j21-planmonitor', 24, 175],
    ['j22-de-base42', 55, 620],
    ['j25-jdbc-util', 11, 128],
    ['j25-maker', 11, 273],
  ])('%s agrees with its index, which it does not need', async (name, typeCount, memberCount) => {
    const root = unpack(name);
    const entries = readIndex(root);
    deleteIndexes(root);
    const docs = await Scraper.fromPath(root).scrape();
    const { types, members, sentences, deprecations, anchors, invented } = score(
      docs,
      entries,
      root,
    );
    expect(types).toEqual({ expected: typeCount, missed: [] });
    expect(members).toEqual({ expected: memberCount, missed: [] });
    // The index of j17-datastructures labels one unlinked reference otherwise than the page.
    expect(percent(sentences)).toBeGreaterThanOrEqual(name === 'j17-datastructures' ? 99 : 100);
    expect([deprecations.missed, anchors.missed, invented, docs.problems]).toEqual([
      [],
      [],
      [],
      [],
    ]);

    for (const method of docs
      .getTypes()
      .map((type) => [...(type.methods?.values() ?? [])])
      .flat()) {
      expect(method.id).toMatch(/^[\w$]+\([\w$.,[\]]*\)$/);
      expect(method.parameters.size).toBe(
        method.id.endsWith('()') ? 0 : method.id.split(',').length,
      );
      expect(method.signature).toContain(`${method.returns.type} ${method.name}(`);
    }
    // With a strategy of a user's, pages are parsed whole.
    const queryStrategyFactory = { create: () => ({}) };
    const unabridged = await Scraper.fromPath(root, { queryStrategyFactory }).scrape();
    expect(snapshot(unabridged, root)).toBe(snapshot(docs, root));
    expect(snapshot(Javadocs.fromJSON(JSON.stringify(docs)), root)).toBe(snapshot(docs, root));
  });

  test.each(['j06-nettosphere', 'j07-javapoet', 'j09-darksky', 'j14-base42', 'j25-maker'])(
    '%s reads alike without its list file, and through either of cheerio’s parsers',
    async (name) => {
      const root = unpack(name);
      // Only a parser that follows the standard drops the line break after `<pre>`.
      const words = ({ description }) => description?.text.replace(/\s+/g, ' ');
      const outline = (docs) =>
        docs
          .getTypes()
          .map((type) => [
            type.signature,
            words(type),
            type.methods?.map((each) => [each.url, words(each), words(each.returns)]),
          ]);
      const expected = outline(await Scraper.fromPath(root).scrape());
      for (const list of ['package-list', 'element-list'])
        rmSync(join(root, list), { force: true });
      for (const { load } of [await import('cheerio'), await import('cheerio/slim')]) {
        const fetch = async (path) => ({
          $: load(readFileSync(path, 'utf8').replaceAll('\r', '')),
          fullUrl: path,
        });
        const fetcher = { fetch, fetchRoot: () => fetch(join(root, 'index.html')) };
        expect(outline(await Scraper.with({ fetcher }).scrape())).toEqual(expected);
      }
    },
  );
});
