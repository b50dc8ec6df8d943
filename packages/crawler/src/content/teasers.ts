// A teaser is one of several like cards that each lead to another page. Teasers are the content of
// a listing, and a distraction beside an article.

import type { Box } from './box.js';
import { textOf } from './measures.js';
import type { Outline } from './outline.js';

const MIN_CARDS = 3;
const MAX_CARD_LENGTH = 1000;
const MIN_LEAD_LENGTH = 12;

function groupsOfLikeChildren(outline: Outline, parent: Box): Iterable<Box[]> {
  const groups = new Map<string, Box[]>();
  for (const child of outline.childrenOf(parent)) {
    if (child.length === 0 || child.tag === 'p' || child.tag === 'tr') continue;
    const key = `${child.tag} ${child.element.getAttribute('class')?.split(' ', 1)[0]}`;
    if (!groups.get(key)?.push(child)) groups.set(key, [child]);
  }
  return groups.values();
}

/** Sets the `teaser` of each box that is, or is in, one. */
export function markTeasers(outline: Outline): void {
  const isLinkLine = (box: Box): boolean =>
    textOf(box) > MIN_LEAD_LENGTH && box.ownLinkLength > 0.9 * box.ownLength;
  const leads = outline.total(isLinkLine);
  const parts = outline.total((box) => textOf(box) > 0 || box.tag === 'img');
  const isCard = (box: Box): boolean =>
    box.length < MAX_CARD_LENGTH &&
    parts(box) > 1 &&
    (leads(box) > 0 || box.linkLength > 0.9 * box.length);

  for (const box of outline.boxes) {
    box.teaser ??= box.parent?.teaser;
    if (box.isDropped || parts(box) < 2 * MIN_CARDS) continue;
    for (const group of groupsOfLikeChildren(outline, box)) {
      const cards = group.filter(isCard);
      if (cards.length < MIN_CARDS || cards.length < 0.7 * group.length) continue;
      for (const card of cards) card.teaser = card;
    }
  }
}
