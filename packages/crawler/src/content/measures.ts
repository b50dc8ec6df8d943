// How much a block's own lines count for. What is dropped counts for nothing.

import type { Box } from './box.js';

/** Labels, menu entries and captions are shorter than this; sentences are longer. */
export const SHORT_LINE = 30;

export function textOf(box: Box): number {
  return box.isDropped ? 0 : box.ownLength;
}

/** Text, of which that in links counts for less. */
export function massOf(box: Box): number {
  return box.isDropped ? 0 : box.ownLength - 0.7 * box.ownLinkLength;
}

/** Running text: what a line outside teasers has beyond a label's length, less its links. */
export function proseOf(box: Box): number {
  if (box.isDropped || box.teaser) return 0;
  return Math.max(0, box.ownLength - 1.5 * box.ownLinkLength - SHORT_LINE);
}
