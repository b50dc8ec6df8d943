import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { runNode, tempFolder } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { StarDDB } from '../src/index.js';
import { takeStep, INITIAL, dataAfter, shortRun } from './helpers/short-run.js';
import {
  coded,
  crashCopy,
  fileWith,
  mockFs,
  open,
  openWith,
  readJson,
  scriptArgs,
  watch,
} from './helpers/stores.js';

describe('readOnly', () => {
  test('sees what a crash left, and writes nothing', async () => {
    const { file, db: owner } = openWith(INITIAL);
    await takeStep(owner);
    const copy = crashCopy(file);
    await owner.close();
    const calls = [];
    watch((name) => calls.push(name));
    const db = open(copy, { readOnly: true, defaults: { marks: { more: 1 } } });
    expect(db.snapshot()).toEqual({ ...dataAfter(1), marks: { m1: true, more: 1 } });
    for (const change of [
      () => db.db().count.update('add', 1),
      () => db.db().count.modify(() => 1),
      () => db.addField('a', 1),
      () => db.removeField('count'),
      () => db.collection('posts').remove(0),
    ]) {
      expect(change).toThrow(coded('STORE_READ_ONLY'));
    }
    await expect(takeStep(db)).rejects.toThrow(coded('STORE_READ_ONLY'));
    await Promise.all([db.flush(), db.save(), db.close()]);
    expect(calls).toEqual([]);
  });

  test('follows an owner through flushes and saves, and opens at any instant', async () => {
    const file = fileWith(INITIAL);
    const reader = open(file, { readOnly: true });
    const db = open(file);
    let acknowledged = 0;
    const views = [];
    const stop = watch(
      () => void views.push([open(file, { readOnly: true }).snapshot(), acknowledged]),
    );
    await shortRun(db, (step) => {
      acknowledged = step;
      expect(reader.snapshot()).toEqual(dataAfter(step));
    });
    stop();
    expect(views.length).toBeGreaterThan(30);
    for (const [view, steps] of views)
      expect([dataAfter(steps), dataAfter(steps + 1)]).toContainEqual(view);
  });

  test('reads again if the owner replaces the journal just after it was opened', async () => {
    const first = openWith(INITIAL);
    await takeStep(first.db);
    const file = crashCopy(first.file);
    const db = open(file);
    const replaced = fs.openSync(`${file}.journal`, 'r');
    await takeStep(db);
    const stop = mockFs('openSync', (real, path, ...rest) =>
      path.endsWith('.journal') ? (stop(), replaced) : real(path, ...rest),
    );
    expect(open(file, { readOnly: true }).snapshot()).toEqual(dataAfter(2));
  });

  test('creates no file, and shows the initial data until there is one', async () => {
    const file = join(tempFolder(), 'new', 'data.json');
    expect(() => open(file, { readOnly: true })).toThrow(coded('STORE_FILE_MISSING'));
    const reader = open(file, { readOnly: true, initial: { n: 0 } });
    expect([reader.snapshot(), fs.existsSync(dirname(file))]).toEqual([{ n: 0 }, false]);
    await open(file, { initial: { n: 1 } }).close();
    expect(reader.snapshot()).toEqual({ n: 1 });
  });
});

describe('StarDDB.open', () => {
  test('lets 20 scripts at once take turns', async () => {
    const file = fileWith();
    const script = `
      const db = await StarDDB.open(file, { initialData: { n: 0 }, lockTimeoutMs: 50_000 });
      db.db().n.value += 1;
      await db[Symbol.asyncDispose]();`;
    const runs = await Promise.all(
      Array.from({ length: 20 }, () => runNode(scriptArgs(file, script))),
    );
    expect(runs.map(({ stderr }) => stderr).join('')).toBe('');
    expect([readJson(file), fs.readdirSync(dirname(file))]).toEqual([{ n: 20 }, ['data.json']]);
  });

  test('waits until the owner closes, the time is up, or it is aborted', async () => {
    const { file, db } = openWith({});
    await expect(StarDDB.open(file, { lockTimeoutMs: 20 })).rejects.toThrow(coded('STORE_LOCKED'));
    await expect(StarDDB.open(file, { signal: AbortSignal.timeout(20) })).rejects.toThrow(
      'timeout',
    );
    await expect(StarDDB.open(file, { lockTimeoutMs: -1 })).rejects.toThrow('lockTimeoutMs');
    const waiting = StarDDB.open(file);
    db.addField('a', 1);
    await db.close();
    {
      await using next = await waiting;
      next.db().a.update('add', 1);
    }
    expect(readJson(file)).toEqual({ a: 2 });
  });

  test('lets its caller hear what was dropped on opening', async () => {
    const { file, db } = openWith({ a: 1 });
    await db.transaction(() => db.addField('a', 2));
    const copy = crashCopy(file);
    fs.writeFileSync(copy, '{"a":3}');
    await using next = await StarDDB.open(copy, { onConflict: 'keepFile' });
    expect(await once(next, 'reload')).toEqual([{ dropped: [['a']] }]);
  });
});

test('saveTime counts among the options too', async () => {
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => vi.useRealTimers());
  await using db = new StarDDB(fileWith({}), undefined, null, { saveTime: 0.01 });
  db.addField('a', 1);
  vi.advanceTimersByTime(10);
  expect(await once(db, 'save')).toEqual([]);
});

test('an unknown option gives one warning, which names the nearest', async () => {
  const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  openWith({}, { readonly: true });
  openWith({}, { readonly: true }).db.collection('a', { keys: 'id' });
  await (await StarDDB.open(fileWith(), { initialData: {}, lockTimeout: 1 })).close();
  expect(warn.mock.calls).toEqual(
    [/"readonly".*"readOnly"/, /"keys".*"key"/, /"lockTimeout".*"lockTimeoutMs"/].map((text) => [
      expect.stringMatching(text),
      { code: 'SKEIN_UNKNOWN_OPTION' },
    ]),
  );
});

test('an update reaches the journal within a second, without flush', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const { file, hook } = openWith({ n: 0 });
  hook.n.update('add', 1);
  await new Promise(setImmediate);
  await vi.advanceTimersByTimeAsync(999);
  expect(open(crashCopy(file)).snapshot()).toEqual({ n: 1 });
});

describe('defaults', () => {
  const defaults = { theme: { size: 12, font: { bold: false } }, tags: ['a'], off: { a: 1 } };

  test('fill in missing keys at any depth, and replace nothing', async () => {
    const { file, db } = openWith(
      { theme: { size: 0, font: {} }, tags: [], off: null },
      { defaults },
    );
    await db.close();
    expect(readJson(file)).toEqual({
      theme: { size: 0, font: { bold: false } },
      tags: [],
      off: null,
    });
  });

  test('give way to an edit, and carry the updates that built on them', async () => {
    const { file, db, hook } = openWith({ off: null }, { defaults });
    hook.theme.size.update('add', 1);
    await db.flush();
    const filled = { off: null, theme: { size: 13, font: { bold: false } }, tags: ['a'] };
    expect(open(crashCopy(file)).snapshot()).toEqual(filled);
    fs.writeFileSync(file, '{"off":null,"theme":{"font":"mono"},"tags":[]}');
    await db.close();
    expect(readJson(file)).toEqual({ off: null, theme: { font: 'mono', size: 13 }, tags: [] });
  });

  test('start a missing file, and leave a complete one alone', async () => {
    const { file, db } = openWith(undefined, { defaults });
    await db.close();
    const { ino } = fs.statSync(file);
    await open(file, { defaults }).close();
    expect([readJson(file), fs.statSync(file).ino]).toEqual([defaults, ino]);
  });
});

describe('backup', () => {
  test('holds the data as it was at the call, while updates and saves go on', async () => {
    const { db, hook } = openWith(INITIAL);
    const copy = join(tempFolder(), 'new', 'copy.json');
    await takeStep(db);
    hook.log.update('push', 'queued');
    await Promise.all([db.backup(copy), takeStep(db), db.save()]);
    expect(readJson(copy)).toEqual({ ...dataAfter(1), log: [1, 'queued'] });
    expect(fs.readdirSync(dirname(copy))).toEqual(['copy.json']);
  });

  test('replaces an older copy with its journal, also from a reader', async () => {
    const { file, db } = openWith(INITIAL);
    await takeStep(db);
    const copy = crashCopy(file);
    await takeStep(db);
    await open(file, { readOnly: true }).backup(copy);
    expect(open(copy).snapshot()).toEqual(dataAfter(2));
  });

  test('refuses its own files, an open database, and a path outside safeRoot', async () => {
    const file = fileWith({});
    const db = open(file, { safeRoot: dirname(file) });
    for (const path of [file, `${file}.journal`]) {
      await expect(db.backup(path)).rejects.toThrow(coded('STORE_INVALID_ARGUMENT'));
    }
    await expect(db.backup(fileWith())).rejects.toThrow(coded('STORE_OUTSIDE_ROOT'));
    await expect(openWith({}).db.backup(file)).rejects.toThrow(coded('STORE_LOCKED'));
  });
});

describe('the change event', () => {
  test('names each key path once, and nothing that was taken back', async () => {
    const { db, hook } = openWith({ n: 0, posts: [{ id: 1 }, { id: 2 }] });
    const posts = db.collection('posts');
    const changed = once(db, 'change');
    hook.n.update('add', 1);
    db.transaction(() => [db.addField('never', 1), posts.insert({ id: 1 })]).catch(() => {});
    db.addField('n', 5);
    db.addField('a.b', 1);
    posts.remove(1);
    posts.update(2, { title: '' });
    posts.insert({ id: 3 });
    const keyPaths = [['n'], ['a', 'b'], ['posts', '0'], ['posts', '0', 'title'], ['posts', '1']];
    expect(await changed).toEqual([{ keyPaths, external: false }]);
  });

  test('with watch names what an outside edit changed, and not what it respelled', async () => {
    const { file, db } = openWith(
      { a: { b: 1, c: 'é' }, list: [{ n: 1 }], more: [], old: 1 },
      { watch: true },
    );
    db.addField('own', 1);
    await db.save();
    const changed = once(db, 'change');
    fs.writeFileSync(
      file,
      '{"own":1.0,"a":{"c":"\\u00e9","b":2},"list":[{"n":2}],"more":[1],"new":1}',
    );
    const keyPaths = [['a', 'b'], ['list', '0', 'n'], ['more'], ['new'], ['old']];
    expect(await changed).toEqual([{ keyPaths, external: true }]);
  });

  test('with watch tells a reader what the owner flushed, and not that it saved', async () => {
    const { file, db } = openWith({ a: 1, b: 1 });
    const reader = open(file, { readOnly: true, watch: true });
    for (const key of ['a', 'b']) {
      const changed = once(reader, 'change');
      await db.transaction((hook) => hook[key].update('add', 1));
      expect(await changed).toEqual([{ keyPaths: [[key]], external: true }]);
      await db.save();
    }
  });
});
