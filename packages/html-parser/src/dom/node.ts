import { HtmlParserError } from '../errors.js';
import type { Element } from './element.js';
import { elementFrom, elementUpTo, unlink } from './links.js';
import { checkInsertion, checkIsChild, insertNodes } from './mutation.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

// Base classes only declare fields, and each concrete class assigns them in its own constructor.
// A constructor shared by many classes would see many shapes, and V8 would stop optimising it.

/** What every node of the lite DOM has. Each member behaves as the DOM's does. */
export abstract class Node {
  static readonly ELEMENT_NODE = 1;
  static readonly TEXT_NODE = 3;
  static readonly PROCESSING_INSTRUCTION_NODE = 7;
  static readonly COMMENT_NODE = 8;
  static readonly DOCUMENT_NODE = 9;
  static readonly DOCUMENT_TYPE_NODE = 10;
  static readonly DOCUMENT_FRAGMENT_NODE = 11;

  declare readonly nodeType: number;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;

  abstract readonly nodeName: string;
  abstract readonly firstChild: ChildNode | null;
  abstract readonly lastChild: ChildNode | null;
  /** A live array: it follows later changes to the tree. */
  abstract readonly childNodes: readonly ChildNode[];
  abstract textContent: string | null;

  abstract cloneNode(deep?: boolean): Node;

  /** @internal Unlike `instanceof`, this holds between the ESM and CommonJS builds. */
  get isLiteNode(): boolean {
    return true;
  }

  get nodeValue(): string | null {
    return null;
  }

  set nodeValue(_value: string | null) {}

  get parentElement(): Element | null {
    return this.parentNode?.nodeType === NodeType.Element ? this.parentNode : null;
  }

  get previousElementSibling(): Element | null {
    return elementUpTo(this.previousSibling);
  }

  get nextElementSibling(): Element | null {
    return elementFrom(this.nextSibling);
  }

  hasChildNodes(): boolean {
    return this.firstChild !== null;
  }

  contains(other: Node | null): boolean {
    let ancestor = other ?? null;
    while (ancestor !== null && ancestor !== this) ancestor = ancestor.parentNode;
    return ancestor !== null;
  }

  appendChild<Child extends Node>(node: Child): Child {
    return this.insertBefore(node, null);
  }

  insertBefore<Child extends Node>(node: Child, child: Node | null): Child {
    const parent = asParent(this);
    const next = child ?? null;
    if (next !== null) checkIsChild(parent, next);
    checkInsertion(parent, [node], next);
    insertNodes(parent, [node], next);
    return node;
  }

  replaceChild<Child extends Node>(node: Node, child: Child): Child {
    const parent = asParent(this);
    checkIsChild(parent, child);
    const next = child.nextSibling;
    checkInsertion(parent, [node], next, (other) => other === child);
    unlink(child);
    insertNodes(parent, [node], next);
    return child;
  }

  removeChild<Child extends Node>(child: Child): Child {
    checkIsChild(this, child);
    unlink(child);
    return child;
  }

  remove(): void {
    this.parentNode?.removeChild(this);
  }
}

function asParent(node: Node): ParentNode {
  if ('childList' in node) return node as ParentNode;
  throw new HtmlParserError('HTML_INVALID_HIERARCHY', `${node.nodeName} cannot have children`);
}
