import { asciiLowerCase } from '../common/ascii.js';
import { Attr, copyAttributes, findAttribute, NO_ATTRIBUTES } from '../common/attr.js';
import { Category, type ElementType } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import { HtmlParserError } from '../errors.js';
import { Container, descendantText, insertAll, replaceWithText } from './container.js';
import { DocumentFragment } from './document.js';
import { moveChildren, unlinkChildren } from './links.js';
import { NamedNodeMap } from './named-node-map.js';
import { validAttributeName } from './names.js';
import type { Node } from './node.js';
import { compileSelector } from './selectors.js';
import { serialize, serializeChildren } from './serializer.js';
import { contentOf, copyChildren } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';

type FragmentParser = (html: string, context: Element | null) => DocumentFragment;

let parseInContext: FragmentParser;

/** @internal The parser depends on the DOM, so it hands itself in for the markup setters. */
export function provideFragmentParser(parser: FragmentParser): void {
  parseInContext = parser;
}

export class Element extends Container {
  declare readonly nodeType: 1;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;
  declare readonly firstChild: ChildNode | null;
  declare readonly lastChild: ChildNode | null;
  /** What a `template` holds. Other elements have none. */
  declare readonly content: DocumentFragment | undefined;
  /** @internal */
  declare readonly elementType: ElementType;
  /** @internal */
  declare attributeList: Attr[];
  /** @internal */
  declare attributeMap: NamedNodeMap | null;

  /** @internal */
  constructor(type: ElementType, attributes: Attr[]) {
    super();
    this.nodeType = NodeType.Element;
    this.parentNode = null;
    this.previousSibling = null;
    this.nextSibling = null;
    this.firstChild = null;
    this.lastChild = null;
    this.childList = null;
    this.elementList = null;
    this.elementType = type;
    this.attributeList = attributes;
    this.attributeMap = null;
    this.content = type.tag === Tag.template ? contentFor(this) : undefined;
  }

  get nodeName(): string {
    return this.elementType.tagName;
  }

  /** Upper-case for an HTML element. */
  get tagName(): string {
    return this.elementType.tagName;
  }

  get localName(): string {
    return this.elementType.localName;
  }

  get namespaceURI(): string | null {
    return this.elementType.namespaceURI;
  }

  get id(): string {
    return this.getAttribute('id') ?? '';
  }

  set id(value: string) {
    this.setAttribute('id', value);
  }

  get className(): string {
    return this.getAttribute('class') ?? '';
  }

  set className(value: string) {
    this.setAttribute('class', value);
  }

  get textContent(): string {
    return descendantText(this);
  }

  set textContent(value: string | null) {
    replaceWithText(this, value);
  }

  get innerHTML(): string {
    return serializeChildren(this);
  }

  set innerHTML(html: string | null) {
    const fragment = parseInContext(String(html ?? ''), this);
    unlinkChildren(contentOf(this));
    moveChildren(fragment, contentOf(this));
  }

  get outerHTML(): string {
    return serialize(this);
  }

  set outerHTML(html: string | null) {
    if (this.parentNode?.nodeType === NodeType.Document) {
      throw new HtmlParserError('HTML_INVALID_HIERARCHY', "The root's outerHTML cannot be set");
    }
    this.parentNode?.replaceChild(parseInContext(String(html ?? ''), this.parentElement), this);
  }

  get attributes(): NamedNodeMap {
    return (this.attributeMap ??= new NamedNodeMap(this));
  }

  hasAttributes(): boolean {
    return this.attributeList.length > 0;
  }

  getAttributeNames(): string[] {
    return this.attributeList.map(({ name }) => name);
  }

  getAttributeNode(name: string): Attr | null {
    return findAttribute(this.attributeList, attributeName(this, name));
  }

  getAttribute(name: string): string | null {
    return this.getAttributeNode(name)?.value ?? null;
  }

  hasAttribute(name: string): boolean {
    return this.getAttributeNode(name) !== null;
  }

  setAttribute(name: string, value = ''): void {
    const attribute = this.getAttributeNode(name);
    if (attribute !== null) attribute.value = String(value);
    else this.setAttributeNode({ name: attributeName(this, name), value });
  }

  /** Returns the attribute that it replaces. */
  setAttributeNode(node: {
    name: string;
    value: string;
    namespaceURI?: string | null;
  }): Attr | null {
    const { name, value, namespaceURI = null } = node;
    const attribute =
      node instanceof Attr ? node : new Attr(validAttributeName(name), String(value), namespaceURI);
    const replaced = findAttribute(this.attributeList, attribute.name);
    if (replaced !== null) this.attributeList[this.attributeList.indexOf(replaced)] = attribute;
    else if (this.attributeList === NO_ATTRIBUTES) this.attributeList = [attribute];
    else this.attributeList.push(attribute);
    return replaced;
  }

  removeAttribute(name: string): void {
    const attribute = this.getAttributeNode(name);
    if (attribute !== null) this.attributeList.splice(this.attributeList.indexOf(attribute), 1);
  }

  before(...nodes: (Node | string)[]): void {
    if (this.parentNode !== null) insertAll(this.parentNode, nodes, this);
  }

  after(...nodes: (Node | string)[]): void {
    if (this.parentNode !== null) insertAll(this.parentNode, nodes, this.nextSibling);
  }

  matches(selector: string): boolean {
    return compileSelector(selector, this)(this);
  }

  closest(selector: string): Element | null {
    const matches = compileSelector(selector, this);
    if (matches(this)) return this;
    let ancestor = this.parentElement;
    while (ancestor !== null && !matches(ancestor)) ancestor = ancestor.parentElement;
    return ancestor;
  }

  cloneNode(deep = false): Element {
    const copy = new Element(this.elementType, copyAttributes(this.attributeList));
    if (deep) copyChildren(this, copy);
    return copy;
  }
}

function contentFor(template: Element): DocumentFragment {
  const content = new DocumentFragment();
  content.host = template;
  return content;
}

function attributeName(element: Element, name: string): string {
  const isForeign = element.elementType.categories & Category.Foreign;
  return isForeign ? String(name) : asciiLowerCase(String(name));
}
