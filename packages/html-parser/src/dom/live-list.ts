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

/** What a list's members depend on, besides where the elements stand. */
type Basis = 'tags' | 'attributes';

type ElementTest = (element: Element) => boolean;

function liveList(root: ParentNode, basis: Basis, matches: ElementTest): HTMLCollection {
  const list: Element[] = [];
  let owner = root.treeOwner;
  let version = -1;

  function current(): Element[] {
    const { elementsVersion, namesVersion } = root.treeOwner;
    const latest = elementsVersion + (basis === 'attributes' ? namesVersion : 0);
    if (owner !== root.treeOwner || version !== latest) {
      owner = root.treeOwner;
      version = latest;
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

const MAX_REMEMBERED = 32;
const listsByRoot = new WeakMap<ParentNode, Map<string, HTMLCollection>>();

/** A loop that asks for the same list in each round gets it without a new search. */
function rememberedList(
  root: ParentNode,
  key: string,
  basis: Basis,
  matches: ElementTest,
): HTMLCollection {
  let lists = listsByRoot.get(root);
  if (lists === undefined) listsByRoot.set(root, (lists = new Map()));
  if (!lists.has(key)) {
    if (lists.size >= MAX_REMEMBERED) lists.clear();
    lists.set(key, liveList(root, basis, matches));
  }
  return lists.get(key)!;
}

export function elementsByTagName(root: ParentNode, name: string): HTMLCollection {
  const htmlName = asciiLowerCase(name);
  return rememberedList(
    root,
    `tag ${name}`,
    'tags',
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
    'tags',
    ({ localName, namespaceURI }) =>
      (namespace === '*' || namespaceURI === namespace) && (name === '*' || localName === name),
  );
}

export function elementsByClassName(root: ParentNode, names: string): HTMLCollection {
  const { mode } = root.treeOwner;
  const fold = mode === 'quirks' ? asciiLowerCase : String;
  const wanted = splitOnWhitespace(fold(names));
  return rememberedList(root, `class ${mode} ${names}`, 'attributes', (element) => {
    const classes = fold(element.className);
    return wanted.length > 0 && wanted.every((name) => hasToken(classes, name));
  });
}

export function elementsByName(root: ParentNode, name: string): HTMLCollection {
  return rememberedList(
    root,
    `name ${name}`,
    'attributes',
    (element) => element.namespaceURI === HTML_NAMESPACE && element.attributeValue('name') === name,
  );
}
