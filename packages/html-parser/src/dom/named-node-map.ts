import type { Attr } from '../common/attr.js';
import { HtmlParserError } from '../errors.js';
import type { Attributed } from './attributed.js';

/** An attribute of any DOM, or a plain object like one. */
export interface AttributeInit {
  name: string;
  value: string;
  namespaceURI?: string | null;
}

function defineIndex(map: NamedNodeMap, index: number): void {
  const get = () => map.item(index) ?? undefined;
  Object.defineProperty(map, index, { get, enumerable: true, configurable: true });
}

/** A live view of an element's attributes. `attributes[0]` and `attributes.id` work too. */
export class NamedNodeMap {
  readonly [index: number]: Attr;
  readonly #element: Attributed;
  #ownIndexes = 0;

  /** @internal */
  constructor(element: Attributed) {
    this.#element = element;
  }

  /** How many attributes there are. */
  get length(): number {
    const { length } = this.#element.attributeList;
    // The methods of arrays read this first, and then pass over any index that is no property.
    for (; this.#ownIndexes < length; this.#ownIndexes++) defineIndex(this, this.#ownIndexes);
    while (this.#ownIndexes > length) Reflect.deleteProperty(this, --this.#ownIndexes);
    return length;
  }

  /** The attribute at this index. */
  item(index: number): Attr | null {
    return this.#element.attributeList[index] ?? null;
  }

  /** The attribute with this name. */
  getNamedItem(name: string): Attr | null {
    return this.#element.getAttributeNode(name);
  }

  /** Adds an attribute, and returns the one that it replaces. */
  setNamedItem(attribute: AttributeInit): Attr | null {
    return this.#element.setAttributeNode(attribute);
  }

  /** Removes an attribute, which must be there, and returns it. */
  removeNamedItem(name: string): Attr {
    const attribute = this.getNamedItem(name);
    if (attribute === null) {
      throw new HtmlParserError('HTML_NOT_FOUND', `There is no attribute named "${name}"`);
    }
    this.#element.removeAttribute(name);
    return attribute;
  }

  [Symbol.iterator](): IterableIterator<Attr> {
    return this.#element.attributeList.values();
  }

  /** @internal */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return [...this];
  }
}

// Only a look-up that the class does not answer reaches this proxy, so the members stay fast.
Object.setPrototypeOf(
  NamedNodeMap.prototype,
  new Proxy(
    {},
    {
      get(base, key, map: NamedNodeMap) {
        if (typeof key === 'symbol' || key in base || !(map instanceof NamedNodeMap)) {
          return Reflect.get(base, key, map);
        }
        return (/^\d+$/.test(key) ? map.item(Number(key)) : map.getNamedItem(key)) ?? undefined;
      },
    },
  ),
);
