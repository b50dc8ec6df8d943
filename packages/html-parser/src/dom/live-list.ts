// The lists that `getElementsBy…` give.

import { asciiLowerCase, hasToken, splitOnWhitespace } from '../common/ascii.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import type { Element } from './element.js';
import { filterElements } from './traversal.js';
import type { ParentNode } from './types.js';

/** An array of elements that follows later changes to the tree. */
export interface HTMLCollection extends ReadonlyArray<Element> {
  /** The element at this index, or `null`. */
  item(index: number): Element | null;
  /** The first element with this `id` or `name`. */
  namedItem(name: string): Element | null;
}

function liveList(root: ParentNode, matches: (element: Element) => boolean): HTMLCollection {
  const list: Element[] = [];
  let { treeOwner: owner } = root;
  let version = -1;

  function current(): Element[] {
    if (owner !== root.treeOwner || version !== owner.version) {
      owner = root.treeOwner;
      version = owner.version;
      list.length = 0;
      for (const element of filterElements(root, matches)) list.push(element);
    }
    return list;
  }

  const item = (index: number) => current()[index] ?? null;
  const namedItem = (name: string) =>
    current().find((each) => ['id', 'name'].some((key) => each.attributeValue(key) === name)) ??
    null;
  Object.defineProperties(list, { item: { value: item }, namedItem: { value: namedItem } });
  return new Proxy(current(), {
    get: (_, key) => Reflect.get(current(), key),
    has: (_, key) => key in current(),
    ownKeys: () => Reflect.ownKeys(current()),
    getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(current(), key),
  }) as unknown as HTMLCollection;
}

/** A loop that asks for the same list in each round gets it without a new search. */
function rememberedList(
  root: ParentNode,
  key: string,
  matches: (element: Element) => boolean,
): HTMLCollection {
  const lists = root.treeOwner.memos.table<string, HTMLCollection>(root);
  if (!lists.has(key)) lists.set(key, liveList(root, matches));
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
  const fold = root.treeOwner.mode === 'quirks' ? asciiLowerCase : String;
  const wanted = splitOnWhitespace(fold(names));
  return rememberedList(root, `class ${names}`, (element) => {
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
