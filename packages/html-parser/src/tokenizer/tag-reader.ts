import { Char, isWhitespace } from '../common/ascii.js';
import { Attr, NO_ATTRIBUTES } from '../common/attr.js';
import { listOf } from '../common/list-of.js';
import { Tag, TAG_NAMES } from '../common/tags.js';
import { codeAt, indexOf } from '../common/strings.js';
import { NameSet } from './name-set.js';
import {
  ATTRIBUTE_AT_STATE,
  ATTRIBUTE_NAMES,
  ATTRIBUTE_TRANSITIONS,
  Column,
  COLUMNS,
  TAG_AT_STATE,
  TAG_TRANSITIONS,
  Trie,
} from './name-trie.js';
import type { Source } from './source.js';
import type { StartTag } from './tokens.js';

/** Returned in place of a position when the text ends inside the token. */
export const INCOMPLETE = -1;

/** Up to here, comparing a name with each earlier one is faster than a set. */
const FEW_ATTRIBUTES = 16;

/** The states from "tag name" to "self-closing start tag", run over a whole tag at once. */
export class TagReader implements StartTag {
  tag = Tag.Other;
  name = '';
  attributes = NO_ATTRIBUTES;
  selfClosing = false;

  readonly #source: Source;
  readonly #found = NO_ATTRIBUTES.slice();
  #foundNames: NameSet | null = null;

  constructor(source: Source) {
    this.#source = source;
  }

  /** Reads the tag whose name begins at `start`, and returns the position after its `>`. */
  read(start: number): number {
    const { text, length } = this.#source;
    const columns = COLUMNS;
    const transitions = TAG_TRANSITIONS;
    let index = start;
    let state: number = Trie.Root;
    let code: number;
    for (; ; index++) {
      if (index >= length) return INCOMPLETE;
      code = codeAt(text, index);
      const column = code < 128 ? columns[code] : Column.Other;
      if (column === Column.EndOfName) break;
      state = transitions[state * Trie.Width + column];
    }
    const tag: Tag = TAG_AT_STATE[state];
    this.tag = tag;
    this.name = tag === Tag.Other ? this.#source.name(start, index) : TAG_NAMES[tag];
    if (code !== Char.GreaterThan) return this.#readAttributes(index);
    this.attributes = NO_ATTRIBUTES;
    this.selfClosing = false;
    return index + 1;
  }

  #readAttributes(start: number): number {
    const source = this.#source;
    const { text, length } = source;
    const columns = COLUMNS;
    const transitions = ATTRIBUTE_TRANSITIONS;
    let index = start;
    let count = 0;
    let afterSolidus = false;

    for (;;) {
      // Before attribute name
      if (index >= length) return INCOMPLETE;
      let code = codeAt(text, index);
      if (code === Char.GreaterThan) break;
      let column: number = code < 128 ? columns[code] : Column.Other;
      afterSolidus = code === Char.Solidus;
      if (column === Column.EndOfName) {
        index++;
        continue;
      }

      // Attribute name, of which even `=` can be the first character
      const nameStart = index;
      let state: number = Trie.Root;
      do {
        state = transitions[state * Trie.Width + column];
        if (++index >= length) return INCOMPLETE;
        code = codeAt(text, index);
        column = code < 128 ? columns[code] : Column.Other;
      } while (column > Column.Equals);
      const known = ATTRIBUTE_AT_STATE[state];
      const name = known === 0 ? source.name(nameStart, index) : ATTRIBUTE_NAMES[known];

      // After attribute name
      while (isWhitespace(code)) {
        if (++index >= length) return INCOMPLETE;
        code = codeAt(text, index);
      }

      let value = '';
      if (code === Char.Equals) {
        // Before attribute value
        do {
          if (++index >= length) return INCOMPLETE;
          code = codeAt(text, index);
        } while (isWhitespace(code));

        let valueStart = index;
        let valueEnd: number;
        if (code === Char.DoubleQuote || code === Char.SingleQuote) {
          valueEnd = indexOf(text, code === Char.DoubleQuote ? '"' : "'", ++valueStart);
          if (valueEnd < 0) return INCOMPLETE;
          index = valueEnd + 1;
        } else {
          while (code !== Char.GreaterThan && !isWhitespace(code)) {
            if (++index >= length) return INCOMPLETE;
            code = codeAt(text, index);
          }
          valueEnd = index;
        }
        value = source.attributeValue(valueStart, valueEnd);
      }
      if (count === 0 || this.#isNew(name, count)) {
        this.#found[count++] = new Attr(name, value, null);
      } else {
        source.repeatedAttributeAt = nameStart;
      }
    }

    this.attributes = this.#take(count);
    this.selfClosing = afterSolidus;
    return index + 1;
  }

  #isNew(name: string, count: number): boolean {
    const found = this.#found;
    if (count < FEW_ATTRIBUTES) {
      for (let index = 0; index < count; index++) if (found[index].name === name) return false;
      return true;
    }
    if (count === FEW_ATTRIBUTES) this.#foundNames = new NameSet(found, count);
    return this.#foundNames!.add(name);
  }

  /** An array of the exact size. Short ones are allocated inline, which `slice` is not. */
  #take(count: number): Attr[] {
    const found = this.#found;
    switch (count) {
      case 0:
        return NO_ATTRIBUTES;
      case 1:
        return listOf(found[0]);
      case 2:
        return listOf(found[0], found[1]);
      case 3:
        return listOf(found[0], found[1], found[2]);
      default:
        return found.slice(0, count);
    }
  }
}
