// The pseudo-classes that ask about text: `:contains()`, `:lang()` and `:dir()`.

import { asciiLowerCase } from '../../common/ascii.js';
import { HTML_NAMESPACE, XML_NAMESPACE } from '../../common/namespaces.js';
import { Tag } from '../../common/tags.js';
import type { Element } from '../element.js';
import { inputTypeOf } from '../forms/inputs.js';
import { filterElements, following, followingOutside } from '../traversal.js';
import { NodeType, type ParentNode } from '../types.js';
import { foldUp, inherited, type Test } from './query.js';
import { unescape } from './scanner.js';

export function containsTest(wanted: string, fold: (text: string) => string): Test {
  const search = fold(wanted);
  const edge = search.length;
  return function contains(root, query) {
    // Of an element that lacks the text, only the two ends can still be part of a match.
    const known = query.memos.table<Element, string | true>(contains);
    function sumUp(element: Element): string | true {
      let text = '';
      for (let node = element.firstChild; node !== null; node = node.nextSibling) {
        const part = node.nodeType === NodeType.Element ? known.get(node)! : '';
        if (part === true) return true;
        text += node.nodeType === NodeType.Text ? fold(node.data) : part;
      }
      if (text.includes(search)) return true;
      return text.length <= 2 * edge ? text : `${text.slice(0, edge)}\0${text.slice(-edge)}`;
    }
    return foldUp(root, sumUp, known) === true;
  };
}

function ownLanguage(element: Element): string | undefined {
  const language =
    element.getAttributeNS(XML_NAMESPACE, 'lang') ?? element.getAttributeNS(null, 'lang');
  return language ?? undefined;
}

/** The standard's "pragma-set default language". */
function pragmaLanguage(root: ParentNode | null): string {
  const isPragma = (element: Element) =>
    element.elementType.tag === Tag.meta &&
    asciiLowerCase(element.attributeValue('http-equiv') ?? '') === 'content-language' &&
    /^[^,]*$/.test(element.attributeValue('content') ?? ',');
  const content = root && filterElements(root, isPragma).at(-1)?.attributeValue('content');
  return /\S+/.exec(content ?? '')?.[0] ?? '';
}

/** The extended filtering of RFC 4647. */
function isInRange([language, ...subtags]: string[], [first, ...rest]: string[]): boolean {
  if (first === '*' ? language === '' : first !== language) return false;
  let index = 0;
  return rest.every((wanted) => {
    if (wanted === '*') return true;
    while (subtags[index] !== wanted && subtags[index]?.length > 1) index++;
    return subtags[index++] === wanted;
  });
}

export function languageTest(argument: string): Test {
  const split = (tag: string) => asciiLowerCase(tag).split('-');
  const ranges = unescape(argument)
    .split(',')
    .map((range) => split(range.trim().replace(/["']/g, '')));
  return (element, { treeMemos }) => {
    const language =
      inherited(element, ownLanguage, treeMemos) ??
      treeMemos.answer(pragmaLanguage, element.treeOwner.root);
    return ranges.some((range) => isInRange(split(language), range));
  };
}

type Direction = 'ltr' | 'rtl';

const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

function directionOfText(text: string): Direction | undefined {
  // Built on demand, as a Unicode property is slow to compile.
  const letter = new RegExp('[\\p{L}\\u200e\\u200f]', 'u').exec(text)?.[0];
  if (letter === undefined) return undefined;
  return RIGHT_TO_LEFT.test(letter) ? 'rtl' : 'ltr';
}

function writtenDirection(element: Element): string | undefined {
  if (element.namespaceURI !== HTML_NAMESPACE) return undefined;
  const written = /^(?:ltr|rtl|auto)$/i.exec(element.attributeValue('dir') ?? '')?.[0];
  return written?.toLowerCase() ?? (element.localName === 'bdi' ? 'auto' : undefined);
}

/** The standard's "auto directionality". */
function autoDirection(root: Element): Direction | undefined {
  if (/^(?:input|textarea)$/.test(root.localName)) return directionOfText(root.value ?? '');
  for (let node = root.firstChild; node !== null;) {
    const direction = node.nodeType === NodeType.Text && directionOfText(node.data);
    if (direction) return direction;
    const isApart =
      node.nodeType === NodeType.Element &&
      (writtenDirection(node) || /^(?:script|style|textarea)$/.test(node.localName));
    node = isApart ? followingOutside(node, root) : following(node, root);
  }
  return undefined;
}

function ownDirection(element: Element): string | undefined {
  const written = writtenDirection(element);
  if (written === 'auto') return autoDirection(element) ?? 'ltr';
  const isPhoneNumber = element.elementType.tag === Tag.input && inputTypeOf(element) === 'tel';
  return written ?? (isPhoneNumber ? 'ltr' : undefined);
}

export function directionTest(argument: string): Test {
  const wanted = asciiLowerCase(argument.trim());
  return (element, { memos }) => (inherited(element, ownDirection, memos) ?? 'ltr') === wanted;
}
