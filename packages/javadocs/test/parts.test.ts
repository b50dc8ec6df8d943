import { expect, test } from 'vitest';
import * as javadocs from '../src/index.js';
import {
  filesOf,
  moduleSite,
  shelfSite,
  shelfTypeCount,
  snapshot,
  sortedShelf,
} from './helpers/sites.js';

const { defaultQueryStrategyBundleFactory, FileFetcher, Scraper } = javadocs;
const expected = snapshot(await Scraper.fromPath(shelfSite).scrape(), `${shelfSite}/`);
const shelfOf = (docs) => docs.getClass(sortedShelf);
const sort = (docs) => shelfOf(docs).methods.get('sort()');
const sizes = (docs) => shelfOf(docs).fields.find(({ url }) => url.endsWith('#SIZES'));
const element = (docs) => docs.getAnnotations().first().elements.first();
const notice = { text: 'mine', html: 'mine', forRemoval: false };

/** Scrapes with a subclass that passes the default's answer to one query through `change`. */
function scrapeWith(kind, query, change, site = shelfSite) {
  class Own extends javadocs[`Modern${kind}QueryStrategy`] {
    [query](...inputs) {
      return change(super[query](...inputs), ...inputs);
    }
  }
  const strategyBundleFactory = ($root) => ({
    ...defaultQueryStrategyBundleFactory($root),
    [`${kind.toLowerCase()}Strategy`]: new Own(),
  });
  return Scraper.with({ fetcher: new FileFetcher(site), strategyBundleFactory }).scrape();
}

const first = ($nodes) => $nodes.first();
const mine = () => 'mine';
const rewritten = ($node) => $node.clone().text('mine');

test.each([
  ['Package', 'queryRootTabs', first, (docs) => docs.getPackages().size, 1],
  ['Package', 'queryPackageContents', first, (docs) => docs.getTypes().size, 3],
  [
    'Package',
    'queryRelatedPackages',
    () => null,
    (docs) => shelfOf(docs).package.relatedPackages.size,
    0,
  ],
  ['Package', 'queryPackageSignatureText', mine, (docs) => shelfOf(docs).package.signature, 'mine'],
  [
    'Package',
    'queryPackageDescription',
    rewritten,
    (docs) => shelfOf(docs).package.description.text,
    'mine',
  ],
  ['Object', 'queryObjectSignature', rewritten, (docs) => shelfOf(docs).signature, 'mine'],
  [
    'Object',
    'queryObjectDescription',
    (_, $) => $('title'),
    (docs) => shelfOf(docs).description.text,
    'SortedShelf',
  ],
  ['Object', 'queryObjectDeprecation', () => notice, (docs) => shelfOf(docs).deprecation, notice],
  [
    'Object',
    'queryExtensionsWithTypesHtml',
    () => 'a.Base&lt;T&gt;',
    (docs) => shelfOf(docs).extends.id,
    'a.Base',
  ],
  [
    'Object',
    'queryImplementationsWithTypesHtml',
    () => null,
    (docs) => shelfOf(docs).implements.size,
    0,
  ],
  [
    'Object',
    'queryTypeParametersHeader',
    ($dt) => $dt.slice(1),
    (docs) => shelfOf(docs).typeParameters.first().description,
    null,
  ],
  ['Method', 'queryMethodTables', ($all) => $all.not(':has(.deprecation-block)'), sort, undefined],
  [
    'Method',
    'queryMethodPrototypeText',
    (key) => `my${key}`,
    (docs) => shelfOf(docs).methods.has('mysort()'),
    true,
  ],
  ['Method', 'queryMethodSignature', rewritten, (docs) => sort(docs).signature, 'mine'],
  ['Method', 'queryMethodNameText', mine, (docs) => sort(docs).name, 'mine'],
  [
    'Method',
    'queryMethodDescription',
    (_, $method) => $method.find('h3'),
    (docs) => sort(docs).description.text,
    'sort',
  ],
  ['Method', 'queryMethodDeprecation', () => notice, (docs) => sort(docs).deprecation, notice],
  [
    'Method',
    'queryMethodModifiersText',
    () => 'private',
    (docs) => sort(docs).accessModifier,
    'private',
  ],
  ['Method', 'queryMethodReturnType', mine, (docs) => sort(docs).returns.type, 'mine'],
  [
    'Method',
    'queryMethodParameters',
    () => null,
    (docs) => shelfOf(docs).methods.get('add(T)').parameters.size,
    0,
  ],
  ['Field', 'queryFieldTables', ($all) => $all.slice(0, 0), (docs) => shelfOf(docs).fields.size, 0],
  ['Field', 'queryFieldId', mine, (docs) => sizes(docs).id, 'mine'],
  ['Field', 'queryFieldSignature', rewritten, (docs) => sizes(docs).signature, 'mine'],
  ['Field', 'queryFieldDescription', rewritten, (docs) => sizes(docs).description.text, 'mine'],
  ['Field', 'queryFieldDeprecation', () => notice, (docs) => sizes(docs).deprecation, notice],
  [
    'Field',
    'queryFieldModifiersText',
    () => 'volatile',
    (docs) => sizes(docs).modifiers,
    ['volatile'],
  ],
  ['Field', 'queryFieldType', mine, (docs) => sizes(docs).type, 'mine'],
  ['Enum', 'queryEnumConstantTables', first, (docs) => docs.getEnums().last().constants.size, 1],
  [
    'Annotation',
    'queryElementTables',
    ($all) => $all.last(),
    (docs) => element(docs).name,
    'range',
  ],
  [
    'Annotation',
    'queryElementPrototypeText',
    mine,
    (docs) => element(docs).url.endsWith('#mine'),
    true,
  ],
  ['Annotation', 'queryElementSignature', rewritten, (docs) => element(docs).signature, 'mine'],
  ['Annotation', 'queryElementNameText', mine, (docs) => element(docs).name, 'mine'],
  [
    'Annotation',
    'queryElementDescription',
    rewritten,
    (docs) => element(docs).description.text,
    'mine',
  ],
  [
    'Annotation',
    'queryElementDeprecation',
    () => notice,
    (docs) => element(docs).deprecation,
    notice,
  ],
  [
    'Annotation',
    'queryElementModifiersText',
    () => 'abstract',
    (docs) => element(docs).modifiers,
    ['abstract'],
  ],
  ['Annotation', 'queryElementReturnType', mine, (docs) => element(docs).returns.type, 'mine'],
])(
  'an override in the %s strategy of %s decides the result',
  async (kind, query, change, read, value) => {
    expect(read(await scrapeWith(kind, query, change))).toEqual(value);
  },
);

test('an override of queryRootTabs also chooses among a module’s packages', async () => {
  expect((await scrapeWith('Package', 'queryRootTabs', first, moduleSite)).getPackages().size).toBe(
    1,
  );
});

test('the default bundle is legacy or modern as the root page is', async () => {
  const { load } = await import('cheerio/slim');
  const strategyFor = (version) =>
    defaultQueryStrategyBundleFactory(load(`<!-- Generated by javadoc (${version}) -->`))
      .fieldStrategy;
  expect(strategyFor('1.8.0_151')).toBeInstanceOf(javadocs.LegacyFieldQueryStrategy);
  expect(strategyFor('21')).toBeInstanceOf(javadocs.ModernFieldQueryStrategy);
});

test('a flat strategy answers what it has, and the defaults the rest', async () => {
  const queryStrategyFactory = { create: () => ({ queryMethodReturnType: mine }) };
  const docs = await Scraper.with({
    fetcher: new FileFetcher(shelfSite),
    queryStrategyFactory,
  }).scrape();
  expect(sort(docs)).toMatchObject({ name: 'sort', returns: { type: 'mine' } });
});

test.each(['', 'memory://shelf/'])(
  'a fetcher with two methods may serve pages from "%s"',
  async (root) => {
    const { load } = await import('cheerio');
    const files = filesOf(shelfSite);
    const fetch = async (url) => ({
      $: load(files.get(url.slice(root.length)).toString()),
      fullUrl: url,
    });
    const docs = await Scraper.with({
      fetcher: { fetch, fetchRoot: () => fetch(`${root}index.html`) },
    }).scrape();
    expect(snapshot(docs, root)).toBe(expected);
  },
);

test('a fetcher may wrap ours and change the page', async () => {
  const inner = new FileFetcher(shelfSite);
  async function fetch(url) {
    const { $, fullUrl } = await inner.fetch(url);
    $('.deprecation-block').remove();
    $('.block').prepend('<b>Né:</b> ');
    return { $, fullUrl };
  }
  const docs = await Scraper.with({
    fetcher: { fetch, fetchRoot: () => inner.fetchRoot() },
  }).scrape();
  expect(sort(docs)).toMatchObject({
    deprecation: null,
    description: { html: '<b>Né:</b> Sorts the shelf.' },
  });
  expect((await fetch('index.html')).$('.block b').html()).toBe('Né:');
});

test('every part can be injected, and a page is still fetched once', async () => {
  const asked = [];
  const fetcher = new (class extends FileFetcher {
    fetch(url) {
      asked.push(url);
      return super.fetch(url);
    }
  })(shelfSite);
  const fieldScraper = new javadocs.FieldScraper();
  const base = new javadocs.BaseObjectScraper({
    fetcher,
    fieldScraper,
    methodScraper: new javadocs.MethodScraper(),
    inheritanceScraper: new javadocs.InheritanceScraper(),
  });
  class DatingScraper extends javadocs.ClassScraper {
    async scrape(url, cache, packageData, strategies) {
      return Object.assign(await super.scrape(url, cache, packageData, strategies), {
        since: 'ever',
      });
    }
  }
  class SweepingPatcher extends javadocs.EnumPatcher {
    patchEnums(cache, packages, interfaces) {
      expect(cache.partialClasses.get(sortedShelf).partialExtends).toBe(
        'org.example.shelf.AbstractShelf',
      );
      return super.patchEnums(cache, packages, interfaces).filter(({ name }) => name === 'Binding');
    }
  }
  const packageScraper = new javadocs.PackageScraper({
    fetcher,
    classScraper: new DatingScraper(fetcher, base),
    interfaceScraper: new javadocs.InterfaceScraper(fetcher, base),
    enumScraper: new javadocs.EnumScraper(fetcher, base, fieldScraper),
    annotationScraper: javadocs.AnnotationScraper.create(fetcher, base),
  });
  const docs = await new Scraper({
    fetcher,
    packageScraper,
    rootScraper: new javadocs.RootScraper(fetcher, packageScraper),
    packagePatcher: new javadocs.PackagePatcher(),
    interfacePatcher: new javadocs.InterfacePatcher(),
    enumPatcher: new SweepingPatcher(),
    classPatcher: new javadocs.ClassPatcher(),
    annotationPatcher: new javadocs.AnnotationPatcher(),
    strategyBundleFactory: defaultQueryStrategyBundleFactory,
  }).scrape();
  expect([shelfOf(docs).since, docs.getTypes().size]).toEqual(['ever', shelfTypeCount - 1]);
  expect(new Set(asked).size).toBe(asked.length);
});

test('a listener’s error ends the scrape', async () => {
  const error = new Error('Mine');
  const scraper = Scraper.fromPath(shelfSite).on('progress', () => {
    throw error;
  });
  await expect(scraper.scrape()).rejects.toBe(error);
});

test('the helpers read words as the entities do', () => {
  expect(javadocs.findModifiers('public static final')).toEqual(['static', 'final']);
  expect(['static', 'protected static'].map(javadocs.findAccessModifier)).toEqual([
    'public',
    'protected',
  ]);
  expect(['final', 'public'].map(javadocs.isModifier)).toEqual([true, false]);
  expect(['final', 'public'].map(javadocs.isAccessModifier)).toEqual([false, true]);
  expect(['class', 'struct'].map(javadocs.toEntityType)).toEqual(['class', null]);
  expect(['value={TYPE,TYPE_USE}', 1].map(javadocs.toElementTypes)).toEqual([
    ['TYPE', 'TYPE_USE'],
    null,
  ]);
  expect(['SOURCE', 'never'].map(javadocs.toRetentionPolicy)).toEqual(['SOURCE', null]);
  expect(javadocs.TextFormatter.stripWhitespaceInline(' a\n b\u00A0c\u200B()')).toBe('a b c()');
});
