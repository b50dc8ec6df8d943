// Where a page may show its author and date.

import type { Box } from './box.js';
import type { Outline } from './outline.js';

const MAX_CREDIT_LENGTH = 150;
const REACH_BEFORE = 100;
const REACH_AFTER = 600;
const MAX_CREDITS = 2000;

/** The short elements in which a page may show its author and date. */
export interface Credits {
  /** Those around the headline. */
  near: Box[];
  /** Those, and then the others outside the furniture. */
  all: Box[];
}

export function findCredits({ boxes }: Outline, headline: Box | undefined): Credits {
  // A teaser names the author and the date of another page.
  const short = boxes.filter(
    (box) =>
      (box.length > 0 || box.tag === 'time') &&
      box.length < MAX_CREDIT_LENGTH &&
      !box.inCode &&
      !box.teaser,
  );
  const start = headline?.offset ?? short.find((box) => !box.isDropped)?.offset ?? 0;
  const end = start + (headline?.length ?? 0);
  const isNear = ({ offset, isDropped }: Box): boolean =>
    offset >= start - (isDropped ? 0 : REACH_BEFORE) &&
    offset <= end + (isDropped ? REACH_AFTER / 4 : REACH_AFTER);
  const near = short.filter((box) => isNear(box) && !box.holds(headline)).slice(0, MAX_CREDITS);
  const far = short.filter((box) => !isNear(box) && !box.isDropped && box.offset > start);
  return { near, all: near.concat(far.slice(0, MAX_CREDITS)) };
}
