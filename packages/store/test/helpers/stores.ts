import fs, { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { runNode, tempFolder } from '@skein/testing';
import { expect, onTestFinished, vi } from 'vitest';
import { StarDDB } from '../../src/index.js';
import { systemError, watchDiskCalls } from './disk-calls.js';

/** The built package, for scripts that run in a process of their own. */
export const builtEntry = new URL('../../dist/index.js', import.meta.url).href;

/** The path of a file in a new folder. With `content`, the file exists. */
export function fileWith(content?) {
  const file = join(tempFolder(), 'data.json');
  const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
  if (content !== undefined) writeFileSync(file, isRaw ? content : JSON.stringify(content));
  return file;
}

/** Opens a database without timed saves, and closes it when the test ends. */
export function open(file, { saveTime = 0, initial = null, ...options } = {}) {
  const db = new StarDDB(file, saveTime, initial, options);
  onTestFinished(() => db.close().catch(() => {}));
  return db;
}

export function openWith(content, options?) {
  const file = fileWith(content);
  const db = open(file, options);
  return { file, db, hook: db.db() };
}

/** The text of a file after `change` and a close. */
export async function textAfter(content, change) {
  const { file, db, hook } = openWith(content);
  await change(hook, db);
  await db.close();
  return readFileSync(file, 'utf8');
}

export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** The path of a copy of the file and its journal, as a crash at this moment would leave them. */
export function crashCopy(file) {
  const folder = tempFolder();
  cpSync(dirname(file), folder, { recursive: true, filter: (path) => !path.endsWith('.lock') });
  return join(folder, basename(file));
}

/** `watchDiskCalls`, which also ends when the test does. */
export function watch(before) {
  const stop = watchDiskCalls(before);
  onTestFinished(stop);
  return stop;
}

/** Matches an error by its code and facts. */
export function coded(code, facts = {}) {
  return expect.objectContaining({ code, ...facts });
}

/** Data whose `players` object is large enough to be indexed. */
export function manyPlayers(count) {
  const entries = Array.from({ length: count }, (_, n) => [`p${n}`, { coins: n, bag: ['rope'] }]);
  return { players: Object.fromEntries(entries) };
}

/** Node's arguments for a script that has `StarDDB` and the `file` to open. */
export function scriptArgs(file, code) {
  const head = `import { StarDDB } from '${builtEntry}'; const file = ${JSON.stringify(file)};`;
  return ['--input-type=module', '-e', `${head}\n${code}`];
}

/** Replaces a function of `node:fs` until the test ends. `fake` gets the real one first. */
export function mockFs(name, fake) {
  const real = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => fake(real, ...args));
  onTestFinished(() => spy.mockRestore());
  return () => spy.mockRestore();
}

/** Makes each sync take one turn and no disk time. Only a power loss would show the difference. */
export function skipSyncs() {
  for (const name of ['fsync', 'fdatasync']) {
    const real = { [name]: fs[name], [`${name}Sync`]: fs[`${name}Sync`] };
    Object.assign(fs, { [name]: (_, done) => setImmediate(done), [`${name}Sync`]: () => {} });
    onTestFinished(() => void Object.assign(fs, real));
  }
}

/** Opens a database as a process in another container would: it sees none of the processes here. */
export function openInContainer(file, options?) {
  const ends = [
    mockFs('readlinkSync', (real, path) => (path === '/proc/self/ns/pid' ? 'pid:[1]' : real(path))),
    mockFs('readFileSync', (real, path, ...rest) =>
      real(/^\/proc\/\d+\/stat$/.test(path) ? '/proc/0/stat' : path, ...rest),
    ),
  ];
  try {
    return open(file, options);
  } finally {
    for (const end of ends) end();
  }
}

/** Fails every write until the function that it gives is called. */
export function fillDisk() {
  return watch((name) => {
    if (name === 'write') throw systemError('ENOSPC');
  });
}

/** Runs code with `db` open in a process of its own, which is killed after a flush. */
export async function crashAfter(file, code) {
  const script = `const db = new StarDDB(file, 0); ${code}; await db.flush(); process.kill(process.pid, 'SIGKILL');`;
  expect(await runNode(scriptArgs(file, script))).toMatchObject({ signal: 'SIGKILL', stderr: '' });
}
