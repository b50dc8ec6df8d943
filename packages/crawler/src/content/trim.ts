// What a page has inside its content that is no part of it.

import type { Box } from './box.js';
import { isNamed } from './furniture.js';
import { proseOf, SHORT_LINE, textOf } from './measures.js';
import { named } from './names.js';
import type { Outline } from './outline.js';

export const isData = (box: Box): boolean =>
  box.inCode || /^(?:li|d[dt]|t[dhr]|tbody|table)$/.test(box.tag);

/** Drops the boxes that pass the test, but none that holds a large share of the content. */
export function dropMinor(
  outline: Outline,
  root: Box,
  test: (box: Box) => boolean,
  share = 0.4,
): void {
  const text = outline.total(textOf);
  outline.drop(root, (box) => text(box) < share * text(root) && test(box));
}

/** Teasers that make up most of the text are what the page is for. */
export function dropStrayTeasers(outline: Outline, root: Box, headline: Box | undefined): void {
  const [text, teased] = [
    outline.total(textOf),
    outline.total((box) => !!box.teaser && textOf(box)),
  ];
  if (teased(root) > 0.6 * text(root)) return;
  // A card that says much and has prose after it is an item of the text, as in "the five best".
  const lastProse = outline.within(root).findLast((box) => proseOf(box) > 0)?.index ?? 0;
  const isItem = (box: Box): boolean =>
    box.index < lastProse && box.length - box.linkLength > 4 * SHORT_LINE;
  outline.drop(root, (box) => box.teaser === box && !box.holds(headline) && !isItem(box));
}

/**
 * Pages carry a copy of a part for each size of screen. Items, terms and the short lines that
 * cards share are repeated for a reason.
 */
function dropRepeats(outline: Outline, root: Box): void {
  const text = outline.total(textOf);
  const hash = outline.total((box) => !box.isDropped && box.ownHash);
  const isEntry = (box: Box): boolean =>
    box.tag === 'li'
      ? box.isLine
      : isData(box) || /^[uod]l$/.test(box.tag) || box.parent!.tag === 'dd';
  const lastSeen = new Map<number, Box>();
  outline.drop(root, (box) => {
    if (box.block !== box || text(box) < 12 || isEntry(box)) return false;
    const twin = lastSeen.get(hash(box));
    if (twin?.holds(box)) return false;
    lastSeen.set(hash(box), box);
    if (!twin) return false;
    if (text(box) > 2 * SHORT_LINE) return true;
    return box.teaser === twin.teaser && (box.teaser !== undefined || !box.isHeading);
  });
}

/** A listing, a landing page or any other that is made of several sections. */
export function trimSections(outline: Outline, root: Box, headline: Box | undefined): Box {
  const isButton = (box: Box): boolean =>
    box.tag === 'a' && box.length < SHORT_LINE && isNamed(box, named.button);
  const isSmallForm = (box: Box): boolean => box.tag === 'form' && box.length < 20 * SHORT_LINE;
  dropMinor(outline, root, (box) => !box.holds(headline) && (isButton(box) || isSmallForm(box)));
  dropRepeats(outline, root);
  return root;
}

export function trimProduct(outline: Outline, root: Box, headline: Box | undefined): Box {
  dropMinor(outline, root, (box) => !box.holds(headline) && isNamed(box, named.aroundProduct), 0.9);
  dropStrayTeasers(outline, root, headline);
  return trimSections(outline, root, headline);
}
