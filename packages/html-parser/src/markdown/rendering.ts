// Which elements say something, and which stand apart, by the default style sheet of the DOM.

import { Category, elementTypeOf } from '../common/element-types.js';
import { HTML_NAMESPACE } from '../common/namespaces.js';
import type { Element } from '../dom/element.js';
import { displayOf, displayOfName, isBlock } from '../dom/rendering.js';

/** What these hold is for a browser that cannot show the element itself, or run scripts. */
const holdsFallback = new Set(['audio', 'canvas', 'iframe', 'noscript', 'video']);
/** Drawings and the values of form controls are seen, but are no part of what a page says. */
const holdsNoProse = new Set(['select', 'svg', 'textarea']);
const partsWords = new Set([...holdsNoProse, 'br', 'button', 'text']);

/** Whether an element of this name starts and ends a line. The parts of a table count. */
export function isBlockElement(localName: string): boolean {
  return isBlock(displayOfName(localName));
}

/** Whether the element's own `style` sets it on a line of its own. */
export function isStyledAsBlock(element: Element): boolean {
  return element.hasAttribute('style') && isBlock(displayOf(element));
}

/** Whether an element of this name parts its words from those around it, as a button does. */
export function separatesWords(localName: string): boolean {
  return isBlockElement(localName) || partsWords.has(localName);
}

/** Whether an element of this name has content that is never shown, or only as a fallback. */
export function isUnseenElement(localName: string): boolean {
  if (displayOfName(localName) !== 'none') return holdsFallback.has(localName);
  return (elementTypeOf(HTML_NAMESPACE, localName).categories & Category.Void) === 0;
}

/**
 * Whether `toMarkdown` leaves an element out: it is unseen, hidden by its own attributes, a drawing
 * or a form control's value. What a search of the page would reveal is not hidden.
 */
export function isLeftOut(element: Element): boolean {
  const name = element.localName;
  if (holdsFallback.has(name) || holdsNoProse.has(name)) return true;
  if (displayOf(element) !== 'none')
    return element.hasAttribute('style') && displayOfName(name) === 'none';
  if (name === 'template') return !element.hasAttribute('shadowrootmode');
  return element.getAttribute('hidden')?.toLowerCase() !== 'until-found';
}
