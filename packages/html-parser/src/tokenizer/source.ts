import { asciiLowerCase, Char } from '../common/ascii.js';
import { codeAt, indexOf, slice } from '../common/strings.js';
import { decodeReferences } from './references.js';

/**
 * The text being tokenized, and the cutting of strings from it.
 *
 * The next `&` and carriage return are each found by one native search and remembered, so that a
 * run without them costs a comparison and a slice. Runs must therefore be cut in order.
 */
export class Source {
  text = '';
  length = 0;
  hasNull = false;
  /** Where `text` begins in the whole input. */
  offset = 0;
  // Where in `text` the token lies that the sink is being given.
  tokenStart = 0;
  tokenEnd = 0;
  /** Where in `text` an attribute was last dropped for repeating a name. */
  repeatedAttributeAt = -1;
  /** Is given each new piece of the input. */
  onChunk: ((chunk: string) => void) | null = null;
  #nextAmpersand = -1;
  #nextReturn = -1;

  /** `offset` is where the text begins in the whole input. */
  reset(text: string, offset: number): void {
    this.offset = offset;
    this.text = text;
    this.length = text.length;
    this.hasNull = text.includes('\0');
    this.#nextAmpersand = -1;
    this.#nextReturn = -1;
  }

  markToken(start: number, end: number): void {
    this.tokenStart = start;
    this.tokenEnd = end;
  }

  /** With line breaks normalized. */
  characters(start: number, end: number): string {
    if (this.#nextReturn < start) this.#nextReturn = this.#find('\r', start);
    return this.#nextReturn >= end ? slice(this.text, start, end) : this.#normalize(start, end);
  }

  /** With NUL replaced too. */
  rawText(start: number, end: number): string {
    const text = this.characters(start, end);
    return this.hasNull ? replaceNull(text) : text;
  }

  /** With character references decoded. NUL is left to tree construction. */
  data(start: number, end: number): string {
    const text = this.characters(start, end);
    return this.#hasAmpersand(start, end) ? decodeReferences(text, false) : text;
  }

  rcdata(start: number, end: number): string {
    const text = this.data(start, end);
    return this.hasNull ? replaceNull(text) : text;
  }

  attributeValue(start: number, end: number): string {
    const text = this.rawText(start, end);
    return this.#hasAmpersand(start, end) ? decodeReferences(text, true) : text;
  }

  name(start: number, end: number): string {
    const name = asciiLowerCase(slice(this.text, start, end));
    return this.hasNull ? replaceNull(name) : name;
  }

  #hasAmpersand(start: number, end: number): boolean {
    if (this.#nextAmpersand < start) this.#nextAmpersand = this.#find('&', start);
    return this.#nextAmpersand < end;
  }

  #normalize(start: number, end: number): string {
    const { text } = this;
    let next = this.#nextReturn;
    let from = start;
    let normalized = '';
    while (next < end) {
      if (next > from) normalized += slice(text, from, next);
      from = next + 1;
      if (from === end || codeAt(text, from) !== Char.LineFeed) normalized += '\n';
      next = this.#find('\r', from);
    }
    this.#nextReturn = next;
    return normalized + slice(text, from, end);
  }

  #find(char: string, from: number): number {
    const index = indexOf(this.text, char, from);
    return index < 0 ? this.length : index;
  }
}

export function replaceNull(text: string): string {
  return text.replaceAll('\0', '\uFFFD');
}
