import { codeAt, indexOf } from './strings.js';

export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  FormFeed = 0x0c,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Exclamation = 0x21,
  DoubleQuote = 0x22,
  NumberSign = 0x23,
  Ampersand = 0x26,
  SingleQuote = 0x27,
  Solidus = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Semicolon = 0x3b,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
}

export function isWhitespace(code: number): boolean {
  return (
    code <= Char.Space &&
    (code === Char.Space ||
      code === Char.LineFeed ||
      code === Char.Tab ||
      code === Char.CarriageReturn ||
      code === Char.FormFeed)
  );
}

export function isAlpha(code: number): boolean {
  return (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
}

/** The index of the first character from `start` on that is not white space, or the length. */
export function skipWhitespace(text: string, start = 0): number {
  const { length } = text;
  let index = start;
  while (index < length && isWhitespace(codeAt(text, index))) index++;
  return index;
}

export function isAllWhitespace(text: string): boolean {
  return skipWhitespace(text) === text.length;
}

export function asciiLowerCase(text: string): string {
  const { length } = text;
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    if (code >= 0x41 && code <= 0x5a) return text.replace(/[A-Z]+/g, (run) => run.toLowerCase());
  }
  return text;
}

export function asciiUpperCase(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text.toUpperCase();
  return text.replace(/[a-z]+/g, (run) => run.toUpperCase());
}

/** Splits a table of names that is written as one string. */
export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

/** The standard's "split a string on ASCII whitespace". */
export function splitOnWhitespace(text: string): string[] {
  return text.match(/[^\t\n\f\r ]+/g) ?? [];
}

/** The standard's "strip and collapse ASCII whitespace". */
export function collapseWhitespace(text: string): string {
  return splitOnWhitespace(text).join(' ');
}

/** Whether `token`, which is not empty and holds no white space, is one of those in `list`. */
export function hasToken(list: string, token: string): boolean {
  const last = list.length - token.length;
  if (last <= 0) return list === token;
  for (let at = indexOf(list, token, 0); at >= 0; at = indexOf(list, token, at + 1)) {
    const startsToken = at === 0 || isWhitespace(codeAt(list, at - 1));
    if (startsToken && (at === last || isWhitespace(codeAt(list, at + token.length)))) return true;
  }
  return false;
}
