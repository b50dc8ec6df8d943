// A page as a flat list of measured boxes, which every later step reads and drops from.

import type { Element, Node } from '@skein/html-parser';
import {
  contentNoscripts,
  contentOf,
  isBlockElement,
  isLeftOut,
} from '@skein/html-parser/markdown';
import { Box, isElement, isText } from './box.js';
import { named, namesOf } from './names.js';

const NEARLY_EMPTY = 500;

type IsShown = (element: Element) => boolean;

function measure(root: Element, isShown: IsShown): Box[] {
  let box = new Box(root, undefined, 0, 0);
  const boxes = [box];
  const resumeAt: (Node | null)[] = [];
  let offset = 0;
  for (let node: Node | null = root.firstChild; ;) {
    if (!node) {
      box.end = boxes.length;
      if (!box.parent) return boxes;
      box.parent.length += box.length;
      box.parent.linkLength += box.linkLength;
      box = box.parent;
      node = resumeAt.pop() ?? null;
      continue;
    }
    const content: Node | undefined =
      isElement(node) && isShown(node) ? contentOf(node) : undefined;
    if (content) {
      box = new Box(node as Element, box, boxes.length, offset);
      boxes.push(box);
      resumeAt.push(node.nextSibling);
    } else if (isText(node)) {
      offset += box.addText(node.nodeValue!);
    }
    node = content ? content.firstChild : node.nextSibling;
  }
}

/** Hidden content that a click unfolds, or that a streaming server sends to be moved into place. */
function isFolded(element: Element): boolean {
  const role = element.getAttribute('role');
  if (role === 'tabpanel' || role === 'region' || /^S:\w+$/.test(element.id)) return true;
  const before = element.previousElementSibling;
  if (before?.hasAttribute('aria-expanded') || before?.hasAttribute('aria-controls')) return true;
  return named.folded.test(namesOf(element));
}

function boxesOf(root: Element): Box[] {
  let hasNoscript = false;
  const isShown: IsShown = (element) => {
    hasNoscript ||= element.localName === 'noscript' && element.textContent.trim() !== '';
    return !isLeftOut(element) || (isBlockElement(element.localName) && isFolded(element));
  };
  const boxes = measure(root, isShown);
  const noscripts = hasNoscript ? contentNoscripts(root) : undefined;
  if (noscripts?.size) return measure(root, (each) => noscripts.has(each) || isShown(each));

  const textOf = ([body]: Box[]): number => body.length - body.linkLength;
  if (textOf(boxes) >= NEARLY_EMPTY) return boxes;
  // Some pages hide everything until a script has run.
  const withHidden = measure(root, (each) => !isLeftOut(each) || isBlockElement(each.localName));
  return textOf(withHidden) > 10 * textOf(boxes) + NEARLY_EMPTY ? withHidden : boxes;
}

/** The shown elements of a page as boxes, from which those that are no content get dropped. */
export class Outline {
  /** In document order. */
  readonly boxes: readonly Box[];
  readonly body: Box;

  constructor(body: Element) {
    this.boxes = boxesOf(body);
    this.body = this.boxes[0];
  }

  /** A box and all that it holds, without what is dropped. */
  within(root: Box): Box[] {
    return this.boxes.slice(root.index, root.end).filter((box) => !box.isDropped);
  }

  childrenOf(parent: Box): Box[] {
    const children: Box[] = [];
    for (let index = parent.index + 1; index < parent.end; index = this.boxes[index].end) {
      if (!this.boxes[index].isDropped) children.push(this.boxes[index]);
    }
    return children;
  }

  /** Gives for any box the sum of a value over it and all that it holds, as they are now. */
  total(valueOf: (box: Box) => number | boolean): (box: Box) => number {
    const sums = new Float64Array(this.boxes.length + 1);
    for (const box of this.boxes) sums[box.index + 1] = sums[box.index] + Number(valueOf(box));
    return (box) => sums[box.end] - sums[box.index];
  }

  /** The outermost boxes in `root` that pass the test and are not dropped. */
  select(root: Box, test: (box: Box) => boolean): Box[] {
    const selected: Box[] = [];
    for (let index = root.index + 1; index < root.end;) {
      const box = this.boxes[index];
      const isSelected = !box.isDropped && test(box);
      if (isSelected) selected.push(box);
      index = isSelected || box.isDropped ? box.end : index + 1;
    }
    return selected;
  }

  /** Drops each box in `root` that passes the test, with all that it holds. */
  drop(root: Box, test: (box: Box) => boolean): void {
    for (const { index, end } of this.select(root, test)) {
      for (let inner = index; inner < end; inner++) this.boxes[inner].isDropped = true;
    }
  }
}
