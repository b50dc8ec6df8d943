/** Random, so that nobody can prepare names that all fall into one bucket. */
export const HASH_SEED = (Math.random() * 2 ** 30) | 0;
export const HASH_FACTOR = 0x01000193;
/** In place of the hash of an item that has no name, or whose name is yet to be read. */
export const NO_HASH = 0;

/** A longer chain holds equal names. Walking it for each would take longer than a new build. */
const MAX_WALKED_LINKS = 64;

/** FNV-1a over UTF-16 code units. The scanner computes the same for ASCII keys as it reads. */
export function hashOf(name: string | undefined): number {
  if (name === undefined) return NO_HASH;
  let hash = HASH_SEED;
  for (let at = 0; at < name.length; at++)
    hash = Math.imul(hash ^ name.charCodeAt(at), HASH_FACTOR);
  return hash === NO_HASH ? 1 : hash;
}

/**
 * Finds numbered items by name: members by their key, or records by their id.
 * It holds about 10 bytes for each and not the names, so the caller checks what it finds.
 */
export class NameTable {
  readonly hashes: Int32Array;
  /** The items that a save has added or changed, whose names must be read before the next use. */
  unread: number[] = [];
  // Chains of item numbers, each plus one, so that 0 ends a chain.
  #heads = new Uint32Array();
  #links = new Uint32Array();
  #shift = 0;
  #chained = 0;

  constructor(hashes: Int32Array) {
    this.hashes = hashes;
  }

  /** A table for the same items, which shares its memory with this one. */
  share(): NameTable {
    const table = new NameTable(this.hashes);
    table.#heads = this.#heads;
    table.#links = this.#links;
    table.#shift = this.#shift;
    table.#chained = this.#chained;
    return table;
  }

  /** Enters up to `count` more items, and says whether the table is ready for use. */
  build(count: number): boolean {
    const { hashes } = this;
    if (this.#chained === 0) {
      this.#shift = Math.clz32(hashes.length | 2) + 1;
      this.#heads = new Uint32Array(2 ** (32 - this.#shift));
      this.#links = new Uint32Array(hashes.length);
    }
    const end = Math.min(hashes.length, this.#chained + count);
    for (let item = this.#chained; item < end; item++) this.#link(item);
    this.#chained = end;
    return end === hashes.length;
  }

  /** Gives the unread items the hashes of their new names. */
  refresh(hashAt: (item: number) => number): void {
    const hashes = this.unread.map(hashAt);
    let isLinked = true;
    for (const [at, item] of this.unread.entries()) {
      if (this.hashes[item] === hashes[at]) continue;
      isLinked &&= this.#unlink(item);
      this.hashes[item] = hashes[at];
      if (isLinked) this.#link(item);
    }
    this.unread = [];
    if (isLinked) return;
    this.#chained = 0;
    this.build(Infinity);
  }

  /** The item with this hash that was entered last, or last before `before`; else -1. */
  previous(hash: number, before?: number): number {
    let link = before === undefined ? this.#heads[this.#bucketOf(hash)] : this.#links[before];
    while (link !== 0 && this.hashes[link - 1] !== hash) link = this.#links[link - 1];
    return link - 1;
  }

  #link(item: number): void {
    if (this.hashes[item] === NO_HASH) return;
    const bucket = this.#bucketOf(this.hashes[item]);
    this.#links[item] = this.#heads[bucket];
    this.#heads[bucket] = item + 1;
  }

  /** Says whether it found the item soon enough. */
  #unlink(item: number): boolean {
    if (this.hashes[item] === NO_HASH) return true;
    let chain = this.#heads;
    let at = this.#bucketOf(this.hashes[item]);
    for (let walked = 0; chain[at] !== item + 1; chain = this.#links) {
      if (++walked > MAX_WALKED_LINKS) return false;
      at = chain[at] - 1;
    }
    chain[at] = this.#links[item];
    return true;
  }

  #bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.#shift;
  }
}
