// The shown elements of a page, each with the measures that the rest of the extractor goes by.

import type { Document, Element, Node } from '@skein/html-parser';
import {
  contentNoscripts,
  isBlockElement,
  isHidden,
  isUnseenElement,
  separatesWords,
} from '@skein/html-parser/markdown';

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;

/** One shown element. Lengths count characters other than white space. */
export class Box {
  readonly element: Element;
  readonly name: string;
  readonly parent: Box | undefined;
  /** Its place in the outline, which is in document order. Its descendants end before `end`. */
  readonly index: number;
  end: number;
  /** The length of all the page's text before it. */
  readonly offset: number;
  /** The block whose lines its text is part of: itself, if it is a block. */
  readonly block: Box;
  readonly inLink: boolean;
  readonly inCode: boolean;
  /** The length of the text in it, and of the part that is in links. */
  length = 0;
  linkLength = 0;
  /** The same for a block's own lines, without the blocks in it. */
  ownLength = 0;
  ownLinkLength = 0;
  /** Whether it is no part of the main content. */
  isDropped = false;
  #words: string | undefined;

  constructor(element: Element, parent: Box | undefined, index: number, offset: number) {
    const name = element.localName;
    this.element = element;
    this.name = name;
    this.parent = parent;
    this.index = index;
    this.end = index + 1;
    this.offset = offset;
    this.block = parent && !isBlockElement(name) ? parent.block : this;
    this.inLink = !!parent?.inLink || (name === 'a' && element.hasAttribute('href'));
    this.inCode = !!parent?.inCode || name === 'pre' || name === 'code';
  }

  /** Its class, id and the like as lower-case words: `post-body` and `postBody` give `post body`. */
  get words(): string {
    return (this.#words ??= wordsOf(this.element));
  }

  get isHeading(): boolean {
    return /^h[1-6]$/.test(this.name);
  }

  holds(other: Box): boolean {
    return other.index >= this.index && other.index < this.end;
  }
}

export interface Outline {
  /** In document order. The first is the body. */
  boxes: Box[];
  /** Hidden elements that hold the content, because a script would show them. */
  revealed: Set<Element>;
}

function wordsOf(element: Element): string {
  if (!element.hasAttributes()) return '';
  // A class with a value, such as `tag-social` or `has-sidebar`, does not say what the element is.
  const classes = (element.getAttribute('class') ?? '').replace(
    /(?<!\S)(?:(?:tag|category|has|with|no|is|author|topic)-(?!(?:bio|box|info|name|list|links|cloud)\b)|[^\s:[]*[:[])\S*/g,
    '',
  );
  const id =
    /^(?:h\d|section)$/.test(element.localName) && !classes
      ? ''
      : (element.getAttribute('id') ?? '');
  const names = `${classes} ${id} ${element.getAttribute('itemprop') ?? ''} ${element.getAttribute('data-testid') ?? ''} ${element.localName.includes('-') ? element.localName : ''}`;
  return names
    .replace(/([a-z])(?=[A-Z])/g, '$1 ')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ');
}

function lengthOf(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    // An ideograph or syllable says as much as a few letters.
    if (code > 0x20 && code !== 0xa0) length += code >= 0x3040 && code < 0xd7b0 ? 3 : 1;
  }
  return length;
}

function isShown(element: Element): boolean {
  const name = element.localName;
  if (name === 'svg' || name === 'select' || name === 'textarea') return false;
  return !isUnseenElement(name) && !isHidden(element);
}

function measure(root: Element, contentOf: (element: Element) => Element | undefined): Box[] {
  let box = new Box(root, undefined, 0, 0);
  const boxes = [box];
  const resumeAt: (Node | null)[] = [];
  let offset = 0;
  let node: Node | null = root.firstChild;
  for (;;) {
    if (!node) {
      box.end = boxes.length;
      if (!box.parent) return boxes;
      box.parent.length += box.length;
      box.parent.linkLength += box.linkLength;
      box = box.parent;
      node = resumeAt.pop() ?? null;
      continue;
    }
    const content: Element | undefined =
      node.nodeType === ELEMENT_NODE ? contentOf(node as Element) : undefined;
    if (content) {
      box = new Box(node as Element, box, boxes.length, offset);
      boxes.push(box);
      resumeAt.push(node.nextSibling);
      node = content.firstChild;
      continue;
    }
    if (node.nodeType === TEXT_NODE) {
      const length = lengthOf(node.nodeValue ?? '');
      const linkLength = box.inLink && !box.inCode ? length : 0;
      offset += length;
      box.length += length;
      box.linkLength += linkLength;
      box.block.ownLength += length;
      box.block.ownLinkLength += linkLength;
    }
    node = node.nextSibling;
  }
}

const NEARLY_EMPTY = 500;

export function outlineOf(document: Document): Outline {
  const root = document.body ?? document.documentElement!;
  const revealed = new Set<Element>();
  let hasNoscript = false;
  let boxes = measure(root, (element) => {
    hasNoscript ||= element.localName === 'noscript' && lengthOf(element.textContent) > 30;
    return isShown(element) ? element : undefined;
  });
  const noscripts = hasNoscript ? contentNoscripts(root) : new Map<Element, Element>();
  const isEmpty = boxes[0].length - boxes[0].linkLength < NEARLY_EMPTY;
  if (noscripts.size > 0) {
    boxes = measure(root, (element) => (isShown(element) ? element : noscripts.get(element)));
    for (const noscript of noscripts.keys()) revealed.add(noscript);
  } else if (isEmpty) {
    const hidden: Element[] = [];
    const all = measure(root, (element) => {
      if (isShown(element)) return element;
      if (!isBlockElement(element.localName)) return undefined;
      hidden.push(element);
      return element;
    });
    if (all[0].length - all[0].linkLength > 3 * NEARLY_EMPTY) {
      boxes = all;
      for (const element of hidden) revealed.add(element);
    }
  }
  return { boxes, revealed };
}

export function childrenOf(parent: Box, boxes: readonly Box[]): Box[] {
  const children: Box[] = [];
  for (let index = parent.index + 1; index < parent.end; index = boxes[index].end) {
    children.push(boxes[index]);
  }
  return children;
}

const MAX_NODES_IN_LABEL = 200;

/** The text of a small element, such as a headline or a byline, on one line. */
export function labelOf({ element }: Box): string {
  let nodesLeft = MAX_NODES_IN_LABEL;
  const textOf = (parent: Node): string => {
    let text = '';
    for (let node = parent.firstChild; node && nodesLeft-- > 0; node = node.nextSibling) {
      if (node.nodeType === TEXT_NODE) text += node.nodeValue;
      if (node.nodeType !== ELEMENT_NODE || !isShown(node as Element)) continue;
      text += separatesWords((node as Element).localName) ? ` ${textOf(node)} ` : textOf(node);
    }
    return text;
  };
  return textOf(element)
    .replace(/[\s\u200b]+/g, ' ')
    .trim();
}
