// When what a page offers to readers without scripts is its content.

import type { Element } from '../dom/element.js';
import type { Node } from '../dom/node.js';
import { contentOf, dataOf, isElement, shownText, walk } from './nodes.js';
import { looksLikePicture } from './read-image.js';
import { isBlockElement, isLeftOut } from './rendering.js';

const MIN_CONTENT_LENGTH = 30;
const MAX_PLEA_LENGTH = 600;
const MAX_SENTENCE = 150;
/** What a plea says besides, such as where to find help. */
const MAX_ADVICE_LENGTH = 200;
const javaScript = String.raw`(?:javascript|\bjs\b|\bscript(?:s|ing)\b)`;
const switching = 'enabl|disabl|activ|aktiv|abilit|ativ|включ|有効|启用|啟用';
const mention = new RegExp(javaScript, 'i');
/** "Please enable JavaScript" or "JavaScript is required", but not just any talk of it. */
const pleading = new RegExp(
  `(?:${switching}|turn|requir|need|support|without|allow)[^.?!]{0,30}${javaScript}|` +
    `${javaScript}[^.?!]{0,25}(?:${switching}|turned|required|needed|support|available|blocked)`,
  'i',
);

const visibleLength = (text: string): number => text.replace(/\s+/g, '').length;

/** Whether a whole text has no other purpose than to ask for JavaScript. */
function isPlea(text: string): boolean {
  const length = visibleLength(text);
  if (length > MAX_PLEA_LENGTH || !mention.test(text)) return false;
  const line = text.trim().replace(/\s+/g, ' ');
  const sentences = line.split(/[.?!] /);
  // One sentence about JavaScript is a plea in any language.
  if (length < (sentences.length === 1 ? MAX_SENTENCE : MAX_SENTENCE / 2)) return true;
  const advice = sentences.filter((sentence) => !mention.test(sentence)).join('');
  return pleading.test(line) && visibleLength(advice) < MAX_ADVICE_LENGTH;
}

/**
 * Whether a line asks for JavaScript. As the first or last line of a `noscript`, it is no content.
 *
 * @example
 * isPleadingLine('Best viewed with JavaScript enabled'); // true
 */
export function isPleadingLine(line: string): boolean {
  if (visibleLength(line) > MAX_SENTENCE || line.includes('?')) return false;
  return pleading.test(line.replace(/\s+/g, ' '));
}

/** The blocks with such a line at either end of a `noscript`. */
export function pleasAtEnds(noscript: Element): Node[] {
  const texts: Node[] = [];
  walk(contentOf(noscript), (node) => {
    if (dataOf(node).trim()) texts.push(node);
    return isElement(node) && !isLeftOut(node);
  });
  return [texts.at(0), texts.at(-1)].flatMap((text) => {
    let block = text?.parentElement;
    while (block && block !== noscript && !isBlockElement(block.localName)) {
      block = block.parentElement;
    }
    const line = block && block !== noscript ? block : text;
    return line && isPleadingLine(dataOf(line) + shownText(line)) ? [line] : [];
  });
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

/** An image that counts visits, perhaps in a link or a wrapper of its own. */
function isTracker(element: Element): boolean {
  const images = element.localName === 'img' ? [element] : element.querySelectorAll('img');
  return images.length === 1 && images[0].hasAttribute('src') && !looksLikePicture(images[0]);
}

/**
 * The trackers and pleas that were written in a `noscript` of the head. With scripting off, the
 * parser ends the head there, and makes them the first nodes of the body.
 */
export function spilledFromHead(body: Element): Node[] {
  const spilled: Node[] = [];
  const last = body.previousElementSibling?.lastChild ?? null;
  if (!isElement(last) || last.localName !== 'noscript') return spilled;
  for (let node = body.firstChild; node; node = node.nextSibling) {
    if (isElement(node) && isLeftOut(node)) continue;
    const text = (isElement(node) ? shownText(node) : dataOf(node)).trim();
    if (text ? isPlea(text) : isElement(node) && isTracker(node)) spilled.push(node);
    else if (text || isElement(node)) break;
  }
  return spilled;
}
