import { once } from 'node:events';
import fs from 'node:fs';
import { join } from 'node:path';
import { tempFolder } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { watchDiskCalls } from './helpers/disk-calls.js';
import {
  coded,
  crashAfter,
  crashCopy,
  fileWith,
  manyPlayers,
  open,
  openWith,
  readJson,
} from './helpers/stores.js';

const inPlace = (file, data) => fs.writeFileSync(file, JSON.stringify(data, null, 1));
function byRename(file, data) {
  inPlace(`${file}.new`, data);
  fs.renameSync(`${file}.new`, file);
}

describe.each([
  ['in place', inPlace],
  ['by a rename', byRename],
])('an edit %s', (_, edit) => {
  test('is merged with updates of other values, and arithmetic and pushes go on top', async () => {
    const { file, db, hook } = openWith({ n: 1, list: [], name: 'a', old: { x: 1 } });
    hook.n.update('add', 1);
    await db.flush();
    hook.list.update('push', 2);
    hook.name.update('set', 'b');
    db.removeField('old');
    edit(file, { note: 'mine', n: 100, list: [1], name: 'a', old: { x: 1 } });
    const reloaded = once(db, 'reload');
    await db.close();
    expect(readJson(file)).toEqual({ note: 'mine', n: 101, list: [1, 2], name: 'b' });
    expect(await reloaded).toEqual([{ dropped: [] }]);
  });

  test('shows in the hook from the next await on', async () => {
    const { file, hook } = openWith({ a: 1 });
    const { a } = hook;
    edit(file, { b: 2, a: 3 });
    await Promise.resolve();
    expect([a.value, Object.keys(hook)]).toEqual([3, ['b', 'a']]);
  });

  test('at any disk call before the rename of a save is kept', async () => {
    for (let call = 1, calls = Infinity; call <= calls; call++) {
      const { file, db, hook } = openWith({ n: 1 });
      hook.n.update('add', 1);
      await db.flush();
      let isRenamed = false;
      calls = 0;
      const stop = watchDiskCalls((name) => {
        isRenamed ||= name === 'rename';
        if (!isRenamed && ++calls === call) edit(file, { note: 'mine', n: 1 });
      });
      await db.close().finally(stop);
      expect(readJson(file)).toEqual(calls < call ? { n: 2 } : { note: 'mine', n: 2 });
    }
  });
});

test('an edit that leaves size and times as they were is neither misread nor overwritten', async () => {
  const text = JSON.stringify(manyPlayers(5000));
  const edited = text
    .replace('"p0":', '"first":')
    .replace('"p4999":', '"last":')
    .replace('"p4998":', '"pen":');
  const file = fileWith(text);
  const stats = fs.statSync(file, { bigint: true });
  for (const name of ['statSync', 'fstatSync']) {
    const real = fs[name];
    const spy = vi
      .spyOn(fs, name)
      .mockImplementation((path, options) => (options?.bigint ? stats : real(path, options)));
    onTestFinished(() => spy.mockRestore());
  }
  const db = open(file);
  expect(edited).toHaveLength(text.length);
  fs.writeFileSync(file, edited);
  expect(db.db().players.p2500.coins.value).toBe(2500);
  db.addField('players.p2500.coins', 0);
  fs.writeFileSync(file, edited.replace('"coins":1000,', '"coins":7777,'));
  await db.close();
  expect(readJson(file).players).toMatchObject({ p1000: { coins: 7777 }, p2500: { coins: 0 } });
});

describe.each([
  ['a set', (db) => db.db().a.b.update('set', 2), { b: 9 }, { b: 2 }],
  ['an addField', (db) => db.addField('a.c', 2), { b: 1, c: 9 }, { b: 1, c: 2 }],
  ['a removeField', (db) => db.removeField('a'), { b: 9 }, undefined],
  ['arithmetic', (db) => db.db().a.b.update('add', 2), { b: 'text' }, { b: 'text' }],
])('an edit of the value that %s changes', (_, change, edited, forced) => {
  async function conflicted() {
    const { file, db } = openWith({ a: { b: 1 }, other: 0 });
    change(db);
    db.addField('other', 1);
    await db.flush();
    inPlace(file, { a: edited, other: 0 });
    return { file, db };
  }

  test('is reported with the way out, and nothing is lost', async () => {
    const { file, db } = await conflicted();
    await expect(db.save()).rejects.toThrow(coded('STORE_CONFLICT'));
    await expect(db.close()).rejects.toThrow(/: a\b.*data\.json\.journal.*onConflict/);
    expect(() => open(file)).toThrow(coded('STORE_CONFLICT'));
    expect(readJson(file)).toEqual({ a: edited, other: 0 });
    inPlace(file, { a: { b: 1 }, other: 0 });
    expect(open(file).snapshot('other')).toBe(1);
  });

  test('wins with keepFile, which names what it dropped', async () => {
    const db = open(crashCopy((await conflicted()).file), { onConflict: 'keepFile' });
    const [{ dropped }] = await once(db, 'reload');
    expect(dropped.map(([key]) => key)).toEqual(['a']);
    await db.save();
    expect(db.snapshot()).toEqual({ a: edited, other: 1 });
  });

  test('loses with keepUpdates, where the update still fits', async () => {
    const db = open(crashCopy((await conflicted()).file), { onConflict: 'keepUpdates' });
    expect(db.snapshot()).toEqual({ a: forced, other: 1 });
  });
});

describe.each(['refuse', 'keepFile'])('with onConflict %s, values are compared', (onConflict) => {
  async function after(text, change, edited) {
    const { file, db } = openWith(text, { onConflict });
    change(db);
    await db.flush();
    fs.writeFileSync(file, edited);
    await db.close();
    return readJson(file);
  }

  test.each([
    ['"Zoë"', '"Zo\\u00eb"'],
    ['"a/b😀"', '"a\\/b\\ud83d\\ude00"'],
    ['1', '1.0'],
    ['1.50', '15e-1'],
    ['-0', '0'],
    ['123456789012345678', '123456789012345678.0'],
    ['{"z":1,"é":[{"b":2,"a":1e2}]}', '{ "\\u00e9": [ { "a": 100, "b": 2.0 } ], "z": 1 }'],
  ])('so %s respelled as %s is no edit', async (value, respelled) => {
    const change = (db) => [db.addField('a', 'new'), db.removeField('b'), db.addField('c.0', 0)];
    const textOf = (json) => `{"a":${json},"b":${json},"c":[${json}]}`;
    expect(await after(textOf(value), change, textOf(respelled))).toEqual({ a: 'new', c: [0] });
  });

  test('so both sides may set the same value, also in the end', async () => {
    const change = (db) => {
      db.db().a.update('set', 2);
      db.addField('b', { y: 1, x: 'é' });
      for (const value of [5, 6]) db.addField('c', value);
      db.addField('list.0', 7);
      db.collection('posts').insert({ id: 1, title: 'A' });
    };
    const edited =
      '{"a":2.0,"b":{"x":"\\u00e9","y":1},"c":6,"list":[7],"posts":[{"title":"A","id":1}]}';
    expect(await after('{"a":1,"c":1,"list":[1]}', change, edited)).toEqual(JSON.parse(edited));
  });
});

test('an edit of the last digit of a long integer is an edit', async () => {
  const { file, db } = openWith('{"a":9007199254740993}');
  db.addField('a', 1);
  fs.writeFileSync(file, '{"a": 9007199254740992}');
  await expect(db.save()).rejects.toThrow(coded('STORE_CONFLICT'));
});

test('after a crash, arithmetic and pushes go on top of an edit too', async () => {
  const file = fileWith({ n: 1, list: [] });
  await crashAfter(file, "db.db().n.update('add', 1); db.db().list.update('push', 2)");
  inPlace(file, { n: 100, list: [1] });
  expect(open(file).snapshot()).toEqual({ n: 101, list: [1, 2] });
});

test('a transaction that loses to an edit is dropped whole', async () => {
  const { file, db } = openWith({ a: 1, b: 1 }, { onConflict: 'keepFile' });
  await db.transaction(({ a, b }) => [a.update('add', 1), b.update('set', 2)]);
  inPlace(file, { a: 1, b: 9 });
  await db.close();
  expect(readJson(file)).toEqual({ a: 1, b: 9 });
});

test.each([
  ['broken', (file) => fs.writeFileSync(file, '{"a":'), 'STORE_INVALID_JSON'],
  ['removed', (file) => fs.rmSync(file), 'STORE_FILE_MISSING'],
])('a file that is %s is reported, and updates wait until it is mended', async (_, harm, code) => {
  const { file, db, hook } = openWith({ a: 1 });
  hook.a.update('add', 1);
  harm(file);
  await expect(db.save()).rejects.toThrow(coded(code));
  inPlace(file, { a: 10 });
  await db.close();
  expect(readJson(file)).toEqual({ a: 11 });
});

test('initial data does not silently replace a removed file that had unsaved updates', async () => {
  const { file, db } = openWith({});
  await db.transaction(() => db.addField('a', 1));
  const reopen = (onConflict) => {
    const copy = crashCopy(file);
    fs.rmSync(copy);
    return open(copy, { initial: { b: 1 }, onConflict }).snapshot();
  };
  expect(() => reopen('refuse')).toThrow(coded('STORE_CONFLICT'));
  expect([reopen('keepFile'), reopen('keepUpdates')]).toEqual([{ b: 1 }, { a: 1, b: 1 }]);
});

test('a link that was replaced by a file is reported', async () => {
  const link = join(tempFolder(), 'link.json');
  fs.symlinkSync(fileWith({}), link);
  const db = open(link);
  db.addField('a', 1);
  byRename(link, { mine: 1 });
  await expect(db.save()).rejects.toThrow('no longer leads to');
});
