import type { Document } from './document.js';
import { link } from './links.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

/** The node after `node` in tree order, within `root`. A template's content is not entered. */
export function following(node: ChildNode, root: ParentNode): ChildNode | null {
  if (node.nodeType === NodeType.Element && node.firstChild !== null) return node.firstChild;
  let ancestor = node;
  while (ancestor.nextSibling === null) {
    if (ancestor.parentNode === root) return null;
    ancestor = ancestor.parentNode as ChildNode;
  }
  return ancestor.nextSibling;
}

/** Where the children written inside a node are kept: for a template, in its content. */
export function contentOf(node: ParentNode): ParentNode {
  return (node.nodeType === NodeType.Element && node.content) || node;
}

/**
 * Visits what is inside `root` in tree order, templates' content too. What `visit` returns for an
 * element is passed along with each of its children.
 */
export function descend<Target>(
  root: ParentNode,
  rootTarget: Target,
  visit: (node: ChildNode, target: Target) => Target,
): void {
  const resumeAt: [ChildNode, Target][] = [];
  let node = contentOf(root).firstChild;
  let target = rootTarget;
  while (node !== null) {
    const result = visit(node, target);
    const child = node.nodeType === NodeType.Element ? contentOf(node).firstChild : null;
    if (child !== null) {
      if (node.nextSibling !== null) resumeAt.push([node.nextSibling, target]);
      node = child;
      target = result;
    } else if (node.nextSibling !== null) {
      node = node.nextSibling;
    } else if (resumeAt.length > 0) {
      [node, target] = resumeAt.pop()!;
    } else {
      return;
    }
  }
}

/** Appends deep copies of the children of `from` to `to`. */
export function copyChildren(
  from: ParentNode,
  to: ParentNode,
  onCopy?: (copy: ChildNode) => void,
): void {
  descend(from, contentOf(to), (node, parent) => {
    const copy = node.cloneNode();
    link(parent, copy);
    onCopy?.(copy);
    return copy.nodeType === NodeType.Element ? contentOf(copy) : parent;
  });
}

export function documentOf(node: ChildNode | ParentNode): Document | null {
  let root = node;
  while (root.parentNode !== null) root = root.parentNode;
  return root.nodeType === NodeType.Document ? root : null;
}
