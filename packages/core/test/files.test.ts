import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { savedForms, tempFolder } from '@skein/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeText, readJsonFile, readTextFile } from '../src/index.js';

function fileWith(content, folder = tempFolder()) {
  const path = join(folder, 'data.json');
  writeFileSync(path, content);
  return path;
}

const json = '{\n"name": "Zoë \uFFFD"\n}';

test.each([
  ...savedForms(json),
  ['UTF-16LE without a BOM', Buffer.from(json, 'utf16le')],
  ['UTF-16BE without a BOM', Buffer.from(json, 'utf16le').swap16()],
])('%s reads like a clean file', (_name, bytes) => {
  expect(readJsonFile(fileWith(bytes))).toEqual({ name: 'Zoë \uFFFD' });
});

test('a legacy code page is refused with its line', () => {
  expect(() => decodeText(Buffer.from('a\nZoë', 'latin1'), 'names.txt')).toThrow(
    'names.txt is neither UTF-8 nor UTF-16 (line 2); save it as UTF-8',
  );
});

test.each([
  ['', 'it is empty'],
  ['{\r\n  "a": 1,\r\n}', 'unexpected "}" at line 3, column 1'],
  ['[1, [], {}, "a\\"" 2]', 'unexpected "2" at line 1, column 19'],
  ['{"a": yes}', 'unexpected "y" at line 1, column 7'],
  ['{"a": "b', 'unexpected end at line 1, column 9'],
])('%j is refused: %s', (text, why) => {
  const path = fileWith(text);
  expect(() => readJsonFile(path)).toThrow(`${path} is not valid JSON: ${why}`);
});

test('a control character anywhere in JSON is found at or just before its place', () => {
  const folder = tempFolder();
  const property = fc.property(fc.jsonValue(), fc.nat(), (value, place) => {
    const text = ` ${JSON.stringify(value)}`;
    const offset = 1 + (place % text.length);
    const path = fileWith(`${text.slice(0, offset)}\x01${text.slice(offset)}`, folder);
    const nearby = Array.from({ length: 6 }, (_, back) => offset + 1 - back).join('|');
    expect(() => readJsonFile(path)).toThrow(new RegExp(`line 1, column (${nearby})$`));
  });
  fc.assert(property, { seed: 1 });
});

test('a missing file, a folder and a large file name their cause', () => {
  expect(() => readTextFile(join(tempFolder(), 'gone'))).toThrow(/gone: there is no such file/);
  expect(() => readTextFile(tempFolder())).toThrow(/it is a folder/);
  expect(() => readTextFile(fileWith('123'), { maxBytes: 2 })).toThrow(/the limit is 2/);
});
