import type { Element } from './element.js';
import { Text } from './leaves.js';
import { collectChildren, elementFrom, elementUpTo, link, unlinkChildren } from './links.js';
import { checkInsertion, insertNodes } from './mutation.js';
import { Node } from './node.js';
import { compileSelector, type ElementTest } from './selectors.js';
import { following } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

/** What elements, documents and fragments have in common. */
export abstract class Container extends Node {
  declare readonly firstChild: ChildNode | null;
  declare readonly lastChild: ChildNode | null;
  /** @internal Made when `childNodes` is first read, and kept up to date from then on. */
  declare childList: ChildNode[] | null;
  /** @internal The same for `children`. */
  declare elementList: Element[] | null;

  get childNodes(): readonly ChildNode[] {
    return (this.childList ??= collectChildren(asParent(this)));
  }

  /** A live array: it follows later changes to the tree. */
  get children(): readonly Element[] {
    if (this.elementList === null) {
      this.elementList = [];
      for (let child = this.firstElementChild; child !== null; child = child.nextElementSibling) {
        this.elementList.push(child);
      }
    }
    return this.elementList;
  }

  get firstElementChild(): Element | null {
    return elementFrom(this.firstChild);
  }

  get lastElementChild(): Element | null {
    return elementUpTo(this.lastChild);
  }

  get childElementCount(): number {
    return this.children.length;
  }

  append(...nodes: (Node | string)[]): void {
    insertAll(asParent(this), nodes, null);
  }

  prepend(...nodes: (Node | string)[]): void {
    insertAll(asParent(this), nodes, this.firstChild);
  }

  replaceChildren(...nodes: (Node | string)[]): void {
    const parent = asParent(this);
    const added = nodes.map(toNode);
    checkInsertion(parent, added, null, () => true);
    unlinkChildren(parent);
    insertNodes(parent, added, null);
  }

  querySelector(selector: string): Element | null {
    const root = asParent(this);
    return findElement(root, compileSelector(selector, root));
  }

  querySelectorAll(selector: string): Element[] {
    const root = asParent(this);
    const matches = compileSelector(selector, root);
    const found: Element[] = [];
    for (let node = root.firstChild; node !== null; node = following(node, root)) {
      if (node.nodeType === NodeType.Element && matches(node)) found.push(node);
    }
    return found;
  }
}

function asParent(container: Container): ParentNode {
  return container as ParentNode;
}

function toNode(node: Node | string): Node {
  return typeof node === 'object' && node !== null ? node : new Text(String(node));
}

export function insertAll(
  parent: ParentNode,
  nodes: (Node | string)[],
  next: ChildNode | null,
): void {
  const added = nodes.map(toNode);
  checkInsertion(parent, added, next);
  insertNodes(parent, added, next);
}

export function findElement(root: ParentNode, matches: ElementTest): Element | null {
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType === NodeType.Element && matches(node)) return node;
  }
  return null;
}

export function descendantText(root: ParentNode): string {
  let text = '';
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType === NodeType.Text) text += node.data;
  }
  return text;
}

export function replaceWithText(parent: ParentNode, value: string | null): void {
  const text = String(value ?? '');
  unlinkChildren(parent);
  if (text !== '') link(parent, new Text(text));
}
