// One spelling for each JSON value, so that values can be compared whatever wrote them.
import { StringSource } from './source.js';
import {
  Char,
  nextItem,
  skipSeparator,
  skipSpace,
  skipString,
  skipValue,
  type Text,
} from './tokens.js';

const INTEGER = /^(?:0|-?[1-9]\d*)$/;
const LONG_INTEGER = /^(-?\d{16,})\.0+$/;

/** JSON without white space, with sorted keys, and with scalars as `canonicalScalar` spells them. */
export function canonical(json: string): string {
  const opener = json.charCodeAt(0);
  if (opener !== Char.OpenBrace && opener !== Char.OpenBracket) return canonicalScalar(json);
  return readValue(new StringSource(json), { at: 0 });
}

/** A scalar as JavaScript writes it, except that an integer past 2^53 keeps all its digits. */
export function canonicalScalar(json: string): string {
  const opener = json.charCodeAt(0);
  if (opener === Char.Quote) return json.includes('\\') ? JSON.stringify(JSON.parse(json)) : json;
  // V8 caches each number that it spells, and millions of ids would swell its young generation.
  if (opener > Char.Nine || INTEGER.test(json)) return json;
  return LONG_INTEGER.exec(json)?.[1] ?? String(Number(json));
}

/** Whether JSON may hold an integer that `JSON.parse` would round. */
export function mayHoldLongInteger(json: string): boolean {
  return /(?:^|[[:,\s])-?\d{16}/.test(json);
}

function readValue(text: Text, cursor: { at: number }): string {
  const start = cursor.at;
  const opener = text.unitAt(start);
  if (opener !== Char.OpenBrace && opener !== Char.OpenBracket) {
    cursor.at = skipValue(text, start);
    return canonicalScalar(text.slice(start, cursor.at));
  }
  const isObject = opener === Char.OpenBrace;
  const closer = isObject ? Char.CloseBrace : Char.CloseBracket;
  const elements: string[] = [];
  const members = new Map<string, string>();
  cursor.at = skipSpace(text, start + 1);
  for (; text.unitAt(cursor.at) !== closer; cursor.at = nextItem(text, cursor.at)) {
    if (isObject) {
      const keyEnd = skipString(text, cursor.at);
      const key = canonicalScalar(text.slice(cursor.at, keyEnd));
      cursor.at = skipSeparator(text, keyEnd);
      members.set(key, `${key}:${readValue(text, cursor)}`);
    } else {
      elements.push(readValue(text, cursor));
    }
  }
  cursor.at++;
  return isObject ? `{${[...members.values()].sort().join()}}` : `[${elements.join()}]`;
}
