import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { encodeHTML } from 'entities';
import { expect, test } from 'vitest';
import { parse } from '../src/index.js';

test('references are decoded as the full table says, whatever follows them', () => {
  const codes = [...Array(0x2200).keys()].filter((code) => code < 0x180 || code >= 0x2000);
  const named = codes.flatMap(
    (code) => /^&(\w+);$/.exec(encodeHTML(String.fromCharCode(code)))?.[1] ?? [],
  );
  const others =
    'AMP COPY GT LT QUOT REG THORN ETH AElig Aring acute cedil uml die macr middot plusmn divide frac12 shy not A utm # #x #0 #65 #x41 #X41 #0065 #065x #6a #xe9 #xEg #146 #xD800 #x1F600 #99999999999';
  for (const name of [...named, ...others.split(' ')]) {
    for (const text of ['', ';', '=', ' ', 'x', 'x;', '&amp;'].map((next) => `a&${name}${next}`)) {
      const element = parse(`<p title="${text}">${text}`).firstChild;
      const decoded = [element.textContent, element.getAttribute('title')];
      if (decoded[0] !== decodeHTML(text) || decoded[1] !== decodeHTMLAttribute(text)) {
        expect(decoded).toEqual([decodeHTML(text), decodeHTMLAttribute(text)]);
      }
    }
  }
  expect(named).toContain('eacute');
});
