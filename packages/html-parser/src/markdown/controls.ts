// The controls that a page adds to its text, and that say nothing themselves.

import type { Element } from '../dom/element.js';
import { classOf, dataOf, isElement, textNear } from './nodes.js';

const copyLabel = /^(?:cop(?:y|ied)(?: code| to clipboard)?[\s!]*)+$/i;
const copyName = /copy(?!right)|clipboard/i;
const permalinkSigns = /[¶#§🔗⚓\u200b\uf0c1]|\ufe0f/gu;
const permalinkLabel =
  /^(?:perma(?:nent )?link|(?:direct )?link (?:to|for) (?:this )?(?:head|section))/i;

export function isButton(element: Element): boolean {
  return element.localName === 'button' || element.getAttribute('role') === 'button';
}

/** Whether this is a control that copies code, which a page puts in the block or beside it. */
export function isCopyButton(element: Element): boolean {
  const classes = classOf(element);
  const isNamed = copyName.test(classes) || element.localName.includes('copy');
  if (!isNamed && !isButton(element) && !/btn|button/.test(classes)) return false;
  const label = textNear(element).trim();
  if (copyLabel.test(label)) return true;
  // Its label may be in any language, but is no sentence.
  return isNamed && isButton(element) && !/\s/.test(label);
}

/** Whether this is the sign beside a heading or a paragraph that links to that itself. */
export function isPermalink(link: Element): boolean {
  const href = link.getAttribute('href') ?? '';
  const isInHeading = /^(?:h\d|dt)$/.test(link.parentElement?.localName ?? '');
  if (!(isInHeading ? href.includes('#') : href.startsWith('#'))) return false;
  const label = textNear(link).trim();
  const words = label.replace(permalinkSigns, '').trim();
  if (words === '') return label !== '';
  // A heading may be a link as a whole, and be about permalinks.
  const hasNeighbour = [link.previousSibling, link.nextSibling].some(
    (node) => isElement(node) || dataOf(node).trim() !== '',
  );
  return hasNeighbour && permalinkLabel.test(words);
}
