import { chromiumFlags, findChromium, needs, serve } from '@skein/testing';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
// The bundle is much quicker than the sources as vitest loads them.
import { decodeHtml, parseDocument } from '../dist/index.js';

const executablePath = needs('Chromium', findChromium());

const numbered = (prefix, numbers) => numbers.map((number) => prefix + number);
const singleByte = [
  ...numbered('iso-8859-', [2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16]),
  ...numbered('windows-', [874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258]),
  ...['ibm866', 'koi8-r', 'koi8-u', 'macintosh', 'x-mac-cyrillic', 'x-user-defined'],
];
const multiByte = ['gbk', 'gb18030', 'big5', 'euc-jp', 'iso-2022-jp', 'shift_jis', 'euc-kr'];

// The standard maps these four to a letter and an accent, which Chromium garbles.
const big5Pairs = {
  [256 + 0x8862]: ' \u00CA\u0304',
  [256 + 0x8864]: ' \u00CA\u030C',
  [256 + 0x88a3]: ' \u00EA\u0304',
  [256 + 0x88a5]: ' \u00EA\u030C',
};

/** Decodes each sequence by itself, after a space so that none is a byte order mark. Chromium runs it too. */
function decodeAll(decode, count) {
  const bytesOf = (n) => (n < 256 ? [32, n] : [32, (n >> 8) - 1, n & 255]);
  return Array.from({ length: count }, (_, n) => decode(Uint8Array.from(bytesOf(n))));
}

describe.skipIf(!executablePath)('beside Chromium', () => {
  let browser;
  let page;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: chromiumFlags });
    page = await browser.newPage();
  });
  afterAll(() => browser?.close());

  test.each([
    ...singleByte.map((encoding) => [encoding, 256]),
    ...multiByte.map((encoding) => [encoding, 256 + 256 * 256]),
  ])('%s gives the same text for all %i sequences', async (encoding, count) => {
    const json = await page.evaluate(`JSON.stringify((${decodeAll})(
      (bytes) => new TextDecoder('${encoding}').decode(bytes), ${count}))`);
    const expected = JSON.parse(json);
    if (encoding === 'big5') Object.assign(expected, big5Pairs);
    const differing = decodeAll((bytes) => decodeHtml(bytes, { encoding }), count).flatMap(
      (text, n) => (text === expected[n] ? [] : [[(n - 256).toString(16), text, expected[n]]]),
    );
    expect(differing).toEqual([]);
  });

  const comment = `<!--${'x'.repeat(1100)}-->`;
  test.each([
    `${comment}<meta charset=windows-1251><title>\xCF\xF0\xE8\xE2\xE5\xF2</title>`,
    `<title>\xCF\xF0\xE8\xE2\xE5\xF2</title>${comment}<meta charset=koi8-r>`,
    `<head><script>${comment}<p><meta charset=gbk></script><meta charset=euc-kr><title>\x8C\x63</title>`,
    `${comment}<noscript><meta charset=ibm866></noscript><title>\x8F\xE0\xA8</title>`,
    '<title>Caf\xE9 cr\xE8me</title>',
  ])('a page that declares late or nothing has the same title: %#', async (text) => {
    const bytes = Buffer.from(text, 'latin1');
    const { origin } = await serve((_, response) =>
      response.writeHead(200, { 'content-type': 'text/html' }).end(bytes),
    );
    await page.goto(origin);
    expect(parseDocument(bytes).title).toBe(await page.title());
  });
});
