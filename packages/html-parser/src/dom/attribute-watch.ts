// A caller may assign to the `value` of an attribute, and what a document remembers must follow.
// `value` is a plain property, which is fastest to make and to read. It becomes an accessor only
// once a caller has hold of it and the document remembers something that could rest on it.

import type { Attr } from '../common/attr.js';
import { listOf } from '../common/list-of.js';
import type { Attributed } from './attributed.js';

/** Has the element told of each later assignment. The property stays its own, and enumerable. */
export function watchValue(attribute: Attr, element: Attributed): void {
  let { value } = attribute;
  Object.defineProperty(attribute, 'value', {
    get: () => value,
    set(assigned: string) {
      value = String(assigned);
      element.attributeChanged(attribute.name);
    },
  });
}

/** Watches the attributes that one document has handed out, from the time that it must. */
export class AttributeWatch {
  /** `null` once it has started. */
  #waiting: Attributed[] | null = listOf();

  add(element: Attributed): void {
    if (this.#waiting !== null) this.#waiting.push(element);
    else for (const attribute of element.attributeList) watchValue(attribute, element);
  }

  start(): void {
    const waiting = this.#waiting;
    this.#waiting = null;
    waiting?.forEach((element) => this.add(element));
  }
}
