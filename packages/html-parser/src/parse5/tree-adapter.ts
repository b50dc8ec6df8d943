import type { DocumentMode } from '../dom/owner.js';
import type { SourceCodeLocation } from '../dom/source-span.js';

/** An attribute as parse5 has it. `name` is the local name. */
export interface Attribute {
  name: string;
  value: string;
  namespace?: string;
  prefix?: string;
}

/**
 * The methods of a parse5 tree adapter that are called. Any adapter written for parse5 fits, such
 * as that of `parse5-htmlparser2-tree-adapter`, which makes cheerio's nodes.
 */
export interface TreeAdapter<Document = unknown, Fragment = unknown> {
  createDocument(): Document;
  createDocumentFragment(): Fragment;
  createElement(tagName: string, namespaceURI: string, attrs: Attribute[]): unknown;
  createCommentNode(data: string): unknown;
  appendChild(parent: unknown, node: unknown): void;
  insertText(parent: unknown, text: string): void;
  setTemplateContent(template: unknown, content: unknown): void;
  setDocumentType(document: unknown, name: string, publicId: string, systemId: string): void;
  setDocumentMode(document: unknown, mode: string): void;
  setNodeSourceCodeLocation(node: unknown, location: SourceCodeLocation | null): void;
  getChildNodes(parent: unknown): unknown[];
  // These read the context element of a fragment.
  getTagName(element: unknown): string;
  getNamespaceURI(element: unknown): string;
  getAttrList(element: unknown): Attribute[];
  getParentNode(node: unknown): unknown;
}

interface Located {
  /** Only with `sourceCodeLocationInfo`. It is `null` for a node that the markup only implies. */
  sourceCodeLocation?: SourceCodeLocation | null;
}

/** parse5's document. */
export interface Document extends Located {
  nodeName: '#document';
  mode: DocumentMode;
  childNodes: ChildNode[];
}

/** parse5's fragment. */
export interface DocumentFragment extends Located {
  nodeName: '#document-fragment';
  childNodes: ChildNode[];
}

/** parse5's element. */
export interface Element extends Located {
  nodeName: string;
  tagName: string;
  attrs: Attribute[];
  namespaceURI: string;
  childNodes: ChildNode[];
  parentNode: ParentNode | null;
  /** What a `template` holds. */
  content?: DocumentFragment;
}

/** parse5's text node. */
export interface TextNode extends Located {
  nodeName: '#text';
  value: string;
  parentNode: ParentNode | null;
}

/** parse5's comment. */
export interface CommentNode extends Located {
  nodeName: '#comment';
  data: string;
  parentNode: ParentNode | null;
}

/** parse5's doctype. */
export interface DocumentType extends Located {
  nodeName: '#documentType';
  name: string;
  publicId: string;
  systemId: string;
  parentNode: ParentNode | null;
}

export type ChildNode = Element | TextNode | CommentNode | DocumentType;
export type ParentNode = Document | DocumentFragment | Element;

function append(parent: ParentNode, node: ChildNode): void {
  // A literal has the exact size, where a first `push` would reserve 17 places.
  if (parent.childNodes.length === 0) parent.childNodes = [node];
  else parent.childNodes.push(node);
  node.parentNode = parent;
}

/** Makes parse5's own node shapes. It is given a finished tree, so no text needs joining. */
export const defaultAdapter: TreeAdapter<Document, DocumentFragment> = {
  createDocument: () => ({ nodeName: '#document', mode: 'no-quirks', childNodes: [] }),
  createDocumentFragment: () => ({ nodeName: '#document-fragment', childNodes: [] }),
  createElement: (tagName, namespaceURI, attrs): Element => ({
    nodeName: tagName,
    tagName,
    attrs,
    namespaceURI,
    childNodes: [],
    parentNode: null,
  }),
  createCommentNode: (data): CommentNode => ({ nodeName: '#comment', data, parentNode: null }),
  appendChild: append,
  insertText(parent: ParentNode, value) {
    append(parent, { nodeName: '#text', value, parentNode: null });
  },
  setTemplateContent(template: Element, content: DocumentFragment) {
    template.content = content;
  },
  setDocumentType(document: Document, name, publicId, systemId) {
    append(document, { nodeName: '#documentType', name, publicId, systemId, parentNode: null });
  },
  setDocumentMode(document: Document, mode: DocumentMode) {
    document.mode = mode;
  },
  setNodeSourceCodeLocation(node: Located, location) {
    node.sourceCodeLocation = location;
  },
  getChildNodes: (parent: ParentNode) => parent.childNodes,
  getTagName: (element: Element) => element.tagName,
  getNamespaceURI: (element: Element) => element.namespaceURI,
  getAttrList: (element: Element) => element.attrs,
  getParentNode: (node: ChildNode) => node.parentNode,
};
