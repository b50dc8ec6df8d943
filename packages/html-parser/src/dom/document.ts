import { asciiLowerCase, collapseWhitespace } from '../common/ascii.js';
import { Attr, loose } from '../common/attr.js';
import { HTML_NAMESPACE, SVG_NAMESPACE } from '../common/namespaces.js';
import { Tag } from '../common/tags.js';
import { newElement, newElementNS, newInstruction } from './create.js';
import type { Element } from './element.js';
import { DocumentFragment, Root } from './fragment.js';
import { Comment, type DocumentType, type ProcessingInstruction, Text } from './leaves.js';
import { elementsByName, type HTMLCollection } from './live-list.js';
import { validAttributeName } from './names.js';
import type { DocumentMode } from './owner.js';
import { childText, copyChildren, findElement } from './traversal.js';
import { NodeType } from './types.js';

/** A whole page: what `parseDocument` gives. */
export class Document extends Root {
  override readonly nodeType = 9;

  constructor() {
    super();
    this.treeOwner.document = this.treeOwner.root = this;
  }

  get nodeName(): '#document' {
    return '#document';
  }

  get textContent(): null {
    return null;
  }

  set textContent(_value: string | null) {}

  /** The `url` option, or `about:blank`. */
  get URL(): string {
    return this.treeOwner.url;
  }

  /** The same as `URL`. */
  get documentURI(): string {
    return this.treeOwner.url;
  }

  /** The mode that the doctype chose. */
  get mode(): DocumentMode {
    return this.treeOwner.mode;
  }

  /** `BackCompat` in quirks mode. */
  get compatMode(): 'BackCompat' | 'CSS1Compat' {
    return this.mode === 'quirks' ? 'BackCompat' : 'CSS1Compat';
  }

  /** The doctype, if the page has one. */
  get doctype(): DocumentType | null {
    return this.childNodes.find((node) => node.nodeType === NodeType.DocumentType) ?? null;
  }

  /** The `html` element. */
  get documentElement(): Element | null {
    return this.firstElementChild;
  }

  /** The `head` element. */
  get head(): Element | null {
    return this.#childOfHtml(Tag.head);
  }

  /** The `body` or `frameset` element. */
  get body(): Element | null {
    return this.#childOfHtml(Tag.body, Tag.frameset);
  }

  /** The text of the first `title` element, with white space trimmed and collapsed. */
  get title(): string {
    const title = this.#titleElement();
    return title === null ? '' : collapseWhitespace(childText(title));
  }

  set title(value: string) {
    let title = this.#titleElement();
    if (title === null) {
      const root = this.documentElement;
      const inSvg = isSvg(root, 'svg');
      title = this.createElementNS(inSvg ? SVG_NAMESPACE : HTML_NAMESPACE, 'title');
      if (inSvg) root?.prepend(title);
      else this.head?.append(title);
    }
    title.textContent = value;
  }

  /** The elements with this `name` attribute, as a live list. */
  getElementsByName(name: string): HTMLCollection {
    return elementsByName(this, String(name));
  }

  /** A new HTML element. */
  createElement(name: string): Element {
    return newElement(this.treeOwner, name);
  }

  /** A new element of any namespace, such as `SVG_NAMESPACE`. */
  createElementNS(namespaceURI: string | null, name: string): Element {
    return newElementNS(this.treeOwner, namespaceURI, name);
  }

  /** A new text node. */
  createTextNode(data: string): Text {
    return new Text(String(data), this.treeOwner);
  }

  /** A new comment. */
  createComment(data: string): Comment {
    return new Comment(String(data), this.treeOwner);
  }

  /** A new processing instruction. */
  createProcessingInstruction(target: string, data: string): ProcessingInstruction {
    return newInstruction(this.treeOwner, target, data);
  }

  /** A new, empty fragment. */
  createDocumentFragment(): DocumentFragment {
    return new DocumentFragment(this.treeOwner);
  }

  /** A new attribute with an empty value, for `setAttributeNode`. */
  createAttribute(name: string): Attr {
    return loose(new Attr(asciiLowerCase(validAttributeName(name)), '', null));
  }

  /** The same within a namespace. */
  createAttributeNS(namespaceURI: string | null, name: string): Attr {
    return loose(new Attr(validAttributeName(name), '', namespaceURI || null));
  }

  cloneNode(deep = false): Document {
    const copy = new Document();
    const { url, mode, scripting } = this.treeOwner;
    Object.assign(copy.treeOwner, { url, mode, scripting });
    if (deep) copyChildren(this, copy);
    return copy;
  }

  #titleElement(): Element | null {
    const root = this.documentElement;
    return isSvg(root, 'svg')
      ? (root?.children.find((child) => isSvg(child, 'title')) ?? null)
      : findElement(this, (element) => element.elementType.tag === Tag.title);
  }

  #childOfHtml(...tags: Tag[]): Element | null {
    const root = this.documentElement;
    if (root?.elementType.tag !== Tag.html) return null;
    return root.children.find((child) => tags.includes(child.elementType.tag)) ?? null;
  }
}

function isSvg(element: Element | null, localName: string): boolean {
  return element?.namespaceURI === SVG_NAMESPACE && element.localName === localName;
}

/** A fragment that stands for a whole parse, and whose nodes an empty document owns. */
export function newRootFragment(): DocumentFragment {
  const { treeOwner: owner } = new Document();
  return (owner.root = new DocumentFragment(owner));
}
