// When what a page offers to readers without scripts is its content.

import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { dataOf, isElement, isLeftOut, shownText } from './nodes.js';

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

const parsed = new WeakMap<Element, { markup: string; content: Element }>();

/** An element with the nodes of a `noscript`, which holds only text if scripting was on. */
export function contentOfNoscript(noscript: Element): Element {
  const markup = noscript.firstChild === noscript.lastChild ? dataOf(noscript.firstChild) : '';
  if (!/<[a-z]/i.test(markup)) return noscript;
  let entry = parsed.get(noscript);
  if (entry?.markup !== markup) {
    entry = { markup, content: noscript.cloneNode() };
    entry.content.innerHTML = markup;
    parsed.set(noscript, entry);
  }
  return entry.content;
}

/** The `noscript` elements in `root` that are content, each with the element that has its nodes. */
export function contentNoscripts(root: Node): Map<Element, Element> {
  const noscripts: Element[] = [];
  const rest = shownText(root, (element) => {
    if (element.localName === 'noscript') noscripts.push(element);
    return isLeftOut(element);
  });
  const contents = noscripts.map(contentOfNoscript);
  const verdicts = areNoscriptsContent(
    contents.map((content) => shownText(content)),
    rest,
  );
  return new Map(
    noscripts.flatMap((noscript, index) => (verdicts[index] ? [[noscript, contents[index]]] : [])),
  );
}

/**
 * A tracker or a plea that was written in a `noscript` of the head. With scripting off, the parser
 * ends the head there, and makes it the first node of the body.
 */
export function spilledFromHead(body: Element): Node | undefined {
  const last = body.previousElementSibling?.lastChild ?? null;
  if (!isElement(last) || last.localName !== 'noscript') return undefined;
  const first = body.firstChild;
  if (!isElement(first)) return first && isPlea(dataOf(first)) ? first : undefined;
  const isEmptied = !last.firstElementChild && !dataOf(last.firstChild).trim();
  if (first.localName === 'img') return isEmptied ? first : undefined;
  return isEmptied && isPlea(shownText(first)) ? first : undefined;
}
