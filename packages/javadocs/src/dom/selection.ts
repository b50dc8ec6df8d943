// Makes the cheerio selections that strategies answer with.
import { type Cheerio, type CheerioAPI, load } from 'cheerio/slim';
import { type ChildNode, cloneNode, Element } from 'domhandler';
import type { NodeContent } from '../entities/parts.js';
import { contentOf } from './content.js';
import { cheerioOptions } from './page.js';

let shared: CheerioAPI | undefined;

/** Nodes as a selection, without loading their page's `$`. */
export function select(nodes: Element | Element[] | undefined): Cheerio<Element> {
  shared ??= load('', cheerioOptions);
  return shared(nodes ?? []);
}

/** What is inside the first node of a selection. */
export function innerContent($selection: Cheerio<Element>): NodeContent | null {
  return $selection.length > 0 ? contentOf($selection[0].children) : null;
}

function withChildren(
  name: string,
  attribs: Record<string, string>,
  children: ChildNode[],
): Element {
  const element = new Element(name, attribs, children);
  children.forEach((child, index) => {
    child.parent = element;
    child.prev = children[index - 1] ?? null;
    child.next = children[index + 1] ?? null;
  });
  return element;
}

function copies(nodes: ChildNode[]): ChildNode[] {
  return nodes.map((node) => cloneNode(node, true));
}

/** One node for what the page has as a loose run of nodes. The page stays as it is. */
export function wrapCopies(
  nodes: ChildNode[],
  name = 'div',
  attribs: Record<string, string> = {},
): Element {
  return withChildren(name, attribs, copies(nodes));
}

/** A copy of `outer` that ends where its descendant `end` starts. */
export function copyUpTo(outer: Element, end: ChildNode): Element {
  let copy: Element | undefined;
  for (let node = end; node !== outer; node = node.parent as Element) {
    const { name, attribs, children } = node.parent as Element;
    const kept = copies(children.slice(0, children.indexOf(node)));
    copy = withChildren(name, { ...attribs }, copy ? [...kept, copy] : kept);
  }
  return copy!;
}
