export const enum Char {
  Tab = 0x09,
  LineFeed = 0x0a,
  Return = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Hash = 0x23,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  UpperE = 0x45,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerT = 0x74,
  LowerU = 0x75,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  LastAscii = 0x7f,
}

/**
 * Valid JSON text, addressed in the code units of its own encoding.
 * The functions below trust it to be valid.
 */
export interface Text {
  /** The unit at a position: exact for ASCII, and some value above 127 for the rest. */
  unitAt(position: number): number;
  slice(start: number, end: number): string;
}

export function skipSpace(text: Text, position: number): number {
  while (text.unitAt(position) <= Char.Space) position++;
  return position;
}

/** Where the white space that ends at `position` starts. */
export function skipSpaceBack(text: Text, position: number): number {
  while (text.unitAt(position - 1) <= Char.Space) position--;
  return position;
}

/** Where the token after the next colon or comma starts. Only white space may precede that mark. */
export function skipSeparator(text: Text, position: number): number {
  return skipSpace(text, skipSpace(text, position) + 1);
}

export function skipString(text: Text, position: number): number {
  for (position++; ; position++) {
    const unit = text.unitAt(position);
    if (unit === Char.Quote) return position + 1;
    if (unit === Char.Backslash) position++;
  }
}

/** The end of the member or element value that starts at `position`. */
export function skipValue(text: Text, position: number): number {
  for (let depth = 0; ;) {
    const unit = text.unitAt(position);
    if (unit === Char.Quote) {
      position = skipString(text, position);
      continue;
    }
    const closes = unit === Char.CloseBrace || unit === Char.CloseBracket;
    if (depth === 0 && (closes || unit === Char.Comma || unit <= Char.Space)) return position;
    if (closes) depth--;
    else if (unit === Char.OpenBrace || unit === Char.OpenBracket) depth++;
    position++;
  }
}

/** The string whose quotes are at `start` and just before `end`. */
export function readString(text: Text, start: number, end: number): string {
  const content = text.slice(start + 1, end - 1);
  return content.includes('\\') ? (JSON.parse(`"${content}"`) as string) : content;
}

/** Whether the string at `start` is `wanted`. Most are told apart without being decoded. */
export function isString(text: Text, start: number, wanted: string): boolean {
  for (let at = 0; ; at++) {
    const unit = text.unitAt(start + 1 + at);
    if (unit === Char.Quote) return at === wanted.length;
    if (unit === Char.Backslash || unit > Char.LastAscii) break;
    if (at === wanted.length || unit !== wanted.charCodeAt(at)) return false;
  }
  return readString(text, start, skipString(text, start)) === wanted;
}

/** Where the item after the one that ends at `position` starts, or else the closing bracket. */
export function nextItem(text: Text, position: number): number {
  const mark = skipSpace(text, position);
  return text.unitAt(mark) === Char.Comma ? skipSpace(text, mark + 1) : mark;
}

export function isContainer(opener: number): boolean {
  return opener === Char.OpenBrace || opener === Char.OpenBracket;
}
