import { asciiLowerCase } from '../common/ascii.js';
import { type Attr, copyAttributes } from '../common/attr.js';
import type { ElementType } from '../common/element-types.js';
import { Tag } from '../common/tags.js';
import { HtmlParserError } from '../errors.js';
import { Attributed } from './attributed.js';
import { classListOf, type DOMTokenList } from './class-list.js';
import { replaceWithText } from './container.js';
import { datasetOf, type DOMStringMap } from './dataset.js';
import { setValue, valueOf } from './forms/value.js';
import { DocumentFragment } from './fragment.js';
import { innerTextOf } from './inner-text.js';
import { parseMarkup, replaceWithMarkup } from './markup.js';
import type { Owner } from './owner.js';
import { selectClosest, selectorMatches } from './selectors/select.js';
import { serialize, serializeChildren } from './serializer.js';
import { type CSSStyleDeclaration, styleOf } from './style.js';
import { contentOf, copyChildren, descendantText } from './traversal.js';
import { type ChildNode, NodeType, type ParentNode } from './types.js';
import { hasUrlProperty, type UrlProperty, urlProperty } from './urls.js';

/** A place beside or inside an element: `<!-- beforebegin --><p><!-- afterbegin -->…`. */
export type InsertPosition = 'beforebegin' | 'afterbegin' | 'beforeend' | 'afterend';

/** What few elements ever need, kept apart so that the others stay small. */
class RareData {
  content: DocumentFragment | null = null;
  classList: DOMTokenList | undefined;
  dataset: DOMStringMap | undefined;
  style: CSSStyleDeclaration | undefined;
  /** The `value` that was assigned to an `input` or `textarea`. */
  value: string | undefined;
  /** The option that assigning to a `select`'s `value` chose, or `null` if none had that value. */
  chosenOption: Element | null | undefined;
}

/** An HTML, SVG or MathML element. */
export class Element extends Attributed {
  declare readonly nodeType: 1;
  declare readonly parentNode: ParentNode | null;
  declare readonly previousSibling: ChildNode | null;
  declare readonly nextSibling: ChildNode | null;
  declare readonly firstChild: ChildNode | null;
  declare readonly lastChild: ChildNode | null;
  /** @internal */
  declare rareData: RareData | null;

  /** @internal */
  constructor(type: ElementType, attributes: Attr[], owner: Owner) {
    super();
    this.nodeType = NodeType.Element;
    this.nextSibling = null;
    this.firstChild = null;
    this.elementType = type;
    this.attributeList = attributes;
    this.parentNode = null;
    this.writtenAt = -1;
    this.treeOwner = owner;
    this.rareData = null;
    this.childList = null;
    this.attributeMap = null;
    this.previousSibling = null;
    this.lastChild = null;
    this.elementList = null;
    if (type.tag === Tag.template) giveContent(this);
    else if (type.tag === Tag.base) owner.addBase(this);
  }

  get nodeName(): string {
    return this.elementType.tagName;
  }

  /** Upper-case for an HTML element. */
  get tagName(): string {
    return this.elementType.tagName;
  }

  /** Lower-case for an HTML element. */
  get localName(): string {
    return this.elementType.localName;
  }

  /** `HTML_NAMESPACE`, `SVG_NAMESPACE` or `MATHML_NAMESPACE`, for a parsed element. */
  get namespaceURI(): string | null {
    return this.elementType.namespaceURI;
  }

  /** What a `template` holds. Other elements have none. */
  get content(): DocumentFragment | undefined {
    return this.templateContent ?? undefined;
  }

  set content(value: unknown) {
    if (this.templateContent === null) setOwnProperty(this, 'content', value);
  }

  /** The `id` attribute, or an empty string. */
  get id(): string {
    return this.attributeValue('id') ?? '';
  }

  set id(value: string) {
    this.setAttribute('id', value);
  }

  /** The `class` attribute, or an empty string. */
  get className(): string {
    return this.attributeValue('class') ?? '';
  }

  set className(value: string) {
    this.setAttribute('class', value);
  }

  /** The classes, as a live list. */
  get classList(): DOMTokenList {
    return (this.ensureRareData().classList ??= classListOf(this));
  }

  set classList(value: string) {
    this.className = value;
  }

  /** The `data-*` attributes, by their names in camelCase. */
  get dataset(): DOMStringMap {
    return (this.ensureRareData().dataset ??= datasetOf(this));
  }

  /** The declarations of the `style` attribute. */
  get style(): CSSStyleDeclaration {
    return (this.ensureRareData().style ??= styleOf(this));
  }

  set style(cssText: string) {
    this.style.cssText = cssText;
  }

  /** The `href` of an `a`, `area`, `base` or `link`, resolved against `baseURI`. */
  get href(): string | undefined {
    return urlProperty(this, 'href');
  }

  set href(value: string) {
    setUrlProperty(this, 'href', value);
  }

  /** The `src` of an image, script, frame or media element, resolved against `baseURI`. */
  get src(): string | undefined {
    return urlProperty(this, 'src');
  }

  set src(value: string) {
    setUrlProperty(this, 'src', value);
  }

  /** The `srcset` of an `img` or `source`, as written. */
  get srcset(): string | undefined {
    return urlProperty(this, 'srcset');
  }

  set srcset(value: string) {
    setUrlProperty(this, 'srcset', value);
  }

  /** What a form control would submit. Set the attribute instead to change the saved markup. */
  get value(): string | undefined {
    return valueOf(this);
  }

  set value(value: string | null) {
    if (valueOf(this) === undefined) setOwnProperty(this, 'value', value);
    else setValue(this, String(value ?? ''));
  }

  get textContent(): string {
    return descendantText(this);
  }

  set textContent(value: string | null) {
    replaceWithText(this, value);
  }

  /** The text as a browser would show it. When it is set, line breaks become `<br>`. */
  get innerText(): string {
    return innerTextOf(this);
  }

  set innerText(value: string | null) {
    const lines = String(value ?? '').split(/\r\n?|\n/);
    const lineBreak = () => parseMarkup('<br>', 'body', this.treeOwner);
    const parts = lines.flatMap((line, index) => (index === 0 ? [line] : [lineBreak(), line]));
    this.replaceChildren();
    this.insertAll(this.toNodes(parts.filter((part) => part !== '')), null);
  }

  /** The children as HTML. Setting it parses the markup in this element's context. */
  get innerHTML(): string {
    return serializeChildren(this);
  }

  set innerHTML(html: string | null) {
    replaceWithMarkup(contentOf(this), html, this);
  }

  /** The element as HTML. Setting it replaces the element. */
  get outerHTML(): string {
    return serialize(this);
  }

  set outerHTML(html: string | null) {
    if (this.parentNode?.nodeType === NodeType.Document) {
      throw new HtmlParserError('HTML_INVALID_HIERARCHY', "The root's outerHTML cannot be set");
    }
    this.replaceWith(parseMarkup(html, this.parentElement ?? 'body', this.treeOwner));
  }

  /** Puts an element at a place beside or inside this one. Returns `null` if there is no parent. */
  insertAdjacentElement(position: InsertPosition, element: Element): Element | null {
    const [parent, next] = placeAt(this, position);
    return parent?.insertBefore(element, next) ?? null;
  }

  /** Puts text at a place beside or inside this element. */
  insertAdjacentText(position: InsertPosition, text: string): void {
    const [parent, next] = placeAt(this, position);
    parent?.insertAll(this.toNodes([String(text)]), next);
  }

  /** Parses markup into a place beside or inside this element. */
  insertAdjacentHTML(position: InsertPosition, html: string): void {
    const [parent, next] = placeAt(this, position);
    if (parent === null || parent.nodeType === NodeType.Document) {
      const message = 'Markup can be put beside an element only inside an element or a fragment';
      throw new HtmlParserError('HTML_INVALID_HIERARCHY', message);
    }
    const isContext = parent.nodeType === NodeType.Element && parent.elementType.tag !== Tag.html;
    parent.insertBefore(parseMarkup(html, isContext ? parent : 'body', this.treeOwner), next);
  }

  /** Whether a CSS selector matches this element. */
  matches(selector: string): boolean {
    return selectorMatches(this, selector);
  }

  /** This element or its nearest ancestor that a CSS selector matches. */
  closest(selector: string): Element | null {
    return selectClosest(this, selector);
  }

  cloneNode(deep = false): Element {
    const copy = this.copyFor(this.treeOwner);
    if (deep) copyChildren(this, copy);
    return copy;
  }

  /** @internal */
  copyFor(owner: Owner): Element {
    const copy = new Element(this.elementType, copyAttributes(this.attributeList), owner);
    if (this.rareData?.value !== undefined) copy.ensureRareData().value = this.rareData.value;
    return copy;
  }

  /** @internal Unlike `content`, no caller can have put something else here. */
  get templateContent(): DocumentFragment | null {
    return this.rareData === null ? null : this.rareData.content;
  }

  /** @internal */
  ensureRareData(): RareData {
    return (this.rareData ??= new RareData());
  }
}

function giveContent(template: Element): void {
  const content = new DocumentFragment(template.treeOwner);
  content.host = template;
  template.ensureRareData().content = content;
}

/** On an element for which the DOM has no such member, it is a property like any other. */
function setOwnProperty(element: Element, name: string, value: unknown): void {
  const descriptor = { value, writable: true, enumerable: true, configurable: true };
  Object.defineProperty(element, name, descriptor);
}

function setUrlProperty(element: Element, name: UrlProperty, value: string): void {
  if (hasUrlProperty(element, name)) element.setAttribute(name, value);
  else setOwnProperty(element, name, value);
}

function placeAt(element: Element, position: string): [ParentNode | null, next: ChildNode | null] {
  switch (asciiLowerCase(String(position))) {
    case 'beforebegin':
      return [element.parentNode, element];
    case 'afterbegin':
      return [element, element.firstChild];
    case 'beforeend':
      return [element, null];
    case 'afterend':
      return [element.parentNode, element.nextSibling];
    default: {
      const message = `"${position}" is none of beforebegin, afterbegin, beforeend and afterend`;
      throw new HtmlParserError('HTML_INVALID_OPTION', message);
    }
  }
}
