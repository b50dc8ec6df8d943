import { once } from 'node:events';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { runNode } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { systemError } from './helpers/disk-calls.js';
import {
  coded,
  crashCopy,
  fileWith,
  fillDisk,
  manyPlayers,
  open,
  openWith,
  readJson,
  scriptArgs,
  watch,
} from './helpers/stores.js';

describe('the journal', () => {
  test('is synced once for concurrent flushes', async () => {
    const { hook } = openWith(manyPlayers(50));
    let syncs = 0;
    watch((name) => name === 'fdatasync' && syncs++);
    await Promise.all(
      Object.values(hook.players).map(({ coins }) => {
        coins.update('add', 1);
        return coins.flush();
      }),
    );
    expect(syncs).toBe(1);
  });

  test('records a pushed element, not the array', async () => {
    const { file, hook } = openWith({ list: Array(100_000).fill('element') });
    hook.list.update('push', 'one more');
    await hook.list.flush();
    expect(fs.statSync(`${file}.journal`).size).toBeLessThan(300);
    expect(open(crashCopy(file)).snapshot('list')).toHaveLength(100_001);
  });

  test('replays any run of arithmetic to the very same number', async () => {
    const operand = fc.oneof(
      fc.integer({ min: -9, max: 9 }),
      fc.constantFrom(0.1, 2 ** 53 - 1, 1 - 2 ** 53),
    );
    const steps = fc.array(fc.tuple(fc.constantFrom('add', 'add', 'sub', 'mult', 'div'), operand));
    const { file, db, hook } = openWith(Object.fromEntries(Array(300).fill(0).entries()));
    for (const [key, run] of fc.sample(steps, { seed: 4, numRuns: 300 }).entries()) {
      for (const [method, operand] of run) {
        try {
          hook[key].update(method, operand);
        } catch (error) {
          expect(error.code).toMatch(/INEXACT|ZERO/);
        }
      }
    }
    await db.flush();
    const copy = crashCopy(file);
    await Promise.all([db.close(), open(copy).close()]);
    expect(fs.readFileSync(copy, 'utf8')).toBe(fs.readFileSync(file, 'utf8'));
  });

  test('starts a save when it outgrows maxJournalBytes', async () => {
    const { file, db } = openWith({}, { maxJournalBytes: 1000 });
    db.addField('a', 'x'.repeat(1000));
    await once(db, 'save');
    expect(readJson(file).a).toHaveLength(1000);
  });

  test.each([
    ['damaged before its end', (text) => text.replace('"a"', '"b"'), 'line 2 fails its checksum'],
    ["another program's file", () => 'Dear diary\n', 'does not start as a journal'],
  ])('is refused and kept when it is %s', async (_, damage, reason) => {
    const { file, db } = openWith({});
    for (const key of ['a', 'z']) await db.transaction(() => db.addField(key, 1));
    const copy = crashCopy(file);
    const text = damage(fs.readFileSync(`${copy}.journal`, 'utf8'));
    fs.writeFileSync(`${copy}.journal`, text);
    expect(() => open(copy)).toThrow(coded('STORE_JOURNAL_DAMAGED'));
    expect(() => open(copy)).toThrow(reason);
    expect(fs.readFileSync(`${copy}.journal`, 'utf8')).toBe(text);
  });
});

describe('a save', () => {
  test('writes, syncs, renames, and syncs the folder', async () => {
    const { db, hook } = openWith({ a: 1 });
    const calls = [];
    watch((name) => name !== 'unlink' && calls.push(name));
    hook.a.update('add', 1);
    await db.save();
    expect(calls).toEqual(['open', 'write', 'fsync', 'rename', 'fsync']);
  });

  test('on Windows retries a refused rename, and skips the folder', async () => {
    const { file, db, hook } = openWith({ a: 1 });
    const platform = vi.spyOn(process, 'platform', 'get').mockReturnValue('win32');
    onTestFinished(() => platform.mockRestore());
    const calls = [];
    watch((name) => {
      if (name === 'fsync' || name === 'rename') calls.push(name);
      if (name === 'rename' && calls.length < 4) throw systemError('EPERM');
    });
    hook.a.update('add', 1);
    await db.save();
    expect(calls).toEqual(['fsync', 'rename', 'rename', 'rename']);
    expect([readJson(file), hook.a.value]).toEqual([{ a: 2 }, 2]);
  });

  test('lets updates and flushes go on', async () => {
    const { file, db, hook } = openWith(manyPlayers(50_000));
    hook.players.p0.bag.update('push', 'shifts the rest');
    let isSaved = false;
    const saving = db.save().then(() => (isSaved = true));
    let added = 0;
    for (; !isSaved; added++) {
      hook.players.p49999.coins.update('add', 1);
      await db.flush();
    }
    await saving;
    expect(added).toBeGreaterThan(1);
    expect(open(crashCopy(file)).snapshot('players.p49999.coins')).toBe(49_999 + added);
  });

  test('in the background is reported when it fails, and tried again', async () => {
    const { file, db, hook } = openWith({ a: 1 }, { saveTime: 0.01 });
    const makeRoom = fillDisk();
    hook.a.update('add', 1);
    expect(await once(db, 'error')).toEqual([coded('STORE_DISK_FULL')]);
    makeRoom();
    await once(db, 'save');
    expect(readJson(file)).toEqual({ a: 2 });
  });

  test('in the background that keeps failing waits twice as long each time', async () => {
    vi.useFakeTimers({
      toFake: ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval', 'Date'],
    });
    onTestFinished(() => vi.useRealTimers());
    const { db } = openWith({}, { saveTime: 0.1 });
    db.addField('a', 1);
    await db.flush();
    const start = Date.now();
    const times = [];
    watch((name, [path]) => {
      if (name !== 'open' || !path.endsWith('.save.tmp')) return;
      times.push(Date.now() - start);
      throw systemError('ENOSPC');
    });
    for (const delayMs of [100, 1000, 2000, 4000, 8000]) {
      const failed = once(db, 'error');
      await vi.advanceTimersByTimeAsync(delayMs - 1);
      vi.advanceTimersByTime(1);
      await failed;
    }
    expect(times).toEqual([100, 1100, 3100, 7100, 15_100]);
  });

  test('in the background is a process warning when nobody listens', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    const { db } = openWith({}, { saveTime: 0.01 });
    fillDisk();
    db.addField('a', 1);
    await expect
      .poll(() => warn.mock.calls, { timeout: 30_000 })
      .toEqual([[coded('STORE_DISK_FULL')]]);
  });
});

describe('close', () => {
  test('refuses changes from the call on, and leaves values readable', async () => {
    const { file, db, hook } = openWith({ a: 1, b: [2] });
    hook.a.update('add', 1);
    const closing = db.close();
    expect(() => hook.a.update('add', 1)).toThrow(coded('STORE_CLOSED'));
    await Promise.all([closing, db.close(), db.flush(), db.save()]);
    expect(() => db.addField('c', 1)).toThrow(coded('STORE_CLOSED'));
    expect(() => db.removeField('a')).toThrow(coded('STORE_CLOSED'));
    expect([hook.a.value, hook.b.value, readJson(file)]).toEqual([2, [2], { a: 2, b: [2] }]);
  });

  test('that fails gives the file up, and does not repeat what the next owner recovered', async () => {
    const { file, db, hook } = openWith({ a: 1 });
    hook.a.update('add', 1);
    await db.flush();
    const makeRoom = fillDisk();
    await expect(db.close()).rejects.toThrow(coded('STORE_DISK_FULL'));
    makeRoom();
    await open(file).close();
    await expect(db.close()).rejects.toThrow(coded('STORE_DISK_FULL'));
    expect(readJson(file)).toEqual({ a: 2 });
  });

  test.runIf(process.platform === 'linux')('leaves no descriptor open', async () => {
    const before = fs.readdirSync('/proc/self/fd').length;
    const { db } = openWith({});
    for (const finish of ['flush', 'save', 'flush', 'close']) {
      db.addField('a', finish);
      await db[finish]();
    }
    expect(fs.readdirSync('/proc/self/fd')).toHaveLength(before);
  });
});

describe('a script that never calls close', () => {
  const update = "new StarDDB(file, 1000).db().a.update('add', 1);";

  test('ends, with its updates in the file', async () => {
    const file = fileWith({ a: 1 });
    expect(await runNode(scriptArgs(file, update))).toMatchObject({ status: 0, stderr: '' });
    expect([readJson(file), fs.readdirSync(dirname(file))]).toEqual([{ a: 2 }, ['data.json']]);
  });

  test('keeps its updates when it calls process.exit', async () => {
    const file = fileWith({ a: 1 });
    await runNode(scriptArgs(file, `${update} process.exit();`));
    expect(open(file).snapshot()).toEqual({ a: 2 });
  });

  test('ends with a warning when the save fails', async () => {
    const file = fileWith({ a: 1 });
    const run = await runNode(
      scriptArgs(file, `import fs from 'node:fs'; ${update} fs.writeFileSync(file, '{');`),
    );
    expect(run).toMatchObject({ status: 0, stderr: expect.stringContaining('STORE_INVALID_JSON') });
    fs.writeFileSync(file, '{"a":1}');
    expect(open(file).snapshot()).toEqual({ a: 2 });
  });
});

test('an idle value leaves memory within twice the threshold, also while its field is held', async () => {
  const file = fileWith({ big: 'x'.repeat(20_000_000) });
  const script = `
    const held = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().external);
    const { big } = new StarDDB(file, 0, null, { cacheThreshold: 0.1 }).db();
    const read = () => big.value.length;
    read();
    const before = held();
    await new Promise((resolve) => setTimeout(resolve, 200));
    console.log(JSON.stringify([before - held() > 19e6, read()]));`;
  const { stdout } = await runNode(['--expose-gc', ...scriptArgs(file, script)]);
  expect(JSON.parse(stdout)).toEqual([true, 20_000_000]);
});
