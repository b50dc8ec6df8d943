import type { Attr } from '../common/attr.js';
import { HtmlParserError } from '../errors.js';
import type { Attributed } from './attributed.js';

/** An attribute of any DOM, or a plain object like one. */
export interface AttributeInit {
  name: string;
  value: string;
  namespaceURI?: string | null;
}

const ELEMENT = Symbol('element');

/** A live view of an element's attributes. `attributes[0]` and `attributes.id` work too. */
export class NamedNodeMap {
  readonly [index: number]: Attr;
  /** @internal */
  declare readonly [ELEMENT]: Attributed;

  /** @internal */
  constructor(element: Attributed) {
    this[ELEMENT] = element;
  }

  /** How many attributes there are. */
  get length(): number {
    return this[ELEMENT].attributeList.length;
  }

  /** The attribute at this index. */
  item(index: number): Attr | null {
    return this[ELEMENT].attributeList[index] ?? null;
  }

  /** The attribute with this name. */
  getNamedItem(name: string): Attr | null {
    return this[ELEMENT].getAttributeNode(name);
  }

  /** Adds an attribute, and returns the one that it replaces. */
  setNamedItem(attribute: AttributeInit): Attr | null {
    return this[ELEMENT].setAttributeNode(attribute);
  }

  /** Removes an attribute, which must be there, and returns it. */
  removeNamedItem(name: string): Attr {
    const attribute = this.getNamedItem(name);
    if (attribute === null) {
      throw new HtmlParserError('HTML_NOT_FOUND', `There is no attribute named "${name}"`);
    }
    this[ELEMENT].removeAttribute(name);
    return attribute;
  }

  [Symbol.iterator](): IterableIterator<Attr> {
    return this[ELEMENT].attributeList.values();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return [...this];
  }
}

function isIndex(key: string | symbol): key is string {
  return typeof key === 'string' && /^(?:0|[1-9]\d*)$/.test(key);
}

function attributeAt(map: NamedNodeMap, key: string | symbol): Attr | undefined {
  if (typeof key === 'symbol' || key in map) return undefined;
  return (isIndex(key) ? map.item(Number(key)) : map.getNamedItem(key)) ?? undefined;
}

const ITEMS_AS_PROPERTIES: ProxyHandler<NamedNodeMap> = {
  get(map, key) {
    if (key === Symbol.iterator) return () => map[ELEMENT].attributeList.values();
    return attributeAt(map, key) ?? Reflect.get(map, key);
  },
  has: (map, key) => key in map || attributeAt(map, key) !== undefined,
  ownKeys: (map) => Object.keys(map[ELEMENT].attributeList),
  getOwnPropertyDescriptor(map, key) {
    const value = attributeAt(map, key);
    return value && { value, enumerable: isIndex(key), configurable: true };
  },
};

export function namedNodeMapOf(element: Attributed): NamedNodeMap {
  return new Proxy(new NamedNodeMap(element), ITEMS_AS_PROPERTIES);
}
