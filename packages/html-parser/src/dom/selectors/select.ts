// Runs selectors over a tree.

import { listOf } from '../../common/list-of.js';
import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import { following } from '../traversal.js';
import { NodeType, type ParentNode } from '../types.js';
import { compile, type Selector } from './compile.js';
import { Query } from './query.js';

const MAX_CACHED = 1000;
const CREDIT_PER_ELEMENT = 8;
/** An index of ids costs about as much as this many searches. */
const QUERIES_BEFORE_INDEX = 8;

const cache = new Map<string, Selector>();

function compiled(text: string): Selector {
  let selector = cache.get(text);
  if (selector === undefined) {
    if (cache.size >= MAX_CACHED) cache.clear();
    cache.set(text, (selector = compile(text)));
  }
  return selector;
}

function select(root: ParentNode, { test, tag }: Selector, limit: number): Element[] {
  const query = new Query(root);
  const found = listOf<Element[]>();
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType !== NodeType.Element) continue;
    query.credit += CREDIT_PER_ELEMENT;
    if (tag !== Tag.Other && node.elementType.nameTag !== tag) continue;
    if (test(node, query) && found.push(node) === limit) break;
  }
  return found;
}

/** The elements of a tree, which are quicker to go through again than the tree is. */
function listElements(root: ParentNode): [elements: Element[], tags: Tag[]] {
  const elements = listOf<Element[]>();
  const tags: Tag[] = [];
  for (let node = root.firstChild; node !== null; node = following(node, root)) {
    if (node.nodeType !== NodeType.Element) continue;
    elements.push(node);
    tags.push(node.elementType.nameTag);
  }
  return listOf(elements, tags);
}

export function selectAll(root: ParentNode, text: string): Element[] {
  const selector = compiled(String(text));
  if (root !== root.treeOwner.root) return select(root, selector, -1);
  const { test, tag } = selector;
  const [elements, tags] = root.treeOwner.shapeMemos.answer(listElements, root);
  const query = new Query(root);
  const found = listOf<Element[]>();
  query.credit += CREDIT_PER_ELEMENT * elements.length;
  for (let index = 0; index < elements.length; index++) {
    if (tag !== Tag.Other && tags[index] !== tag) continue;
    if (test(elements[index], query)) found.push(elements[index]);
  }
  return found;
}

export function selectFirst(root: ParentNode, text: string): Element | null {
  const selector = compiled(String(text));
  const owner = root.treeOwner;
  const isById = selector.id !== undefined && root === owner.root;
  if (!isById || ++owner.idQueries < QUERIES_BEFORE_INDEX) {
    return select(root, selector, 1).pop() ?? null;
  }
  const query = new Query(root);
  return owner.firstWithId(root, selector.id!, (element) => selector.test(element, query));
}

export function selectorMatches(element: Element, selector: string): boolean {
  return compiled(String(selector)).test(element, new Query(element));
}

export function selectClosest(element: Element, selector: string): Element | null {
  const { test } = compiled(String(selector));
  const query = new Query(element);
  let ancestor: Element | null = element;
  while (ancestor !== null && !test(ancestor, query)) ancestor = ancestor.parentElement;
  return ancestor;
}
