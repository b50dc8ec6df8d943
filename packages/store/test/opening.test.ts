import { once } from 'node:events';
import fs from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runNode, tempFolder } from '@skein/testing';
import { describe, expect, test } from 'vitest';
import {
  coded,
  crashCopy,
  fileWith,
  open,
  openWith,
  readJson,
  scriptArgs,
} from './helpers/stores.js';

describe('initial data', () => {
  test.each([undefined, '', '\uFEFF\r\n'])('is written at once in place of %j', (content) => {
    const { file } = openWith(content, { initial: { a: [1] } });
    expect(fs.readFileSync(file, 'utf8')).toBe('{\n  "a": [\n    1\n  ]\n}\n');
  });

  test('gets its folders, and the chosen indentation', () => {
    const file = join(tempFolder(), 'a', 'b', 'data.json');
    open(pathToFileURL(file), { initial: { a: [1] }, indent: 0 });
    expect(fs.readFileSync(file, 'utf8')).toBe('{"a":[1]}\n');
  });

  test('loses to an existing file', () => {
    expect(openWith({ old: 1 }, { initial: { new: 1 } }).db.snapshot()).toEqual({ old: 1 });
  });

  test('replaces the file and its journal with overwrite', async () => {
    const { file, hook } = openWith({ a: 1 });
    hook.a.update('add', 1);
    await hook.a.flush();
    expect(open(crashCopy(file), { initial: { a: 7 }, overwrite: true }).snapshot()).toEqual({
      a: 7,
    });
  });
});

test.each([
  { saveTime: -1 },
  { saveTime: '5' },
  { cacheThreshold: NaN },
  { maxDepth: 2001 },
  { maxQueueSize: 0 },
  { indent: 1.5 },
  { onConflict: 'merge' },
  { safeRoot: '' },
  { overwrite: true },
  { initial: 'text' },
  { defaults: [] },
  { watch: 1 },
  { readOnly: true, overwrite: true, initial: {} },
])('refuses the argument %j', (options) => {
  expect(() => openWith({}, options)).toThrow(coded('STORE_INVALID_ARGUMENT'));
});

describe('safeRoot', () => {
  function folders() {
    const top = tempFolder();
    for (const name of ['root', 'root-2']) fs.mkdirSync(join(top, name));
    fs.writeFileSync(join(top, 'root-2/there.json'), '{}');
    fs.symlinkSync('../root-2', join(top, 'root/folder'));
    fs.symlinkSync('../root-2/there.json', join(top, 'root/link.json'));
    fs.symlinkSync('../root-2/new.json', join(top, 'root/dangling.json'));
    fs.symlinkSync('root', join(top, 'alias'));
    return top;
  }

  test.each([
    'root/../new.json',
    'root-2/new.json',
    'root/folder/deeper/new.json',
    'root/link.json',
    'root/dangling.json',
  ])('refuses %s', (path) => {
    const top = folders();
    expect(() => open(`${top}/${path}`, { initial: {}, safeRoot: join(top, 'root') })).toThrow(
      coded('STORE_OUTSIDE_ROOT'),
    );
    expect(fs.readdirSync(join(top, 'root-2'))).toEqual(['there.json']);
  });

  test.each(['root/..dots.json', 'alias/new/data.json'])('allows %s', (path) => {
    const top = folders();
    open(join(top, path), { initial: { a: 1 }, safeRoot: join(top, 'alias') });
    expect(readJson(join(top, path))).toEqual({ a: 1 });
  });
});

describe('one owner at a time', () => {
  test('refuses this process, also through a link, until the owner closes', async () => {
    const { file, db } = openWith({ a: 1 });
    const link = join(tempFolder(), 'link.json');
    fs.symlinkSync(file, link);
    expect(() => open(file, { initial: {}, overwrite: true })).toThrow(coded('STORE_LOCKED'));
    expect(() => open(link)).toThrow('already open in this process');
    await db.close();
    expect(open(link).snapshot()).toEqual({ a: 1 });
  });

  test('refuses another process, until it is dead', async () => {
    const file = fileWith({});
    const owner = runNode(
      scriptArgs(file, 'new StarDDB(file); console.log(); setTimeout(() => {}, 50_000)'),
    );
    await once(owner.child.stdout, 'data');
    expect(() => open(file)).toThrow(`process ${owner.child.pid}`);
    owner.child.kill('SIGKILL');
    await owner;
    expect(open(file).snapshot()).toEqual({});
  });

  test.runIf(process.platform === 'linux')("sees that a dead owner's id was used again", () => {
    const file = fileWith({});
    fs.mkdirSync(`${file}.lock`);
    fs.writeFileSync(`${file}.lock/v1-${process.pid}-000000001-abc`, '');
    expect(open(file).snapshot()).toEqual({});
  });

  test('processes that race for the locks of dead ones lose nothing', async () => {
    const file = fileWith({ count: 0 });
    const racer = `
      for (let won = 0, tries = 0; tries < 5000; tries++) {
        let db;
        try { db = new StarDDB(file); } catch (error) { if (error.code === 'STORE_LOCKED') continue; throw error; }
        db.db().count.value += 1;
        await db.flush();
        if (++won === 5) process.kill(process.pid, 'SIGKILL');
        await db.close();
      }`;
    const runs = await Promise.all(
      Array.from({ length: 6 }, () => runNode(scriptArgs(file, racer))),
    );
    expect(runs.map(({ stderr }) => stderr).join('')).toBe('');
    expect(open(file).snapshot()).toEqual({ count: 30 });
  });
});

test('a link stays a link, and the mode stays and covers the journal', async () => {
  const file = fileWith({ a: 1 });
  const link = join(tempFolder(), 'link.json');
  fs.chmodSync(file, 0o660);
  fs.symlinkSync(file, link);
  const db = open(link);
  db.addField('a', 2);
  await db.flush();
  expect(fs.statSync(`${file}.journal`).mode & 0o777).toBe(0o660);
  await db.close();
  expect(fs.lstatSync(link).isSymbolicLink()).toBe(true);
  expect([readJson(file), fs.statSync(file).mode & 0o777]).toEqual([{ a: 2 }, 0o660]);
});

test('reading alone rewrites nothing', async () => {
  const { file, db, hook } = openWith({ a: 1 }, { initial: { a: 2 } });
  const { ino, ctimeMs } = fs.statSync(file);
  expect(hook.a.value).toBe(1);
  await Promise.all([db.flush(), db.save(), db.close()]);
  expect(fs.statSync(file)).toMatchObject({ ino, ctimeMs });
  expect(fs.readdirSync(dirname(file))).toEqual(['data.json']);
});
