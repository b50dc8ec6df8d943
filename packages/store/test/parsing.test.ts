import { isUtf8 } from 'node:buffer';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { savedForms, sharedData } from '@skein/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { StarDDB } from '../src/index.js';
import { coded, fileWith, manyPlayers, open, openWith } from './helpers/stores.js';

const CHUNK = 1024 * 1024;

/** What the store reads from these bytes, or `undefined` if it refuses them and says where. */
async function read(file, bytes, pick = (db) => db.snapshot()) {
  writeFileSync(file, bytes);
  let db;
  try {
    db = new StarDDB(file, 0);
  } catch (error) {
    expect(error).toMatchObject({ file, line: expect.any(Number), column: expect.any(Number) });
    return undefined;
  }
  try {
    return pick(db);
  } finally {
    await db.close();
  }
}

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const cases = sharedData('json', 'cases');
describe.skipIf(!cases)('JSONTestSuite, each case as the value of a key', () => {
  test.each(['y_', 'n_', 'i_'])('gives the right answer for every %s case', async (prefix) => {
    const file = fileWith();
    const names = readdirSync(cases).filter((name) => name.startsWith(prefix));
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) {
      const content = readFileSync(join(cases, name));
      const bytes = Buffer.concat([Buffer.from('{"key":'), content, Buffer.from('}')]);
      const expected = prefix !== 'n_' && isUtf8(bytes) ? parsed(bytes.toString()) : undefined;
      if (prefix === 'y_') expect(expected, name).toBeDefined();
      expect(await read(file, bytes, (db) => ({ key: db.snapshot('key') })), name).toEqual(
        expected,
      );
    }
  });
});

test('accepts exactly what JSON.parse accepts', async () => {
  const file = fileWith();
  const piece = fc.constantFrom(...'{}[],:"\\ \n\t\0-+.eE01u/é', 'true', 'null', '');
  const texts = fc.tuple(fc.jsonValue({ maxDepth: 3 }), fc.nat(2), fc.nat(), fc.nat(2), piece);
  const property = fc.asyncProperty(texts, async ([value, indent, place, cut, piece]) => {
    const text = JSON.stringify({ a: value, b: [value] }, null, indent);
    const at = place % (text.length + 1);
    const bytes = Buffer.from(text.slice(0, at) + piece + text.slice(at + cut));
    expect(await read(file, bytes)).toEqual(parsed(bytes.toString()));
  });
  await fc.assert(property, { seed: 4, numRuns: 500 });
});

test('reads every kind of token across the edge of a chunk', async () => {
  const file = fileWith();
  const tail = '"k\\u00e9😀" : [-1.5e+3,0,true, "\\n\\u00e9é😀",{ }],"b":null}';
  const expected = JSON.parse(`{${tail}`);
  const pick = (db) =>
    Object.fromEntries(Object.keys(expected).map((key) => [key, db.snapshot([key])]));
  for (let before = 0; before <= Buffer.byteLength(tail); before++) {
    const text = `{"a":"${'x'.repeat(CHUNK - before - 8)}",${tail}`;
    expect(await read(file, text, pick)).toEqual(expected);
  }
});

test('reads keys, strings and numbers that are longer than a chunk', () => {
  const long = 'k'.repeat(3 * CHUNK);
  const { db } = openWith(`{"${long}":"${long}\\n","n":0.${'5'.repeat(2 * CHUNK)}}`);
  expect(db.snapshot([long]) === `${long}\n`).toBe(true);
  expect(db.snapshot('n')).toBe(0.5555555555555556);
});

test.each([
  ['{\n  "a": 1,\n}', 3, 1, 'trailing comma'],
  ['[1, 2, ]', 1, 8, 'trailing comma'],
  ['{ a: 1 }', 1, 3, 'expected a key'],
  ['// settings\n{}', 1, 1, 'comment'],
  ['{"a": 1 /* one */}', 1, 9, 'comment'],
  ['{"a": 1,\n# note\n"b": 2}', 2, 1, 'comment'],
  ['{"👩‍👩‍👧🇳🇱👍🏽": tru }', 1, 9, 'expected a value'],
  ['{\r\n  "é😀": tru }', 2, 9, 'expected a value'],
  ['\uFEFF{"a" 1}', 1, 6, 'expected ":"'],
  ['{"a": [1,\n 2', 2, 3, 'cut off'],
  ['{"a": "b', 1, 9, 'cut off'],
  ['{"a": "b\n}', 1, 9, 'quote missing'],
  ['{"a": "C:\\Users"}', 1, 10, 'unknown escape'],
  ['{"a": 01}', 1, 8, 'expected "," or "}"'],
  ['{}\n{}', 2, 1, 'expected the end'],
  ['', 1, 1, 'empty'],
  [' \n', 2, 1, 'empty'],
  ['\n"text"', 2, 1, 'expected a JSON object or array'],
  ['[1}', 1, 3, 'expected "," or "]"'],
  ['null', 1, 1, 'expected a JSON object'],
])('refuses %j with its name, line and column, and leaves it', (text, line, column, reason) => {
  const file = fileWith(text);
  expect(() => open(file)).toThrow(coded('STORE_INVALID_JSON', { file, line, column }));
  expect(() => open(file)).toThrow(`${file}, line ${line}, column ${column}: `);
  expect(() => open(file)).toThrow(reason);
  expect(readFileSync(file, 'utf8')).toBe(text);
  expect(readdirSync(dirname(file))).toEqual(['data.json']);
});

test.each([0, 5000])('counts an emoji in UTF-16 as one column, after %i others', (count) => {
  const file = fileWith(Buffer.from(`\uFEFF{"${'x'.repeat(count)}😀": tru }`, 'utf16le'));
  expect(() => open(file)).toThrow(coded('STORE_INVALID_JSON', { line: 1, column: count + 7 }));
});

test('finds a fault far into a file, and initial data does not replace that file', () => {
  const text = JSON.stringify(manyPlayers(30_000), null, 1).replace('29999,', '29999;');
  const line = text.slice(0, text.indexOf(';')).split('\n').length;
  expect(() => open(fileWith(text), { initial: {} })).toThrow(
    coded('STORE_INVALID_JSON', { line, column: 18 }),
  );
});

test.each([
  ['a legacy code page', Buffer.from('{\n"a":"café"}', 'latin1'), 2, 9],
  ['UTF-16 without a BOM', Buffer.from('{"a":1}', 'utf16le'), 1, 1],
  ['UTF-16 with half a unit', Buffer.from('\uFEFF{} ', 'utf16le').subarray(0, -1), 1, 3],
])('names the encoding as the fault of %s', (_, bytes, line, column) => {
  expect(() => open(fileWith(bytes))).toThrow(coded('STORE_BAD_ENCODING', { line, column }));
});

test('refuses a missing file and a folder', () => {
  const file = fileWith();
  expect(() => open(file)).toThrow(coded('STORE_FILE_MISSING', { file }));
  expect(() => open(join(file, 'deeper.json'))).toThrow(coded('STORE_FILE_MISSING'));
  mkdirSync(file);
  expect(() => open(file)).toThrow('is not a regular file');
});

const data = { naïve: { '😀': ['ü', 1] }, ...manyPlayers(400) };
test.each(savedForms(JSON.stringify(data, null, 2)))('reads a file saved with %s', (_, bytes) => {
  const { db, hook } = openWith(bytes);
  expect(hook.naïve['😀'].value).toEqual(['ü', 1]);
  expect(hook.players.p399.coins.value).toBe(399);
  expect(db.snapshot()).toEqual(data);
});

test.each([0, 10_000])('gives a duplicate key its last value in its first place (%i)', (size) => {
  const { db, hook } = openWith(`{"a":1,"b":"${'x'.repeat(size)}","\\u0061":{"c":2},"d":3}`);
  expect(Object.keys(hook)).toEqual(['a', 'b', 'd']);
  expect(hook.a.c.value).toBe(2);
  db.removeField('a');
  expect(Object.keys(db.snapshot())).toEqual(['b', 'd']);
});

describe('nesting', () => {
  const nested = (depth) => `${'{"a":'.repeat(depth)}1${'}'.repeat(depth)}`;

  test('is limited to 1,000 levels by default', () => {
    expect(openWith(nested(1000)).db.snapshot(Array(1000).fill('a'))).toBe(1);
    expect(() => openWith(nested(1001))).toThrow(coded('STORE_TOO_DEEP', { column: 5001 }));
  });

  test('works up to the highest limit', async () => {
    const { file, db } = openWith({}, { maxDepth: 2000 });
    db.addField('a', JSON.parse(nested(1999)));
    db.addField(Array(2000).fill('a'), 2);
    await db.save();
    db.addField(Array(2000).fill('a'), 3);
    await db.close();
    expect(open(file, { maxDepth: 2000 }).snapshot(Array(2000).fill('a'))).toBe(3);
  });

  test('is limited for changes too, so that the file always opens again', () => {
    const { db, hook } = openWith({ list: [] }, { maxDepth: 3 });
    hook.list.update('push', [1]);
    expect(() => hook.list.update('push', [[1]])).toThrow(coded('STORE_TOO_DEEP'));
    expect(() => db.addField('a.b.c', [])).toThrow(coded('STORE_TOO_DEEP'));
    expect(() => db.addField('a.b.c.d', 1)).toThrow(coded('STORE_TOO_DEEP'));
  });
});
