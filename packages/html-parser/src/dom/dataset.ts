import { HtmlParserError } from '../errors.js';
import type { Attributed } from './attributed.js';

/** A live view of an element's `data-*` attributes: `data-item-id` is `itemId`. */
export type DOMStringMap = Record<string, string | undefined>;

const PREFIX = 'data-';

export function kebabCase(key: string): string {
  return key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

function keyOf(name: string): string {
  return name.slice(PREFIX.length).replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

/** Such a key names no attribute, since `data-a-b` is already `aB`. */
function isKey(key: string | symbol): key is string {
  return typeof key === 'string' && !/-[a-z]/.test(key);
}

export function datasetOf(element: Attributed): DOMStringMap {
  const valueOf = (key: string | symbol) =>
    (isKey(key) ? element.attributeValue(PREFIX + kebabCase(key)) : null) ?? undefined;
  // `console.log` looks past a proxy, at its target.
  const target = {
    [Symbol.for('nodejs.util.inspect.custom')]: () => ({ ...dataset }),
  } as DOMStringMap;

  const dataset: DOMStringMap = new Proxy(target, {
    get: (_, key) => valueOf(key) ?? Reflect.get(target, key),
    has: (_, key) => valueOf(key) !== undefined || key in target,
    set(_, key, value) {
      if (!isKey(key)) {
        const message = `Write the dataset key "${String(key)}" in camelCase`;
        throw new HtmlParserError('HTML_INVALID_NAME', message);
      }
      element.setAttribute(PREFIX + kebabCase(key), String(value));
      return true;
    },
    deleteProperty(_, key) {
      if (isKey(key)) element.removeAttribute(PREFIX + kebabCase(key));
      return true;
    },
    ownKeys: () =>
      element
        .getAttributeNames()
        .filter((name) => name.startsWith(PREFIX) && !/[A-Z]/.test(name))
        .map(keyOf),
    getOwnPropertyDescriptor(_, key) {
      const value = valueOf(key);
      if (value === undefined) return undefined;
      return { value, writable: true, enumerable: true, configurable: true };
    },
  });
  return dataset;
}
