// Keeps the result of a search in step with the tree, at a cost that follows the changes.

import { listOf } from '../common/list-of.js';
import type { Element } from './element.js';
import type { Owner } from './owner.js';
import { following, forEachElement, preceding } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

export type ElementTest = (element: Element) => boolean;

/** The elements inside a root that match, in tree order. */
export class FoundElements {
  readonly #root: ParentNode;
  readonly #matches: ElementTest;
  // The list is cut where it last changed, so that a loop of changes moves few items.
  readonly #head: Element[];
  /** The rest, last first. */
  readonly #tail = listOf<Element[]>();
  /** Made at the first change. */
  #members: Set<ChildNode> | null = null;
  #owner: Owner | null = null;
  #seenChanges = 0;
  #searchCost = 0;
  #stepsLeft = 0;

  /** `list` is where `toArray` puts the elements. */
  constructor(root: ParentNode, matches: ElementTest, list: Element[]) {
    this.#root = root;
    this.#matches = matches;
    this.#head = list;
  }

  get length(): number {
    this.#update();
    return this.#head.length + this.#tail.length;
  }

  at(index: number): Element | undefined {
    const { length } = this;
    return index < this.#head.length ? this.#head[index] : this.#tail[length - 1 - index];
  }

  toArray(): Element[] {
    this.#update();
    while (this.#tail.length > 0) this.#head.push(this.#tail.pop()!);
    return this.#head;
  }

  #update(): void {
    const owner = this.#root.treeOwner;
    const isSameOwner = owner === this.#owner;
    if (isSameOwner && owner.changeCount === this.#seenChanges) return;
    const changed = owner.changedSince(this.#seenChanges);
    this.#owner = owner;
    this.#seenChanges = owner.changeCount;
    if (!isSameOwner || changed === null || !this.#follow(changed)) this.#search();
  }

  #search(): void {
    this.#head.length = this.#tail.length = this.#searchCost = 0;
    this.#members = null;
    forEachElement(this.#root, (element) => {
      this.#searchCost++;
      if (this.#matches(element)) this.#head.push(element);
    });
  }

  /** Takes out all that is in the changed elements, and puts back what belongs. It may give up. */
  #follow(changed: Element[]): boolean {
    const root = this.#root;
    const members = (this.#members ??= new Set(this.#head));
    const matching: Element[] = [];
    this.#stepsLeft = 2 * this.#searchCost;
    for (const top of new Set(changed)) {
      // The root may have been in another document, whose changes are not told to this one.
      if (top.contains(root) || top.templateContent === root) return false;
      const isInside = root.contains(top);
      for (let node: ChildNode | null = top; node !== null; node = nextWithin(node, top)) {
        if (--this.#stepsLeft < 0) return false;
        if (node.nodeType !== NodeType.Element) continue;
        if (members.delete(node)) this.#cutAfter(node).pop();
        if (isInside && this.#matches(node)) matching.push(node);
      }
    }
    return matching.every((element) => members.has(element) || this.#insert(element, members));
  }

  #insert(element: Element, members: Set<ChildNode>): boolean {
    let previous = preceding(element, this.#root);
    for (
      ;
      previous !== null && !members.has(previous);
      previous = preceding(previous, this.#root)
    ) {
      if (--this.#stepsLeft < 0) return false;
    }
    this.#cutAfter(previous).push(element);
    members.add(element);
    return true;
  }

  /** Gives the head, which then ends in `item`, or is empty for `null`. */
  #cutAfter(item: ChildNode | null): Element[] {
    const [head, tail] = [this.#head, this.#tail];
    let length = item === null ? 0 : -1;
    for (let distance = 1; length < 0; distance++) {
      if (distance <= head.length && head[head.length - distance] === item) {
        length = head.length - distance + 1;
      } else if (distance <= tail.length && tail[tail.length - distance] === item) {
        length = head.length + distance;
      }
    }
    this.#stepsLeft -= Math.abs(head.length - length);
    while (head.length > length) tail.push(head.pop()!);
    while (head.length < length) head.push(tail.pop()!);
    return head;
  }
}

function nextWithin(node: ChildNode, top: Element): ChildNode | null {
  return node === top ? top.firstChild : following(node, top);
}
