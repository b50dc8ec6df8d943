import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { savedForms } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StarDDBField } from '../src/index.js';
import {
  coded,
  crashCopy,
  fileWith,
  open,
  openWith,
  readJson,
  textAfter,
} from './helpers/stores.js';

const postsOf = (count) => Array.from({ length: count }, (_, id) => ({ id, title: `Post ${id}` }));

describe('a key path', () => {
  test('goes into arrays by number or digits', () => {
    const { db, hook } = openWith({ posts: postsOf(3), grid: [[1, 2]] });
    db.addField('posts.1.title', 'B');
    db.addField(['grid', 0, 1], 5);
    expect([
      db.removeField('posts.0'),
      db.removeField('posts.2'),
      db.removeField('posts.x'),
    ]).toEqual([true, false, false]);
    expect(db.snapshot()).toEqual({
      posts: [{ id: 1, title: 'B' }, postsOf(3)[2]],
      grid: [[1, 5]],
    });
    expect([db.snapshot('posts.0.title'), db.keys('posts.1')]).toEqual(['B', ['id', 'title']]);
    expect(['posts.1', 'posts.2', 'posts.length'].map((path) => db.has(path))).toEqual([
      true,
      false,
      false,
    ]);
    expect(hook.posts).toBeInstanceOf(StarDDBField);
  });

  test.each([
    ['list.2', 'STORE_OUT_OF_RANGE'],
    ['list.9.title', 'STORE_OUT_OF_RANGE'],
    ['list.title', 'STORE_WRONG_TYPE'],
    ['list.-1', 'STORE_WRONG_TYPE'],
    ['list.01', 'STORE_WRONG_TYPE'],
    [['list', 0.5], 'STORE_WRONG_TYPE'],
  ])('%j is refused', (keyPath, code) => {
    const { db } = openWith({ list: [1, 2] });
    expect(() => db.addField(keyPath, 0)).toThrow(coded(code));
    expect(db.snapshot()).toEqual({ list: [1, 2] });
  });

  test('sees a queued push', () => {
    const { db, hook } = openWith({ list: [] });
    hook.list.update('push', { a: 1 });
    expect(db.has('list.0.a')).toBe(true);
  });
});

describe('a collection', () => {
  test('reads and changes records by id, at once', () => {
    const posts = openWith({ posts: postsOf(3) }).db.collection('posts');
    expect(posts.insert({ id: '1', title: 'Text id' })).toEqual({ id: '1', title: 'Text id' });
    expect(posts.update(1, { title: undefined, likes: 1 })).toEqual({ id: 1, likes: 1 });
    expect([posts.remove(0), posts.remove(0), posts.update(0, {}), posts.has(0)]).toEqual([
      true,
      false,
      undefined,
      false,
    ]);
    posts.get(1).likes = 5;
    expect([posts.size, posts.get(1), posts.get('1').title]).toEqual([
      3,
      { id: 1, likes: 1 },
      'Text id',
    ]);
    expect(posts.find(({ title }) => title)).toEqual({ id: 2, title: 'Post 2' });
    expect(posts.filter((_, index) => index !== 1).map(({ id }) => id)).toEqual([1, '1']);
  });

  test.each([
    ['a duplicate id', (posts) => posts.insert({ id: 1 }), 'STORE_DUPLICATE_ID'],
    ['no id', (posts) => posts.insert({ title: '' }), 'STORE_INVALID_ARGUMENT'],
    ['no record', (posts) => posts.insert([]), 'STORE_INVALID_ARGUMENT'],
    ['another id', (posts) => posts.update(1, { title: '', id: 2 }), 'STORE_INVALID_ARGUMENT'],
    ['a bad value', (posts) => posts.update(1, { title: '', at: NaN }), 'STORE_INVALID_VALUE'],
    ['a rounded id', (posts) => posts.remove(2 ** 53), 'STORE_INEXACT'],
  ])('refuses %s, and changes nothing', (_, change, code) => {
    const { db } = openWith({ posts: postsOf(2) });
    expect(() => change(db.collection('posts'))).toThrow(coded(code));
    expect(db.snapshot()).toEqual({ posts: postsOf(2) });
  });

  test('needs an array, or makes one', () => {
    const { db } = openWith({ text: '', object: {} });
    for (const path of ['text', 'text.list', 'object', []]) {
      expect(() => db.collection(path)).toThrow(coded('STORE_WRONG_TYPE'));
    }
    const users = db.collection('object.a.users', { key: 'email' });
    expect([users.size, [...users], db.has('object.a')]).toEqual([0, [], false]);
    users.insert({ email: 'ada@example.com' });
    expect(db.snapshot('object')).toEqual({ a: { users: [{ email: 'ada@example.com' }] } });
  });

  test('is taken back with its transaction', async () => {
    const { db } = openWith({ posts: postsOf(2) });
    const posts = db.collection('posts');
    const failed = db.transaction(() => {
      posts.remove(0);
      posts.insert({ id: 0 });
      posts.insert({ id: 7 });
      posts.update(1, { title: '' });
      posts.insert({ id: 7 });
    });
    await expect(failed).rejects.toThrow(coded('STORE_DUPLICATE_ID'));
    expect([[...posts], posts.get(0), posts.has(7)]).toEqual([postsOf(2), postsOf(1)[0], false]);
  });

  test('may be the whole file', async () => {
    const file = fileWith();
    const db = open(file, { initial: [] });
    db.collection([]).insert({ id: 1 });
    db.db().update('push', { id: 2 });
    db.addField('1.a', true);
    db.db().modify((list) => list.reverse());
    db.collection([]).update(1, { b: null });
    expect(() => db.db().update('set', 1)).toThrow(coded('STORE_WRONG_TYPE'));
    await db.flush();
    const expected = [
      { id: 2, a: true },
      { id: 1, b: null },
    ];
    expect(open(crashCopy(file)).snapshot()).toEqual(expected);
    await db.close();
    expect(readFileSync(file, 'utf8')).toBe(`${JSON.stringify(expected, null, 2)}\n`);
  });

  test('journals only the change', async () => {
    const { file, db } = openWith({ posts: postsOf(20_000) });
    db.collection('posts').update(10_000, { title: 'B' });
    db.collection('posts').remove(5);
    db.addField('posts.7.title', 'C');
    await db.flush();
    expect(statSync(`${file}.journal`).size).toBeLessThan(500);
  });

  test('finds every record by two keys, save after save', async () => {
    const { db } = openWith({ posts: postsOf(2000) });
    const [posts, byTitle] = [db.collection('posts'), db.collection('posts', { key: 'title' })];
    const titles = new Map(postsOf(2000).map(({ id, title }) => [id, title]));
    for (const [step, id] of fc.sample(fc.nat(2500), { seed: 4, numRuns: 600 }).entries()) {
      const record = { id, title: `Step ${step}` };
      if (!posts.has(id)) posts.insert(record);
      else if (step % 2 === 0) posts.update(id, record);
      else posts.remove(id);
      if (titles.has(id) && step % 2 === 1) titles.delete(id);
      else titles.set(id, record.title);
      if (step % 50 === 0) await db.save();
      if (step % 170 === 0) expect(byTitle.has('none')).toBe(false);
    }
    expect([...posts].map(Object.values)).toEqual([...titles]);
    for (const [id, title] of titles)
      expect([posts.get(id).title, byTitle.get(title).id]).toEqual([title, id]);
  });

  test.each([1, 7, Infinity])(
    'iterates once over each record while they change, saving every %d',
    async (period) => {
      const { db } = openWith({ posts: postsOf(20) });
      const posts = db.collection('posts');
      const seen = [];
      for (const { id } of posts) {
        seen.push(id);
        if (id % 2 === 0) [id - 1, id].forEach((id) => posts.remove(id));
        if (id === 5) posts.remove(6);
        if (id === 19) posts.insert({ id: 21 });
        if (seen.length % period === 0) await db.save();
      }
      expect(seen).toEqual([...Array(22).keys()].filter((id) => id !== 6 && id !== 20));
    },
  );
});

describe('ids past 2^53', () => {
  const text = '[{"id":900719925474099301,"to":900719925474099399},{"id":900719925474099302}]';

  test('are told apart, and come back as digits', async () => {
    const { file, db } = openWith(text);
    const posts = db.collection([]);
    for (const post of posts) posts.update(post.id, { ...post, last: post.id.at(-1) });
    posts.insert({ id: 900719925474099303n });
    expect(posts.get(900719925474099302n)).toEqual({ id: '900719925474099302', last: '2' });
    expect(() => posts.insert({ id: '900719925474099301' })).toThrow(coded('STORE_DUPLICATE_ID'));
    await db.flush();
    const copy = crashCopy(file);
    await open(copy).close();
    expect(readFileSync(copy, 'utf8')).toBe(
      '[{"id":900719925474099301,"to":900719925474099399,"last":"1"},' +
        '{"id":900719925474099302,"last":"2"},{"id":900719925474099303}]',
    );
  });

  test('are never rounded by modify', async () => {
    expect(() => openWith(text).hook.modify((list) => list.slice(1))).toThrow(
      coded('STORE_INEXACT'),
    );
    const { file, hook } = openWith('[1,123456789012345678,"123456789012345680"]');
    hook.modify((list) => list.slice(1));
    await hook.flush();
    const copy = crashCopy(file);
    await open(copy).close();
    expect(readFileSync(copy, 'utf8')).toBe('[123456789012345678,"123456789012345680"]');
  });
});

describe('a save', () => {
  const change = (_, db) => {
    const posts = db.collection([]);
    posts.remove(1);
    posts.update(2, { é: 'B' });
    posts.insert({ id: 4, é: 'D' });
  };

  test.each([
    [
      '[{"id":1},{"id":2,"é":1.0},{"id":3,"é":1.0}]',
      '[{"id":2,"é":"B"},{"id":3,"é":1.0},{"id":4,"é":"D"}]',
    ],
    [
      '[\n  { "id": 1 },\n  { "id": 2 }\n]',
      '[\n  { "id": 2, "é": "B" },\n  { "id": 4, "é": "D" }\n]',
    ],
    ['[\r\n{"id":2},\r\n{"id":1}\r\n]', '[\r\n{"id":2,"é":"B"},\r\n{"id":4,"é":"D"}\r\n]'],
    [
      '[{\n\t"id": 1\n}, {\n\t"id": 2\n}]',
      '[{\n\t"id": 2,\n\t"é": "B"\n}, {\n\t"id": 4,\n\t"é": "D"\n}]',
    ],
  ])('follows the layout of %j', async (before, after) => {
    expect(await textAfter(before, change)).toBe(after);
  });

  const others = postsOf(400).slice(5);
  const forms = (data) => savedForms(JSON.stringify(data, null, 4)).slice(0, 5);
  test.each(forms([{ id: 1 }, { id: 2 }, ...others]))(
    'follows a file saved with %s',
    async (name, bytes) => {
      const { file, db } = openWith(bytes);
      change(undefined, db);
      await db.close();
      const expected = new Map(forms([{ id: 2, é: 'B' }, ...others, { id: 4, é: 'D' }])).get(name);
      expect(readFileSync(file).equals(expected)).toBe(true);
    },
  );
});

describe('after an outside edit', () => {
  async function after(list, change, edited) {
    const { file, db } = openWith({ list });
    change(db);
    await db.flush();
    writeFileSync(file, JSON.stringify({ list: edited }));
    await db.close();
    return readJson(file).list;
  }

  test('a change finds its record by id', async () => {
    const change = (db) => {
      db.collection('list').update(0, { title: 'A' });
      db.addField('list.1.title', 'B');
      db.removeField('list.2');
    };
    const [a, b, c] = postsOf(3);
    expect(await after([a, b, c], change, [c, { id: 9 }, { ...b, seen: true }, a])).toEqual([
      { id: 9 },
      { id: 1, title: 'B', seen: true },
      { id: 0, title: 'A' },
    ]);
  });

  test('a change finds an element without an id by its value', async () => {
    const change = (db) => [db.addField('list.0.n', 5), db.removeField('list.1')];
    expect(await after([{ n: 1 }, 'b'], change, ['new', 'b', { n: 1 }])).toEqual(['new', { n: 5 }]);
  });

  test.each([
    { edited: [0, 0, 3], expected: [5, 0, 3] },
    { edited: [5, 0, 0], expected: [5, 0, 0] },
  ])('one of several equal elements is found by its index in $edited', async (lists) => {
    const change = (db) => db.addField('list.0', 5);
    expect(await after([0, 0, 0], change, lists.edited)).toEqual(lists.expected);
  });

  test.each([
    ['whose record is gone', postsOf(2), (db) => db.addField('list.0.title', ''), [postsOf(2)[1]]],
    ['whose record is gone', postsOf(1), (db) => db.collection('list').update(0, { new: 1 }), []],
    ['whose id was taken', [], (db) => db.collection('list').insert({ id: 0 }), postsOf(1)],
    ['whose element was edited', ['a', 'b'], (db) => db.removeField('list.0'), ['A', 'b']],
    ['that fits two elements', [0, 5, 0], (db) => db.addField('list.2', 1), [9, 0, 5, 0]],
    ['whose element was edited beside its twin', [0, 0], (db) => db.addField('list.0', 5), [7, 0]],
    ['whose twin took its index', [0, 0, 1], (db) => db.addField('list.1', 5), [9, 0, 0, 1]],
    ['whose twin is left', [{ n: 0 }, { n: 0 }], (db) => db.addField('list.0.n', 5), [{ n: 0 }]],
  ])('a change %s is a conflict', async (_, list, change, edited) => {
    await expect(after(list, change, edited)).rejects.toThrow(coded('STORE_CONFLICT'));
  });
});

test('a long synchronous loop keeps every change, and the layout', async () => {
  const users = Object.fromEntries(postsOf(5000).map(({ id }) => [`u${id}`, { n: id, tags: [] }]));
  const data = { users, posts: postsOf(5000) };
  const { file, db, hook } = openWith(JSON.stringify(data, null, '\t'));
  const posts = db.collection('posts');
  for (const round of [1, 2]) {
    for (const post of data.posts) {
      const [user, fields] = [users[`u${post.id}`], hook.users[`u${post.id}`]];
      fields.n.update('add', 1);
      fields.tags.update('push', { round });
      Object.assign(user, { n: user.n + 1, tags: [...user.tags, { round }] });
      posts.update(post.id, Object.assign(post, { [`round${round}`]: [round] }));
    }
  }
  await db.flush();
  const copy = crashCopy(file);
  await Promise.all([db.close(), open(copy).close()]);
  for (const saved of [file, copy]) {
    expect(readFileSync(saved, 'utf8') === JSON.stringify(data, null, '\t')).toBe(true);
  }
});

test('thousands of equal elements are changed and found, save after save', async () => {
  const { file, db } = openWith({ cells: Array(5000).fill(0) });
  for (let index = 0; index < 5000; index++) db.addField(['cells', index], index % 2 ? 1 : -index);
  await db.save();
  db.addField('cells.2', 'moved');
  const { cells } = readJson(file);
  writeFileSync(file, JSON.stringify({ cells: ['new', ...cells] }));
  await db.close();
  expect(readJson(file).cells).toEqual(['new', ...cells.with(2, 'moved')]);
});

test('a long transaction is taken back whole, and can be tried again', async () => {
  const { file, db } = openWith({ posts: postsOf(1500) });
  const posts = db.collection('posts');
  posts.remove(0);
  const rename = (lastId) =>
    db.transaction(() => {
      for (const { id } of posts) posts.update(id, { title: '' });
      posts.insert({ id: lastId, title: '' });
    });
  await expect(rename(1)).rejects.toThrow(coded('STORE_DUPLICATE_ID'));
  expect(db.snapshot('posts')).toEqual(postsOf(1500).slice(1));
  await rename(0);
  const recovered = open(crashCopy(file)).collection('posts');
  expect(recovered.filter(({ title }) => title === '')).toHaveLength(1500);
});
