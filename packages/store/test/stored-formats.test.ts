import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { coded, crashCopy, fileWith, open, readJson } from './helpers/stores.js';

function copyOfSample(name) {
  const file = fileWith();
  cpSync(new URL(`fixtures/formats/${name}`, import.meta.url), dirname(file), { recursive: true });
  return file;
}

const format = '@skein/store journal';

function writeJournal(file, ...records) {
  const lineOf = (json) => `${crc32(json).toString(16).padStart(8, '0')} ${json}\n`;
  const journal = records.map((record) => lineOf(JSON.stringify(record))).join('');
  writeFileSync(`${file}.journal`, journal);
  return journal;
}

// The sample was left by a crash: a save has renamed its file, but not yet replaced the journal.
const recovered = { count: 35, list: [1, 'é'], name: 'after', added: { deep: [true] } };

test('a journal of version 1 is recovered', async () => {
  const file = copyOfSample('journal-1');
  const db = open(file);
  const reloads = [];
  db.on('reload', (details) => reloads.push(details));
  await db.close();
  // No reload: the file is still known by its fingerprint.
  expect([readJson(file), reloads]).toEqual([recovered, []]);
});

test('a journal of version 1 is merged with an edit', () => {
  const file = copyOfSample('journal-1');
  writeFileSync(file, JSON.stringify({ ...readJson(file), note: 1 }));
  expect(open(file).snapshot()).toEqual({ ...recovered, note: 1 });
});

test('a journal of version 1 is added to as version 2', async () => {
  const file = copyOfSample('journal-1');
  const db = open(file);
  await db.transaction(() => db.addField('list.0', 2));
  expect(readFileSync(`${file}.journal`, 'utf8')).toContain('"version":2');
  expect(open(crashCopy(file)).snapshot()).toEqual({ ...recovered, list: [2, 'é'] });
});

test('a journal of version 1 keeps its meaning: a path replaces an array in its way', () => {
  const file = fileWith({ posts: [1] });
  const entries = [[['put', ['posts', '1', 'title'], crc32('[1]'), 'B']]];
  writeJournal(file, { format, version: 1, base: '' }, entries);
  expect(open(file).snapshot()).toEqual({ posts: { 1: { title: 'B' } } });
});

test('a journal of version 1 with entries after a save that never happened loses none', () => {
  const file = copyOfSample('journal-1');
  const addition = (amount) => [[['update', ['count'], -1, 'add', amount]]];
  const header = { format, version: 1, base: '110-b60e625705bc6e172e447ba44b5fba84' };
  writeJournal(file, header, addition(1), { saved: 'never', unsaved: 0 }, addition(10));
  expect(open(file).snapshot('count')).toBe(17);
});

// The sample was left by a crash just before a save renamed its file.
test.each([
  ['is recovered', (text) => text],
  ['is merged with an edit', (text) => text.replace('"posts": [', '"posts": [{ "id": 0 }, ')],
])('a journal of version 2 %s', (_, edit) => {
  const file = copyOfSample('journal-2');
  const text = readFileSync(file, 'utf8');
  if (edit(text) !== text) {
    // Without the save's temporary file, its record would count as done.
    const lines = readFileSync(`${file}.journal`, 'utf8').split('\n');
    writeFileSync(`${file}.journal`, lines.slice(0, -2).join('\n'));
    writeFileSync(file, edit(text));
  }
  const db = open(file);
  expect(db.snapshot()).toMatchObject({ count: 12, name: 'after', list: ['a', 'B', 'c'] });
  expect(db.snapshot('pair')).toEqual([0, 5]);
  expect(db.has('old')).toBe(false);
  expect(db.collection('posts').filter(({ id }) => id !== 0)).toEqual([
    { id: 'é', title: 'C' },
    { id: '900719925474099301' },
  ]);
});

test('a journal of a later version is refused and kept', () => {
  const file = fileWith({});
  const journal = writeJournal(file, { format, version: 3 });
  expect(() => open(file)).toThrow(coded('STORE_JOURNAL_VERSION'));
  expect(readFileSync(`${file}.journal`, 'utf8')).toBe(journal);
});
