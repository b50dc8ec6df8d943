// The standard's "rendered text collection steps", with the white-space rules of CSS.

import { isAllWhitespace, isWhitespace, words } from '../common/ascii.js';
import { SVG_NAMESPACE } from '../common/namespaces.js';
import { Tag, tagOf } from '../common/tags.js';
import type { Element } from './element.js';
import { declaredStyle, type Display, displayOf, isBlock } from './rendering.js';
import { descendantText } from './traversal.js';
import { type ChildNode, NodeType } from './types.js';

const PREFORMATTED = words('listing plaintext pre xmp').map(tagOf);
/** A browser draws these itself, and shows none of their children. */
const REPLACED = words('audio canvas iframe img input meter progress textarea video');

/** The inherited properties that decide what becomes of text. */
interface TextStyle {
  keepsSpaces: boolean;
  keepsLineBreaks: boolean;
  isVisible: boolean;
}

const INITIAL_STYLE: TextStyle = { keepsSpaces: false, keepsLineBreaks: false, isVisible: true };

function styleInside(element: Element, outer: TextStyle): TextStyle {
  const { tag } = element.elementType;
  const byDefault = PREFORMATTED.includes(tag) ? 'pre' : tag === Tag.nobr ? 'nowrap' : undefined;
  const whiteSpace = declaredStyle(element, 'white-space') ?? byDefault;
  const visibility = declaredStyle(element, 'visibility');
  if (whiteSpace === undefined && visibility === undefined) return outer;
  return {
    keepsSpaces: whiteSpace
      ? /^(?:pre|pre-wrap|break-spaces)$/.test(whiteSpace)
      : outer.keepsSpaces,
    keepsLineBreaks: whiteSpace ? /^(?:pre|break-spaces)/.test(whiteSpace) : outer.keepsLineBreaks,
    isVisible: visibility ? !/^(?:hidden|collapse)$/.test(visibility) : outer.isVisible,
  };
}

/** Whether an element that is shown shows this child of its own. */
function showsChild(parent: Element, child: ChildNode): boolean {
  const { tag, localName, namespaceURI } = parent.elementType;
  const isText = child.nodeType === NodeType.Text;
  if (tag === Tag.details && parent.attributeValue('open') === null) {
    return child.nodeName === 'SUMMARY' && !hasEarlierSummary(child);
  }
  if (tag === Tag.select || tag === Tag.optgroup) return !isText;
  if (namespaceURI !== SVG_NAMESPACE) return !REPLACED.includes(localName);
  return !isText || /^(?:a|foreignObject|text|textPath|tspan)$/.test(localName);
}

function hasEarlierSummary(node: ChildNode): boolean {
  let sibling = node.previousSibling;
  while (sibling !== null && sibling.nodeName !== 'SUMMARY') sibling = sibling.previousSibling;
  return sibling !== null;
}

/** Gathers text as it would fall into lines. */
class Lines {
  text = '';
  /** Whether a collapsible space would be seen here, if something follows it on the line. */
  takesSpace = false;
  #pendingSpace: 'none' | 'seen' | 'unseen' = 'none';
  #pendingBreaks = 0;

  addText(data: string, style: TextStyle): void {
    if (style.keepsSpaces) {
      if (data !== '') this.addContent(style.isVisible ? data : '');
      if (data.endsWith('\n')) this.endLine();
    } else if (style.keepsLineBreaks) {
      data.split('\n').forEach((line, index) => {
        if (index > 0) this.addSeparator(style.isVisible ? '\n' : '');
        this.#addCollapsed(line, style);
      });
    } else {
      this.#addCollapsed(data, style);
    }
  }

  /** Something that takes room on the line, with or without text of its own. */
  addContent(text: string): void {
    this.#write(this.#pendingSpace === 'seen' ? ` ${text}` : text);
    this.#pendingSpace = 'none';
    this.takesSpace = true;
  }

  addSeparator(text: string): void {
    this.endLine();
    this.#write(text);
  }

  endLine(requiredBreaks = 0): void {
    this.#pendingSpace = 'none';
    this.takesSpace = false;
    this.#pendingBreaks = Math.max(this.#pendingBreaks, requiredBreaks);
  }

  #addCollapsed(data: string, { isVisible }: TextStyle): void {
    const text = data.replace(/[\t\n\r ]{2,}|[\t\n\r]/g, ' ');
    const start = text.startsWith(' ') ? 1 : 0;
    const end = text.endsWith(' ') ? text.length - 1 : text.length;
    if (start > 0) this.#addSpace(isVisible);
    if (start >= end) return;
    this.addContent(isVisible ? text.slice(start, end) : '');
    if (end < text.length) this.#addSpace(isVisible);
  }

  #addSpace(isVisible: boolean): void {
    if (this.takesSpace) this.#pendingSpace = isVisible ? 'seen' : 'unseen';
    this.takesSpace = false;
  }

  #write(text: string): void {
    if (text === '') return;
    this.text += this.text === '' ? text : '\n'.repeat(this.#pendingBreaks) + text;
    this.#pendingBreaks = 0;
  }
}

interface Box {
  element: Element;
  display: Display;
  style: TextStyle;
}

function hasSiblingOfKind(element: Element, kind: Display): boolean {
  let sibling = element.nextElementSibling;
  while (sibling !== null && displayOf(sibling) !== kind) sibling = sibling.nextElementSibling;
  return sibling !== null;
}

function hasLaterRow(row: Element): boolean {
  if (hasSiblingOfKind(row, 'table-row')) return true;
  let group = row.parentElement;
  if (group === null || displayOf(group) !== 'table-row-group') return false;
  while ((group = group.nextElementSibling) !== null) {
    if (displayOf(group) !== 'table-row-group') continue;
    if (group.children.some((child) => displayOf(child) === 'table-row')) return true;
  }
  return false;
}

function breaksAround({ element, display, style }: Box): number {
  if (!style.isVisible) return 0;
  if (element.elementType.tag === Tag.p) return 2;
  return isBlock(display) && !/^table-(?:row|cell)/.test(display) ? 1 : 0;
}

function enter(box: Box, lines: Lines): void {
  if (box.element.elementType.tag === Tag.br) lines.addSeparator(box.style.isVisible ? '\n' : '');
  else if (box.display === 'inline-block') lines.addContent('');
  const breaks = breaksAround(box);
  if (breaks > 0 || box.display === 'inline-block' || isBlock(box.display)) lines.endLine(breaks);
}

function leave(box: Box, lines: Lines): void {
  const { element, display, style } = box;
  const breaks = breaksAround(box);
  if (breaks > 0 || display === 'inline-block' || isBlock(display)) lines.endLine(breaks);
  if (display === 'inline-block') lines.addContent('');
  if (!style.isVisible) return;
  if (display === 'table-cell' && hasSiblingOfKind(element, display)) lines.addSeparator('\t');
  else if (display === 'table-row' && hasLaterRow(element)) lines.addSeparator('\n');
}

function collect(root: Box, lines: Lines): void {
  const outer: Box[] = [];
  let box = root;
  let node = root.element.firstChild;
  for (;;) {
    if (node === null) {
      if (box === root) return;
      leave(box, lines);
      node = box.element.nextSibling;
      box = outer.pop()!;
      continue;
    }
    const isShown = showsChild(box.element, node);
    const display = isShown && node.nodeType === NodeType.Element ? displayOf(node) : 'none';
    if (node.nodeType === NodeType.Element && display !== 'none') {
      outer.push(box);
      box = { element: node, display, style: styleInside(node, box.style) };
      enter(box, lines);
      node = node.firstChild;
    } else {
      if (isShown && node.nodeType === NodeType.Text) lines.addText(node.data, box.style);
      node = node.nextSibling;
    }
  }
}

/** Whether a space at one edge of an inline element has something beside it on its line. */
function hasNeighbour(element: Element, side: 'previousSibling' | 'nextSibling'): boolean {
  const isBefore = side === 'previousSibling';
  let node: ChildNode = element;
  for (let goesInside = false; ;) {
    const inner: ChildNode | null = goesInside ? node[isBefore ? 'lastChild' : 'firstChild'] : null;
    while (inner === null && node[side] === null) {
      const parent: Element | null = node.parentElement;
      if (parent === null || displayOf(parent) !== 'inline') return false;
      node = parent;
    }
    node = inner ?? node[side]!;
    if (node.nodeType === NodeType.Text) {
      const { data } = node;
      if (isBefore && data !== '') return !isWhitespace(data.charCodeAt(data.length - 1));
      if (!isAllWhitespace(data)) return true;
    }
    const display: Display = node.nodeType === NodeType.Element ? displayOf(node) : 'none';
    if (display === 'inline-block') return true;
    if (isBlock(display) || node.nodeName === 'BR') return false;
    goesInside = display !== 'none';
  }
}

export function innerTextOf(element: Element): string {
  const path: Element[] = [];
  for (let each: Element | null = element; each !== null; each = each.parentElement) {
    if (displayOf(each) === 'none') return descendantText(element);
    path.push(each);
  }
  const style = path.reduceRight((outer, each) => styleInside(each, outer), INITIAL_STYLE);
  const display = displayOf(element);
  const lines = new Lines();
  lines.takesSpace = display === 'inline' && hasNeighbour(element, 'previousSibling');
  collect({ element, display, style }, lines);
  if (display === 'inline' && hasNeighbour(element, 'nextSibling')) lines.addContent('');
  return lines.text;
}
