import type { Element } from './element.js';
import { link } from './links.js';
import { type AnyNode, type ChildNode, NodeType, type ParentNode } from './types.js';

/** The node after `node` in tree order, within `root`. A template's content is not entered. */
export function following(node: ChildNode, root: ParentNode): ChildNode | null {
  if (node.nodeType === NodeType.Element && node.firstChild !== null) return node.firstChild;
  return followingOutside(node, root);
}

/** The same, passing over what is inside `node`. */
export function followingOutside(node: ChildNode, root: ParentNode): ChildNode | null {
  let ancestor = node;
  while (ancestor.nextSibling === null) {
    if (ancestor.parentNode === root) return null;
    ancestor = ancestor.parentNode as ChildNode;
  }
  return ancestor.nextSibling;
}

/** The node before `node` in tree order, within `root`. */
export function preceding(node: ChildNode, root: ParentNode): ChildNode | null {
  let previous = node.previousSibling;
  if (previous === null) return node.parentNode === root ? null : (node.parentNode as ChildNode);
  while (previous.lastChild !== null) previous = previous.lastChild;
  return previous;
}

export function findElement(
  root: ParentNode,
  matches: (element: Element) => boolean,
): Element | null {
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType === NodeType.Element && matches(node)) return node;
  }
  return null;
}

export function forEachElement(root: ParentNode, visit: (element: Element) => void): void {
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType === NodeType.Element) visit(node);
  }
}

export function filterElements(
  root: ParentNode,
  matches: (element: Element) => boolean,
): Element[] {
  const found: Element[] = [];
  forEachElement(root, (element) => matches(element) && found.push(element));
  return found;
}

export function descendantText(root: ParentNode): string {
  let text = '';
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType === NodeType.Text) text += node.data;
  }
  return text;
}

export function childText(parent: ParentNode): string {
  let text = '';
  for (let node = parent.firstChild; node !== null; node = node.nextSibling) {
    if (node.nodeType === NodeType.Text) text += node.data;
  }
  return text;
}

/** Where the children written inside a node are kept: for a template, in its content. */
export function contentOf(node: ParentNode): ParentNode {
  return (node.nodeType === NodeType.Element && node.templateContent) || node;
}

export function rootOf(node: AnyNode): AnyNode {
  let root = node;
  while (root.parentNode !== null) root = root.parentNode;
  return root;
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
  const laterNodes: ChildNode[] = [];
  const laterTargets: Target[] = [];
  let node = contentOf(root).firstChild;
  let target = rootTarget;
  while (node !== null) {
    const result = visit(node, target);
    const child = node.nodeType === NodeType.Element ? contentOf(node).firstChild : null;
    if (child !== null) {
      if (node.nextSibling !== null) {
        laterNodes.push(node.nextSibling);
        laterTargets.push(target);
      }
      node = child;
      target = result;
    } else if (node.nextSibling !== null) {
      node = node.nextSibling;
    } else {
      node = laterNodes.pop() ?? null;
      target = laterTargets.pop()!;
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
    const copy = node.copyFor(to.treeOwner);
    link(parent, copy);
    onCopy?.(copy);
    return copy.nodeType === NodeType.Element ? contentOf(copy) : parent;
  });
}
