// Every expected value here is read off fixtures/heirs/src.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Javadocs, Scraper } from '../src/index.js';
import { modernPage, oneTypeSite } from './helpers/one-type.js';
import { fixture, shelfSite, sortedShelf } from './helpers/sites.js';

const scraped = await Scraper.fromPath(fixture('heirs/site-cases')).scrape();

/** As version 1 had it: no supertypes but the direct ones. */
function asVersion1(docs) {
  const saved = JSON.parse(
    JSON.stringify(docs, (key, value) => (key === 'supertypes' ? undefined : value)),
  );
  return { ...saved, version: 1 };
}

const declarations = (docs, name) =>
  docs
    .getType(`heirs.Cases.${name}`)
    .methods.map(({ owner, id }) => `${owner.name.replace('Cases.', '')}#${id}`);

test('an inner class overrides with the type arguments of the class around its superclass', () => {
  expect(scraped.getType('heirs.Cases.Words.Word').supertypes[0]).toBe(
    'heirs.Cases.Tree<java.lang.String>.Node',
  );
  expect(declarations(scraped, 'Words.Word')).toEqual(['Words.Word#put(java.lang.String)']);
});

test('an inherited method is found by what its type variable stands for', () => {
  const resolved = (reference) => scraped.resolve(reference).map(({ entity }) => entity.id);
  expect(resolved('Counted#add(int, Integer)')).toEqual(['add(int,E)']);
  expect(resolved('Counted#add(int, String)')).toEqual([]);
});

describe.each([
  ['a scrape', scraped],
  ['its saved form', Javadocs.fromJSON(JSON.stringify(scraped))],
  ['version 1', Javadocs.fromJSON(asVersion1(scraped))],
])('in %s', (_, docs) => {
  test.each([
    ['the overriding declaration wins, whichever comes first', 'OrderedBidi', ['Ordered#cursor()']],
    ['the more specific return type wins', 'Both', ['Unrelated#cursor()']],
    ['a class’s method wins over a default', 'Mixed', ['Plain#name()']],
    [
      'an override by erasure holds in subclasses',
      'Counted',
      ['Erased#add(java.lang.Number)', 'Base#add(int,E)', 'Base#pick(T)'],
    ],
    [
      'a raw supertype is overridden by erasure',
      'Raw',
      ['Raw#add(java.lang.Object)', 'Base#add(int,E)', 'Base#pick(T)'],
    ],
  ])('%s', (_, name, expected) => {
    expect(declarations(docs, name)).toEqual(expected);
  });

  test('a generic override comes once, and overloads with one anchor both come', () => {
    expect(
      declarations(docs, 'Dated').filter((each) => !/#add\((E|java.sql.Date)\)/.test(each)),
    ).toEqual(['Dated#add(int,java.util.Date)', 'Dated#pick(T)', 'Base#pick(java.lang.Number)']);
  });

  test('a hidden field stays hidden', () => {
    expect(docs.getType('heirs.Cases.Mixed').fields.get('LIMIT').owner.name).toBe('Cases.Renamed');
  });
});

test('type arguments are told apart by their qualified names', () => {
  expect(scraped.getType('heirs.Cases.Dated').supertypes).toEqual([
    'heirs.Cases.Base<java.util.Date>',
    'java.lang.Object',
  ]);
  expect(declarations(scraped, 'Dated')).toEqual(
    expect.arrayContaining(['Dated#add(java.sql.Date)', 'Base#add(E)']),
  );
});

test('members come from beyond a package-private superclass', () => {
  expect(declarations(scraped, 'Exposed')).toEqual([
    'Exposed#put(java.lang.String)',
    'Sink#flush()',
  ]);
});

test('an owner is the live type, and does not keep a member from being printed', () => {
  const plain = scraped.getType('heirs.Cases.Plain');
  expect(scraped.getType('heirs.Cases.Mixed').methods.get('name()').owner).toBe(plain);
  expect(plain.constructors.first().owner).toBe(plain);
  expect(JSON.parse(JSON.stringify(plain.methods.first())).name).toBe('name');
});

describe('linked libraries', async () => {
  async function platformType(name, signature, methods) {
    const { docs } = await oneTypeSite()(modernPage(methods, signature));
    const [packageName] = name.match(/.*(?=\.)/);
    const text = JSON.stringify(docs)
      .replaceAll('"p.A"', `"${name}"`)
      .replaceAll('"p"', `"${packageName}"`);
    return Javadocs.fromJSON(text);
  }
  const platform = () =>
    Promise.all([
      platformType(
        'java.lang.Enum',
        'public abstract class A<E> implements java.lang.Comparable<E>',
        [['ordinal()', 'public final int ordinal()']],
      ),
      platformType('java.lang.Comparable', 'public interface A<T>', [
        ['compareTo(T)', 'int compareTo(T other)'],
      ]),
      platformType('java.lang.Iterable', 'public interface A<T>', [
        ['spliterator()', 'default Object spliterator()'],
      ]),
    ]);
  const shelves = await Scraper.fromPath(shelfSite).scrape();

  test.each([
    ['a scrape', shelves],
    ['version 1', Javadocs.fromJSON(readFileSync(fixture('formats/javadocs-v1.json')))],
  ])('pass members to %s, which stays as it is', async (_, library) => {
    const before = library.getClass(sortedShelf).methods.size;
    const docs = Javadocs.link([library, ...(await platform())]);
    const shelf = docs.getClass(sortedShelf);
    expect(shelf.implements.get('java.lang.Comparable')).toBe(docs.getType('java.lang.Comparable'));
    expect(shelf.methods.get('spliterator()').owner.id).toBe('java.lang.Iterable');
    expect(shelf.methods.filter(({ name }) => name === 'compareTo').size).toBe(1);
    expect(docs.getEnum('org.example.shelf.model.Binding').methods.get('ordinal()').owner.id).toBe(
      'java.lang.Enum',
    );
    expect(docs.getPackage('java.lang').interfaces.size).toBe(2);
    expect(library.getClass(sortedShelf).methods.size).toBe(before);
  });

  test('keep the first of two types with one name', () => {
    const twin = Javadocs.fromJSON(
      JSON.stringify(shelves).replaceAll('"since":"1.2"', '"since":"9"'),
    );
    const docs = Javadocs.link([twin, shelves]);
    expect([docs.size, docs.getClass(sortedShelf).since]).toEqual([shelves.size, '9']);
    expect(() => Javadocs.link(shelves)).toThrow(/must be a list of Javadocs/);
  });
});
