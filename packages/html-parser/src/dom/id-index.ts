import { asciiLowerCase } from '../common/ascii.js';
import { precedes } from './comparison.js';
import type { Element } from './element.js';
import { findElement, forEachElement } from './traversal.js';
import type { ParentNode } from './types.js';

const FEW_CANDIDATES = 16;
const FREE_ADDITIONS = 1000;

/** The elements of one document by their ids, in lower case, since quirks mode ignores case. */
export class IdIndex {
  /** It also holds elements that have left, or have another id now. */
  readonly #candidates = new Map<string, Set<Element>>();
  readonly #indexedRoots = new WeakSet<ParentNode>();
  #addedInAll = 0;
  #addedSinceUse = 0;

  /** Whether keeping it up has cost less, since it was last used, than making it again would. */
  get isWorthKeeping(): boolean {
    return this.#addedSinceUse <= this.#addedInAll + FREE_ADDITIONS;
  }

  add(element: Element): void {
    this.#addedSinceUse++;
    const id = asciiLowerCase(element.id);
    if (id === '') return;
    this.#candidates.set(id, (this.#candidates.get(id) ?? new Set<Element>()).add(element));
  }

  addInside(root: ParentNode): void {
    forEachElement(root, (element) => this.add(element));
  }

  /** The first element inside `root` that `matches`, which only one with this id can. */
  first(root: ParentNode, id: string, matches: (element: Element) => boolean): Element | null {
    if (!this.#indexedRoots.has(root)) this.addInside(root);
    this.#indexedRoots.add(root);
    this.#addedInAll += this.#addedSinceUse;
    this.#addedSinceUse = 0;
    const candidates = this.#candidates.get(asciiLowerCase(id)) ?? new Set();
    let first: Element | null = null;
    let count = 0;
    for (const element of candidates) {
      // It is added again if it returns.
      if (element.parentNode === null) candidates.delete(element);
      else if (++count > FEW_CANDIDATES) return findElement(root, matches);
      else if (!matches(element) || !root.contains(element)) continue;
      else if (first === null || precedes(element, first)) first = element;
    }
    return first;
  }
}
