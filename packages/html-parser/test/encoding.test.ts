import { readmeExamples, runExample, runNode } from '@skein/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeHtml, HtmlEventParser, parseDocument, sniffEncoding } from '../src/index.js';
import { check, cuts } from './helpers/soup.js';
import { chunksOf, cut } from './helpers/trees.js';

const bytesOf = (text) => Buffer.from(text, 'latin1');
const long = ' '.repeat(1100);

function streamed(chunks, options?) {
  let text = '';
  const parser = new HtmlEventParser({ onText: (piece) => (text += piece) }, options);
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  return { text, encoding: parser.encoding };
}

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
  ['a meta in the body, early', '<p>text<meta charset=big5>', '', 'big5'],
  ['no meta in the body past 1024 bytes', `<p>${long}<meta charset=big5>`, '', 'utf-8'],
  ['a meta in the head past 1024 bytes', `<!--${long}--><meta charset=big5>`, '', 'big5'],
  ['a meta across byte 1024', `<p>${' '.repeat(1010)}<meta charset=big5>`, '', 'big5'],
  [
    'a late meta after markup in a script and a tracker',
    `<script>${long}"<p><meta charset=gbk>"</script><noscript><img></noscript><meta charset=big5>`,
    '',
    'big5',
  ],
  [
    'a real meta before one in a script',
    '<script>"<meta charset=gbk>"</script><meta charset=big5>',
    '',
    'big5',
  ],
  ['a meta in a script, if there is no other', '<script>"<meta charset=gbk>"</script>', '', 'gbk'],
  [
    'a late meta before an XML declaration',
    `<?xml encoding="gbk"?>${long}<meta charset=big5>`,
    '',
    'big5',
  ],
  ['no meta past a head of 1 MiB', `<!--${' '.repeat(2 ** 20)}--><meta charset=big5>`, '', 'utf-8'],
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
  ['euc-kr', '\x8C\x63', '똠'],
  ['big5', '\x96\xF5', '埗'],
  ['koi8-u', '\xAE', 'ў'],
  ['gbk', '\xD6\x31a', '\uFFFD1a'],
  ['euc-jp', '\x8F\xA1a', '\uFFFDa'],
  ['utf-16le', '\xFF\xFE\xFF\xFEa\0', '\uFEFFa'],
  ['x-user-defined', 'a\x80', 'a\uF780'],
  ['iso-2022-kr', '<script>', '\uFFFD'],
  ['utf-8', '\xEF\xBB\xBF\xEF\xBB\xBFa\xE2\x82', '\uFEFFa\uFFFD'],
])('%s is decoded as the standard says', (encoding, text, expected) => {
  expect(decodeHtml(bytesOf(text), { encoding })).toBe(expected);
  expect(parseDocument(bytesOf(text), { encoding }).body.textContent).toBe(expected);
  expect(streamed(chunksOf(bytesOf(text), 1), { encoding }).text).toBe(expected);
});

const privet = '\xCF\xF0\xE8\xE2\xE5\xF2';
const utf8 = (text) => Buffer.from(text).toString('latin1');

test.each([
  ['a late declaration', `<!--${long}--><meta charset=windows-1251>${privet}`, 'Привет'],
  ['a title before it', `<title>${privet}</title><!--${long}--><meta charset=cp1251>`, 'Привет'],
  [
    'shifts before it',
    `<!--${long}--><title>\x1B$BF|\x1B(B</title><meta charset=iso-2022-jp>`,
    '日',
  ],
  ['no declaration', 'Caf\xE9 cr\xE8me', 'Café crème'],
  ['no declaration and a last letter', 'Caf\xE9', 'Café'],
  ['letters after much ASCII', `<p><!--${long.repeat(80)}-->Caf\xE9!`, 'Café!'],
  ['letters that first look like UTF-8', 'gro\xDF\x93 \xFCber', 'groß“ über'],
  ['undeclared UTF-8', utf8('Café'), 'Café'],
  ['UTF-8 with a stray byte', `\xA9<!--${long.repeat(9)}-->${utf8('да')}`, '\uFFFDда'],
  ['UTF-8 that is cut short', utf8('да').slice(0, -1), 'д\uFFFD'],
  ['a byte order mark in its middle', `<p><!--${long}-->${utf8('\uFEFFé')}`, '\uFEFFé'],
])('a page with %s keeps its letters, whole or in chunks', (_, text, expected) => {
  const bytes = bytesOf(text);
  expect(parseDocument(decodeHtml(bytes)).documentElement.textContent).toBe(expected);
  for (const size of [1, 7, 1024, bytes.length]) {
    expect(streamed(chunksOf(bytes, size)).text).toBe(expected);
  }
});

test('while the encoding is open, ASCII past the first 1024 bytes is not held back', () => {
  let text = '';
  const parser = new HtmlEventParser({ onText: (piece) => (text += piece.trim()) });
  parser.write(bytesOf(`<p>${long}one<p>\xC3\xA9<p>`));
  expect([text, parser.encoding]).toEqual(['one', undefined]);
  parser.write(bytesOf(`${long}<p>`));
  expect([text, parser.encoding]).toEqual(['oneé', 'utf-8']);
});

test('where a page is cut changes neither its encoding nor its text', () => {
  const piece = fc.constantFrom(
    ...['<meta charset=gbk>', '<meta charset=iso-2022-jp>', '<meta charset=iso-2022-kr>', '<p>'],
    ...['<?xml encoding="replacement"?>', '<script>', '</script>', '<!--', '-->', '<a b="', '">'],
    ...['\xC3\xA9', '\xE9', '\xD6\x31', '\x1B$B', '\xEF\xBB\xBF', '<', 'x', long, ' '.repeat(500)],
  );
  const positions = fc.array(fc.nat(4000), { maxLength: 30, size: 'max' });
  check(1000, fc.array(piece, { maxLength: 12 }), positions, (pieces, at) => {
    const bytes = bytesOf(pieces.join(''));
    const { text } = streamed([decodeHtml(bytes)]);
    expect(streamed(cut(bytes, at))).toEqual({ text, encoding: sniffEncoding(bytes) });
  });
});

test('an ArrayBuffer is bytes', () => {
  const { buffer } = Uint8Array.from(bytesOf('Caf\xE9!'));
  expect([sniffEncoding(buffer), decodeHtml(buffer)]).toEqual(['windows-1252', 'Café!']);
  expect(parseDocument(buffer).body.textContent).toBe('Café!');
});

test.each([
  ['require', ['--no-experimental-require-module'], `require('@skein/html-parser')`],
  ['import', ['--input-type=module'], `await import('@skein/html-parser')`],
])('after %s, the legacy decoders load only when a page needs them', async (_, flags, load) => {
  const script = `
    const { decodeHtml } = ${load};
    const { cache } = process.getBuiltinModule('module').createRequire(process.execPath);
    const isLoaded = () => Object.keys(cache).some((file) => file.includes('legacy-decoders'));
    console.log(decodeHtml(Buffer.from('é')), isLoaded());
    console.log(decodeHtml(Uint8Array.of(0x8c, 0x63), { encoding: 'euc-kr' }), isLoaded());`;
  const { stdout } = await runNode([...flags, '-e', script], {
    cwd: new URL('..', import.meta.url),
  });
  expect(stdout).toBe('é false\n똠 true\n');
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
    const { text } = streamed(cut(bytes, positions), { encoding: 'utf8' });
    expect(text).toBe(new TextDecoder().decode(bytes));
  });
});

test("the manual's example runs", async () => {
  const [example] = readmeExamples(new URL('../docs/encodings.md', import.meta.url));
  expect(await runExample(example)).toBe('windows-1252\nCafé crème\n');
});
