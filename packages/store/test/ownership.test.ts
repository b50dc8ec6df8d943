import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StarDDB } from '../src/index.js';
import { systemError, watchDiskCalls } from './helpers/disk-calls.js';
import {
  builtEntry,
  coded,
  crashCopy,
  fileWith,
  mockFs,
  open,
  openInContainer,
  openWith,
  readJson,
  skipSyncs,
  watch,
} from './helpers/stores.js';

const isLinux = process.platform === 'linux';
const add = (db, amount) => db.transaction(({ n }) => n.update('add', amount));

function openAfterLockIsDeleted(file) {
  fs.rmSync(`${file}.lock`, { recursive: true, force: true });
  return open(file);
}

describe.each([
  ...(isLinux ? [['a process in another container', openInContainer]] : []),
  ['a process that finds the lock deleted', openAfterLockIsDeleted],
])('an owner that is pushed out by %s', (_, intrude) => {
  test.each(['read', 'flush', 'save'])(
    'never replays what was saved, when it next does a %s',
    async (next) => {
      const { file, db, hook } = openWith({ n: 0 });
      await add(db, 1);
      await intrude(file).close();
      if (next === 'read') expect(hook.n.value).toBe(1);
      else await db[next]();
      await add(db, 10);
      expect(open(crashCopy(file)).snapshot()).toEqual({ n: 11 });
      await db.close();
      expect([readJson(file), fs.readdirSync(dirname(file))]).toEqual([{ n: 11 }, ['data.json']]);
    },
  );

  test('is refused while the other lives, and then goes on with the updates of both', async () => {
    const { file, db, hook } = openWith({ n: 0 });
    await add(db, 1);
    const other = intrude(file);
    await add(other, 10);
    await expect(add(db, 1000)).rejects.toThrow(coded('STORE_LOCKED'));
    hook.n.update('add', 100);
    await expect(db.flush()).rejects.toThrow(coded('STORE_LOCKED'));
    await expect(db.save()).rejects.toThrow(coded('STORE_LOCKED'));
    await other.close();
    await db.close();
    expect(readJson(file)).toEqual({ n: 111 });
  });

  test.each(['flush', 'save'])(
    'and pushes it out in turn is not replayed by it after a %s',
    async (next) => {
      const { file, db } = openWith({ n: 0 });
      await add(db, 1);
      const other = intrude(file);
      fs.rmSync(`${file}.lock`, { recursive: true });
      await add(db, 10);
      await db[next]();
      fs.rmSync(`${file}.lock`, { recursive: true });
      await add(other, 100);
      await other.close();
      await db.close();
      expect(readJson(file)).toEqual({ n: 111 });
    },
  );

  test('keeps its updates if its journal was deleted before the other came', async () => {
    const { file, db } = openWith({ n: 0 });
    await add(db, 1);
    fs.rmSync(`${file}.journal`);
    const other = intrude(file);
    await add(other, 10);
    await other.close();
    await db.close();
    expect(readJson(file)).toEqual({ n: 11 });
  });

  /** Lets the other read the journal just before the owner adds to it. */
  async function intrudeDuringWrite() {
    const { file, db } = openWith({ n: 0 });
    await add(db, 1);
    const intruded = new Promise((resolve) => {
      const stop = watch((name) => name === 'write' && void [stop(), resolve(intrude(file))]);
    });
    const added = add(db, 10).then(() => open(crashCopy(file)).snapshot());
    const other = await intruded;
    await add(other, 100);
    await expect(db.flush()).rejects.toThrow(coded('STORE_LOCKED'));
    return { db, other, added };
  }

  test('in the middle of a transaction resolves it only once the next owner would find it', async () => {
    const { other, added } = await intrudeDuringWrite();
    await other.close();
    expect(await added).toEqual({ n: 111 });
  });

  test('in the middle of a transaction rejects it if it closes first', async () => {
    const { db, added } = await intrudeDuringWrite();
    await Promise.all([
      expect(added).rejects.toThrow('whether this transaction is stored'),
      expect(db.close()).rejects.toThrow(coded('STORE_LOCKED')),
    ]);
  });

  test('at any disk call loses and repeats nothing that either acknowledged', async () => {
    for (let call = 1, calls = Infinity; call <= calls; call++) {
      const { file, db } = openWith({ n: 0 });
      let expected = 0;
      let other;
      const count = (db, amount) =>
        add(db, amount).then(
          () => (expected += amount),
          () => {},
        );
      calls = 0;
      const stop = watchDiskCalls(() => {
        if (++calls !== call) return;
        const intruder = intrude(file);
        other = count(intruder, 100).then(() => intruder.close());
      });
      for (const step of [1, 1, 0, 1]) await (step ? count(db, step) : db.save().catch(() => {}));
      stop();
      await other;
      await db.close();
      expect(readJson(file), `call ${call}`).toEqual({ n: expected });
    }
  });
});

test('three owners that keep pushing each other out lose and repeat nothing', async () => {
  const kind = fc.constantFrom('push', 'push', 'push', 'save', 'close', 'read');
  const step = fc.tuple(fc.nat(2), kind, fc.boolean(), fc.constantFrom(0, 1, 3, 12));
  // Real syncs would take so many turns that the owners hardly interleave.
  skipSyncs();
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 30, maxLength: 40 }),
    async (steps) => {
      const file = fileWith({ log: [] });
      const deleteLock = () => fs.rmSync(`${file}.lock`, { recursive: true, force: true });
      const [owners, calls, acknowledged, rejected] = [[], [], [], []];
      const check = async () => {
        await using reader = new StarDDB(file, 0, null, { readOnly: true });
        const { log } = reader.snapshot();
        expect(log).toEqual([...new Set(log)].filter((id) => !rejected.includes(id)));
        expect(log).toEqual(expect.arrayContaining(acknowledged));
      };
      for (const [id, [who, kind, losesLock, turns]] of steps.entries()) {
        if (losesLock || !owners[who]) deleteLock();
        const db = (owners[who] ??= open(file).on('error', () => {}));
        const push = () =>
          db
            .transaction(({ log }) => log.update('push', id))
            .then(
              () => acknowledged.push(id),
              ({ code }) => code !== 'STORE_CLOSED' && rejected.push(id),
            );
        const call = {
          push,
          save: () => db.save(),
          close: () => db.close(),
          read: async () => db.snapshot(),
        };
        calls.push(call[kind]().catch(() => {}));
        if (kind === 'close') owners[who] = undefined;
        for (let turn = 0; turn < turns; turn++) await new Promise(setImmediate);
        await check();
      }
      for (const db of owners) {
        deleteLock();
        await db?.close().catch(() => {});
      }
      await Promise.all(calls);
      await check();
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 8 });
});

describe('a lock does not count', () => {
  test('in a copy of a live folder', async () => {
    const { file, db } = openWith({ n: 0 });
    await add(db, 1);
    const folder = tempFolder();
    fs.cpSync(dirname(file), folder, { recursive: true });
    expect(open(join(folder, 'data.json')).snapshot()).toEqual({ n: 1 });
    expect(() => open(file)).toThrow(coded('STORE_LOCKED'));
  });

  test.runIf(isLinux)('once its worker thread is terminated', async () => {
    const file = fileWith({ n: 0 });
    const code = `import(${JSON.stringify(builtEntry)}).then(async ({ StarDDB }) => {
      await new StarDDB(${JSON.stringify(file)}).transaction(({ n }) => n.update('add', 1));
      require('node:worker_threads').parentPort.on('message', () => {}).postMessage('ready');
    })`;
    const worker = new Worker(code, { eval: true });
    await once(worker, 'message');
    expect(() => open(file)).toThrow(coded('STORE_LOCKED'));
    await worker.terminate();
    expect(open(file).snapshot()).toEqual({ n: 1 });
  });

  test("in a dead owner's folder that this user cannot write", () => {
    const file = fileWith({});
    const dead = `${file}.lock/v1-${2 ** 22 + 1}-x-abc`;
    fs.mkdirSync(dirname(dead));
    fs.writeFileSync(dead, '');
    watch((name, [path]) => {
      const isInFolder = dirname(String(path)) === dirname(dead) && fs.existsSync(dead);
      if (isInFolder && (name === 'open' || name === 'unlink')) throw systemError('EACCES');
    });
    expect(open(file).snapshot()).toEqual({});
  });
});

test('the lock folder is open to all who may write the folder around it', () => {
  const file = fileWith({});
  fs.chmodSync(dirname(file), 0o1777);
  open(file);
  expect(fs.statSync(`${file}.lock`).mode & 0o7777).toBe(0o777);
});

test.each([false, true])('a read-only disk is named, with a dead lock on it: %s', (hasLock) => {
  const file = fileWith({});
  if (hasLock) fs.mkdirSync(`${file}.lock`);
  watch((name) => {
    throw systemError(hasLock && name === 'mkdir' ? 'EEXIST' : 'EROFS');
  });
  expect(() => open(file)).toThrow('open it with readOnly');
});

test("another tool's lock file is named, and left alone", () => {
  const file = fileWith({});
  fs.writeFileSync(`${file}.lock`, '123');
  expect(() => open(file)).toThrow(coded('STORE_LOCKED'));
  expect(() => open(file)).toThrow("data.json.lock is another program's file");
  expect(fs.readFileSync(`${file}.lock`, 'utf8')).toBe('123');
});

test('a file that is mounted on its own is refused, except for reading', () => {
  const file = fs.realpathSync(fileWith({ a: 1 }));
  const mounts = `36 35 98:0 /db.json ${file.replaceAll(' ', '\\040')} rw - ext4 /dev/sda rw\n`;
  mockFs('readFileSync', (real, path, ...rest) =>
    path === '/proc/self/mountinfo' ? mounts : real(path, ...rest),
  );
  expect(() => open(file)).toThrow(coded('STORE_MOUNTED_FILE'));
  expect(() => open(file)).toThrow('Mount its folder');
  expect(open(file, { readOnly: true }).snapshot()).toEqual({ a: 1 });
});

test('a user who cannot give the new files to their owner still gives them the group', async () => {
  const { file, db } = openWith({ n: 0 });
  const groups = [];
  mockFs('fchownSync', (_, fd, uid, gid) => {
    if (uid !== -1) throw systemError('EPERM');
    groups.push(gid);
  });
  await add(db, 1);
  await db.close();
  expect(groups).toEqual(Array(2).fill(fs.statSync(file).gid));
});

test('a write-protected file is read, and never replaced', async () => {
  const { file, db } = openWith({ n: 0 });
  await add(db, 1);
  fs.chmodSync(file, 0o444);
  await expect(db.close()).rejects.toThrow(coded('STORE_READ_ONLY'));
  expect(() => open(file, { initial: {}, overwrite: true })).toThrow(coded('STORE_READ_ONLY'));
  const next = open(file);
  expect(() => next.addField('n', 5)).toThrow(coded('STORE_READ_ONLY'));
  expect([next.snapshot(), readJson(file)]).toEqual([{ n: 1 }, { n: 0 }]);
  fs.chmodSync(file, 0o644);
  await add(next, 1);
  await next.close();
  expect(readJson(file)).toEqual({ n: 2 });
});
