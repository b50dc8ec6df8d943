import { allocateOffsets, KEYS, type ItemIndex, type Offsets } from './item-index.js';
import { hashOf, NameTable, NO_HASH } from './name-table.js';
import { readString, skipString, type Text } from './tokens.js';

const PAGE_BITS = 12;
const PAGE_SIZE = 1 << PAGE_BITS;

/** The keys of the objects that are open during a scan. It grows by pages, so it never copies. */
export class KeyStack {
  size = 0;
  readonly #starts: Offsets[] = [];
  readonly #hashes: Int32Array[] = [];

  /** A key with escapes or non-ASCII characters comes with `NO_HASH`, and is decoded if need be. */
  push(start: number, hash: number): void {
    const page = this.size >> PAGE_BITS;
    const slot = this.size++ & (PAGE_SIZE - 1);
    if (page === this.#starts.length) {
      this.#starts.push(new Uint32Array(PAGE_SIZE));
      this.#hashes.push(new Int32Array(PAGE_SIZE));
    }
    if (start >= 2 ** 32 && this.#starts[page] instanceof Uint32Array) {
      this.#starts[page] = Float64Array.from(this.#starts[page]);
    }
    this.#starts[page][slot] = start;
    this.#hashes[page][slot] = hash;
  }

  /** Indexes the keys from `first` up, which are those of the object from `start` to `end`. */
  toIndex(first: number, text: Text, start: number, end: number): ItemIndex {
    const offsets = allocateOffsets(this.size - first, end - start);
    const hashes = new Int32Array(offsets.length);
    for (let member = 0; member < offsets.length; member++) {
      const page = (first + member) >> PAGE_BITS;
      const slot = (first + member) & (PAGE_SIZE - 1);
      const keyStart = this.#starts[page][slot];
      const hash = this.#hashes[page][slot];
      offsets[member] = keyStart - start;
      hashes[member] =
        hash === NO_HASH ? hashOf(readString(text, keyStart, skipString(text, keyStart))) : hash;
    }
    const table = new NameTable(hashes);
    table.build(Infinity);
    return { length: end - start, offsets, tables: new Map([[KEYS, table]]) };
  }
}
