import type { Attr } from '../common/attr.js';
import { codeAt } from '../common/strings.js';

/** Random, so that no page can be written whose names all fall into one slot. */
const SEED = (Math.random() * 2 ** 30) | 0;

function hashOf(name: string): number {
  let hash = SEED;
  for (let index = 0; index < name.length; index++) {
    hash = Math.imul(hash ^ codeAt(name, index), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** The names in a list of attributes. Unlike a `Set`, it gives the collector nothing to trace. */
export class NameSet {
  readonly #attributes: readonly Attr[];
  /** Pairs of a hash and a place in the list plus one; 0 marks a free slot. */
  #slots = new Int32Array(128);
  #count = 0;

  constructor(attributes: readonly Attr[], count: number) {
    this.#attributes = attributes;
    while (this.#count < count) this.add(attributes[this.#count].name);
  }

  /** Says whether the name is new. If so, the caller must make it the list's next. */
  add(name: string): boolean {
    if (this.#count * 4 >= this.#slots.length) this.#grow();
    const slots = this.#slots;
    const mask = slots.length - 1;
    const hash = hashOf(name);
    let at = (hash << 1) & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask) {
      if (slots[at] === hash && this.#attributes[slots[at + 1] - 1].name === name) return false;
    }
    slots[at] = hash;
    slots[at + 1] = ++this.#count;
    return true;
  }

  #grow(): void {
    const old = this.#slots;
    const slots = (this.#slots = new Int32Array(old.length * 2));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = (old[from] << 1) & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
  }
}
