// The lists that `getElementsBy…` give.

import { asciiLowerCase, hasToken, splitOnWhitespace } from '../common/ascii.js';
import { listOf } from '../common/list-of.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import type { Element } from './element.js';
import { type ElementTest, FoundElements } from './found-elements.js';
import type { ParentNode } from './types.js';

/** An array of elements that follows later changes to the tree. */
export interface HTMLCollection extends ReadonlyArray<Element> {
  /** The element at this index, or `null`. */
  item(index: number): Element | null;
  /** The first element with this `id` or `name`. */
  namedItem(name: string): Element | null;
}

function indexOf(key: string | symbol): number {
  return typeof key === 'string' && /^(?:0|[1-9]\d*)$/.test(key) ? Number(key) : -1;
}

function liveList(root: ParentNode, matches: ElementTest): HTMLCollection {
  const list = listOf<Element[]>();
  const found = new FoundElements(root, matches, list);
  const isNamed = (element: Element, name: string) =>
    element.attributeValue('id') === name || element.attributeValue('name') === name;
  Object.defineProperties(list, {
    item: { value: (index: number) => found.at(index) ?? null },
    namedItem: {
      value: (name: string) => found.toArray().find((each) => isNamed(each, name)) ?? null,
    },
    // `console.log` looks past a proxy, at its target.
    [Symbol.for('nodejs.util.inspect.custom')]: { value: () => [...found.toArray()] },
  });
  return new Proxy(list, {
    get(_, key) {
      if (key === 'length') return found.length;
      const index = indexOf(key);
      return index < 0 ? Reflect.get(list, key) : found.at(index);
    },
    has: (_, key) => (indexOf(key) < 0 ? key in list : indexOf(key) < found.length),
    ownKeys: () => Reflect.ownKeys(found.toArray()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(found.toArray(), key),
  }) as unknown as HTMLCollection;
}

const MAX_REMEMBERED = 32;
const listsByRoot = new WeakMap<ParentNode, Map<string, HTMLCollection>>();

/** A loop that asks for the same list in each round gets it without a new search. */
function rememberedList(root: ParentNode, key: string, matches: ElementTest): HTMLCollection {
  let lists = listsByRoot.get(root);
  if (lists === undefined) listsByRoot.set(root, (lists = new Map()));
  if (!lists.has(key)) {
    if (lists.size >= MAX_REMEMBERED) lists.clear();
    lists.set(key, liveList(root, matches));
  }
  return lists.get(key)!;
}

export function elementsByTagName(root: ParentNode, name: string): HTMLCollection {
  const htmlName = asciiLowerCase(name);
  return rememberedList(
    root,
    `tag ${name}`,
    ({ localName, namespaceURI }) =>
      name === '*' || localName === (namespaceURI === HTML_NAMESPACE ? htmlName : name),
  );
}

export function elementsByTagNameNS(
  root: ParentNode,
  namespace: string | null,
  name: string,
): HTMLCollection {
  return rememberedList(
    root,
    JSON.stringify([namespace, name]),
    ({ localName, namespaceURI }) =>
      (namespace === '*' || namespaceURI === namespace) && (name === '*' || localName === name),
  );
}

export function elementsByClassName(root: ParentNode, names: string): HTMLCollection {
  const { mode } = root.treeOwner;
  const fold = mode === 'quirks' ? asciiLowerCase : String;
  const wanted = splitOnWhitespace(fold(names));
  return rememberedList(root, `class ${mode} ${names}`, (element) => {
    const classes = fold(element.className);
    return wanted.length > 0 && wanted.every((name) => hasToken(classes, name));
  });
}

export function elementsByName(root: ParentNode, name: string): HTMLCollection {
  return rememberedList(
    root,
    `name ${name}`,
    (element) => element.namespaceURI === HTML_NAMESPACE && element.attributeValue('name') === name,
  );
}
