// Character references such as `&amp;`. The few that most pages keep to are decoded here, because
// the library with the whole table takes longer to load than a page takes to parse.

import type * as Entities from 'entities/decode';
import { Char, isAlpha } from '../common/ascii.js';
import { codeAt, indexOf, slice } from '../common/strings.js';

// prettier-ignore
const COMMON = new Map(Object.entries({
  amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\xA0', copy: '©', reg: '®', trade: '™',
  laquo: '«', raquo: '»', lsaquo: '‹', rsaquo: '›', lsquo: '‘', rsquo: '’', ldquo: '“', rdquo: '”',
  ndash: '–', mdash: '—', hellip: '…', middot: '·', bull: '•', times: '×', larr: '←', rarr: '→',
  pound: '£', euro: '€', deg: '°', eacute: 'é',
}));

/** Matches at least all the names that count without a semicolon, and those that begin with one. */
const MAY_NEED_NO_SEMICOLON =
  /^(?:[a-z]?(?:acute|cedil|circ|elig|grave|ring|slash|tilde|uml)|amp|brvbar|cent|copy|curren|deg|divide|eth|frac|gt|iexcl|iquest|laquo|lt|macr|micro|middot|nbsp|not|ord|para|plusmn|pound|quot|raquo|reg|sect|shy|sup|szlig|thorn|times|yen)/i;

const LOWER_CASE = 0x20;
const LETTER_A = 0x61;
const LETTER_X = 0x78;

let library: typeof Entities | undefined;

function decodeAny(text: string, inAttribute: boolean): string {
  library ??= require('entities/decode') as typeof Entities;
  return inAttribute ? library.decodeHTMLAttribute(text) : library.decodeHTML(text);
}

/** Reads such as `233` or `xE9`. Control characters and surrogates have rules of their own. */
function numericCharacter(text: string, start: number, end: number): string | undefined {
  const base = (codeAt(text, start) | LOWER_CASE) === LETTER_X ? 16 : 10;
  let code = 0;
  for (let at = base === 16 ? start + 1 : start; at < end; at++) {
    const char = codeAt(text, at) | LOWER_CASE;
    const digit = char <= Char.Nine ? char - Char.Zero : char - LETTER_A + 10;
    if (digit >= base) return undefined;
    code = code * base + digit;
  }
  const isPlain = (code > 0 && code < 0x80) || (code >= 0xa0 && code < 0xd800);
  return isPlain ? String.fromCharCode(code) : undefined;
}

export function decodeReferences(text: string, inAttribute: boolean): string {
  const { length } = text;
  let decoded = '';
  let from = 0;
  for (let at = indexOf(text, '&', 0); at >= 0; at = indexOf(text, '&', at + 1)) {
    const isNumeric = at + 1 < length && codeAt(text, at + 1) === Char.NumberSign;
    const start = isNumeric ? at + 2 : at + 1;
    let end = start;
    let code = 0;
    for (; end < length; end++) {
      code = codeAt(text, end);
      if (!isAlpha(code) && (code < Char.Zero || code > Char.Nine)) break;
    }
    // A lone `&` is no reference, and nor is the `&name=` of a query string.
    if (end === start || (inAttribute && !isNumeric && code === Char.Equals)) continue;
    const name = isNumeric ? '' : slice(text, start, end);
    if (!isNumeric && code !== Char.Semicolon && !MAY_NEED_NO_SEMICOLON.test(name)) continue;
    const character = isNumeric ? numericCharacter(text, start, end) : COMMON.get(name);
    if (character === undefined) return decodeAny(text, inAttribute);
    decoded += slice(text, from, at) + character;
    from = code === Char.Semicolon ? end + 1 : end;
  }
  return decoded + slice(text, from, length);
}
