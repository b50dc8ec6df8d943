import type { Document } from '../dom/document.js';
import type { DocumentFragment } from '../dom/fragment.js';
import { descend } from '../dom/traversal.js';
import { type ChildNode, NodeType } from '../dom/types.js';
import { createDoctype, createDocument, createElement, type HostNode } from './host-dom.js';
import type { NodeFactory } from './types.js';

/**
 * Makes a finished tree again with a factory's nodes, in tree order. Tree construction moves nodes
 * and extends text, which an append-only factory could not follow while it runs.
 */
export function exportTree(
  tree: Document | DocumentFragment,
  factory: NodeFactory,
  onNode?: (node: unknown) => void,
): unknown {
  const document = tree.nodeType === NodeType.Document ? createDocument(factory) : undefined;
  const maker = document ?? factory;
  const root = document ?? (factory.createDocumentFragment() as HostNode);
  descend(tree, root, (source, parent) => {
    const node = createNode(maker, source) as HostNode;
    if (node === undefined && source.nodeType === NodeType.DocumentType) return parent;
    parent.appendChild(node);
    onNode?.(node);
    const isTemplate = source.nodeType === NodeType.Element && source.templateContent !== null;
    return isTemplate && node.content?.appendChild ? node.content : node;
  });
  return root;
}

function createNode(factory: NodeFactory, source: ChildNode): unknown {
  switch (source.nodeType) {
    case NodeType.Element:
      return createElement(factory, source);
    case NodeType.Text:
      return factory.createTextNode(source.data);
    case NodeType.Comment:
      return factory.createComment(source.data);
    case NodeType.ProcessingInstruction:
      return factory.createProcessingInstruction
        ? factory.createProcessingInstruction(source.target, source.data)
        : factory.createComment(source.asComment);
    case NodeType.DocumentType:
      return createDoctype(factory, source);
  }
}
