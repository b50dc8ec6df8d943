// Small questions about DOM nodes. None recurses without a bound, so any depth is safe.

import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { NodeType } from '../dom/types.js';
import { isLeftOut, separatesWords } from './rendering.js';

export function isElement(node: Node | null): node is Element {
  return node?.nodeType === NodeType.Element;
}

/** The text of a text node, and nothing for any other node. */
export function dataOf(node: Node | null): string {
  return node?.nodeType === NodeType.Text ? (node.nodeValue ?? '') : '';
}

export function classOf(element: Element): string {
  return element.getAttribute('class') ?? '';
}

export function childElements(parent: Element): Element[] {
  const elements: Element[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (isElement(child)) elements.push(child);
  }
  return elements;
}

const parsedNoscripts = new WeakMap<Element, { markup: string; content: Node }>();

/**
 * The node whose children an element shows: that of a declared shadow root, the parsed markup of a
 * `noscript` that holds only text because scripting was on, or else the element itself.
 */
export function contentOf(element: Element): Node {
  if (element.localName === 'template') return element.content ?? element;
  if (element.localName !== 'noscript' || !element.treeOwner.scripting) return element;
  const markup = element.textContent;
  if (parsedNoscripts.get(element)?.markup !== markup) {
    const content = element.ownerDocument!.createDocumentFragment();
    content.innerHTML = markup;
    parsedNoscripts.set(element, { markup, content });
  }
  return parsedNoscripts.get(element)!.content;
}

/** Visits what `root` holds, in order. It goes into a node, and leaves it, if `enter` says so. */
export function walk(
  root: Node,
  enter: (node: Node) => boolean,
  leave?: (node: Node) => void,
): void {
  let node: Node | null = root.firstChild;
  while (node) {
    if (enter(node)) {
      if (node.firstChild) {
        node = node.firstChild;
        continue;
      }
      leave?.(node);
    }
    while (!node.nextSibling) {
      node = node.parentNode;
      if (!node || node === root) return;
      leave?.(node);
    }
    node = node.nextSibling;
  }
}

/** The text at any depth, without the elements that `skips` names. */
export function shownText(root: Node, skips: (element: Element) => boolean = isLeftOut): string {
  let text = '';
  const separate = (node: Node): void => {
    if (isElement(node) && separatesWords(node.localName)) text += ' ';
  };
  const enter = (node: Node): boolean => {
    text += dataOf(node);
    separate(node);
    return isElement(node) && !skips(node);
  };
  walk(root, enter, separate);
  return text;
}

/** The first element that passes `test`, at most `depth` levels down. */
export function findNear(
  parent: Node,
  depth: number,
  test: (element: Element) => boolean,
): Element | undefined {
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (!isElement(child)) continue;
    const found = test(child) ? child : depth > 1 && findNear(child, depth - 1, test);
    if (found) return found;
  }
  return undefined;
}

/** The text of an element that holds little, such as a label. */
export function textNear(parent: Node, depth = 4): string {
  let text = '';
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (!isElement(child)) text += dataOf(child);
    else if (depth > 1 && child.localName !== 'svg') text += textNear(child, depth - 1);
  }
  return text;
}

/** The element directly before or after this one, with no text between them. */
export function neighbourOf(
  element: Element,
  side: 'previousSibling' | 'nextSibling',
): Element | undefined {
  let node = element[side];
  while (node && !isElement(node) && !dataOf(node).trim()) node = node[side];
  return isElement(node) ? node : undefined;
}

/** An attribute by HTML's rules for parsing integers. */
export function integerOf(element: Element, attribute: string): number | undefined {
  const value = parseInt(element.getAttribute(attribute) ?? '', 10);
  return Number.isSafeInteger(value) ? value : undefined;
}
