import { Node } from './node.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

const NO_CHILDREN: readonly ChildNode[] = Object.freeze([]);

abstract class LeafNode extends Node {
  get firstChild(): null {
    return null;
  }

  get lastChild(): null {
    return null;
  }

  get childNodes(): readonly ChildNode[] {
    return NO_CHILDREN;
  }
}

abstract class CharacterData extends LeafNode {
  declare data: string;

  override get nodeValue(): string {
    return this.data;
  }

  override set nodeValue(value: string | null) {
    this.data = String(value ?? '');
  }

  get textContent(): string {
    return this.data;
  }

  set textContent(value: string | null) {
    this.nodeValue = value;
  }
}

export class Text extends CharacterData {
  declare readonly nodeType: 3;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;

  constructor(data: string) {
    super();
    this.nodeType = NodeType.Text;
    this.parentNode = null;
    this.previousSibling = null;
    this.nextSibling = null;
    this.data = data;
  }

  get nodeName(): '#text' {
    return '#text';
  }

  cloneNode(): Text {
    return new Text(this.data);
  }
}

export class Comment extends CharacterData {
  declare readonly nodeType: 8;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;

  constructor(data: string) {
    super();
    this.nodeType = NodeType.Comment;
    this.parentNode = null;
    this.previousSibling = null;
    this.nextSibling = null;
    this.data = data;
  }

  get nodeName(): '#comment' {
    return '#comment';
  }

  cloneNode(): Comment {
    return new Comment(this.data);
  }
}

export class ProcessingInstruction extends CharacterData {
  override readonly nodeType = 7;
  override readonly parentNode: ParentNode | null = null;
  override readonly previousSibling: ChildNode | null = null;
  override readonly nextSibling: ChildNode | null = null;
  readonly target: string;
  /** @internal The data of the comment that stands in for it where a factory cannot make one. */
  readonly asComment: string;

  constructor(target: string, data: string, asComment = `?${target} ${data}?`) {
    super();
    this.target = target;
    this.data = data;
    this.asComment = asComment;
  }

  get nodeName(): string {
    return this.target;
  }

  cloneNode(): ProcessingInstruction {
    return new ProcessingInstruction(this.target, this.data, this.asComment);
  }
}

export class DocumentType extends LeafNode {
  override readonly nodeType = 10;
  override readonly parentNode: ParentNode | null = null;
  override readonly previousSibling: ChildNode | null = null;
  override readonly nextSibling: ChildNode | null = null;
  readonly name: string;
  readonly publicId: string;
  readonly systemId: string;

  constructor(name: string, publicId: string, systemId: string) {
    super();
    this.name = name;
    this.publicId = publicId;
    this.systemId = systemId;
  }

  get nodeName(): string {
    return this.name;
  }

  get textContent(): null {
    return null;
  }

  set textContent(_value: string | null) {}

  cloneNode(): DocumentType {
    return new DocumentType(this.name, this.publicId, this.systemId);
  }
}
