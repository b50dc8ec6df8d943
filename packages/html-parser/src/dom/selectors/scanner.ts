// Reads the pieces of a selector. Like css-select, it takes more than CSS does: a name may begin
// with a digit, and an attribute's value needs no quotes.

import { HtmlParserError } from '../../errors.js';

const SPACE = /(?:[\t\n\f\r ]|\/\*[^]*?\*\/)*/y;
const COMMENTS = /(?:\/\*[^]*?\*\/)*/y;
const NAME = /[!$%&/=?^]?(?:[\w\x80-\uffff-]|\\(?:[\da-f]{1,6}[\t\n\f\r ]?|[^]))+/iy;
const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/y;
const ESCAPE = /\\(?:([\da-f]{1,6})[\t\n\f\r ]?|\n|([^]))/gi;

export function unescape(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, hex?: string, char = '') => {
    if (hex === undefined) return char;
    const code = Number.parseInt(hex, 16);
    return code === 0 || code > 0x10ffff ? '\uFFFD' : String.fromCodePoint(code);
  });
}

export class Scanner {
  readonly text: string;
  index = 0;

  constructor(text: string) {
    this.text = text;
  }

  /** The next character, or an empty string at the end. */
  get next(): string {
    return this.text.charAt(this.index);
  }

  refuse(reason: string): never {
    const shown = this.text.length > 200 ? `${this.text.slice(0, 200)}…` : this.text;
    const message = `${JSON.stringify(shown)} is not a valid selector: ${reason}`;
    throw new HtmlParserError('HTML_INVALID_SELECTOR', message);
  }

  unexpected(): never {
    const { next, index } = this;
    this.refuse(next === '' ? 'it ends too early' : `"${next}" is out of place at ${index}`);
  }

  /** Passes over `literal` if it comes next, and says whether it did. */
  take(literal: string): boolean {
    const isNext = this.text.startsWith(literal, this.index);
    if (isNext) this.index += literal.length;
    return isNext;
  }

  expect(literal: string): void {
    if (!this.take(literal)) this.unexpected();
  }

  /** Passes over what a sticky pattern matches. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text);
    if (match !== null) this.index = pattern.lastIndex;
    return match;
  }

  /** Says whether there was any. */
  skipSpace(): boolean {
    return this.match(SPACE)![0] !== '';
  }

  skipComments(): void {
    if (this.next === '/') this.match(COMMENTS);
  }

  optionalName(): string | undefined {
    const written = this.match(NAME)?.[0];
    return written && unescape(written);
  }

  name(): string {
    return this.optionalName() ?? this.unexpected();
  }

  optionalString(): string | undefined {
    const written = this.match(STRING)?.[0];
    return written && unescape(written.slice(1, -1));
  }

  /** Reads up to the first of `stops` that stands outside brackets, and outside strings if asked. */
  until(stops: string, skipsStrings = false): string {
    const start = this.index;
    for (let depth = 0; depth > 0 || !stops.includes(this.next);) {
      if (this.next === '') this.unexpected();
      if (skipsStrings && this.optionalString() !== undefined) continue;
      if (this.next === '(') depth++;
      else if (this.next === ')') depth--;
      this.index += this.next === '\\' ? 2 : 1;
    }
    return this.text.slice(start, this.index);
  }
}
