/** An object of this many units gets an index; a smaller one is read whole when it is needed. */
export const MIN_INDEXED_LENGTH = 8 * 1024;

/** Random, so that nobody can prepare keys that all fall into one bucket. */
export const HASH_SEED = (Math.random() * 2 ** 30) | 0;
export const HASH_FACTOR = 0x01000193;

/** FNV-1a over UTF-16 code units. The scanner computes the same for ASCII keys as it reads. */
export function hashKey(key: string): number {
  let hash = HASH_SEED;
  for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key.charCodeAt(at), HASH_FACTOR);
  return hash;
}

export type Offsets = Uint32Array | Float64Array;

export function allocateOffsets(count: number, objectLength: number): Offsets {
  return objectLength < 2 ** 32 ? new Uint32Array(count) : new Float64Array(count);
}

/** Finds the members of a large object by key, in about 16 bytes each and without their keys. */
export class MemberIndex {
  /** The length of the object's text. */
  readonly length: number;
  /** Where each key starts, counted from the opening brace, in file order. */
  readonly offsets: Offsets;
  readonly hashes: Int32Array;
  // Chains of member numbers, each plus one, so that 0 ends a chain.
  #heads = new Uint32Array();
  #links = new Uint32Array();
  #shift = 0;
  #chained = 0;

  constructor(length: number, offsets: Offsets, hashes: Int32Array) {
    this.length = length;
    this.offsets = offsets;
    this.hashes = hashes;
  }

  /** The index of an object with the same keys at other offsets. */
  moved(length: number, offsets: Offsets): MemberIndex {
    const index = new MemberIndex(length, offsets, this.hashes);
    index.#heads = this.#heads;
    index.#links = this.#links;
    index.#shift = this.#shift;
    index.#chained = this.#chained;
    return index;
  }

  /** Enters up to `count` more members into the hash table, and says whether it is ready for use. */
  build(count: number): boolean {
    const { hashes } = this;
    if (this.#chained === 0) {
      this.#shift = Math.clz32(hashes.length | 2) + 1;
      this.#heads = new Uint32Array(2 ** (32 - this.#shift));
      this.#links = new Uint32Array(hashes.length);
    }
    const heads = this.#heads;
    const links = this.#links;
    const end = Math.min(hashes.length, this.#chained + count);
    for (let member = this.#chained; member < end; member++) {
      const bucket = this.#bucketOf(hashes[member]);
      links[member] = heads[bucket];
      heads[bucket] = member + 1;
    }
    this.#chained = end;
    return end === hashes.length;
  }

  /** The last member before `before` whose key has this hash, or -1. */
  previous(hash: number, before?: number): number {
    let link = before === undefined ? this.#heads[this.#bucketOf(hash)] : this.#links[before];
    while (link !== 0 && this.hashes[link - 1] !== hash) link = this.#links[link - 1];
    return link - 1;
  }

  #bucketOf(hash: number): number {
    return Math.imul(hash, 0x9e3779b1) >>> this.#shift;
  }
}
