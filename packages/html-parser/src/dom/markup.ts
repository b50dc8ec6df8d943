// Lets the DOM parse markup. The parser depends on the DOM, so it hands itself in.

import type { Element } from './element.js';
import type { DocumentFragment } from './fragment.js';
import { moveChildren, unlinkChildren } from './links.js';
import type { Owner } from './owner.js';
import type { ParentNode } from './types.js';

type FragmentParser = (html: string, context: Element | string, owner: Owner) => DocumentFragment;

let parser: FragmentParser;

export function provideFragmentParser(given: FragmentParser): void {
  parser = given;
}

export function parseMarkup(
  html: string | null,
  context: Element | string,
  owner: Owner,
): DocumentFragment {
  return parser(String(html ?? ''), context, owner);
}

export function replaceWithMarkup(
  parent: ParentNode,
  html: string | null,
  context: Element | string,
): void {
  const fragment = parseMarkup(html, context, parent.treeOwner);
  unlinkChildren(parent);
  moveChildren(fragment, parent);
}
