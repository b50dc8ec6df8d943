import { Node } from './node.js';
import { NO_OWNER, type Owner } from './owner.js';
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
  /** The text, with character references decoded. */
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

/** A run of text. */
export class Text extends CharacterData {
  declare readonly nodeType: 3;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;

  constructor(data: string);
  /** @internal */
  constructor(data: string, owner: Owner);
  constructor(data: string, owner = NO_OWNER) {
    super();
    this.nodeType = NodeType.Text;
    this.nextSibling = null;
    this.data = data;
    this.parentNode = null;
    this.previousSibling = null;
    this.treeOwner = owner;
  }

  get nodeName(): '#text' {
    return '#text';
  }

  cloneNode(): Text {
    return this.copyFor(this.treeOwner);
  }

  /** @internal */
  copyFor(owner: Owner): Text {
    return new Text(this.data, owner);
  }
}

/** A `<!-- comment -->`. */
export class Comment extends CharacterData {
  declare readonly nodeType: 8;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;

  constructor(data: string);
  /** @internal */
  constructor(data: string, owner: Owner);
  constructor(data: string, owner = NO_OWNER) {
    super();
    this.nodeType = NodeType.Comment;
    this.nextSibling = null;
    this.data = data;
    this.parentNode = null;
    this.previousSibling = null;
    this.treeOwner = owner;
  }

  get nodeName(): '#comment' {
    return '#comment';
  }

  cloneNode(): Comment {
    return this.copyFor(this.treeOwner);
  }

  /** @internal */
  copyFor(owner: Owner): Comment {
    return new Comment(this.data, owner);
  }
}

/** A `<?target data?>`. */
export class ProcessingInstruction extends CharacterData {
  override readonly nodeType = 7;
  override readonly parentNode: ParentNode | null = null;
  override readonly previousSibling: ChildNode | null = null;
  override readonly nextSibling: ChildNode | null = null;
  /** The name that follows `<?`. */
  readonly target: string;
  /** @internal The data of the comment that stands in for it where a factory cannot make one. */
  readonly asComment: string;

  constructor(target: string, data: string, asComment?: string);
  /** @internal */
  constructor(target: string, data: string, asComment: string | undefined, owner: Owner);
  constructor(target: string, data: string, asComment = `?${target} ${data}?`, owner = NO_OWNER) {
    super();
    this.target = target;
    this.data = data;
    this.asComment = asComment;
    this.treeOwner = owner;
  }

  get nodeName(): string {
    return this.target;
  }

  cloneNode(): ProcessingInstruction {
    return this.copyFor(this.treeOwner);
  }

  /** @internal */
  copyFor(owner: Owner): ProcessingInstruction {
    return new ProcessingInstruction(this.target, this.data, this.asComment, owner);
  }
}

/** A `<!DOCTYPE>`. */
export class DocumentType extends LeafNode {
  override readonly nodeType = 10;
  override readonly parentNode: ParentNode | null = null;
  override readonly previousSibling: ChildNode | null = null;
  override readonly nextSibling: ChildNode | null = null;
  /** As a rule, `html`. */
  readonly name: string;
  /** The public identifier, or an empty string. */
  readonly publicId: string;
  /** The system identifier, or an empty string. */
  readonly systemId: string;
  /** @internal It was malformed in a way that puts a document in quirks mode. */
  forcesQuirks = false;

  constructor(name: string, publicId: string, systemId: string);
  /** @internal */
  constructor(name: string, publicId: string, systemId: string, owner: Owner);
  constructor(name: string, publicId: string, systemId: string, owner = NO_OWNER) {
    super();
    this.name = name;
    this.publicId = publicId;
    this.systemId = systemId;
    this.treeOwner = owner;
  }

  get nodeName(): string {
    return this.name;
  }

  get textContent(): null {
    return null;
  }

  set textContent(_value: string | null) {}

  cloneNode(): DocumentType {
    return this.copyFor(this.treeOwner);
  }

  /** @internal */
  copyFor(owner: Owner): DocumentType {
    const copy = new DocumentType(this.name, this.publicId, this.systemId, owner);
    copy.forcesQuirks = this.forcesQuirks;
    return copy;
  }
}
