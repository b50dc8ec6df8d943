import { handOut } from './child-lists.js';
import type { Element } from './element.js';
import { Text } from './leaves.js';
import {
  collectChildren,
  collectElements,
  elementFrom,
  elementUpTo,
  link,
  unlink,
  unlinkChildren,
} from './links.js';
import {
  elementsByClassName,
  elementsByTagName,
  elementsByTagNameNS,
  type HTMLCollection,
} from './live-list.js';
import { checkInsertion, insertNodes } from './mutation.js';
import { Node } from './node.js';
import { selectAll, selectFirst } from './selectors/select.js';
import type { ChildNode, ParentNode } from './types.js';

/** What elements, documents and fragments have in common. */
export abstract class Container extends Node {
  declare readonly firstChild: ChildNode | null;
  declare readonly lastChild: ChildNode | null;
  /** @internal Made when `childNodes` is first read, and kept up to date from then on. */
  declare childList: ChildNode[] | null;
  /** @internal The same for `children`. */
  declare elementList: Element[] | null;

  get childNodes(): readonly ChildNode[] {
    if (this.childList !== null) return handOut(this.childList);
    return (this.childList = collectChildren(asParent(this)));
  }

  /** The children that are elements. A live array: it follows later changes to the tree. */
  get children(): readonly Element[] {
    return handOut((this.elementList ??= collectElements(asParent(this))));
  }

  /** The first child that is an element. */
  get firstElementChild(): Element | null {
    return elementFrom(this.firstChild);
  }

  /** The last child that is an element. */
  get lastElementChild(): Element | null {
    return elementUpTo(this.lastChild);
  }

  /** How many children are elements. */
  get childElementCount(): number {
    return (this.elementList ?? this.children).length;
  }

  /** Puts nodes, and strings as text, after the last child. */
  append(...nodes: (Node | string)[]): void {
    this.insertAll(this.toNodes(nodes), null);
  }

  /** Puts nodes, and strings as text, before the first child. */
  prepend(...nodes: (Node | string)[]): void {
    this.insertAll(this.toNodes(nodes), this.firstChild);
  }

  /** Puts nodes, and strings as text, in the place of all the children. */
  replaceChildren(...nodes: (Node | string)[]): void {
    const parent = asParent(this);
    const added = this.toNodes(nodes);
    checkInsertion(parent, added, null, () => true);
    unlinkChildren(parent);
    insertNodes(parent, added, null);
  }

  /** The first element inside that a CSS selector matches. */
  querySelector(selector: string): Element | null {
    return selectFirst(asParent(this), selector);
  }

  /** The elements inside that a CSS selector matches, in tree order, as a new array. */
  querySelectorAll(selector: string): Element[] {
    return selectAll(asParent(this), selector);
  }

  /** The elements inside with this name, or all of them for `*`, as a live list. */
  getElementsByTagName(name: string): HTMLCollection {
    return elementsByTagName(asParent(this), String(name));
  }

  /** The same within one namespace, or within any for `*`. */
  getElementsByTagNameNS(namespaceURI: string | null, localName: string): HTMLCollection {
    return elementsByTagNameNS(asParent(this), namespaceURI || null, String(localName));
  }

  /** The elements inside that have all of these space-separated classes, as a live list. */
  getElementsByClassName(names: string): HTMLCollection {
    return elementsByClassName(asParent(this), String(names));
  }

  /** @internal */
  toNodes(items: (Node | string)[]): Node[] {
    return items.map((item) =>
      typeof item === 'object' && item !== null ? item : new Text(String(item), this.treeOwner),
    );
  }

  /** @internal */
  insertAll(nodes: Node[], next: ChildNode | null): void {
    checkInsertion(asParent(this), nodes, next);
    insertNodes(asParent(this), nodes, next);
  }

  /** @internal */
  replaceAll(child: ChildNode, nodes: Node[]): void {
    const next = child.nextSibling;
    checkInsertion(asParent(this), nodes, next, (other) => other === child);
    unlink(child);
    insertNodes(asParent(this), nodes, next);
  }
}

function asParent(container: Container): ParentNode {
  return container as ParentNode;
}

export function replaceWithText(parent: ParentNode, value: string | null): void {
  const text = String(value ?? '');
  unlinkChildren(parent);
  if (text !== '') link(parent, new Text(text, parent.treeOwner));
}
