import { asciiLowerCase } from '../common/ascii.js';
import { Attr, claim, findAttribute, loose, NO_ATTRIBUTES } from '../common/attr.js';
import { Category, type ElementType } from '../common/element-types.js';
import { listOf } from '../common/list-of.js';
import { HtmlParserError, kindOf } from '../errors.js';
import { watchValue } from './attribute-watch.js';
import { Container } from './container.js';
import type { Element } from './element.js';
import { type AttributeInit, NamedNodeMap } from './named-node-map.js';
import { validAttributeName } from './names.js';

/** The part of an element that reads and writes its attributes. */
export abstract class Attributed extends Container {
  /** @internal */
  declare elementType: ElementType;
  /** @internal */
  declare attributeList: Attr[];
  /** @internal */
  declare attributeMap: NamedNodeMap | null;
  /** @internal Where in its owner's markup a start tag has these very attributes, or else -1. */
  declare writtenAt: number;

  /** The attributes, as a live list. */
  get attributes(): NamedNodeMap {
    if (this.attributeMap !== null) return this.attributeMap;
    if (this.attributeList !== NO_ATTRIBUTES) {
      this.writtenAt = -1;
      this.treeOwner.handedOutAttributes(this);
    }
    return (this.attributeMap = new NamedNodeMap(this));
  }

  /** Whether the element has any attribute. */
  hasAttributes(): boolean {
    return this.attributeList.length > 0;
  }

  /** The names of the attributes, in the order written. */
  getAttributeNames(): string[] {
    return this.attributeList.map(({ name }) => name);
  }

  /** The value of an attribute. On an HTML element, the name may be in any letter case. */
  getAttribute(name: string): string | null {
    return named(this, name)?.value ?? null;
  }

  /** The value of an attribute, by its namespace and local name. */
  getAttributeNS(namespaceURI: string | null, localName: string): string | null {
    return namedIn(this, namespaceURI, localName)?.value ?? null;
  }

  /** Whether the element has this attribute. */
  hasAttribute(name: string): boolean {
    return named(this, name) !== null;
  }

  /** The same, by namespace and local name. */
  hasAttributeNS(namespaceURI: string | null, localName: string): boolean {
    return namedIn(this, namespaceURI, localName) !== null;
  }

  /** The attribute itself, whose `value` can be set. */
  getAttributeNode(name: string): Attr | null {
    const attribute = named(this, name);
    if (attribute !== null) watchValue(attribute, this);
    return attribute;
  }

  /** Adds an attribute or changes its value, which is empty if it is left out. */
  setAttribute(name: string, value = ''): void {
    const attribute = named(this, name);
    if (attribute !== null) change(this, attribute, value);
    else this.setAttributeNode({ name: adjustedName(this, name), value });
  }

  /** The same within a namespace. The name may have a prefix, as `xlink:href` does. */
  setAttributeNS(namespaceURI: string | null, name: string, value: string): void {
    const added = new Attr(validAttributeName(name), String(value), namespaceURI || null);
    const attribute = namedIn(this, namespaceURI, added.localName);
    if (attribute !== null) change(this, attribute, value);
    else putAttribute(this, added, null);
  }

  /** Returns the attribute that it replaces. One that stands on another element is copied. */
  setAttributeNode(node: AttributeInit): Attr | null {
    if (typeof node?.name !== 'string') {
      throw new HtmlParserError('HTML_INVALID_NAME', `Expected an attribute, not ${kindOf(node)}`);
    }
    const { name, value, namespaceURI = null } = node;
    const replaced = findAttribute(this.attributeList, name);
    if (node === replaced) return replaced;
    const attribute =
      node instanceof Attr
        ? claim(node)
        : new Attr(validAttributeName(name), String(value), namespaceURI);
    putAttribute(this, attribute, replaced);
    if (attribute === node) watchValue(attribute, this);
    return replaced;
  }

  /** Adds an empty attribute or removes it, or does as `force` says. Returns whether it is there. */
  toggleAttribute(name: string, force?: boolean): boolean {
    const isThere = this.hasAttribute(validAttributeName(name));
    const isWanted = force === undefined ? !isThere : Boolean(force);
    if (!isWanted) this.removeAttribute(name);
    else if (!isThere) this.setAttribute(name);
    return isWanted;
  }

  /** Removes an attribute, if it is there. */
  removeAttribute(name: string): void {
    remove(this, named(this, name));
  }

  /** The same, by namespace and local name. */
  removeAttributeNS(namespaceURI: string | null, localName: string): void {
    remove(this, namedIn(this, namespaceURI, localName));
  }

  /** @internal The quick way, for a name that is already in the right case. */
  attributeValue(name: string): string | null {
    const list = this.attributeList;
    for (let index = 0; index < list.length; index++) {
      if (list[index].name === name) return list[index].value;
    }
    return null;
  }

  /** @internal */
  attributeChanged(name: string): void {
    this.writtenAt = -1;
    this.treeOwner.attributeChanged(this as Attributed as Element, name);
  }
}

function adjustedName({ elementType }: Attributed, name: string): string {
  return elementType.categories & Category.Foreign ? String(name) : asciiLowerCase(String(name));
}

function named(element: Attributed, name: string): Attr | null {
  return findAttribute(element.attributeList, adjustedName(element, name));
}

function namedIn(element: Attributed, namespaceURI: string | null, localName: string): Attr | null {
  const isIt = (each: Attr) =>
    each.namespaceURI === (namespaceURI || null) && each.localName === String(localName);
  return element.attributeList.find(isIt) ?? null;
}

function change(element: Attributed, attribute: Attr, value: string): void {
  attribute.value = String(value);
  element.attributeChanged(attribute.name);
}

export function putAttribute(element: Attributed, attribute: Attr, replaced: Attr | null): void {
  const list = element.attributeList;
  if (replaced !== null) {
    list[list.indexOf(replaced)] = attribute;
    loose(replaced);
  } else if (list === NO_ATTRIBUTES) element.attributeList = listOf(attribute);
  else list.push(attribute);
  if (element.attributeMap !== null) watchValue(attribute, element);
  element.attributeChanged(attribute.name);
}

function remove(element: Attributed, attribute: Attr | null): void {
  if (attribute === null) return;
  element.attributeList.splice(element.attributeList.indexOf(attribute), 1);
  loose(attribute);
  element.attributeChanged(attribute.name);
}
