import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { coded, fileWith, open, readJson } from './helpers/stores.js';

function copyOfSample(name) {
  const file = fileWith();
  cpSync(new URL(`fixtures/formats/${name}`, import.meta.url), dirname(file), { recursive: true });
  return file;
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

test('a journal of a later version is refused and kept', () => {
  const file = fileWith({});
  const header = '{"format":"@skein/store journal","version":2}';
  const journal = `${crc32(header).toString(16).padStart(8, '0')} ${header}\n`;
  writeFileSync(`${file}.journal`, journal);
  expect(() => open(file)).toThrow(coded('STORE_JOURNAL_VERSION'));
  expect(readFileSync(`${file}.journal`, 'utf8')).toBe(journal);
});
