import { HtmlParserError } from '../errors.js';
import { areEqual, positionOf } from './comparison.js';
import type { Document } from './document.js';
import type { Element } from './element.js';
import { elementFrom, elementUpTo, unlink } from './links.js';
import { checkInsertion, checkIsChild, checkIsNode, insertNodes, joinTexts } from './mutation.js';
import type { Owner } from './owner.js';
import { serialize } from './serializer.js';
import type { SourceCodeLocation, SourceSpan } from './source-span.js';
import { rootOf } from './traversal.js';
import { type AnyNode, type ChildNode, NodeType, type ParentNode } from './types.js';
import { baseUrlOf } from './urls.js';

// Base classes only declare fields, and each concrete class assigns them in its own constructor.
// A constructor shared by many classes would see many shapes, and V8 would stop optimising it.

const LONGEST_PREVIEW = 160;

/** What every node of the lite DOM has. Each member behaves as the DOM's does. */
export abstract class Node {
  /** The `nodeType` of an element. */
  static readonly ELEMENT_NODE = 1;
  /** The `nodeType` of text. */
  static readonly TEXT_NODE = 3;
  /** The `nodeType` of a processing instruction. */
  static readonly PROCESSING_INSTRUCTION_NODE = 7;
  /** The `nodeType` of a comment. */
  static readonly COMMENT_NODE = 8;
  /** The `nodeType` of a document. */
  static readonly DOCUMENT_NODE = 9;
  /** The `nodeType` of a doctype. */
  static readonly DOCUMENT_TYPE_NODE = 10;
  /** The `nodeType` of a fragment. */
  static readonly DOCUMENT_FRAGMENT_NODE = 11;

  /** The other node is in another tree. */
  static readonly DOCUMENT_POSITION_DISCONNECTED = 1;
  /** The other node comes first. */
  static readonly DOCUMENT_POSITION_PRECEDING = 2;
  /** The other node comes later. */
  static readonly DOCUMENT_POSITION_FOLLOWING = 4;
  /** The other node is an ancestor. */
  static readonly DOCUMENT_POSITION_CONTAINS = 8;
  /** The other node is a descendant. */
  static readonly DOCUMENT_POSITION_CONTAINED_BY = 16;
  /** The order is arbitrary, but always the same. */
  static readonly DOCUMENT_POSITION_IMPLEMENTATION_SPECIFIC = 32;

  /** One of the `…_NODE` constants. */
  declare readonly nodeType: number;
  /** The element, document or fragment that holds this node. */
  declare readonly parentNode: ParentNode | null;
  /** The node just before this one in its parent. */
  declare readonly previousSibling: ChildNode | null;
  /** The node just after this one in its parent. */
  declare readonly nextSibling: ChildNode | null;
  /** @internal */
  declare treeOwner: Owner;
  /** @internal Added only with `positions`, so that other trees are smaller. */
  declare sourceSpan?: SourceSpan;

  /** An element's tag name, or a name such as `#text`. */
  abstract readonly nodeName: string;
  /** The first node inside this one. */
  abstract readonly firstChild: ChildNode | null;
  /** The last node inside this one. */
  abstract readonly lastChild: ChildNode | null;
  /** A live array: it follows later changes to the tree. */
  abstract readonly childNodes: readonly ChildNode[];
  /** All the text inside, as written. Setting it replaces the children. */
  abstract textContent: string | null;

  /** A copy that is in no tree, with copies of all that is inside if `deep` is true. */
  abstract cloneNode(deep?: boolean): Node;

  /** @internal Unlike `instanceof`, this holds between the ESM and CommonJS builds. */
  get isLiteNode(): boolean {
    return true;
  }

  /** The data of a text, comment or processing instruction. */
  get nodeValue(): string | null {
    return null;
  }

  set nodeValue(_value: string | null) {}

  /** `null` for a document, and for a node that `Doc` made until it is put into one. */
  get ownerDocument(): Document | null {
    return this.nodeType === NodeType.Document ? null : this.treeOwner.document;
  }

  /** What links are resolved against: the first `<base href>`, or else the `url` option. */
  get baseURI(): string {
    return baseUrlOf(this.treeOwner);
  }

  /** Whether the node stands in a document. */
  get isConnected(): boolean {
    return this.getRootNode().nodeType === NodeType.Document;
  }

  /** Where the node was written, if it was, and if it was parsed with `positions: true`. */
  get sourceCodeLocation(): SourceCodeLocation | null {
    return this.sourceSpan?.location ?? null;
  }

  /** The parent, if that is an element. */
  get parentElement(): Element | null {
    const parent = this.parentNode;
    return parent !== null && parent.nodeType === NodeType.Element ? parent : null;
  }

  /** The nearest element before this node in its parent. */
  get previousElementSibling(): Element | null {
    return elementUpTo(this.previousSibling);
  }

  /** The nearest element after this node in its parent. */
  get nextElementSibling(): Element | null {
    return elementFrom(this.nextSibling);
  }

  /** The outermost ancestor, or this node if it has no parent. */
  getRootNode(): ChildNode | ParentNode {
    return rootOf(concrete(this));
  }

  /** Whether any node is inside this one. */
  hasChildNodes(): boolean {
    return this.firstChild !== null;
  }

  /** Whether `other` is this node or is inside it. */
  contains(other: Node | null): boolean {
    let ancestor = other ?? null;
    while (ancestor !== null && ancestor !== this) ancestor = ancestor.parentNode;
    return ancestor !== null;
  }

  /** Whether `other` has the same name, attributes, data and children. */
  isEqualNode(other: Node | null): boolean {
    if (other == null) return false;
    checkIsNode(other, 'HTML_INVALID_INPUT');
    return areEqual(concrete(this), other);
  }

  /** Where `other` stands, as a sum of the `DOCUMENT_POSITION_…` constants. */
  compareDocumentPosition(other: Node): number {
    checkIsNode(other, 'HTML_INVALID_INPUT');
    return positionOf(other, concrete(this));
  }

  /** Joins adjacent text nodes, and removes empty ones, everywhere inside. */
  normalize(): void {
    if (this.firstChild !== null) joinTexts(asParent(this));
  }

  /** Moves a node, or the children of a fragment, to the end of this one. */
  appendChild<Child extends Node>(node: Child): Child {
    return this.insertBefore(node, null);
  }

  /** Moves a node to stand before `child`, or last if that is `null`. */
  insertBefore<Child extends Node>(node: Child, child: Node | null): Child {
    const parent = asParent(this);
    const next = child ?? null;
    if (next !== null) checkIsChild(parent, next);
    checkInsertion(parent, [node], next);
    insertNodes(parent, [node], next);
    return node;
  }

  /** Puts a node in the place of `child`, and returns that child. */
  replaceChild<Child extends Node>(node: Node, child: Child): Child {
    checkIsChild(asParent(this), child);
    child.parentNode!.replaceAll(child, [node]);
    return child;
  }

  /** Takes a child out, and returns it. */
  removeChild<Child extends Node>(child: Child): Child {
    checkIsChild(this, child);
    unlink(child);
    return child;
  }

  /** Takes this node out of its parent. */
  remove(): void {
    this.parentNode?.removeChild(this);
  }

  /** Puts nodes, and strings as text, just before this node. */
  before(...nodes: (Node | string)[]): void {
    this.parentNode?.insertAll(this.parentNode.toNodes(nodes), concrete(this) as ChildNode);
  }

  /** Puts nodes, and strings as text, just after this node. */
  after(...nodes: (Node | string)[]): void {
    this.parentNode?.insertAll(this.parentNode.toNodes(nodes), this.nextSibling);
  }

  /** Puts nodes, and strings as text, in the place of this node. */
  replaceWith(...nodes: (Node | string)[]): void {
    this.parentNode?.replaceAll(concrete(this) as ChildNode, this.parentNode.toNodes(nodes));
  }

  /** The node as HTML, as {@link serialize} writes it. */
  toString(): string {
    return serialize(this);
  }

  /** @internal What `console.log` shows, in place of every node that this one can reach. */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const isText = this.nodeType === NodeType.Text;
    const markup = isText ? JSON.stringify(this.nodeValue) : serialize(this).replace(/\s+/g, ' ');
    const end = markup.length > LONGEST_PREVIEW ? '…' : '';
    return `${KIND_NAMES[this.nodeType]} ${markup.slice(0, LONGEST_PREVIEW)}${end}`;
  }
}

const KIND_NAMES: Record<number, string> = {
  [NodeType.Element]: 'Element',
  [NodeType.Text]: 'Text',
  [NodeType.ProcessingInstruction]: 'ProcessingInstruction',
  [NodeType.Comment]: 'Comment',
  [NodeType.Document]: 'Document',
  [NodeType.DocumentType]: 'DocumentType',
  [NodeType.DocumentFragment]: 'DocumentFragment',
};

// As in the DOM, each node has the constants too: `node.nodeType === node.TEXT_NODE`.
for (const [name, value] of Object.entries(Node)) {
  Object.defineProperty(Node.prototype, name, { value });
}

function concrete(node: Node): AnyNode {
  return node as AnyNode;
}

function asParent(node: Node): ParentNode {
  if ('childList' in node) return node as ParentNode;
  throw new HtmlParserError('HTML_INVALID_HIERARCHY', `${node.nodeName} cannot have children`);
}
