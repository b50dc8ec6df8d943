// When what a page offers to readers without scripts is its content.

import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { contentOf, dataOf, isElement, shownText } from './nodes.js';
import { looksLikePicture } from './read-image.js';
import { isLeftOut } from './rendering.js';

const MIN_CONTENT_LENGTH = 30;
const MAX_PLEA_LENGTH = 600;
const pleading =
  /enabl|disabl|turn|requir|need|support|without|allow|activ|aktiv|abilit|ativ|включ|有効|启用|啟用/i;

const visibleLength = (text: string): number => text.replace(/\s+/g, '').length;

function isPlea(text: string): boolean {
  const length = visibleLength(text);
  if (length > MAX_PLEA_LENGTH || !/javascript|\bjs\b|\bscript(?:s|ing)\b/i.test(text))
    return false;
  return length < MAX_PLEA_LENGTH / 8 || pleading.test(text);
}

/**
 * Says for the text of each `noscript` whether it is content. It is where the rest of the page is
 * nearly empty beside it, as on a forum that a script draws. A plea for JavaScript never is.
 *
 * @example
 * areNoscriptsContent(['Please enable JavaScript.', thread], 'Loading'); // [false, true]
 */
export function areNoscriptsContent(noscripts: readonly string[], rest: string): boolean[] {
  const lengths = noscripts.map((text) => (isPlea(text) ? 0 : visibleLength(text)));
  const total = lengths.reduce((sum, length) => sum + length, 0);
  const isContent = total >= MIN_CONTENT_LENGTH && total > 2 * visibleLength(rest);
  return lengths.map((length) => isContent && length > 0);
}

/** The `noscript` elements in `root` that are content, by the rule of `areNoscriptsContent`. */
export function contentNoscripts(root: Node): Set<Element> {
  const noscripts: Element[] = [];
  const rest = shownText(root, (element) => {
    if (element.localName === 'noscript') noscripts.push(element);
    return isLeftOut(element);
  });
  const texts = noscripts.map((noscript) => shownText(contentOf(noscript)));
  const verdicts = areNoscriptsContent(texts, rest);
  return new Set(noscripts.filter((_, index) => verdicts[index]));
}

/**
 * The trackers and pleas that were written in a `noscript` of the head. With scripting off, the
 * parser ends the head there, and makes them the first nodes of the body.
 */
export function spilledFromHead(body: Element): Set<Node> {
  const spilled = new Set<Node>();
  const last = body.previousElementSibling?.lastChild ?? null;
  if (!isElement(last) || last.localName !== 'noscript') return spilled;
  for (let node = body.firstChild; node; node = node.nextSibling) {
    if (isElement(node) && isLeftOut(node)) continue;
    const text = (isElement(node) ? shownText(node) : dataOf(node)).trim();
    const isTracker = isElement(node) && node.localName === 'img' && !looksLikePicture(node);
    if (isTracker || isPlea(text)) spilled.add(node);
    else if (text || isElement(node)) break;
  }
  return spilled;
}
