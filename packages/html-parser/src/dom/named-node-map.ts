import type { Attr } from '../common/attr.js';
import { HtmlParserError } from '../errors.js';
import type { Element } from './element.js';

/** A live view of an element's attributes. `attributes[0]` and `attributes.id` work too. */
export class NamedNodeMap {
  readonly [index: number]: Attr;
  readonly #element: Element;

  /** @internal */
  constructor(element: Element) {
    this.#element = element;
  }

  get length(): number {
    return this.#element.attributeList.length;
  }

  item(index: number): Attr | null {
    return this.#element.attributeList[index] ?? null;
  }

  getNamedItem(name: string): Attr | null {
    return this.#element.getAttributeNode(name);
  }

  /** Returns the attribute that it replaces. */
  setNamedItem(attribute: {
    name: string;
    value: string;
    namespaceURI?: string | null;
  }): Attr | null {
    return this.#element.setAttributeNode(attribute);
  }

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
