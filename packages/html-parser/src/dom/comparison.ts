// How two nodes relate: whether they are equal, and which comes first.

import type { Attr } from '../common/attr.js';
import { type GroupOf, placeOf } from './sibling-places.js';
import { type AnyNode, type ChildNode, NodeType } from './types.js';

export const enum Position {
  Disconnected = 1,
  Preceding = 2,
  Following = 4,
  Contains = 8,
  ContainedBy = 16,
  ImplementationSpecific = 32,
}

function signatureOf(attributes: Attr[]): string {
  const each = attributes.map(({ namespaceURI, localName, value }) =>
    JSON.stringify([namespaceURI, localName, value]),
  );
  return each.sort().join();
}

function isAlike(node: AnyNode, other: AnyNode): boolean {
  if (node.nodeType !== other.nodeType || node.nodeName !== other.nodeName) return false;
  if (node.nodeType === NodeType.Element && other.nodeType === NodeType.Element) {
    return (
      node.namespaceURI === other.namespaceURI &&
      signatureOf(node.attributeList) === signatureOf(other.attributeList)
    );
  }
  if (node.nodeType === NodeType.DocumentType && other.nodeType === NodeType.DocumentType) {
    return node.publicId === other.publicId && node.systemId === other.systemId;
  }
  return node.nodeValue === other.nodeValue;
}

export function areEqual(root: AnyNode, otherRoot: AnyNode): boolean {
  if (!isAlike(root, otherRoot)) return false;
  const pending: (AnyNode | null)[] = [root.firstChild, otherRoot.firstChild];
  while (pending.length > 0) {
    const other = pending.pop()!;
    const node = pending.pop()!;
    if (node === other) continue;
    if (node === null || other === null || !isAlike(node, other)) return false;
    pending.push(node.nextSibling, other.nextSibling, node.firstChild, other.firstChild);
  }
  return true;
}

function pathFromRoot(node: AnyNode): AnyNode[] {
  const path: AnyNode[] = [];
  for (let each: AnyNode | null = node; each !== null; each = each.parentNode) path.push(each);
  return path.reverse();
}

const allTogether: GroupOf = () => null;

/** Separate trees have no order, but the DOM wants the same answer each time. */
const treeNumbers = new WeakMap<AnyNode, number>();
let treeCount = 0;

function treeNumberOf(root: AnyNode): number {
  if (!treeNumbers.has(root)) treeNumbers.set(root, treeCount++);
  return treeNumbers.get(root)!;
}

/** Where `other` stands, seen from `node`. */
export function positionOf(other: AnyNode, node: AnyNode): number {
  if (other === node) return 0;
  const order = (isFirst: boolean) => (isFirst ? Position.Preceding : Position.Following);
  const [theirs, ours] = [pathFromRoot(other), pathFromRoot(node)];
  let shared = 0;
  while (theirs[shared] === ours[shared]) shared++;
  if (shared === 0) {
    const isFirst = treeNumberOf(theirs[0]) < treeNumberOf(ours[0]);
    return Position.Disconnected | Position.ImplementationSpecific | order(isFirst);
  }
  if (shared === theirs.length) return Position.Contains | Position.Preceding;
  if (shared === ours.length) return Position.ContainedBy | Position.Following;
  const place = (path: AnyNode[]) =>
    placeOf(path[shared] as ChildNode, allTogether, node.treeOwner);
  return order(place(theirs) < place(ours));
}

export function precedes(node: AnyNode, other: AnyNode): boolean {
  return (positionOf(node, other) & Position.Preceding) !== 0;
}
