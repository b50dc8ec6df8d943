import { once } from 'node:events';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { runNode } from '@skein/testing';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { systemError } from './helpers/disk-calls.js';
import { dataAfter, INITIAL, takeStep } from './helpers/short-run.js';
import {
  coded,
  crashCopy,
  fileWith,
  fillDisk,
  open,
  openWith,
  readJson,
  scriptArgs,
  watch,
} from './helpers/stores.js';

async function afterSteps(count) {
  const opened = openWith(INITIAL);
  for (let step = 0; step < count; step++) await takeStep(opened.db);
  return { ...opened, journal: `${opened.file}.journal` };
}

const toCrlf = (text) => text.replaceAll('\n', '\r\n');

describe.each([
  ['removed', (path) => fs.rmSync(path)],
  [
    'removed with the lock',
    (path) =>
      [path, path.replace(/journal$/, 'lock')].forEach((name) =>
        fs.rmSync(name, { recursive: true }),
      ),
  ],
  ['emptied', (path) => fs.truncateSync(path)],
  ['turned to CRLF', (path) => fs.writeFileSync(path, toCrlf(fs.readFileSync(path, 'utf8')))],
  [
    'replaced by a copy',
    (path) => [fs.copyFileSync(path, `${path}~`), fs.renameSync(`${path}~`, path)],
  ],
])('a journal that is %s under its owner', (_, harm) => {
  test.each([0, 2])('is written anew by a flush of %i more steps', async (more) => {
    const { file, db, journal } = await afterSteps(1);
    harm(journal);
    for (let step = 0; step < more; step++) await takeStep(db);
    await db.flush();
    expect(open(crashCopy(file)).snapshot()).toEqual(dataAfter(1 + more));
  });

  test('in the middle of a flush is written anew before that resolves', async () => {
    const { file, db, journal } = await afterSteps(1);
    let calls = 0;
    watch((name) => name === 'fdatasync' && calls++ === 0 && void harm(journal));
    await takeStep(db);
    expect(open(crashCopy(file)).snapshot()).toEqual(dataAfter(2));
  });
});

test('a git clean at any sync of a journal that is being written anew fails no flush', async () => {
  for (let call = 1, calls = Infinity; call <= calls; call++) {
    const { file, db, journal } = await afterSteps(1);
    fs.rmSync(journal);
    calls = 0;
    const stop = watch((name) => {
      if (!name.endsWith('sync') || ++calls !== call) return;
      for (const path of [journal, `${journal}.tmp`, `${file}.lock`]) {
        fs.rmSync(path, { recursive: true, force: true });
      }
    });
    await takeStep(db);
    stop();
    expect(open(crashCopy(file)).snapshot()).toEqual(dataAfter(2));
  }
});

test('an idle owner notices that its journal is gone', async () => {
  vi.useFakeTimers({ toFake: ['setInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const { journal } = await afterSteps(1);
  fs.rmSync(journal);
  vi.advanceTimersByTime(2000);
  await expect.poll(() => fs.existsSync(journal), { timeout: 30_000 }).toBe(true);
});

describe('a stale journal in a backup', () => {
  const add = (db) => db.db().n.update('add', 1);
  const push = (db) => db.db().list.update('push', 1);
  const shift = (keyPath) => (db) => db.removeField([keyPath, 0]);
  const insert = (db) => [3, 4].forEach((id) => db.collection('jobs').insert({ id }));
  const nothing = () => {};

  /** Copies the live folder after `change`, and again over that after `later` and a close. */
  async function backUpTwice(change, later) {
    const jobs = [{ id: 1 }, { id: 2 }];
    const { file, db } = openWith({ n: 0, list: [1], ids: [1, 2, 3], bag: ['a', 'a', 'b'], jobs });
    await db.transaction(() => change(db));
    const backup = crashCopy(file);
    later(db);
    await db.close();
    fs.cpSync(dirname(file), dirname(backup), { recursive: true });
    return { backup, data: readJson(file) };
  }

  test.each(['refuse', 'keepFile', 'keepUpdates'])(
    'counts once if the file has all its results, with onConflict %s',
    async (onConflict) => {
      const changes = [add, add, push, insert, shift('jobs'), (db) => db.addField('a.b', 1)];
      const { backup, data } = await backUpTwice(
        (db) => changes.forEach((change) => change(db)),
        (db) => db.addField('later', 1),
      );
      expect(open(backup, { onConflict, readOnly: true }).snapshot()).toEqual(data);
      await open(backup, { onConflict }).close();
      expect([readJson(backup), fs.readdirSync(dirname(backup))]).toEqual([data, ['data.json']]);
    },
  );

  test.each([
    ['arithmetic that went on', add, add],
    ['pushes that went on', push, push],
    ['a removal by index', shift('ids'), nothing],
    ['removals by index that went on', shift('ids'), shift('ids')],
    ['the removal of one of two equal elements', shift('bag'), nothing],
    ['a record that was removed later', insert, (db) => db.collection('jobs').remove(4)],
  ])('with %s is a conflict, and is never applied again', async (_, change, later) => {
    const { backup, data } = await backUpTwice(change, later);
    expect(() => open(backup)).toThrow(coded('STORE_CONFLICT'));
    expect(() => open(backup)).toThrow('older backup');
    const kept = open(backup, { onConflict: 'keepFile' });
    await kept.transaction(() => kept.addField('more', 1));
    const again = open(crashCopy(backup), { onConflict: 'keepFile' });
    expect(again.snapshot()).toEqual({ ...data, more: 1 });
  });
});

test('a copy of a journal that has met an edit still opens', async () => {
  const { file, db, hook } = openWith({ n: 0 });
  await db.transaction(({ n }) => n.update('add', 1));
  fs.writeFileSync(file, '{"n":100}');
  expect(hook.n.value).toBe(101);
  await db.flush();
  expect(open(crashCopy(file)).snapshot()).toEqual({ n: 101 });
});

test.each([Infinity, 1])(
  'an exit while Windows refuses the rename (%d times) loses nothing',
  async (refusals) => {
    const file = fileWith({ n: 0 });
    const script = `
    import fs from 'node:fs';
    Object.defineProperty(process, 'platform', { value: 'win32' });
    Atomics.wait = () => {};
    const db = new StarDDB(file, 0);
    await db.transaction(({ n }) => n.update('add', 1));
    const { renameSync } = fs;
    let calls = 0;
    fs.renameSync = (from, to) => {
      if (++calls > ${refusals}) return renameSync(from, to);
      queueMicrotask(() => process.exit(db.db().n.update('add', 10)));
      throw Object.assign(new Error('refused'), { code: 'EPERM' });
    };
    await db.save();`;
    expect(await runNode(scriptArgs(file, script))).toMatchObject({ status: 0, stderr: '' });
    expect(open(file).snapshot()).toEqual({ n: 11 });
  },
);

describe('a journal that a tool has rewritten', () => {
  async function rewritten(rewrite) {
    const copy = crashCopy((await afterSteps(3)).file);
    const bytes = Buffer.from(rewrite(fs.readFileSync(`${copy}.journal`, 'utf8')));
    fs.writeFileSync(`${copy}.journal`, bytes);
    return { copy, bytes };
  }

  test.each([
    ['CRLF', toCrlf],
    ['CR', (text) => text.replaceAll('\n', '\r')],
    ['a BOM', (text) => `\uFEFF${text}`],
    ['empty lines', (text) => text.replaceAll('\n', ' \n\n')],
    ['no last line break', (text) => text.trimEnd()],
  ])('with %s is read, and can be added to', async (_, rewrite) => {
    const { copy } = await rewritten(rewrite);
    await takeStep(open(copy));
    expect(open(crashCopy(copy)).snapshot()).toEqual(dataAfter(4));
  });

  test.each([
    ['its last two lines damaged', (text) => text.replaceAll('"m2"', '"m9"')],
    ['every line damaged', (text) => text.replaceAll(':', ': ').replaceAll(',', ', ')],
    ['its last line break overwritten', (text) => text.replace(/...\n(?=.*\n$)/, 'XXXX')],
    ['its lines joined', (text) => text.replaceAll('\n', ' ')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16 without a BOM', (text) => Buffer.from(text, 'utf16le')],
  ])('with %s is refused and kept', async (_, rewrite) => {
    const { copy, bytes } = await rewritten(rewrite);
    expect(() => open(copy)).toThrow(coded('STORE_JOURNAL_DAMAGED'));
    expect(fs.readFileSync(`${copy}.journal`)).toEqual(bytes);
  });
});

describe('on a full disk', () => {
  test('a rejected transaction is taken back, so a retry pays once', async () => {
    const { file, db, hook } = openWith({ ada: 10, bob: 0, visits: 0 });
    const pay = () =>
      db.transaction(({ ada, bob }) => [ada.update('sub', 3), bob.update('add', 3)]);
    const makeRoom = fillDisk();
    hook.visits.update('add', 1);
    const attempts = Promise.allSettled([pay(), pay()]);
    hook.visits.update('add', 1);
    for (const { reason } of await attempts) expect(reason).toEqual(coded('STORE_DISK_FULL'));
    expect(db.snapshot()).toEqual({ ada: 10, bob: 0, visits: 2 });
    makeRoom();
    await pay();
    expect(open(crashCopy(file)).snapshot()).toEqual({ ada: 7, bob: 3, visits: 2 });
  });

  test('listeners hear that it was taken back', async () => {
    const { db, hook } = openWith({ n: 0 });
    const heard = [];
    db.on('change', () => heard.push(hook.n.value));
    fillDisk();
    await expect(db.transaction(({ n }) => n.update('add', 1))).rejects.toThrow('no room');
    expect(heard.at(-1)).toBe(0);
    expect(heard).toHaveLength(2);
  });

  test('updates that built on it are reported, also to a flush that would succeed', async () => {
    const { db, hook } = openWith({});
    let flushed;
    const stop = watch((name) => {
      if (name !== 'fdatasync') return;
      stop();
      hook.user.coins.update('add', 1);
      flushed = expect(db.flush()).rejects.toThrow('user.coins');
      throw systemError('ENOSPC');
    });
    const reported = once(db, 'error');
    await expect(db.transaction(() => db.addField('user.coins', 0))).rejects.toThrow('no room');
    await flushed;
    expect([await reported, db.snapshot()]).toEqual([[coded('STORE_DISK_FULL')], {}]);
  });
});
