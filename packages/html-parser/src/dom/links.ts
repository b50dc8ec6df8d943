import { listOf } from '../common/list-of.js';
import type { Element } from './element.js';
import { addToList, type ListKind, removeFromList } from './child-lists.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

// The only code that writes the links between nodes. It checks nothing.

interface ChildLinks {
  parentNode: ParentNode | null;
  previousSibling: ChildNode | null;
  nextSibling: ChildNode | null;
}

interface ParentLinks {
  firstChild: ChildNode | null;
  lastChild: ChildNode | null;
}

const ALL_CHILDREN: ListKind = {
  first: (parent) => parent.firstChild,
  next: (node) => node.nextSibling,
  previous: (node) => node.previousSibling,
};

const ELEMENT_CHILDREN: ListKind = {
  first: (parent) => elementFrom(parent.firstChild),
  next: (node) => elementFrom(node.nextSibling),
  previous: (node) => elementUpTo(node.previousSibling),
};

/** Appends a node that has no parent to one whose lists of children nobody has asked for. */
export function appendUnlisted(parent: ParentNode, node: ChildNode): void {
  const last = parent.lastChild;
  (node as ChildLinks).parentNode = parent;
  if (last === null) {
    (parent as ParentLinks).firstChild = node;
  } else {
    (node as ChildLinks).previousSibling = last;
    (last as ChildLinks).nextSibling = node;
  }
  (parent as ParentLinks).lastChild = node;
}

/** Moves a node to stand before `next`, or last if that is `null`. */
export function link(parent: ParentNode, node: ChildNode, next: ChildNode | null = null): void {
  unlink(node);
  (node as ChildLinks).parentNode = parent;
  join(parent, next === null ? parent.lastChild : next.previousSibling, node);
  join(parent, node, next);
  if (parent.childList !== null) addToList(parent.childList, node, next, parent, ALL_CHILDREN);
  if (parent.elementList !== null && node.nodeType === NodeType.Element) {
    addToList(parent.elementList, node, elementFrom(next), parent, ELEMENT_CHILDREN);
  }
  parent.treeOwner.inserted(node, parent);
}

export function unlink(node: ChildNode): void {
  const parent = node.parentNode;
  if (parent === null) return;
  join(parent, node.previousSibling, node.nextSibling);
  const links: ChildLinks = node;
  links.parentNode = links.previousSibling = links.nextSibling = null;
  parent.treeOwner.moved(node, parent);
  if (parent.childList !== null) removeFromList(parent.childList, node, parent, ALL_CHILDREN);
  if (parent.elementList !== null && node.nodeType === NodeType.Element) {
    removeFromList(parent.elementList, node, parent, ELEMENT_CHILDREN);
  }
}

export function unlinkChildren(parent: ParentNode): void {
  while (parent.lastChild !== null) unlink(parent.lastChild);
}

export function moveChildren(
  from: ParentNode,
  to: ParentNode,
  next: ChildNode | null = null,
): void {
  const children = collectChildren(from);
  unlinkChildren(from);
  for (const child of children) link(to, child, next);
}

export function collectChildren(parent: ParentNode): ChildNode[] {
  // Most elements have few children, which need no loop.
  const first = parent.firstChild;
  if (first === null) return listOf();
  const second = first.nextSibling;
  if (second === null) return listOf(first);
  const third = second.nextSibling;
  if (third === null) return listOf(first, second);
  if (third.nextSibling === null) return listOf(first, second, third);
  // Counting first gives an array of the exact size, where `push` would reserve 17 places.
  let count = 0;
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) count++;
  // Without `new`, for the same reason as `listOf`.
  const children = Array<ChildNode>(count);
  let index = 0;
  for (let node = parent.firstChild; node !== null; node = node.nextSibling)
    children[index++] = node;
  return children;
}

export function collectElements(parent: ParentNode): Element[] {
  const elements = listOf<Element[]>();
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType === NodeType.Element) elements.push(node);
  }
  return elements;
}

/** The first element among `node` and the siblings after it. */
export function elementFrom(node: ChildNode | null): Element | null {
  while (node !== null && node.nodeType !== NodeType.Element) node = node.nextSibling;
  return node;
}

/** The last element among `node` and the siblings before it. */
export function elementUpTo(node: ChildNode | null): Element | null {
  while (node !== null && node.nodeType !== NodeType.Element) node = node.previousSibling;
  return node;
}

function join(parent: ParentLinks, left: ChildNode | null, right: ChildNode | null): void {
  if (left === null) parent.firstChild = right;
  else (left as ChildLinks).nextSibling = right;
  if (right === null) parent.lastChild = left;
  else (right as ChildLinks).previousSibling = left;
}
