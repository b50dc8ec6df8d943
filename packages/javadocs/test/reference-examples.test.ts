// The calls that the README of javadocs-scraper shows, in its versions 1 and 2.
import { join } from 'node:path';
import { Collection } from '@discordjs/collection';
import { load } from 'cheerio';
import { expect, onTestFinished, test } from 'vitest';
import {
  defaultQueryStrategyBundleFactory,
  Javadocs,
  ModernQueryStrategy,
  OnlineFetcher,
  QueryStrategyFactory,
  Scraper,
} from '../src/index.js';
import { serveSite, shelfSite, shelfTypeCount } from './helpers/sites.js';

const container = 'org.example.shelf.Container';

async function onlineFetcher() {
  const fetcher = new OnlineFetcher((await serveSite()).url);
  onTestFinished(() => fetcher.close());
  return fetcher;
}

test('fromURL and fromPath give an interface with its Collections', async () => {
  const { url } = await serveSite();
  for (const scraper of [Scraper.fromURL(url), Scraper.fromPath(join(shelfSite, 'index.html'))]) {
    const javadocs = await scraper.scrape();
    expect(javadocs).toBeInstanceOf(Javadocs);
    expect(javadocs.getInterface(container)).toMatchObject({
      qualifiedName: container,
      package: { name: 'org.example.shelf' },
      url: expect.stringMatching(/Container\.html$/),
      description: { text: 'Something that holds items.', html: 'Something that holds items.' },
      methods: expect.any(Collection),
      fields: expect.any(Collection),
      typeParameters: expect.any(Collection),
    });
  }
});

test('a change to a Collection shows in the Javadocs', async () => {
  const javadocs = await Scraper.fromPath(shelfSite).scrape();
  const { size } = javadocs;
  javadocs.getInterfaces().delete(container);
  expect([javadocs.getInterface(container), javadocs.size]).toEqual([null, size - 1]);
});

test('a fetcher of one’s own', async () => {
  class MyFetcher {
    constructor(base) {
      this.base = base;
    }
    async fetch(url) {
      const response = await fetch(new URL(url, this.base));
      return { $: load(await response.text()), fullUrl: response.url };
    }
    async fetchRoot() {
      return { ...(await this.fetch('index.html')), fullUrl: this.base.slice(0, -1) };
    }
  }
  const javadocs = await Scraper.with({ fetcher: new MyFetcher((await serveSite()).url) }).scrape();
  expect(javadocs.getTypes().size).toBe(shelfTypeCount);
});

test('a strategy bundle factory of one’s own', async () => {
  const titles = [];
  const scraper = Scraper.with({
    fetcher: await onlineFetcher(),
    strategyBundleFactory($root) {
      titles.push($root('title').text());
      return defaultQueryStrategyBundleFactory($root);
    },
  });
  expect((await scraper.scrape()).getTypes().size).toBe(shelfTypeCount);
  expect(titles).toEqual(['Overview']);
});

test('a query strategy factory of one’s own', async () => {
  class LoudStrategy extends ModernQueryStrategy {
    queryMethodNameText($method, $signature) {
      return super.queryMethodNameText($method, $signature).toUpperCase();
    }
  }
  class MyQueryStrategyFactory extends QueryStrategyFactory {
    create($root) {
      expect(super.create($root)).toBeInstanceOf(ModernQueryStrategy);
      return new LoudStrategy();
    }
  }
  const scraper = Scraper.with({
    fetcher: await onlineFetcher(),
    queryStrategyFactory: new MyQueryStrategyFactory(),
  });
  expect((await scraper.scrape()).getInterface(container).methods.first().name).toBe('ADD');
});
