import type { Element } from '@skein/html-parser';
import { isFurniture } from './furniture.js';
import type { Box, Outline } from './outline.js';
import type { PageKind } from './page-kind.js';

export interface Selection {
  root: Box;
  verdictOn(element: Element): { as: string } | null | undefined;
}

function totals(boxes: readonly Box[], valueOf: (box: Box) => number): Float64Array {
  const sums = new Float64Array(boxes.length);
  for (let index = boxes.length - 1; index >= 0; index--) {
    const box = boxes[index];
    sums[index] += valueOf(box);
    if (box.parent) sums[box.parent.index] += sums[index];
  }
  return sums;
}

const proseOf = (box: Box): number => Math.max(0, box.ownLength - 2 * box.ownLinkLength - 30);

export function findMainContent(
  outline: Outline,
  kind: PageKind,
  headline: Box | undefined,
): Selection {
  const { boxes, revealed } = outline;
  const prose = totals(boxes, proseOf);
  for (const box of boxes.slice(1)) {
    box.isDropped =
      box.parent!.isDropped || (prose[box.index] < prose[0] / 2 && isFurniture(box, kind));
  }
  const scores = totals(boxes, (box) =>
    box.isDropped ? -box.ownLength / 4 : proseOf(box) - box.ownLinkLength / 2,
  );
  const root = boxes.reduce((best, box) =>
    scores[box.index] >= scores[best.index] && scores[box.index] > 0 ? box : best,
  );
  if (headline && kind === 'article') headline.isDropped = true;
  const dropped = new Set(boxes.filter((box) => box.isDropped).map((box) => box.element));
  return {
    root,
    verdictOn: (element) =>
      dropped.has(element) ? null : revealed.has(element) ? { as: 'div' } : undefined,
  };
}
