import { allocateOffsets, KEYS, MIN_INDEXED_LENGTH, type ItemIndex } from './item-index.js';
import { hashOf, NameTable } from './name-table.js';
import type { Source, Span } from './source.js';
import {
  Char,
  isContainer,
  isString,
  nextItem,
  readString,
  skipSeparator,
  skipSpace,
  skipSpaceBack,
  skipString,
  skipValue,
} from './tokens.js';

/**
 * The place of a member's value and of its key, or of an element, whose key is empty. It is a class
 * because V8 would learn to allocate a literal in the old generation, where millions then pile up.
 */
export class Item implements Span {
  readonly source: Source;
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly start: number;
  readonly end: number;

  constructor(source: Source, keyStart: number, keyEnd: number, start: number, end: number) {
    this.source = source;
    this.keyStart = keyStart;
    this.keyEnd = keyEnd;
    this.start = start;
    this.end = end;
  }
}

/** A copy of this takes a fifth of the memory of a list that has grown by itself. */
const scratch: number[] = [];

/** A way to name the elements of an array, so that they can be looked up. */
export interface Naming {
  /** Tells this way from the others. */
  readonly label: string;
  nameOf(element: Span): string | undefined;
}

/** The members of an object, duplicates included, or the elements of an array, as its text has them. */
export class Items {
  readonly count: number;
  readonly #container: Span;
  readonly #isObject: boolean;
  readonly #offsets: ArrayLike<number>;
  #tables: Map<string, NameTable> | undefined;

  constructor(container: Span) {
    const { source, start, end } = container;
    this.#container = container;
    this.#isObject = source.unitAt(start) === Char.OpenBrace;
    if (end - start < MIN_INDEXED_LENGTH) {
      this.#offsets = this.#listOffsets();
    } else {
      const index = source.indexes.get(start) ?? this.#index();
      source.indexes.set(start, index);
      this.#offsets = index.offsets;
      this.#tables = index.tables;
    }
    this.count = this.#offsets.length;
  }

  at(number: number): Item {
    const { source, end: containerEnd } = this.#container;
    const keyStart = this.#startOf(number);
    const keyEnd = this.#isObject ? skipString(source, keyStart) : keyStart;
    const start = this.#isObject ? skipSeparator(source, keyEnd) : keyStart;
    // Going back from the next item finds the end of a value without reading it.
    const delimiter =
      number + 1 < this.count ? skipSpaceBack(source, this.#startOf(number + 1)) : containerEnd;
    return new Item(source, keyStart, keyEnd, start, skipSpaceBack(source, delimiter - 1));
  }

  keyAt(number: number): string {
    const { source } = this.#container;
    const start = this.#startOf(number);
    return readString(source, start, skipString(source, start));
  }

  /** The last member with this key, or the last one before another with this key; else -1. */
  find(key: string, before?: number): number {
    if (!this.#tables) {
      let number = (before ?? this.count) - 1;
      while (number >= 0 && !this.#hasKey(number, key)) number--;
      return number;
    }
    const table = this.#table(KEYS);
    const hash = hashOf(key);
    let number = table.previous(hash, before);
    while (number >= 0 && !this.#hasKey(number, key)) number = table.previous(hash, number);
    return number;
  }

  /** Whether a member before this one has its key. */
  isDuplicate(number: number, key: string): boolean {
    const table = this.#tables && this.#table(KEYS);
    if (table && table.previous(table.hashes[number], number) < 0) return false;
    return this.find(key, number) >= 0;
  }

  /** The table of an array's elements by their names. The first call reads them all. */
  tableOf(naming: Naming): NameTable {
    return this.#table(naming.label, naming);
  }

  #table(label: string, naming?: Naming): NameTable {
    let table = this.#tables?.get(label);
    if (!table) {
      const hashes = new Int32Array(this.count);
      for (let at = 0; at < hashes.length; at++) hashes[at] = this.#hashAt(at, naming);
      table = new NameTable(hashes);
      table.build(Infinity);
      (this.#tables ??= new Map()).set(label, table);
    } else if (table.unread.length > 0) {
      table.refresh((number) => this.#hashAt(number, naming));
    }
    return table;
  }

  #hashAt(number: number, naming: Naming | undefined): number {
    return hashOf(naming ? naming.nameOf(this.at(number)) : this.keyAt(number));
  }

  #hasKey(number: number, key: string): boolean {
    return isString(this.#container.source, this.#startOf(number), key);
  }

  #startOf(number: number): number {
    return this.#container.start + this.#offsets[number];
  }

  #listOffsets(): number[] {
    const { source, start, end } = this.#container;
    let count = 0;
    for (let at = skipSpace(source, start + 1); at < end - 1; at = this.#after(at, skipValue)) {
      scratch[count++] = at - start;
    }
    return scratch.slice(0, count);
  }

  #index(): ItemIndex {
    const { source, start, end } = this.#container;
    const length = end - start;
    let offsets = allocateOffsets(1024, length);
    let count = 0;
    for (
      let at = skipSpace(source, start + 1);
      at < end - 1;
      at = this.#after(at, skipLargeValue)
    ) {
      if (count === offsets.length) {
        // The items so far tell about how many there are. Pages that stay unused cost no memory.
        const expected = Math.ceil((1.25 * count * length) / (at - start));
        const larger = allocateOffsets(Math.min(expected, 64 * count), length);
        larger.set(offsets);
        offsets = larger;
      }
      offsets[count++] = at - start;
    }
    return { length, offsets: offsets.subarray(0, count), tables: new Map() };
  }

  /** Where the item after the one at `position` starts, or the container's closing bracket. */
  #after(position: number, skip: (source: Source, start: number) => number): number {
    const { source } = this.#container;
    const start = this.#isObject ? skipSeparator(source, skipString(source, position)) : position;
    return nextItem(source, skip(source, start));
  }
}

/** The ends of the large containers that were skipped, by their starts. */
const knownEnds = new WeakMap<Source, Map<number, number>>();

/** Like `skipValue`, but going down through many levels skips no large container twice. */
function skipLargeValue(source: Source, start: number): number {
  if (!isContainer(source.unitAt(start))) return skipValue(source, start);
  let ends = knownEnds.get(source);
  if (!ends) knownEnds.set(source, (ends = new Map()));
  const known = ends.get(start);
  if (known !== undefined) return known;
  const starts: number[] = [];
  let inString = false;
  for (let position = start; ;) {
    const { start: offset, units } = source.blockAt(position);
    let at = position - offset;
    for (; at < units.length; at++) {
      const unit = units[at];
      if (inString) {
        if (unit === Char.Quote) inString = false;
        else if (unit === Char.Backslash) at++;
      } else if (unit === Char.Quote) {
        inString = true;
      } else if (isContainer(unit)) {
        starts.push(offset + at);
      } else if (unit === Char.CloseBrace || unit === Char.CloseBracket) {
        const opened = starts.pop()!;
        const end = offset + at + 1;
        if (starts.length === 0) return end;
        if (end - opened >= MIN_INDEXED_LENGTH) ends.set(opened, end);
      }
    }
    position = offset + at;
  }
}
