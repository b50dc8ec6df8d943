import { HtmlParserError, type HtmlParserErrorCode, kindOf } from '../errors.js';
import { collectChildren, link, moveChildren, unlink } from './links.js';
import type { Node } from './node.js';
import { following } from './traversal.js';
import { type AnyNode, type ChildNode, NodeType, type ParentNode } from './types.js';

function refuse(message: string): never {
  throw new HtmlParserError('HTML_INVALID_HIERARCHY', message);
}

export function checkIsNode(node: Node, code: HtmlParserErrorCode): asserts node is AnyNode {
  if (node?.isLiteNode === true) return;
  throw new HtmlParserError(code, `Expected a node of the lite DOM, not ${kindOf(node)}`);
}

export function checkIsChild(parent: Node, child: Node): asserts child is ChildNode {
  if (child?.parentNode === parent) return;
  throw new HtmlParserError('HTML_NOT_FOUND', `The node is not a child of ${parent.nodeName}`);
}

function isAncestorOrHost(node: AnyNode, of: ParentNode): boolean {
  // A node that holds nothing needs no climb, so building a deep tree stays linear.
  const isTemplate = node.nodeType === NodeType.Element && node.templateContent !== null;
  if (node.firstChild === null && !isTemplate) return node === of;
  let ancestor: ParentNode | null = of;
  while (ancestor !== null && ancestor !== node) {
    ancestor =
      ancestor.nodeType === NodeType.DocumentFragment ? ancestor.host : ancestor.parentNode;
  }
  return ancestor !== null;
}

function checkDocumentChildren(children: AnyNode[]): void {
  const kinds = children
    .map((child) => child.nodeType)
    .filter((kind) => kind !== NodeType.Comment && kind !== NodeType.ProcessingInstruction);
  if (kinds[0] === NodeType.DocumentType) kinds.shift();
  if (kinds[0] === NodeType.Element) kinds.shift();
  if (kinds.length > 0) refuse('A document holds one doctype, then one element, and no text');
}

/** The DOM's "ensure pre-insert validity". The nodes are to stand before `next`. */
export function checkInsertion(
  parent: ParentNode,
  nodes: Node[],
  next: ChildNode | null,
  isReplaced: (child: ChildNode) => boolean = () => false,
): void {
  for (const node of nodes) {
    checkIsNode(node, 'HTML_INVALID_HIERARCHY');
    if (node.nodeType === NodeType.Document) refuse('A document cannot be a child');
    if (node.nodeType === NodeType.DocumentType && parent.nodeType !== NodeType.Document) {
      refuse('Only a document can hold a doctype');
    }
    if (isAncestorOrHost(node, parent)) refuse('A node cannot be put inside itself');
  }
  if (parent.nodeType !== NodeType.Document) return;
  const added = (nodes as AnyNode[]).flatMap((node): AnyNode[] =>
    node.nodeType === NodeType.DocumentFragment ? collectChildren(node) : [node],
  );
  checkDocumentChildren(
    [...collectChildren(parent), null].flatMap((child) => [
      ...(child === next ? added : []),
      ...(child === null || isReplaced(child) || added.includes(child) ? [] : [child]),
    ]),
  );
}

/** Moves nodes that have passed `checkInsertion`. A fragment gives up its children. */
export function insertNodes(parent: ParentNode, nodes: Node[], next: ChildNode | null): void {
  let before = next;
  const moved = new Set(nodes);
  while (before !== null && moved.has(before)) before = before.nextSibling;
  for (const node of nodes as AnyNode[]) {
    if (node.nodeType === NodeType.DocumentFragment) moveChildren(node, parent, before);
    else link(parent, node as ChildNode, before);
  }
}

/** The DOM's `normalize`. */
export function joinTexts(root: ParentNode): void {
  for (let node = root.firstChild; node !== null;) {
    const next = following(node, root);
    if (node.nodeType === NodeType.Text) {
      const previous = node.previousSibling;
      if (previous?.nodeType === NodeType.Text) previous.data += node.data;
      if (previous?.nodeType === NodeType.Text || node.data === '') unlink(node);
    }
    node = next;
  }
}
