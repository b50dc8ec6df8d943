// Every expected value here is read off fixtures/shelf/src.
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Scraper } from '../src/index.js';
import { latin1Site, moduleSite, shelfSite, sortedShelf } from './helpers/sites.js';

const plain = (text) => ({ text, html: text });
const keys = (collection) => [...collection.keys()];
const shelfPackage = 'org.example.shelf';

describe.each([
  ['in English', shelfSite, shelfSite],
  ['as a module with Japanese labels', moduleSite, join(moduleSite, shelfPackage)],
])('the shelf library %s', (_, site, folder) => {
  let docs, shelf;
  const pageOf = (name) => join(folder, 'org/example/shelf', `${name}.html`);
  const type = (name) => docs.getType(`${shelfPackage}.${name}`);
  beforeAll(async () => {
    docs = await Scraper.fromPath(site).scrape();
    shelf = docs.getClass(sortedShelf);
  });

  test('has every type under its kind', () => {
    const names = (types) => types.map(({ name }) => name);
    expect(names(docs.getClasses())).toEqual([
      'AbstractShelf',
      'ShelfFullException',
      'SortedShelf',
      'SortedShelf.Builder',
      'TitleShelf',
      'Ornament',
      'Ornament.Vase',
    ]);
    expect(names(docs.getInterfaces())).toEqual(['Container', 'Container.Slot', 'Item']);
    expect(names(docs.getEnums())).toEqual(['SortedShelf.Builder.Order', 'Binding']);
    expect(names(docs.getAnnotations())).toEqual(['Checked', 'Owner']);
    expect(names(docs.getRecords())).toEqual(['Book']);
    expect([docs.size, docs.problems]).toEqual([18, []]);
    expect(docs.getClass(`${shelfPackage}.model.Book`)).toBeNull();
  });

  test('links packages and types by identity', () => {
    const own = docs.getPackage(shelfPackage);
    expect(own).toMatchObject({
      entityType: 'package',
      id: shelfPackage,
      signature: `package ${shelfPackage}`,
      subpackageName: 'shelf',
      url: pageOf('package-summary'),
    });
    expect(own.description.text).toMatch(/^Containers that keep.*holds any Item\.$/s);
    expect(own.relatedPackages.first()).toBe(docs.getPackage(`${shelfPackage}.meta`));
    expect(own.classes.get(sortedShelf)).toBe(shelf);
    expect(shelf.package).toBe(own);
    expect(docs.getPackage(`${shelfPackage}.model`).records.first()).toBe(type('model.Book'));
    expect(docs.getPackage(`${shelfPackage}.model`).description).toBeNull();
  });

  test('reads a class', () => {
    expect(shelf).toMatchObject({
      entityType: 'class',
      id: sortedShelf,
      qualifiedName: sortedShelf,
      name: 'SortedShelf',
      url: pageOf('SortedShelf'),
      signature:
        'public class SortedShelf<T extends Comparable<? super T> & Serializable> extends AbstractShelf<T> implements Cloneable, Comparable<SortedShelf<T>>',
      modifiers: [],
      deprecation: null,
      since: '1.2',
      sealed: false,
    });
    expect(shelf.description.text).toMatch(/^A shelf.*café's.*part of the comment$/s);
    expect(shelf.description.html).toContain('<h2>Example</h2>');
    expect(shelf.see.slice(0, 2).map(({ text }) => text)).toEqual([
      'Container',
      '"Shelving, second edition"',
    ]);
    expect(shelf.typeParameters.get('T')).toEqual({
      entityType: 'objectTypeParameter',
      id: 'T',
      name: 'T',
      signature: 'T extends Comparable<? super T> & Serializable',
      extends: 'Comparable<? super T> & Serializable',
      description: plain('the kind of item'),
    });
    expect(type('SortedShelf.Builder').modifiers).toEqual(['static', 'final']);
  });

  test('reads direct supertypes, documented or not', () => {
    expect(shelf.extends).toBe(type('AbstractShelf'));
    expect(keys(shelf.implements)).toEqual(['java.lang.Cloneable', 'java.lang.Comparable']);
    expect(type('AbstractShelf').implements.first()).toBe(type('Container'));
    expect(type('AbstractShelf').extends).toBe(type('SortedShelf.Builder').extends);
    expect(type('Container.Slot').extends.first()).toEqual({
      entityType: 'externalObject',
      id: 'java.util.Map.Entry',
      qualifiedName: 'java.util.Map.Entry',
      name: 'Map.Entry',
      signature: 'Map.Entry',
      description: null,
      url: expect.stringMatching(/^https:.*\/java\.base\/java\/util\/Map\.Entry\.html$/),
    });
  });

  test('reads a generic static method', () => {
    const group = shelf.methods.get('group(java.util.Map,java.util.function.Function)');
    expect(group).toMatchObject({
      name: 'group',
      signature:
        'public static <K extends Comparable<? super K>, V extends List<? extends Map<K, int[]>>> Map<K,List<V>> group(Map<String,List<V>> values, Function<? super V,? extends K> key)',
      modifiers: ['static'],
      returns: {
        type: 'Map<K,List<V>>',
        description: { text: 'the Map of groups', html: 'the <code>Map</code> of groups' },
      },
    });
    expect(
      group.typeParameters.map((each) => [each.name, each.extends, each.description.text]),
    ).toEqual([
      ['K', 'Comparable<? super K>', 'the key'],
      ['V', 'List<? extends Map<K, int[]>>', 'the value'],
    ]);
    expect(group.parameters.map(({ type }) => type)).toEqual([
      'Map<String,List<V>>',
      'Function<? super V,? extends K>',
    ]);
  });

  test('reads annotated parameters, arrays, varargs and exceptions', () => {
    const key = 'label(java.lang.String,int[][],java.lang.String...)';
    const { parameters, typeParameters, signature, ...label } = shelf.methods.get(key);
    expect(label).toEqual({
      entityType: 'method',
      id: key,
      prototype: key,
      name: 'label',
      url: `${pageOf('SortedShelf')}#${key}`,
      description: plain('Prints labels.'),
      accessModifier: 'protected',
      modifiers: ['final'],
      annotations: ['@Checked(value="prints (a, b)", range={1,2})'],
      returns: { entityType: 'methodReturn', type: 'void', description: null },
      throws: [
        { type: 'IOException', description: plain('if the printer fails') },
        { type: 'IllegalStateException', description: plain('if the shelf is empty') },
      ],
      deprecation: null,
      summary: 'Prints labels.',
      preview: null,
      since: null,
      see: [],
      notes: [],
      inheritedFrom: null,
    });
    expect(
      parameters.map((each) => [each.name, each.type, each.annotations, each.description.text]),
    ).toEqual([
      ['format', 'String', ['@Checked(value="a, b) \\"c\\" <d",range={1,80})'], 'the layout'],
      ['grid', 'int[][]', ['@Deprecated', '@Checked'], 'rows and columns'],
      ['lines', 'String...', [], 'the text'],
    ]);
  });

  test('keeps overloads apart, and a copied description without its label', () => {
    expect(shelf.methods.get('add(T)').description).toEqual(plain('Puts an item in.'));
    const several = shelf.methods.get('add(T,int)');
    expect(several).toMatchObject({ since: '1.3', inheritedFrom: null });
    expect(several.see.map(({ text }) => text)).toEqual(['add(Comparable)', 'Container.size()']);
  });

  test('keeps all that follows a dash', () => {
    expect(type('Container').typeParameters.get('T').description).toEqual({
      text: 'the kind of item - any kind',
      html: 'the <em>kind</em> of item - any kind',
    });
  });

  test('reads constructors and fields', () => {
    expect(keys(shelf.constructors)).toEqual(['<init>(int)', '<init>(T...)']);
    const [limited, filled] = shelf.constructors.values();
    expect(limited).toMatchObject({ entityType: 'constructor', name: 'SortedShelf' });
    expect(limited.throws[0].description.html).toBe('if it is <b>zero</b>');
    expect(limited).not.toHaveProperty('returns');
    expect(limited).not.toHaveProperty('inheritedFrom');
    expect(filled.annotations).toEqual(['@SafeVarargs']);
    expect(shelf.fields.get('SIZES')).toMatchObject({
      type: 'Map<String,List<int[]>>',
      modifiers: ['static', 'final'],
      inheritedFrom: null,
    });
    expect(shelf.fields.get('changes')).toMatchObject({
      accessModifier: 'protected',
      modifiers: ['transient', 'volatile'],
    });
  });

  test('reads deprecations', () => {
    expect(shelf.methods.get('sort()')).toMatchObject({
      description: plain('Sorts the shelf.'),
      deprecation: { text: 'It is always sorted; use iterator().', forRemoval: true },
    });
    expect(shelf.methods.get('dust()').deprecation).toEqual({
      text: null,
      html: null,
      forRemoval: false,
    });
    expect(type('TitleShelf').deprecation.text).toBe('Use a SortedShelf of strings.');
    expect(type('TitleShelf').description).toEqual(plain('A shelf of titles.'));
  });

  test('lists own members, then inherited ones, each through its direct supertype', () => {
    expect(keys(shelf.methods).slice(-3)).toEqual(['size()', 'clear()', 'isEmpty()']);
    expect(keys(shelf.fields)).toEqual(['SIZES', 'changes', 'UNLIMITED']);
    const isEmpty = shelf.methods.get('isEmpty()');
    expect(isEmpty.url).toBe(`${pageOf('Container')}#isEmpty()`);
    expect(isEmpty.signature).toBe('default boolean isEmpty()');
    expect(isEmpty.modifiers).toEqual(['default']);
    expect(isEmpty.inheritedFrom).toBe(type('AbstractShelf'));
    expect(type('Container').methods.get('isEmpty()').inheritedFrom).toBeNull();
    expect(type('model.Binding').methods.get('width()').inheritedFrom).toBe(type('model.Item'));
  });

  test('recognises an override whose parameter has another type', () => {
    for (const [owner, key] of [
      [shelf, 'remove(T)'],
      [type('TitleShelf'), 'remove(java.lang.String)'],
    ]) {
      expect(keys(owner.methods.filter(({ name }) => name === 'remove'))).toEqual([key]);
      expect(owner.methods.get(key).url).toBe(`${owner.url}#${key}`);
      expect(owner.methods.get(key).inheritedFrom).toBe(type('AbstractShelf'));
    }
  });

  test('reads sealed types', () => {
    const item = type('model.Item');
    expect([item.sealed, item.extends.size]).toEqual([true, 0]);
    expect(item.permits.map(({ name }) => name)).toEqual(['Book', 'Binding', 'Ornament']);
    expect(item.permits.first()).toBe(type('model.Book'));
    expect(keys(type('model.Ornament').implements)).toEqual([item.id]);
    expect(type('model.Ornament').permits.first()).toBe(type('model.Ornament.Vase'));
    expect(type('model.Ornament.Vase').sealed).toBe(false);
  });

  test('reads a record', () => {
    const book = type('model.Book');
    expect([...book.components.values()]).toEqual([
      {
        name: 'title',
        type: 'String',
        description: { text: 'the title on the spine', html: 'the title on the <i>spine</i>' },
      },
      { name: 'notes', type: 'Map<Integer,List<N>>', description: plain('the notes, by page') },
    ]);
    expect(book.extends.qualifiedName).toBe('java.lang.Record');
    expect(book.typeParameters.get('N')).toMatchObject({
      extends: 'CharSequence',
      description: plain('the kind of note'),
    });
    expect(keys(book.constructors)).toEqual(['<init>(java.lang.String,java.util.Map)']);
  });

  test('reads an enum', () => {
    const binding = type('model.Binding');
    expect(binding.constants.map(({ name, ordinal }) => [name, ordinal])).toEqual([
      ['HARD', 0],
      ['SOFT', 1],
      ['SCROLL', 2],
    ]);
    expect(binding.constants.get('SCROLL').deprecation.text).toBe('Nobody makes them.');
    expect(keys(binding.fields)).toEqual(['USUAL']);
  });

  test('reads annotations', () => {
    const checked = type('meta.Checked');
    expect(checked).toMatchObject({
      retention: 'RUNTIME',
      targets: ['PARAMETER', 'METHOD'],
      target: 'PARAMETER',
    });
    expect(keys(checked.fields)).toEqual(['WIDEST']);
    expect(checked.elements.map((each) => [each.id, each.returns.type, each.defaultValue])).toEqual(
      [
        ['value', 'String', '"any"'],
        ['range', 'int[]', '{0, 100}'],
      ],
    );
    expect(checked.elements.get('value').url).toBe(`${pageOf('meta/Checked')}#value()`);
    const owner = type('meta.Owner');
    expect(owner).toMatchObject({ retention: null, targets: [], target: null });
    expect(owner.elements.map((each) => [each.defaultValue, each.annotations])).toEqual([
      [null, []],
      ['0', ['@Deprecated']],
    ]);
  });
});

test('a module holds its packages', async () => {
  const docs = await Scraper.fromPath(moduleSite).scrape();
  const module = docs.getModule(shelfPackage);
  expect(module).toMatchObject({
    entityType: 'module',
    signature: `module ${shelfPackage}`,
    description: plain('Shelves and what stands on them.'),
  });
  expect(keys(module.packages)).toEqual(keys(docs.getPackages()));
  expect(module.packages.first()).toBe(docs.getPackage(shelfPackage));
});

test('a Latin-1 site without outside links has its letters, and unlinked supertypes', async () => {
  const docs = await Scraper.fromPath(latin1Site).scrape();
  expect(docs.getClass(sortedShelf).description.text).toContain('café');
  expect(docs.getInterface(`${shelfPackage}.Container.Slot`).extends.first()).toMatchObject({
    qualifiedName: 'java.util.Map.Entry',
    name: 'Map.Entry',
    url: '',
  });
  expect(docs.getClass(sortedShelf).methods.get('sort()').deprecation.forRemoval).toBe(true);
  expect(docs.getAnnotation(`${shelfPackage}.meta.Checked`).retention).toBe('RUNTIME');
});
