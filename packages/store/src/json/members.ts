import { hashKey, type MemberIndex } from './member-index.js';
import type { Span } from './source.js';
import {
  Char,
  readString,
  skipSeparator,
  skipSpace,
  skipSpaceBack,
  skipString,
  skipValue,
} from './tokens.js';

/** The place of a member's value, and of its key. */
export interface Member extends Span {
  readonly keyStart: number;
  readonly keyEnd: number;
}

/** The members of an object as its text has them, duplicates included, numbered from 0. */
export class Members {
  readonly #object: Span;
  readonly #index: MemberIndex | undefined;
  readonly #offsets: ArrayLike<number>;
  // Of an object without an index: each key's last member, and each duplicate's predecessor.
  #lastByKey: Map<string, number> | undefined;
  #duplicates: Map<number, number> | undefined;

  constructor(object: Span) {
    this.#object = object;
    this.#index = object.source.indexOf(object.start, object.end);
    this.#offsets = this.#index?.offsets ?? this.#readWhole();
  }

  get count(): number {
    return this.#offsets.length;
  }

  at(number: number): Member {
    const { source, end: objectEnd } = this.#object;
    const keyStart = this.#keyStart(number);
    const keyEnd = skipString(source, keyStart);
    const start = skipSeparator(source, keyEnd);
    // Going back from the next key finds the end of a value without reading it.
    const delimiter =
      number + 1 < this.count ? skipSpaceBack(source, this.#keyStart(number + 1)) : objectEnd;
    return { source, keyStart, keyEnd, start, end: skipSpaceBack(source, delimiter - 1) };
  }

  /** The last member with this key, or the last one before another with this key; else -1. */
  find(key: string, before?: number): number {
    const index = this.#index;
    if (!index) {
      return (
        (before === undefined ? this.#lastByKey?.get(key) : this.#duplicates?.get(before)) ?? -1
      );
    }
    const hash = hashKey(key);
    let number = index.previous(hash, before);
    while (number >= 0 && this.#keyAt(number) !== key) number = index.previous(hash, number);
    return number;
  }

  /** Each key once, in the place of its first member. */
  keys(): string[] {
    if (this.#lastByKey) return [...this.#lastByKey.keys()];
    const keys: string[] = [];
    for (let number = 0; number < this.count; number++) {
      const key = this.#keyAt(number);
      if (this.find(key, number) < 0) keys.push(key);
    }
    return keys;
  }

  #keyStart(number: number): number {
    return this.#object.start + this.#offsets[number];
  }

  #keyAt(number: number): string {
    const { source } = this.#object;
    const start = this.#keyStart(number);
    return readString(source, start, skipString(source, start));
  }

  #readWhole(): number[] {
    const { source, start } = this.#object;
    const offsets: number[] = [];
    const lastByKey = (this.#lastByKey = new Map<string, number>());
    let position = skipSpace(source, start + 1);
    while (source.unitAt(position) === Char.Quote) {
      const keyEnd = skipString(source, position);
      const key = readString(source, position, keyEnd);
      const earlier = lastByKey.get(key);
      if (earlier !== undefined) (this.#duplicates ??= new Map()).set(offsets.length, earlier);
      lastByKey.set(key, offsets.length);
      offsets.push(position - start);
      const valueStart = skipSeparator(source, keyEnd);
      position = skipSpace(source, skipValue(source, valueStart));
      if (source.unitAt(position) === Char.Comma) position = skipSpace(source, position + 1);
    }
    return offsets;
  }
}
