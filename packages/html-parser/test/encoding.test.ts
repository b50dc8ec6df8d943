import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeHtml, HtmlEventParser, parseDocument, sniffEncoding } from '../src/index.js';
import { check, cuts } from './helpers/soup.js';
import { cut } from './helpers/trees.js';

const bytesOf = (text) => Buffer.from(text, 'latin1');

test.each([
  ['a byte order mark before all', '\xEF\xBB\xBF<meta charset=big5>', 'koi8-r', 'utf-8'],
  ["the caller's label before a meta", '<meta charset=big5>', ' KOI8-R ', 'koi8-r'],
  ['a meta after an unknown label', '<meta charset=big5>', 'nonsense', 'big5'],
  ['the first known meta', '<meta charset=nonsense><META CHARSET="Latin1">', '', 'windows-1252'],
  ['a pragma', '<meta content="text/html; charset=sjis" http-equiv=Content-Type>', '', 'shift_jis'],
  [
    'no meta in a comment or a value',
    '<!--<meta charset=big5>--><a b="<meta charset=big5>">',
    '',
    'utf-8',
  ],
  ['no meta past 1024 bytes', `${' '.repeat(1010)}<meta charset=big5>`, '', 'utf-8'],
  ['UTF-8 for a meta that says UTF-16', '<meta charset=utf-16>', '', 'utf-8'],
  ['an XML declaration', '<?xml version="1.0" encoding="ISO-8859-2"?>', '', 'iso-8859-2'],
  ['UTF-16 by its XML declaration', '<\0?\0x\0m\0l\0', '', 'utf-16le'],
  ["the caller's label for two bytes", '\xE9t', 'latin1', 'windows-1252'],
  ['UTF-8 for nothing', '', undefined, 'utf-8'],
])('sniffing finds %s', (_, text, encoding, expected) => {
  expect(sniffEncoding(bytesOf(text), { encoding })).toBe(expected);
});

test.each([
  ['windows-1252', '\x80\x93\xE9', '€“é'],
  ['iso-8859-16', '\xA4\xAA', '€Ș'],
  ['shift_jis', '\x93\xFA\x96\x7B', '日本'],
  ['gb2312', '\xD6\xD0\x94\x39\xFC\x36', '中😀'],
  ['x-user-defined', 'a\x80', 'a\uF780'],
  ['iso-2022-kr', '<script>', '\uFFFD'],
  ['utf-8', '\xEF\xBB\xBF\xEF\xBB\xBFa\xE2\x82', '\uFEFFa\uFFFD'],
])('%s is decoded as the standard says', (encoding, text, expected) => {
  expect(decodeHtml(bytesOf(text), { encoding })).toBe(expected);
  expect(parseDocument(bytesOf(text), { encoding }).body.textContent).toBe(expected);
});

test('any bytes give the same text wherever they are cut', () => {
  const byte = fc.constantFrom(
    0x41,
    0x80,
    0x9f,
    0xa0,
    0xbb,
    0xbf,
    0xc2,
    0xe0,
    0xed,
    0xef,
    0xf0,
    0xf8,
  );
  check(2000, fc.array(byte, { maxLength: 12 }), cuts, (list, positions) => {
    const bytes = Uint8Array.from(list);
    let text = '';
    const parser = new HtmlEventParser(
      { onText: (piece) => (text += piece) },
      { encoding: 'utf8' },
    );
    for (const chunk of cut(bytes, positions)) parser.write(chunk);
    parser.end();
    expect(text).toBe(new TextDecoder().decode(bytes));
  });
});
