import { expect, test } from 'vitest';
import { Javadocs, Scraper } from '../src/index.js';
import { editedSite, shelfSite, sortedShelf } from './helpers/sites.js';

const docs = await Scraper.fromPath(shelfSite).scrape();
const found = (query, options) =>
  docs.search(query, options).map(({ reference }) => reference.replace('org.example.shelf.', ''));

test.each([
  ['SortedShelf', 'SortedShelf'],
  ['sortedshelf', 'SortedShelf'],
  ['SoSh', 'SortedShelf'],
  ['SFE', 'ShelfFullException'],
  ['Contianer', 'Container'],
  ['Container<T>', 'Container'],
  ['Builder', 'SortedShelf.Builder'],
  ['model.Item', 'model.Item'],
  ['org.example.shelf.meta', 'meta'],
  ['Container#add', 'Container#add(T)'],
  ['SortedShelf.add', 'SortedShelf#add(T)'],
  ['SortedShelf::add', 'SortedShelf#add(T)'],
  ['SortedShelf add', 'SortedShelf#add(T)'],
  ['SortedShelf#add(T, int)', 'SortedShelf#add(T,int)'],
  ['SortedShelf#add(T item, in', 'SortedShelf#add(T,int)'],
  [
    '#group(Map<String, V>, Function)',
    'SortedShelf#group(java.util.Map,java.util.function.Function)',
  ],
  ['SortedShelf#isEmpty', 'SortedShelf#isEmpty()'],
  ['SortedShelf#new(int)', 'SortedShelf#<init>(int)'],
  ['SortedShelf(int)', 'SortedShelf#<init>(int)'],
  ['Container#add(Object)', 'Container#add(T)'],
  ['SortedShelf#add(Comparable, int)', 'SortedShelf#add(T,int)'],
  ['{@link SortedShelf#SortedShelf(java.lang.Comparable[])}', 'SortedShelf#<init>(T...)'],
  ['{@linkplain SortedShelf#add(T, int) add some}', 'SortedShelf#add(T,int)'],
  ['{@link Container the container}', 'Container'],
  ['SortedShelf$Builder', 'SortedShelf.Builder'],
  ['org/example/shelf/Container', 'Container'],
  ['org/example/shelf/Container.html#size()', 'Container#size()'],
  ['some.module/org.example.shelf.Container$Slot', 'Container.Slot'],
  ['take everything off', 'AbstractShelf#clear()'],
  ['how to group by keys', 'SortedShelf#group(java.util.Map,java.util.function.Function)'],
  ['hard', 'model.Binding#HARD'],
])('%s finds %s first', (query, best) => {
  expect(found(query)[0]).toBe(best);
});

test('a bare name finds a member only where it is declared', () => {
  expect(found('isEmpty')).toEqual(['Container#isEmpty()']);
});

test('a result holds the live entity and its owner', () => {
  const [{ entity, owner }] = docs.search('SortedShelf#clear');
  expect(owner).toBe(docs.getClass(sortedShelf));
  expect(entity).toBe(owner.methods.get('clear()'));
});

test('every reference finds itself first', () => {
  for (const type of docs.getTypes().values()) {
    for (const { reference } of [{ reference: type.id }, ...docs.search(`${type.id}#`)]) {
      expect(docs.search(reference)[0].reference).toBe(reference);
    }
  }
});

test('what Java does not pass on is not found in a subtype', async () => {
  const site = editedSite({
    'org/example/shelf/Container.html': (html) =>
      html.replace('"modifiers">default', '"modifiers">static'),
    'org/example/shelf/AbstractShelf.html': (html) =>
      html.replace('"modifiers">protected transient', '"modifiers">private transient'),
  });
  const edited = await Scraper.fromPath(site).scrape();
  const queries = ['Container#isEmpty', 'SortedShelf#isEmpty', 'SortedShelf#changes'];
  expect(queries.map((query) => edited.search(query).length)).toEqual([1, 0, 0]);
});

test('results are limited, and none is made up', () => {
  expect(found('s', { limit: 3 })).toHaveLength(3);
  expect([found(''), found('zebra'), found('Container#clear')]).toEqual([[], [], []]);
});

test('resolve gives what a reference names, and nothing near it', () => {
  const resolved = (reference) => docs.resolve(reference).map(({ entity }) => entity.name);
  expect(
    ['sortedshelf#add', 'SortedShelf#add(T,int)', 'SortedShelf.isEmpty', 'Book'].map(resolved),
  ).toEqual([['add', 'add'], ['add'], ['isEmpty'], ['Book']]);
  expect(
    ['SortedShel', 'Shelf#sort', 'SortedShelf#ad', 'SortedShelf#add(long)'].flatMap(resolved),
  ).toEqual([]);
});

test('a change to a Collection shows in the next search', () => {
  const own = Javadocs.link([docs]);
  const { methods } = own.getClass(sortedShelf);
  const dust = own.search('dust')[0].entity;
  methods.delete('dust()');
  expect(own.search('#dust')).toEqual([]);
  methods.set('dust()', dust);
  expect(own.search('#dust')).toHaveLength(1);
  own.getClasses().delete(sortedShelf);
  expect(own.search('#dust')).toEqual([]);
});
